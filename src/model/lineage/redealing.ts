/** Whether the results stay the same when the same rows lie in other partitions. */
import { refuse } from '../../syntax/refusal.ts';
import type { Func, Node } from '../../syntax/tree.ts';
import { ancestors, argumentsOf, calledName, descendants, findAll, hasRole, isInside } from '../../syntax/walk.ts';
import { runBetween, withHelpers } from '../effects/between.ts';
import { isChanged } from '../effects/effects.ts';
import type { Assume } from '../effects/sources.ts';
import { fileChangeFor, guardMissing } from '../effects/timing.ts';
import { columnPartsOf, udfAppliedBy } from '../effects/udfs.ts';
import type { Job } from '../job.ts';
import { areExclusive, constantOf, functionOf, originOf } from '../names/flow.ts';
import { functionAt } from '../project/declarations.ts';
import { BY_ARRIVAL } from '../spark-api.ts';
import { has, trailOf } from './downstream.ts';
import { actsPerPartition, mayDependOnSplit, placeOf, type Sight, showsOrder } from './observers.ts';
import { originsOf } from './origins.ts';
import type { Operation } from './uses.ts';

/** For an edit that moves the bounds of partitions. */
export function checkOtherPartitions(job: Job, { operations, observer, exit }: Sight, assume: Assume): void {
  if (observer) refuse(observer);
  if (exit) assume(`nothing depends on the partitions or the order of the rows where ${exit}`);
  for (const use of operations) if (!has(use, 'action')) noteState(job, use.step, assume);

  const fold = operations.find((use) => mayDependOnSplit(job, use));
  if (fold) assume(`${placeOf(job, fold)} gives one result however the values are split`);
  const batch = operations.find((use) => actsPerPartition(job, use));
  if (batch) assume(`it does not matter how often ${placeOf(job, batch)} runs its function, or on which rows together`);
}

/** For an edit that changes the order of rows which came in the order of their source. */
export function checkOtherOrder(job: Job, sight: Sight, assume: Assume): void {
  const { narrow, operations } = sight;
  const shown = narrow.filter((use) => has(use, 'sees-order') || showsOrder(job, use));
  const head = shown.find((use) => has(use, 'reads-part'));
  if (head) refuse(`${placeOf(job, head)} takes the first rows, which would be others`);
  if (shown[0]) assume(`the order of the rows does not matter to ${placeOf(job, shown[0])}`);
  const merge = narrow.find(
    (use) => has(use, 'resizes') && constantOf(job.scopes, argumentsOf(use.step)[0] ?? use.step) === 1,
  );
  if (merge && !has(merge, 'shuffles') && narrow.some((use) => has(use, 'writes-files')))
    assume(`the order of the rows does not matter in the one file that ${placeOf(job, merge)} makes`);
  const picker = operations.find((use) => picksByArrival(job, use));
  if (picker) assume(`it does not matter in which order the rows reach ${placeOf(job, picker)}`);
  noteAnyRows(job, sight, assume);
}

/** Spark promises no order after a shuffle, but gives the same first rows from run to run. */
export function noteAnyRows(job: Job, { operations }: Sight, assume: Assume): void {
  const isSorted = (rows: Node): boolean =>
    originsOf(job, rows, (node) => job.hasTrait(node, 'shuffles')).steps.some((step) =>
      job.hasTrait(step, 'fixes-order'),
    );
  const peek = operations.find(
    (use) =>
      has(use, 'reads-part') &&
      (has(use, 'shows-order') || has(use, 'sees-order')) &&
      use.operator.name !== 'lookup' &&
      !job.hasTrait(originOf(job.scopes, use.at), 'fixes-order') &&
      !isSorted(use.at),
  );
  if (peek) assume(`any rows will do for ${placeOf(job, peek)}`);
}

