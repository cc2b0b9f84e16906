/** Whether the results stay the same when rows reach an operator in other partitions, or in another order. */
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName, descendants, methodOn, numberOf, resultsOf, unbraced } from '../../syntax/walk.ts';
import { withHelpers } from '../effects/between.ts';
import { purityOfFunction } from '../effects/purity.ts';
import type { Assume } from '../effects/sources.ts';
import type { Job } from '../job.ts';
import { functionOf, originOf } from '../names/flow.ts';
import { lineSetting, placeSetting, type Setting } from '../project/settings.ts';
import { shuffleNamed } from '../spark-api.ts';
import { partOf } from '../types/types.ts';
import { has } from './downstream.ts';
import { isLawful, runsInOrder, useOfOrder } from './merges.ts';
import { actsPerPartition, placeOf, type Sight, seesLayout, sightOf } from './observers.ts';
import { noteAnyRows, noteState } from './redealing.ts';
import { partitioningGivenTo } from './shuffles.ts';
import type { Operation } from './uses.ts';

/** What an edit keeps of an RDD's layout. It never keeps the order within a partition. */
export type Kept =
  | 'partitions'
  /** The partitions, unless `spark.default.parallelism` is set. */
  | 'partitions-by-default'
  | 'count'
  | 'nothing';

/** Calls that show in which order the values of a group come. */
const BY_POSITION =
  /^(head|last|headOption|lastOption|take|drop|slice|mkString|join|sliding|zipWithIndex|enumerate|takeRight|dropRight|takeWhile|dropWhile|find|findFirst|limit|skip)$/;

const PARALLELISM: Setting = {
  key: 'spark.default.parallelism',
  words: ['spark.default.parallelism'],
  pattern: /spark\.default\.parallelism/,
};

/** Whether a shuffle that is given no number of partitions may have another than its input. */
export function setsParallelism(job: Job): boolean {
  const program = { jobs: [job], needed: [job], isWhole: true };
  return (lineSetting(job, PARALLELISM) ?? placeSetting(program, PARALLELISM)) !== undefined;
}

export function checkUnobserved(job: Job, sight: Sight, kept: Kept, assume: Assume): void {
  const { operations, exit } = sight;
  const isMoved = kept === 'count' || kept === 'nothing';
  for (const use of operations) {
    const place = placeOf(job, use);
    if (seesLayout(job, use)) {
      if (isMoved || has(use, 'sees-order')) refuse(`${place} depends on the partitions`);
      if (kept !== 'partitions')
        assume(`\`spark.default.parallelism\` is not set, since ${place} depends on the partitions`);
    }
    if (isMoved && actsPerPartition(job, use)) assume(`it does not matter which rows ${place} gets together`);
    if (isMoved && !has(use, 'action')) noteState(job, use.step, assume);
  }
  noteAnyRows(job, sight, assume);
  if (exit && kept === 'nothing') assume(`nothing depends on the number of partitions where ${exit}`);
}

/** For a keyed operator that gets its values in other partitions, and unless `keepsOrder` in another order. */
export function checkMergesAnyhow(job: Job, use: Operation, keepsOrder: boolean, assume: Assume): void {
  const { step, operator } = use;
  const shuffle = shuffleNamed(operator.name);
  if (!shuffle || step.kind !== 'method') return;
  if (!has(use, 'combines')) {
    if (!keepsOrder && /group/.test(operator.name)) noteOrderInGroups(job, use, assume);
    return;
  }
  const place = placeOf(job, use);
  if (seesLayout(job, use)) refuse(`what ${place} gives depends on how the values are split among partitions`);

  const partitioning = partitioningGivenTo(job, step, shuffle);
  const functions = argumentsOf(step)
    .map((arg) => (arg.kind === 'named' ? arg.value : arg))
    .filter((arg) => arg !== partitioning)
    .slice(0, shuffle.arity)
    .map(unbraced);
  const zero = has(use, 'starts-each-partition') ? functions.shift() : undefined;
  const [create, add, merge] = functions;
  const merges = functions.slice(-2);
  const isSound = isLawful(job, merges) && (!create || !add || !merge || startsAsItAdds(job, create, add));
  if (!isSound || functions.some((fn) => purityOfFunction(job, fn).impure))
    assume(`${place} gives one result however the values are split, and changes none of them`);
  const state = zero ? job.types.of(zero) : partOf(job.types.elementOf(job.types.of(step.receiver)), 1);
  const ordered = isSound && !keepsOrder && useOfOrder(job, merges, state);
  if (ordered) assume(`the order in which ${place} ${ordered} does not matter`);
}

/** Spark promises no order within a group, but on one machine gives the same from run to run. */
function noteOrderInGroups(job: Job, use: Operation, assume: Assume): void {
  // A chain may go on after `collect`, on the driver.
  const steps = new Set(sightOf(job, [use.step], use.kind).narrow.map(({ step }) => step));
  for (const step of steps) steps.add(methodOn(step) ?? step);
  const given = [...steps].flatMap(argumentsOf);
  const code = withHelpers(
    job,
    given.flatMap((arg) => [...descendants(originOf(job.scopes, arg))]),
  );
  const isPick = (node: Node): boolean =>
    node.kind === 'index' || node.kind === 'slice'
      ? calledName(originOf(job.scopes, node.target)) === 'list'
      : BY_POSITION.test(calledName(node) ?? '') ||
        (calledName(node) === 'get' && numberOf(argumentsOf(node)[0]) !== undefined);
  const pick = code.find((node) => isPick(node) || runsInOrder(job, node));
  if (pick && !code.some((node) => /^sort/.test(calledName(node) ?? '')))
    assume(`the order within the groups of ${placeOf(job, use)} does not matter to line ${job.lineOf(pick)}`);
}

/** Whether the state of a first value is what `add` would add for it: `v => (v, 1)` and `(s._1 + v, s._2 + 1)`. */
function startsAsItAdds(job: Job, create: Node, add: Node): boolean {
  const partsOf = (given: Node): { parts: Node[]; spelled: (node: Node) => string | undefined } => {
    const fn = functionOf(job.scopes, given);
    const [result] = fn ? resultsOf(fn, job.language.name === 'scala').map(unbraced) : [];
    const isValue = (node: Node): boolean => job.scopes.bindingOf(node)?.declarations[0] === fn?.params.at(-1);
    return {
      parts: result?.kind === 'tuple' ? result.items : result ? [result] : [],
      spelled: (node) => (node.kind === 'literal' ? node.text : isValue(node) ? '' : undefined),
    };
  };
  const [first, next] = [partsOf(create), partsOf(add)];
  const isAdded = (part: Node, i: number): boolean =>
    first.spelled(part) !== undefined &&
    (next.parts[i]?.children.some((operand) => next.spelled(operand) === first.spelled(part)) ?? false);
  return first.parts.length > 0 && first.parts.length === next.parts.length && first.parts.every(isAdded);
}
