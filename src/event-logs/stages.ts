/** Follows jobs, stages and tasks. A stage that has ended is added to those like it, and forgotten. */
import { type CallSite, keyOf, type Rdd, type Stage, type WholeRun, type Work } from './application.ts';
import { callSiteIn } from './call-sites.ts';
import type { RddInfo, StageInfo } from './events.ts';
import { add, bytesRead, raise, sumOf } from './work.ts';

const STOPS_EARLY = /^(take|first|isEmpty)$/;

/** What only the start of a job tells of a stage. */
interface Role extends Pick<Stage, 'action' | 'feeds'> {
  execution?: number;
  /** In PySpark, the RDD that writes a shuffle has a call site, and the one that reads it has none. */
  shuffleSites: Map<number, CallSite | undefined>;
}

interface Running extends WholeRun {
  stage: Stage;
  execution?: number;
  /** Those of `stage.rdds`. */
  infos: RddInfo[];
  /** The first task of each branch. */
  starts: number[];
  done: Set<number>;
}

export class Stages {
  readonly computations: Record<string, number> = {};
  private readonly alike = new Map<string, Stage>();
  private readonly jobs = new Map<number, Map<number, Role>>();
  private readonly running = new Map<number, Running>();
  /** The RDDs that a cache has all of. */
  private readonly kept = new Set<number>();
  private readonly timesComputed = new Map<number, number>();

  get all(): Stage[] {
    return [...this.alike.values()];
  }

  jobStarted(job: number, infos: StageInfo[], given?: CallSite, execution?: number): void {
    const byId = new Map(infos.map((info) => [info['Stage ID'], info]));
    const last = infos.reduce<StageInfo | undefined>((a, b) => (a && a['Stage ID'] > b['Stage ID'] ? a : b), undefined);
    const action = given ?? (last && execution === undefined ? actionOf(last) : undefined);
    const roles = new Map(
      [...byId.keys()].map((id): [number, Role] => [id, { action, execution, shuffleSites: new Map() }]),
    );
    for (const reader of infos)
      for (const id of reader['Parent IDs'] ?? []) {
        const [written] = byId.get(id)?.['RDD Info'] ?? [];
        const role = roles.get(id);
        if (!written || !role) continue;
        role.feeds = shuffleFedBy(written, reader);
        if (written.Name === 'PairwiseRDD')
          roles.get(reader['Stage ID'])?.shuffleSites.set(written['RDD ID'], role.feeds.site);
      }
    this.jobs.set(job, roles);
  }

  jobEnded(job: number): void {
    this.jobs.delete(job);
  }

  released(rdd: number): void {
    this.kept.delete(rdd);
  }

  submitted({ 'Stage ID': id, 'RDD Info': all }: StageInfo): void {
    let role: Role = { shuffleSites: new Map() };
    for (const roles of this.jobs.values()) role = roles.get(id) ?? role;
    const { action, feeds, execution, shuffleSites } = role;
    const infos = this.reached(all);
    const indexes = new Map(infos.map((info, i) => [info['RDD ID'], i]));
    const rdds = infos.map(
      (info): Rdd => ({
        site: callSiteIn(info.Callsite) ?? shuffleSites.get(info['Parent IDs']?.[0] ?? -1),
        scope: scopeOf(info),
        // A read is named after its path, which may differ in each round of a loop.
        name: /^\w+RDD\d*$/.test(info.Name) ? info.Name : '',
        parents: this.parentsOf(info).flatMap((parent) => indexes.get(parent) ?? []),
        isCached: this.isKept(info),
      }),
    );
    const shape = { rdds, action, feeds, isSql: execution !== undefined };
    const key = JSON.stringify(shape);
    const stage = this.alike.get(key) ?? { ...shape, runs: 0, work: sumOf([]) };
    this.alike.set(key, stage);
    stage.runs++;
    const starts = branchesOf(infos);
    const branches = starts.length > 0 ? starts.map(() => sumOf([])) : undefined;
    const [work, greatest] = [sumOf([]), sumOf([])];
    this.running.set(id, { stage, execution, infos, starts, done: new Set(), work, greatest, branches });
  }