function picksByArrival(job: Job, { step, kind }: Operation): boolean {
  // Without columns, `dropDuplicates` chooses among rows that are the same.
  if (kind === 'RDD' || argumentsOf(step).length === 0) return false;
  const code = [step, ...argumentsOf(step).flatMap((arg) => [...descendants(originOf(job.scopes, arg))])];
  return code.some((node) => BY_ARRIVAL.test(node.kind === 'literal' ? node.text : `${calledName(node)}(`));
}

/** Each task gets its own copy of what a function captures, and now keeps it for other rows. */
export function noteState(job: Job, step: Node, assume: Assume): void {
  const udfs = columnPartsOf(job, step).flatMap((part) => udfAppliedBy(job, part) ?? []);
  const objects = [...argumentsOf(step), ...udfs].map((arg) => originOf(job.scopes, arg));
  const classes = objects.flatMap(
    (made) => (made.kind === 'new' && (made.body ?? job.classNamed(made.type.name))) || [],
  );
  const methods = classes.flatMap((owner) =>
    findAll(owner, 'function').filter((fn) => fn.variable && fn.parent?.kind === 'class'),
  );
  for (const fn of [
    ...methods,
    ...objects.flatMap((arg) => functionOf(job.scopes, arg) ?? boundMethodOf(job, arg) ?? []),
  ]) {
    const code = withHelpers(job, [...descendants(fn)]);
    const own = new Set(code);
    const state = code.find((node) => {
      const declarations = node.kind === 'name' ? (job.scopes.bindingOf(node)?.declarations ?? []) : [];
      const isSet = node.parent?.kind === 'assign' && node.parent.target === node;
      const isDrawn = /^(next[A-Z]\w*|next|random|randint|uniform|\w+AndGet|getAnd\w+)$/.test(
        calledName(node.parent ?? node) ?? '',
      );
      const isCaptured =
        declarations.some((each) => !own.has(each) || (each === fn.params[0] && job.textOf(each) === 'self')) &&
        !/accumulator/i.test(declarations.map((each) => job.textOf(each.parent ?? each)).join());
      return hasRole(node, 'global') || (isCaptured && (isSet || isDrawn || isChanged(node)));
    });
    if (state)
      assume(
        `the results don't depend on what ${job.excerpt(state)} keeps from row to row on line ${job.lineOf(state)}`,
      );
  }
}

/** `parser.parse`, of a class in this file. */
function boundMethodOf(job: Job, given: Node): Func | undefined {
  const found = functionAt(job, given);
  return found?.job === job ? found.node : undefined;
}

/** For an edit after which the files of `rdd` are listed where it stands, and not at the first of `actions`. */
export function noteEarlyListing(job: Job, rdd: Node, actions: Operation[], assume: Assume): void {
  const first = Math.min(...actions.map(({ step }) => step.start).filter((start) => start >= rdd.start));
  const between = runBetween(job, rdd, actions.map(trailOf)).filter((node) => node.end <= first);
  const change = fileChangeFor(job, [rdd], between);
  if (change)
    assume(`line ${job.lineOf(change)} does not change the files that are read, which are now listed before it`);

  const guard = guardMissing(job, rdd, actions);
  if (!originsOf(job, rdd).steps.some((step) => job.hasTrait(step, 'reads-files'))) return;
  if (guard) assume(`the input exists, or the job may fail before line ${job.lineOf(guard)} can catch that`);

  const branches = actions.map((action) => branchAround(trailOf(action)[0], rdd));
  const [branch] = branches;
  if (
    branch?.parent &&
    !branches.includes(undefined) &&
    !branches.some((other) => other && other !== branch && areExclusive(other, branch))
  )
    assume(`the input exists even when line ${job.lineOf(branch.parent)} has no use for it`);
}

/** The arm of an `if` that `node` is in and `start` is not. */
function branchAround(node: Node, start: Node): Node | undefined {
  return [node, ...ancestors(node)].findLast(
    (each) => each.parent?.kind === 'if' && each.parent.condition !== each && !isInside(start, each.parent),
  );
}
