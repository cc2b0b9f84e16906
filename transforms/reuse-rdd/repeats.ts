/** Whether the first of two derivations that are written alike can stand for the second. */

import type { Rewrite } from '../../src/engine/transform.ts';
import { runBetween } from '../../src/model/effects/between.ts';
import { checkCapturesSteady } from '../../src/model/effects/captured-state.ts';
import { scopeChangedBetween } from '../../src/model/effects/captures.ts';
import { purityOf } from '../../src/model/effects/purity.ts';
import { checkRepeatable } from '../../src/model/effects/repeatable.ts';
import { type Assume, checkContentsSteady } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { checkReleases, isCachedOrReleased } from '../../src/model/lineage/caches.ts';
import { cachesOf, escapeBelow, rowsAt, trailOf } from '../../src/model/lineage/downstream.ts';
import { holderOf, reusesObjects } from '../../src/model/lineage/lineage.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { actionsBelow } from '../../src/model/lineage/reuse.ts';
import { checkNotChangedBelow } from '../../src/model/serialization/elements.ts';
import { expectedTypeOf } from '../../src/model/types/expected.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { replace } from '../../src/syntax/edit.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argOf, isPlain, isSame, isUnknown, mentions } from '../../src/syntax/type.ts';
import { ancestors, argumentsOf, findAll, isInside, isRepeated, isStatement } from '../../src/syntax/walk.ts';
import type { Derivation, Repeat } from './derivations.ts';
import { levelOf } from './levels.ts';
import { checkRunsFirst, hoist, isStoreOf, variableOf } from './share.ts';

export function reuseFirst(job: Job, { first, second, takesTurns }: Repeat, isNamed: boolean): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const line = job.lineOf(first.last);
  const both = [rowsAt(job, first.last), rowsAt(job, second.last)];
  const variable = variableOf(job, first.last, second.last);
  const shuffles = first.steps.some((step) => job.hasTrait(step, 'shuffles'));
  const isCached = variable !== undefined && cachesOf(rowsAt(job, first.last)).length > 0;
  if (!shuffles && !isCached && !(isNamed && variable))
    refuse(`line ${line} neither shuffles nor caches these rows, so to share them saves nothing`);
  if (both.some((rows) => actionsBelow(rows).length === 0 && !escapeBelow(rows)))
    refuse('one of the two is never computed');
  checkRunsFirst(job, first.last, second.last);
  checkSameMeaning(job, first.last, second.last);
  checkSameRows(job, first, second, assume);
  checkCachesAgree(job, [first.last, second.last], assume);

  const patch = new Patch(job, second.last);
  const target = holderOf(job, second.last);
  if (target && target.binding.name === variable && isStatement(target.statement)) patch.remove(target.statement);
  else patch.replaceExactly(second.last, variable ?? hoist(job, patch, first, assume));
  // Claiming the first makes a third wait until it can be judged against the uses of both.
  const claim = variable && takesTurns ? [replace(first.last.nameRange, first.last.name)] : [];
  const saving = shuffles ? ', and its shuffle can serve both' : isCached ? ', and caches it' : '; one can serve both';
  return {
    related: [first.last],
    message: `line ${line} builds the same RDD${saving}`,
    assumptions: [...assumptions],
    edits: [...claim, ...patch.finish()],
  };
}

