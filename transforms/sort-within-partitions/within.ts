/** A shuffle, and then a sort of each partition in memory. */
import type { Rewrite } from '../../src/engine/transform.ts';
import { purityOf } from '../../src/model/effects/purity.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { has } from '../../src/model/lineage/downstream.ts';
import { checkUnobserved } from '../../src/model/lineage/kept-layout.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { placeOf, sightOf } from '../../src/model/lineage/observers.ts';
import { partitioningOf } from '../../src/model/lineage/partitioners.ts';
import {
  type Deal,
  hashPartitioning,
  holdsPairs,
  isSamePartitioning,
  onlyTakerOf,
  type Taker,
} from '../../src/model/lineage/shuffles.ts';
import { checkSparedBelow, keyedUsesOf } from '../../src/model/lineage/spared-shuffles.ts';
import { titleOf } from '../../src/model/names/flow.ts';
import { isPrivate } from '../../src/model/names/visibility.ts';
import { classOf } from '../../src/model/project/declarations.ts';
import { expectedTypeOf } from '../../src/model/types/expected.ts';
import { partOf } from '../../src/model/types/types.ts';
import { bypass, checkBypassable } from '../../src/model/writing/bypass.ts';
import { removeStep, writeSteps } from '../../src/model/writing/chains.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { library, verbatim } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import { argOf, isPlain, isUnknown, type Type } from '../../src/syntax/type.ts';
import {
  ancestors,
  argument,
  argumentsOf,
  calledName,
  changesScope,
  descendants,
  isInside,
  isStatement,
  methodOn,
} from '../../src/syntax/walk.ts';
import type { LocalSort } from './local-sort.ts';
import { type Direction, directionOf } from './order.ts';

export function sortInShuffle(job: Job, deal: Deal, sort: LocalSort, isNamed: boolean): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const language = job.language.name;
  const taker = onlyTakerOf(job, deal);
  const { step } = taker;
  const key = partOf(job.types.elementOf(job.types.of(deal.call)), 0);
  const direction = directionOf(job, sort, key);
  if (language === 'python' && !isNamed)
    refuse('PySpark sorts after the shuffle either way, so this saves only memory');
  if (language === 'scala') checkSameOrdering(job, sort, taker, key, direction);
  checkBypassable(job, deal, taker, assume);
  const earlier = partitioningOf(job, deal.call.receiver).shuffles.find((shuffle) =>
    argumentsOf(shuffle).some((arg) => isSamePartitioning(job, arg, deal.partitioning)),
  );
  if (earlier && deal.isByKey)
    refuse(`line ${job.lineOf(earlier)} has partitioned the rows, so this would add a shuffle`);

  const replacesStep = sort.isAll && taker.result !== undefined && keepsType(job, deal, taker);
  if (!replacesStep && !isOnlyFor(job, sort, taker))
    refuse(`other code may need the sort on line ${job.lineOf(sort.call)}`);
  if (!deal.isByKey) checkByKey(job, deal, taker, replacesStep, assume);
  if (replacesStep) checkNewPartitioner(job, deal, taker, assume);

  const patch = new Patch(job, deal.call);
  const fused = `repartitionAndSortWithinPartitions(${argumentsFor(job, deal, direction).join(', ')})`;
  const last = replacesStep ? step : deal.call;
  const first = methodOn(deal.call) === last && !deal.call.parens ? deal.call : last;
  if (!replacesStep) removeSort(job, patch, sort);
  else if (first === step) bypass(job, patch, deal, taker);
  writeSteps(job, patch, { first, last }, [fused]);
  return {
    related: [step],
    message: `line ${job.lineOf(sort.call)} sorts each partition in memory; the shuffle can sort it, and spills where it does not fit`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}

/** The shuffle takes the implicit `Ordering` from where it stands. */
function checkSameOrdering(job: Job, { fn, call }: LocalSort, { step }: Taker, key: Type, direction: Direction): void {
  if (direction === 'descending') refuse(`line ${job.lineOf(call)} sorts downwards, and the shuffle sorts upwards`);
  const isElsewhere = !isInside(fn, step) && (job.hasCustomNumerics || !isPlain(key));
  if (isElsewhere || [...descendants(fn)].some(changesScope))
    refuse(`line ${job.lineOf(call)} may have another implicit \`Ordering\` than the shuffle would`);
}

