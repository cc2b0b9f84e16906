/** Which stages and queries of a run belong to a call. */
import { keyOf, type PlanNode, type Query, type Rdd, type Stage } from '../../event-logs/application.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { edgesBelow, has, rowsAt } from '../lineage/downstream.ts';
import { isSource, originsOf } from '../lineage/origins.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { type Run, siteTest } from './ties.ts';

/** The stages that write the shuffle of an operator on RDDs. */
export function writersOf(job: Job, run: Run, call: Node): Stage[] {
  const isHere = siteTest(job, run, call);
  return run.application.stages.filter(({ feeds, isSql }) => !isSql && isHere(feeds?.site));
}

/** The stages that begin with the shuffle of an operator on RDDs, and with nothing else. */
export function readersOf(job: Job, run: Run, call: Node): Stage[] {
  const isHere = siteTest(job, run, call);
  return run.application.stages.filter((stage) => {
    const source = onlySourceOf(stage);
    return source !== undefined && !source.isCached && isHere(source.site);
  });
}

export function stagesOfAction(job: Job, run: Run, call: Node): Stage[] {
  const isHere = siteTest(job, run, call);
  return run.application.stages.filter(({ action }) => isHere(action));
}

/**
 * The stages that compute an RDD. PySpark records no call site for most, so those are known by the shuffles and the
 * actions that they lead to.
 */
export function stagesComputing(job: Job, run: Run, rdd: Node): Stage[] {
  if (job.language.name !== 'python') {
    const isHere = siteTest(job, run, rdd);
    return run.application.stages.filter(({ rdds }) => rdds.some(({ site, isCached }) => !isCached && isHere(site)));
  }
  const edges = edgesBelow(rowsAt(job, rdd), (edge) => !has(edge, 'shuffles'));
  const stages = edges.flatMap((edge) =>
    has(edge, 'action') || has(edge, 'hidden-job')
      ? [...stagesOfAction(job, run, edge.step).filter(({ feeds }) => !feeds), ...writersOf(job, run, edge.step)]
      : writersOf(job, run, edge.step),
  );
  const mayBeKept = edges.some((edge) => has(edge, 'caches'));
  return [...new Set(stages)].filter(({ rdds }) => !(mayBeKept && rdds.some(({ isCached }) => isCached)));
}

/** How often one RDD from this call was computed in full, at most. Only the JVM's call sites tell. */
export function timesComputed(job: Job, run: Run, rdd: Node): number {
  const isHere = siteTest(job, run, rdd);
  const { stages, computations } = run.application;
  const sites = stages.flatMap(({ rdds }) => rdds.flatMap(({ site }) => (site && isHere(site) ? site : [])));
  return sites.reduce((most, site) => Math.max(most, computations[keyOf(site)] ?? 0), 0);
}

export function queriesOf(job: Job, run: Run, action: Node): Query[] {
  const isHere = siteTest(job, run, action);
  return run.application.queries.filter((query) => isHere(query.action));
}

export function nodesOf(plan: PlanNode): PlanNode[] {
  return [plan, ...plan.children.flatMap(nodesOf)];
}

/** Where all rows of a stage come from, if that is one RDD. */
export function onlySourceOf({ rdds }: Stage): Rdd | undefined {
  return rdds.every(({ parents }) => parents.length <= 1) ? rdds.at(-1) : undefined;
}

/** The stages that begin with a read, and have one task for each of its partitions. */
export function stagesReading(job: Job, run: Run, read: Node): Stage[] {
  const beginsWithRead = (stage: Stage): boolean => {
    const source = onlySourceOf(stage);
    const isResized = stage.rdds.some(({ name }) => name === 'CoalescedRDD');
    return source !== undefined && !source.isCached && !/^(Shuffled|CoGrouped)/.test(source.name) && !isResized;
  };
  if (job.types.of(read).name === 'RDD') return stagesComputing(job, run, read).filter(beginsWithRead);
  return actionsBelow(rowsAt(job, read))
    .filter(({ step }) => readsBehind(job, datasetOf(job, step))?.length === 1)
    .flatMap(({ step }) => stagesOfAction(job, run, step))
    .filter(beginsWithRead);
}

/** The sources of a query, if all are in sight. */
export function readsBehind(job: Job, value: Node): Method[] | undefined {
  const { steps, unseen } = originsOf(job, value);
  return unseen.length > 0 ? undefined : steps.filter((step) => isSource(job, step));
}

/** What an action is called on, before any `write`. */
export function datasetOf(job: Job, action: Node): Node {
  let node = action.kind === 'method' ? action.receiver : action;
  while (node.kind === 'method' && job.types.of(node).name === 'Writer') node = node.receiver;
  return node;
}