function checkSameMeaning(job: Job, first: Method, second: Method): void {
  const line = job.lineOf(first);
  const isFree = (name: Node): boolean => !isInside(job.scopes.bindingOf(name)?.scope ?? job.tree.root, second);
  const other = findAll(second, 'name').find(
    (name) => isFree(name) && job.scopes.lookupAs(name, first) !== job.scopes.lookupAs(name, second),
  );
  if (other) refuse(`${job.excerpt(other)} means something else on line ${line}`);
  const change = job.language.name === 'scala' && scopeChangedBetween(job, first, second);
  if (change) refuse(`line ${job.lineOf(change)} may change what the code means`);

  // The compiler takes the type of a `map` from what is expected of it.
  if (job.language.name === 'python' || !/\b[RE]\b|\?/.test(job.operatorOf(first)?.gives ?? '')) return;
  const written = [first, second].map((each) => expectedTypeOf(job, each)).filter((each) => typeof each === 'object');
  const inferred = argOf(job.types.of(first));
  const rows = written.map((each) => argOf(job.types.declared(each)));
  const agree = rows.every((row) => isSame(row, rows[0] ?? row));
  const isOwn = rows.every((row) => isSame(row, inferred) || (isPlain(row) && mentions(inferred, isUnknown)));
  if (!agree || (rows.length === 1 && !isOwn)) refuse('the two may be given different types');
}

function checkSameRows(job: Job, first: Derivation, second: Derivation, assume: Assume): void {
  const args = second.steps.flatMap(argumentsOf);
  // A Scala name may be a method, which makes another RDD each time.
  for (const arg of [second.root, ...args.filter((each) => job.types.of(each).name !== 'RDD')]) {
    const { impure, unknown } = purityOf(job, arg);
    if (impure) refuse(`${job.excerpt(impure)} has a side effect, or gives another value each time`);
    if (unknown && !job.isPartitioning(arg) && findAll(arg, 'function').length === 0)
      assume(`${job.excerpt(unknown)} gives the same value both times`);
  }
  const isKept = (node: Node): boolean =>
    !isInside(node, first.last) &&
    node.kind !== 'name' &&
    (job.hasTrait(node, 'shuffles') || cachesOf(rowsAt(job, node)).length > 0);
  const shared = originsOf(job, first.last, isKept);
  checkRepeatable(job, first.last, shared, assume);

  const isLooped = isRepeated(second.last, first.last);
  const between = runBetween(job, first.last, [[second.last]]).filter(
    (node) => isLooped || node.end <= second.last.start,
  );
  // `rows = rows.distinct()` stores its result only at its end.
  const stored = storesBetween(first.last, second.last);
  checkCapturesSteady(
    job,
    [second.root, ...args],
    [...stored, ...between.filter((node) => isLooped || !isStoreOf(node, second.last))],
    assume,
    true,
  );

  // Either may be the one that is computed last.
  const rows = rowsAt(job, second.last);
  const places = [rowsAt(job, first.last), rows].flatMap(actionsBelow).map(trailOf);
  const untilComputed = runBetween(job, first.last, [[second.last], ...places], escapeBelow(rows) !== undefined);
  checkCapturesSteady(job, shared.steps.flatMap(argumentsOf), untilComputed, assume);
  for (const read of shared.steps.filter((step) => job.hasTrait(step, 'reads-files')))
    checkContentsSteady(job, read, untilComputed, assume);
}

/** The variable that the first statement stores its result in. */
function storesBetween(first: Node, second: Node): Node[] {
  return ancestors(first)
    .flatMap(({ kind, children }) => (kind === 'define' || kind === 'assign' ? children : []))
    .filter((node) => isStoreOf(node, first) && !isStoreOf(node, second));
}

function checkCachesAgree(job: Job, values: Method[], assume: Assume): void {
  const both = values.map((value) => rowsAt(job, value));
  const caches = both.flatMap(cachesOf);
  if (new Set(caches.map(({ step }) => levelOf(job, step))).size > 1) refuse('the two are cached at different levels');
  checkReleases(job, both);

  const sharesObjects = values.some((value) => !isPlain(argOf(job.types.of(value)))) && job.language.name !== 'python';
  for (const value of sharesObjects && caches.length > 0 ? values : []) {
    if (reusesObjects(job, value)) refuse('the cache would hold objects that Hadoop fills again for each record');
    checkNotChangedBelow(job, value);
  }
  const [lost] = both.flatMap(({ escapes }) => escapes);
  if (lost && (sharesObjects || both.every((rows) => isCachedOrReleased(rows) || rows.escapes.length > 0)))
    assume(`it is not cached where it ${lost.fate}`);
}