  taskEnded(stageId: number, index: number, work: Work, hasSucceeded: boolean): void {
    const run = this.running.get(stageId);
    if (!run) return;
    add(run.stage.work, work);
    if (!hasSucceeded || run.done.has(index)) return;
    run.done.add(index);
    add(run.work, work);
    const branch = run.branches?.[run.starts.findLastIndex((start) => start <= index)];
    if (branch) add(branch, work);
    raise(run.greatest, work);
  }

  /** Gives the query that it was a part of. */
  completed({ 'Stage ID': id }: StageInfo): number | undefined {
    const run = this.running.get(id);
    this.running.delete(id);
    if (!run) return undefined;
    const stopsEarly = !run.stage.feeds && !run.stage.isSql && STOPS_EARLY.test(run.stage.action?.operator ?? '');
    // A second attempt runs only some of the tasks.
    if (!stopsEarly && run.done.size === run.infos[0]?.['Number of Partitions']) this.noteWhole(run);
    return run.execution;
  }

  private noteWhole({ stage, infos, work, greatest, branches }: Running): void {
    const size = (each: Work): number => bytesRead(each) + each.shuffleWriteBytes + each.resultBytes;
    const whole = { work, greatest, branches };
    if (!stage.most || size(work) > size(stage.most.work)) stage.most = whole;
    for (const info of infos.filter((each) => !this.isKept(each))) {
      const id = info['RDD ID'];
      const site = callSiteIn(info.Callsite);
      if (isMarked(info)) this.kept.add(id);
      if (!site) continue;
      const times = (this.timesComputed.get(id) ?? 0) + 1;
      this.timesComputed.set(id, times);
      this.computations[keyOf(site)] = Math.max(this.computations[keyOf(site)] ?? 0, times);
    }
  }

  /** A stage lists what is above a cache too. The order here is the same for stages that are alike. */
  private reached(all: RddInfo[]): RddInfo[] {
    const byId = new Map(all.map((info) => [info['RDD ID'], info]));
    const reached = new Set(all.slice(0, 1));
    for (const info of reached)
      for (const parent of this.parentsOf(info).flatMap((id) => byId.get(id) ?? [])) reached.add(parent);
    return [...reached];
  }

  private parentsOf(info: RddInfo): number[] {
    return this.isKept(info) ? [] : (info['Parent IDs'] ?? []);
  }

  private isKept(info: RddInfo): boolean {
    return isMarked(info) && this.kept.has(info['RDD ID']);
  }
}

function isMarked({ 'Storage Level': level }: RddInfo): boolean {
  return level['Use Memory'] || level['Use Disk'];
}

function scopeOf({ Scope }: RddInfo): string {
  return Scope?.match(/"name":"([^"]*)"/)?.[1]?.trim() ?? '';
}

/** A save runs its job from within Spark, but makes an RDD first. */
function actionOf(last: StageInfo): CallSite | undefined {
  const made = callSiteIn(last['RDD Info'][0]?.Callsite);
  return callSiteIn(last['Stage Name']) ?? (made?.operator.startsWith('save') ? made : undefined);
}

/** Where two operators of one stage take the same RDD, or one takes it twice, its shuffles can't be told apart. */
function shuffleFedBy(written: RddInfo, reader: StageInfo): NonNullable<Stage['feeds']> {
  if (written.Name === 'PairwiseRDD') return { site: callSiteIn(written.Callsite), input: 0 };
  const [only, ...others] = reader['RDD Info'].flatMap((info) =>
    (info['Parent IDs'] ?? []).flatMap((id, input) =>
      id === written['RDD ID'] ? { site: callSiteIn(info.Callsite), input } : [],
    ),
  );
  return only && others.length === 0 ? only : { input: 0 };
}

/** The union that is nearest the end of a stage has the partitions of its inputs one after another. */
function branchesOf(infos: RddInfo[]): number[] {
  const union = infos.find(({ Name }) => Name === 'UnionRDD');
  const [first] = (union?.['Parent IDs']?.length === 2 && union['Parent IDs']) || [];
  const count = infos.find((info) => info['RDD ID'] === first)?.['Number of Partitions'];
  return count !== undefined && union?.['Number of Partitions'] === infos[0]?.['Number of Partitions']
    ? [0, count]
    : [];
}
