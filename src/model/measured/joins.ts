/** How large the sides of a join were, and whether a few keys had most of the rows of a shuffle. */
import type { PlanNode, Work } from '../../event-logs/application.ts';
import { bytes, MB, number, percent } from '../../event-logs/units.ts';
import type { Node } from '../../syntax/tree.ts';
import { argumentsOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { rowsAt } from '../lineage/downstream.ts';
import type { Join } from '../lineage/joins.ts';
import { originsOf } from '../lineage/origins.ts';
import { textsIn } from '../lineage/reads.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { type Side, sidesKeptBy } from '../spark-api.ts';
import { type Showing, shownByRuns } from './bets.ts';
import { datasetOf, nodesOf, queriesOf, readersOf, readsBehind, writersOf } from './stages.ts';
import type { Run } from './ties.ts';

/** An RDD's shuffle is compressed, and its rows are far larger as objects. A Dataset's size is that in memory. */
const SMALL = { RDD: 10 * MB, Dataset: 64 * MB, rows: 500_000 };
const FAR_LARGER = 10;
/** Spark's own factor for a skewed partition. With fewer rows or bytes than these, no task is slow. */
const SKEW = { factor: 5, rows: 10_000, bytes: 64 * 1024 };

interface Size {
  bytes: number;
  /** PySpark counts batches. */
  rows?: number;
}

export interface SidesShown extends Showing {
  smaller: Side;
  sizes: Record<Side, Size>;
}

/** It holds if the same side was small, and the other far larger, in each run. */
export function sidesShown(job: Job, join: Join): SidesShown | undefined {
  let first: Side | undefined;
  return shownByRuns(job, (run) =>
    (join.kind === 'RDD' ? sizesOfRdds(job, run, join) : sizesOfDatasets(job, run, join)).map((sizes) => {
      const smaller = sizes.left.bytes < sizes.right.bytes ? 'left' : 'right';
      const larger = smaller === 'left' ? 'right' : 'left';
      const [small, large] = [sizes[smaller], sizes[larger]];
      first ??= smaller;
      const isSmall = small.bytes <= SMALL[join.kind as 'RDD' | 'Dataset'] && (small.rows ?? 0) <= SMALL.rows;
      const rows = small.rows === undefined ? '' : ` in ${number(small.rows)} rows`;
      return {
        holds: smaller === first && isSmall && large.bytes >= FAR_LARGER * small.bytes,
        text: `${job.excerpt(join[smaller])} was ${bytes(small.bytes)}${rows}, and ${job.excerpt(join[larger])} ${bytes(large.bytes)}`,
        smaller,
        sizes,
      };
    }),
  );
}

/** The most that each side had, where the join runs more than once. */
function sizesOfRdds(job: Job, run: Run, { site }: Join): Record<Side, Size>[] {
  const isPython = job.language.name === 'python';
  const writers = writersOf(job, run, site);
  const [left, right] = [0, 1].map((input): Size | undefined => {
    const works = isPython
      ? writers.map(({ most }) => most?.branches?.[input])
      : writers.filter(({ feeds }) => feeds?.input === input).map(({ most }) => most?.work);
    if (works.length === 0 || works.includes(undefined)) return undefined;
    const most = (figure: keyof Work): number => Math.max(...works.map((work) => work?.[figure] ?? 0));
    return { bytes: most('shuffleWriteBytes'), rows: isPython ? undefined : most('shuffleWriteRows') };
  });
  return left && right ? [{ left, right }] : [];
}

/** Only a join that shuffled both sides has these figures, and only that has anything to gain. */
function sizesOfDatasets(job: Job, run: Run, join: Join): Record<Side, Size>[] {
  const sizeOf = (input?: PlanNode): Size | undefined => {
    // Adaptive execution may broadcast a side after both have been shuffled.
    const { name, metrics } = (input?.name === 'BroadcastExchange' ? input.children[0] : input) ?? {};
    const size = name === 'Exchange' ? metrics?.['data size'] : undefined;
    return size === undefined ? undefined : { bytes: size, rows: metrics?.['shuffle records written'] };
  };
  return actionsBelow(rowsAt(job, join.site)).flatMap(({ step }) =>
    queriesOf(job, run, step).flatMap(({ plan }) => {
      const [left, right] = [0, 1].map((i) => sizeOf(planned(job, join, datasetOf(job, step), plan)?.children[i]));
      return left && right ? { left, right } : [];
    }),
  );
}

/** The node of a join: the only one, or the one with a side that scans what this one's side reads. */
function planned(job: Job, join: Join, result: Node, plan: PlanNode): PlanNode | undefined {
  const nodes = nodesOf(plan).filter(
    ({ name, children }) => /Join|CartesianProduct/.test(name) && children.length === 2,
  );
  const written = originsOf(job, result).steps.filter(({ name }) => sidesKeptBy(name));
  if (nodes.length === 1 && written.length === 1) return nodes[0];
  const scans = (side: Node, input?: PlanNode): boolean => {
    const [read, ...otherReads] = readsBehind(job, side) ?? [];
    const [path] = read && otherReads.length === 0 ? argumentsOf(read) : [];
    const name = path && /([\w-]+(\.\w+)?)\/*$/.exec(textsIn(job, path).at(-1) ?? '')?.[1];
    const [leaf, ...otherLeaves] = input ? nodesOf(input).filter(({ children }) => children.length === 0) : [];
    return (
      name !== undefined && otherLeaves.length === 0 && new RegExp(`[/.]${name}(\\]|\\[|$)`).test(leaf?.text ?? '')
    );
  };
  const [only, ...others] = nodes.filter(
    ({ children: [left, right] }) => scans(join.left, left) || scans(join.right, right),
  );
  return others.length === 0 ? only : undefined;
}

/** Whether one task of an operator on RDDs read far more of its shuffle than the others did. */
export function skewShown(job: Job, call: Node): Showing | undefined {
  // What tasks have combined is merged so quickly that a second shuffle pays only for far more of it.
  const scale = job.hasTrait(call, 'combines') ? 100 : 1;
  return shownByRuns(job, (run) =>
    readersOf(job, run, call).flatMap(({ most }) => {
      if (!most || most.work.tasks < 2) return [];
      const { work, greatest } = most;
      const isHot = (figure: keyof Work, least: number): boolean =>
        greatest[figure] >=
        Math.max(least * scale, (SKEW.factor * (work[figure] - greatest[figure])) / (work.tasks - 1));
      const isByRows = job.language.name !== 'python' && !isHot('shuffleReadBytes', SKEW.bytes);
      const figure = isByRows ? 'shuffleReadRows' : 'shuffleReadBytes';
      const whole = isByRows ? `${number(work[figure])} rows` : bytes(work[figure]);
      return {
        holds: isHot(figure, isByRows ? SKEW.rows : SKEW.bytes),
        text: `the busiest of ${number(work.tasks)} tasks read ${percent(greatest[figure] / (work[figure] || 1))} of its ${whole}`,
      };
    }),
  );
}
