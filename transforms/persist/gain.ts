/** Whether reading a cache would cost less than computing the rows again. */

import { withHelpers } from '../../src/model/effects/between.ts';
import { effectOf, isIndexing } from '../../src/model/effects/effects.ts';
import type { Job } from '../../src/model/job.ts';
import { isSource, type Origins, originsOf } from '../../src/model/lineage/origins.ts';
import { textsIn } from '../../src/model/lineage/reads.ts';
import { calleeOf, originOf } from '../../src/model/names/flow.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argument, argumentsOf, calledName, descendants, findAll, isLoop, numberOf } from '../../src/syntax/walk.ts';
import type { Variable } from './variables.ts';

/** A range of numbers up to this is as good as written out. */
const FEW = 1000;
const SHUFFLING_SQL = /\b(join|(group|order)\s+by|distinct)\b|\)\s*over\b/i;

/** `isOneRun` is true where both computations are for one run of one action. */
export function checkGain(job: Job, { made, kind }: Variable, recomputed: Origins, isOneRun: boolean): void {
  const { steps, unseen } = originsOf(job, made);
  const sources = steps.filter((step) => isSource(job, step));
  const isTiny = unseen.length === 0 && sources.length > 0 && sources.every((source) => isWrittenOut(job, source));
  const work = recomputed.steps.flatMap((step) => workOf(job, step));
  const mayBeHeavy = work.some((node) => isOpenEnded(job, node) || isLoop(node));
  if (isTiny && (kind === 'Dataset' || !mayBeHeavy)) refuse('its rows are written out in the code, so there are few');

  if (kind === 'Dataset') {
    const isCostly = (step: Method): boolean =>
      (job.hasTrait(step, 'shuffles') && !job.hasTrait(step, 'resizes')) ||
      usesUdf(job, step) ||
      hidesShuffle(job, step);
    if (recomputed.steps.some(isCostly)) return;
    refuse(
      'it has no join, aggregate, window or UDF to save, and a cache would keep filters and columns from reaching the source',
    );
  }
  if (work.length === 0 && isOneRun) refuse('one action reads it twice, and next to nothing is computed to make it');
  if (mayBeHeavy || recomputed.steps.some((step) => isCostlyByItself(job, step))) return;

  const shuffle = recomputed.steps.find((step) => job.hasTrait(step, 'shuffles'));
  const isFromCache =
    !shuffle && recomputed.unseen.length === 0 && !recomputed.steps.some((step) => isSource(job, step));
  if (isFromCache) refuse('it is made with little work from an RDD that is cached');
  if (work.length > 0) return;
  refuse(
    shuffle
      ? `it comes straight from the shuffle on line ${job.lineOf(shuffle)}, whose files Spark reuses`
      : 'next to nothing is computed to make it',
  );
}

function isWrittenOut(job: Job, source: Method): boolean {
  if (job.hasTrait(source, 'reads-files') || job.hasTrait(source, 'reads-live')) return false;
  const given = argument(source, 0, 'data') ?? argumentsOf(source)[0];
  // An RDD's own sources answer for it.
  if (!given || job.types.of(given).name === 'RDD') return true;
  const data = source.name === 'range' ? source.argLists.flatMap(({ args }) => args) : [originOf(job.scopes, given)];
  const isList = (node: Node): boolean =>
    node.kind === 'collection' || /^(Seq|List|Array|Vector|asList|of|newArrayList)$/.test(calledName(node) ?? '');
  if (data.every((node) => isList(node) && findAll(node, 'literal').length > 0)) return true;
  const isSmall = (node: Node): boolean =>
    node.kind === 'name'
      ? job.libraryEntry(node) !== undefined
      : node.kind !== 'binary' && (numberOf(node) ?? 0) <= FEW;
  return data.every((node) => [...descendants(node)].every(isSmall));
}

function isCostlyByItself(job: Job, step: Method): boolean {
  const isQuery = job.types.of(step.receiver).name === 'Dataset';
  return isQuery || job.hasTrait(step, 'reads-files') || step.name === 'cartesian';
}

/** The calls and loops that run for each row. */
function workOf(job: Job, step: Method): Node[] {
  if (job.hasTrait(step, 'shuffles') || !job.operatorOf(step)?.takes) return [];
  const [fn] = argumentsOf(step);
  if (!fn) return [];
  const isWork = (node: Node): boolean =>
    isLoop(node) ||
    isOpenEnded(job, node) ||
    (node.kind !== 'name' && job.libraryEntry(node) !== undefined && !isIndexing(job, node) && !isTrivial(node));
  const isOnlyNamed = fn.kind === 'name' || fn.kind === 'method-reference';
  return [...(isOnlyNamed ? [fn] : []), ...withHelpers(job, [...descendants(fn)]).filter(isWork)];
}

function isTrivial(call: Node): boolean {
  return /^(swap|len|size|length|isEmpty|nonEmpty|equals|get\w*|to(Int|Long|Double|Float|String|List|Array)|int|float|str|list|tuple|Some|Option)$/.test(
    calledName(call) ?? '',
  );
}

/** A helper, or code out of sight, may cost anything. */
function isOpenEnded(job: Job, node: Node): boolean {
  if (node.kind === 'name')
    return argumentsOf(node.parent ?? node)[0] === node && job.operatorOf(node.parent)?.takes !== undefined;
  return calleeOf(job.scopes, node) !== undefined || effectOf(job, node) === 'unknown';
}

/** In the text of a query, or in a column that is computed over a window. */
function hidesShuffle(job: Job, step: Method): boolean {
  const given = argumentsOf(step).flatMap((arg) => [
    arg,
    ...findAll(arg, 'name')
      .map((name) => originOf(job.scopes, name))
      .filter((origin) => job.types.of(origin).name !== 'Dataset'),
  ]);
  if (given.some((arg) => findAll(arg, 'method').some(({ name }) => name === 'over'))) return true;
  return (
    /^(sql|selectExpr)$/.test(step.name) &&
    given.some((arg) => textsIn(job, arg).some((text) => SHUFFLING_SQL.test(text)))
  );
}

function usesUdf(job: Job, step: Method): boolean {
  if (/^mapIn(Pandas|Arrow)$/.test(step.name)) return true;
  const isUdf = (node: Node): boolean => {
    const origin = originOf(job.scopes, node);
    const made = origin.kind === 'function' ? (origin.decorators ?? []) : [origin];
    return made.some((each) => /udf$/i.test(calledName(each) ?? job.textOf(each)) && each !== node.parent);
  };
  const args = argumentsOf(step);
  return args.some((arg) => findAll(arg, 'call').some((call) => isUdf(call.callee) || isUdf(call)));
}