/** Java's plain `mapPartitions` gives an RDD of another class, and Scala's may widen the rows. */
function keepsType(job: Job, { call }: Deal, { step }: Taker): boolean {
  if (job.language.name !== 'scala') return job.language.name === 'python' || holdsPairs(job, step) === true;
  const isWider = (wanted: Type, actual: Type): boolean => {
    if (isUnknown(wanted) || /^[A-Z]$/.test(wanted.name)) return false;
    if (isUnknown(actual))
      return /^(Any|AnyRef|AnyVal|Product)$/.test(wanted.name) || wanted.args.some((arg) => isWider(arg, actual));
    return wanted.name !== actual.name || wanted.args.some((arg, i) => isWider(arg, argOf(actual, i)));
  };
  const expected = expectedTypeOf(job, step);
  const wanted = [job.types.of(step), ...(typeof expected === 'object' ? [job.types.declared(expected)] : [])];
  return step.typeArgs.length === 0 && !wanted.some((each) => isWider(argOf(each), argOf(job.types.of(call))));
}

function isOnlyFor(job: Job, { fn }: LocalSort, { step }: Taker): boolean {
  if (isInside(fn, step)) return true;
  const title = titleOf(fn);
  if (!title || job.scopes.bindingOf(title)?.references.length !== 1 || job.calls(title.name).length > 0) return false;
  const { project, path } = job.place ?? {};
  const isReferred = job.all('method-reference').some((node) => node.name === title.name);
  return !isReferred && (isPrivate(job, title) || !project?.hasFileWith(title.name, (other) => other !== path));
}

/** `repartition` deals the rows out in turn, and a partitioner by their keys. */
function checkByKey(job: Job, { call }: Deal, taker: Taker, replacesStep: boolean, assume: Assume): void {
  const arePairs = holdsPairs(job, call);
  if (arePairs === false) refuse('the rows are not the pairs of a key and a value');
  if (job.language.name === 'scala' && ancestors(call).some((node) => 'typeParams' in node && node.typeParams?.length))
    refuse('the keys or the values may have no ClassTag');
  if (!replacesStep) refuse(`${placeOf(job, taker)} does more than sort, and would get other rows together`);
  checkUnobserved(job, sightOf(job, [taker.step]), 'count', assume);
  assume('the rows may be partitioned by the hash of their key, in place of evenly');
  if (!arePairs) assume('each row is a tuple of a key and a value');
}

/** `mapPartitions` dropped the partitioner, and a later shuffle may now take it over. */
function checkNewPartitioner(job: Job, { partitioning, isByKey }: Deal, { step }: Taker, assume: Assume): void {
  const flag = argument(step, 1, 'preservesPartitioning');
  if (isByKey && flag && job.textOf(flag).toLowerCase() === 'true') return;
  checkSparedBelow(job, keyedUsesOf(job, step), assume);
  const sight = sightOf(job, [step]);
  const asked = sight.narrow.find((use) => use.operator.name === 'partitioner');
  if (asked) refuse(`${placeOf(job, asked)} would now find one`);
  const own = classOf(job, job.types.of(partitioning).name);
  const isTrusted =
    sight.exit !== undefined || sight.narrow.some((use) => has(use, 'shuffles') || has(use, 'reads-part'));
  const choice = own?.node.members.find((member) => titleOf(member)?.name === 'getPartition');
  if (isTrusted && own && choice && purityOf(own.job, choice).impure)
    refuse('later steps would trust the partitioner, which may send one key to several partitions');
  for (const use of sight.narrow) {
    if (use.result && (has(use, 'shuffles') || has(use, 'concatenates')))
      checkUnobserved(job, sightOf(job, [use.step]), has(use, 'combines') ? 'count' : 'nothing', assume);
  }
}

function argumentsFor(job: Job, { call, isByKey, partitioning }: Deal, direction: Direction): string[] {
  const args = isByKey
    ? argumentsOf(call).map((arg) => verbatim(job.textOf(arg)))
    : [hashPartitioning(job, partitioning)];
  if (direction === 'ascending') return args;
  return [
    ...args,
    job.language.name === 'java' ? `${library('java.util.Collections')}.reverseOrder()` : 'ascending=False',
  ];
}

function removeSort(job: Job, patch: Patch, { call, rows, isInPlace }: LocalSort): void {
  const holder = holderOf(job, call);
  const isRestated = call.kind === 'method' && holder?.binding === job.scopes.bindingOf(rows);
  if (isInPlace) patch.remove(call);
  else if (holder && isRestated && isStatement(holder.statement)) patch.remove(holder.statement);
  else if (call.kind === 'method') removeStep(patch, call);
  else {
    const needsNoCopy =
      calledName(rows) === 'list' || (call.parent?.kind === 'generator' && call.parent.parent?.kind === 'for');
    patch.replaceExactly(call, needsNoCopy ? job.textOf(rows) : `list(${job.textOf(rows)})`);
  }
}
