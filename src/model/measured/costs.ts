/** What the code at a finding cost in a logged run. */
import type { Stage, Work } from '../../event-logs/application.ts';
import { bytes, duration, percent } from '../../event-logs/units.ts';
import { sumOf } from '../../event-logs/work.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors, descendants } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { rowsAt } from '../lineage/downstream.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { functionOf } from '../names/flow.ts';
import { readersOf, stagesComputing, stagesOfAction, timesComputed, writersOf } from './stages.ts';
import type { Run } from './ties.ts';

/** The cost of the stages that the code is part of. An edit saves some of it, and findings may share stages. */
export interface Cost {
  /** The application's id. */
  run: string;
  taskSeconds: number;
  /** Of the run's task time, from 0 to 1. */
  share: number;
  inputBytes: number;
  shuffleBytes: number;
  spillBytes: number;
  /** For people, without the run. */
  text: string;
}

interface Part {
  stages: Stage[];
  say(work: Work): string;
}

/** From the latest run that reached it. */
export function costOf(job: Job, site: Node): Cost | undefined {
  const steps = stepsAt(job, site);
  for (const run of job.runs.toReversed()) {
    const part = steps.map((step) => partOf(job, run, step)).find(({ stages }) => stages.length > 0);
    if (!part) continue;
    const work = sumOf([...new Set(part.stages)].map((stage) => stage.work));
    const share = work.millis / (run.application.work.millis || 1);
    const spill = work.spillBytes > 0 ? `, with ${bytes(work.spillBytes)} spilled` : '';
    return {
      run: run.application.id,
      taskSeconds: work.millis / 1000,
      share,
      inputBytes: work.inputBytes,
      shuffleBytes: work.shuffleWriteBytes,
      spillBytes: work.spillBytes,
      text: `${part.say(work)}${spill}; ${percent(share)} of task time, ${duration(work.millis)}`,
    };
  }
  return undefined;
}

/** The site itself, else the step whose function it is in, else the steps within it, outermost first. */
function stepsAt(job: Job, site: Node): Node[] {
  const isStep = (node: Node): boolean =>
    node.kind === 'binary'
      ? /^(RDD|Dataset)$/.test(job.types.of(node).name)
      : job.hasTrait(node, 'action') ||
        /^(RDD|Dataset)\b/.test((job.operatorOf(node) && job.types.of(node).name) ?? '');
  if (isStep(site)) return [site];
  const fn = [site, ...ancestors(site)].find(({ kind }) => kind === 'function');
  const takers = job.nodes.filter(
    (node) => fn && job.operatorOf(node)?.takes && node.children.some((arg) => functionOf(job.scopes, arg) === fn),
  );
  return takers.length > 0 ? takers : [...descendants(site, ({ kind }) => kind !== 'function')].filter(isStep);
}

function partOf(job: Job, run: Run, step: Node): Part {
  if (job.hasTrait(step, 'action'))
    return { stages: stagesOfAction(job, run, step), say: (work) => `this action ${traffic(work)}` };
  if (job.types.of(step).name === 'Dataset') {
    const stages = actionsBelow(rowsAt(job, step)).flatMap((action) => stagesOfAction(job, run, action.step));
    return { stages, say: (work) => `the queries that use it ${traffic(work)}` };
  }
  const writers = writersOf(job, run, step);
  if (writers.length > 0) {
    const written = bytes(sumOf(writers.map(({ work }) => work)).shuffleWriteBytes);
    const readers = [...readersOf(job, run, step), ...stagesComputing(job, run, step)];
    return { stages: [...writers, ...readers], say: () => `this shuffle wrote ${written}` };
  }
  const stages = stagesComputing(job, run, step);
  const [times, runs] = [timesComputed(job, run, step), stages.reduce((sum, stage) => sum + stage.runs, 0)];
  const subject =
    times > 1 ? `it was computed ${times} times, by stages that` : runs > 1 ? `its ${runs} stages` : 'its stage';
  return { stages, say: (work) => `${subject} ${traffic(work)}` };
}

function traffic({ inputBytes, shuffleWriteBytes, tasks }: Work): string {
  const parts = [
    inputBytes > 0 && `read ${bytes(inputBytes)}`,
    shuffleWriteBytes > 0 && `shuffled ${bytes(shuffleWriteBytes)}`,
  ];
  return parts.filter(Boolean).join(' and ') || `ran ${tasks} ${tasks === 1 ? 'task' : 'tasks'}`;
}
