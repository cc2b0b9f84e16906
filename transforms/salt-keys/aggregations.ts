/**
 * Aggregates by key and salt, and then by key. A task has one salt, so it combines the values that it did before, and
 * only the merging of the tasks' results is regrouped.
 */
import type { Rewrite } from '../../src/engine/transform.ts';
import { purityOf } from '../../src/model/effects/purity.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { checkMergesAnyhow, checkUnobserved } from '../../src/model/lineage/kept-layout.ts';
import { checkKeys } from '../../src/model/lineage/keys.ts';
import { upstreamOf } from '../../src/model/lineage/lineage.ts';
import { sightOf } from '../../src/model/lineage/observers.ts';
import { partitioningOf } from '../../src/model/lineage/partitioners.ts';
import { partitioningGivenTo, shuffleOf, type Taker } from '../../src/model/lineage/shuffles.ts';
import { flowOf } from '../../src/model/lineage/uses.ts';
import { hasOpenPlaceholder } from '../../src/model/names/placeholders.ts';
import { checkModernJava } from '../../src/model/project/java-level.ts';
import { isRaw, specialClassOf } from '../../src/model/types/classes.ts';
import { writeSteps } from '../../src/model/writing/chains.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { verbatim } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argumentsOf, descendants, isStatement, outer, unbraced } from '../../src/syntax/walk.ts';
import { isSalted, stepsAt } from './steps.ts';

/** The most statements of a function that is written twice. */
const LONGEST = 3;
const MERGES = /^(func|combOp|combFunc|mergeCombiners)$/;

export function aggregationsIn(job: Job): Taker[] {
  return job.calls('reduceByKey', 'foldByKey', 'aggregateByKey', 'combineByKey').flatMap((step) => {
    const operator = job.operatorOf(step);
    if (!operator || !job.hasRdds || job.types.of(step.receiver).name !== 'RDD' || isStaged(job, step)) return [];
    return [{ ...flowOf(job, step.receiver), step, operator }];
  });
}

/** Whether it is either stage of a salted aggregation. */
function isStaged(job: Job, step: Method): boolean {
  const [, earlier] = upstreamOf(job, step.receiver);
  const isSecond = earlier !== undefined && job.hasTrait(earlier, 'combines') && isSalted(job, earlier.receiver);
  return isSecond || isSalted(job, step.receiver);
}

export function inTwoStages(job: Job, use: Taker, salts: number, isSkewed: boolean): Omit<Rewrite, 'site'> {
  const { step } = use;
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  if (!isSkewed)
    assume(
      `merging what all tasks have combined for a hot key of ${job.excerpt(step.receiver)} takes longer than a second shuffle`,
    );
  const [partitioned] = partitioningOf(job, step.receiver).shuffles;
  if (partitioned) refuse(`line ${job.lineOf(partitioned)} has put all rows of a key in one partition already`);
  if (specialClassOf(job, step.receiver) || isRaw(job, step.receiver)) refuse('the RDD is of a raw or a special class');
  checkModernJava(job);
  checkKeys(job, [step.receiver], true, assume);
  const second = secondStage(job, use);
  checkMergesAnyhow(job, use, false, assume);
  checkUnobserved(job, sightOf(job, [step]), 'partitions', assume);

  const { salt, unsalt } = stepsAt(job, step, String(salts));
  const first = verbatim(job.text.slice(step.nameRange.start, step.end));
  const patch = new Patch(job, step);
  writeSteps(job, patch, { first: step, last: step }, [salt, first, unsalt, second]);
  return {
    related: [],
    message: `${step.name} merges all results for a key in one task; with a salt, up to ${salts} tasks merge them first`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}

/** A `reduceByKey` with the function that merges results, and the same number of partitions. */
function secondStage(job: Job, use: Taker): string {
  const { step } = use;
  const shuffle = shuffleOf(use) ?? refuse(`\`${step.name}\` is not a shuffle`);
  const count = partitioningGivenTo(job, step, shuffle);
  if (count && job.language.name !== 'python' && job.isPartitioning(count) !== 'count')
    refuse('it may be given a partitioner, which would get salted keys');
  const own = argumentsOf(step).filter((arg) => arg !== count && arg !== count?.parent);
  const last = own.find((arg) => arg.kind === 'named' && MERGES.test(arg.name)) ?? own.at(-1);
  if (!last || own.length !== shuffle.arity) refuse(`the arguments of \`${step.name}\` could not be told apart`);
  const merge = last.kind === 'named' ? last.value : last;
  checkCopyable(job, merge);
  if ([merge, count].some((arg) => arg && hasOpenPlaceholder(job, arg))) refuse('a `_` would be written twice');

  const fn = verbatim(job.textOf(outer(merge)));
  const isScala = job.language.name === 'scala';
  // Scala types a function only once one overload is left, and the name rules the other out.
  if (count) return `reduceByKey(${fn}, ${isScala ? 'numPartitions = ' : ''}${verbatim(job.textOf(count))})`;
  return isScala && fn.startsWith('{') ? `reduceByKey ${fn}` : `reduceByKey(${fn})`;
}

function checkCopyable(job: Job, merge: Node): void {
  const isClass = merge.kind === 'function' && merge.implemented !== undefined;
  // The braces around a Scala lambda make a statement of it.
  const statements = [...descendants(merge)].filter((node) => isStatement(node) && node.kind !== 'function');
  if (isClass || statements.length > LONGEST)
    refuse('the function that merges is too long to write twice: give it a name');
  const isInert = /^(function|match|method-reference|new|name)$/.test(unbraced(merge).kind);
  if (!isInert && purityOf(job, merge).impure) refuse(`${job.excerpt(merge)} has a side effect, and would run twice`);
}
