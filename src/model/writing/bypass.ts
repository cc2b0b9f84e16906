/** Takes out a `repartition` or a `partitionBy`, so that the operator after it gets its input. */

import { refuse } from '../../syntax/refusal.ts';
import type { Method, Name, Node } from '../../syntax/tree.ts';
import { argumentsOf, findAll, isInside, isStatement, methodOn } from '../../syntax/walk.ts';
import { runBetween } from '../effects/between.ts';
import { checkCapturesSteady } from '../effects/captured-state.ts';
import { scopeChangedBetween } from '../effects/captures.ts';
import { purityOf } from '../effects/purity.ts';
import type { Assume } from '../effects/sources.ts';
import { driftsOf } from '../effects/timing.ts';
import type { Job } from '../job.ts';
import { type Holder, reusesObjects } from '../lineage/lineage.ts';
import type { Deal, Taker } from '../lineage/shuffles.ts';
import { writesOf } from '../names/flow.ts';
import { specialClassOf } from '../types/classes.ts';
import { isOnNewLine, removeStep } from './chains.ts';
import { isJoint } from './hoisting.ts';
import type { Patch } from './patch.ts';

/** Refuses unless the input, and the arguments of the deal, mean the same where `taker` stands. */
export function checkBypassable(job: Job, { call, partitioning }: Deal, taker: Taker, assume: Assume): void {
  const special = specialClassOf(job, call.receiver);
  if (special) refuse(`\`${taker.step.name}\` may mean something else on a \`${special}\``);
  if (reusesObjects(job, call.receiver)) refuse('Hadoop reuses these records, and the shuffle makes copies of them');
  const { impure } = purityOf(job, partitioning);
  if (impure) refuse(`${job.excerpt(impure)} has a side effect, or gives another value each time`);
  const isPlaceholder = (name: Node): boolean => job.textOf(name) === '_' && !isDeclaredWithin(job, name, partitioning);
  if (findAll(partitioning, 'name').some(isPlaceholder))
    refuse('the `_` would stand for something else after the edit');
  if (!taker.holder) return;

  const line = job.lineOf(taker.step);
  // `rows = rows.repartition(rows.getNumPartitions * 2)` goes as a whole, and leaves `rows` as it was.
  const restored = isRestated(job, call, taker.holder) ? taker.holder.binding : undefined;
  const stale = argumentsOf(call)
    .flatMap((arg) => findAll(arg, 'name'))
    .filter((name) => !isDeclaredWithin(job, name, call) && !(restored && job.scopes.bindingOf(name) === restored))
    .find((name) => !isSteadyUntil(job, name, taker.step));
  if (stale) refuse(`${job.excerpt(stale)} means something else on line ${line}`);
  const change = scopeChangedBetween(job, call, taker.step);
  if (change && job.language.name === 'scala')
    refuse(`line ${job.lineOf(change)} may change what the arguments mean on line ${line}`);
  const between = runBetween(job, call, [[taker.step]]).filter((node) => node.end <= taker.at.start);
  checkCapturesSteady(job, argumentsOf(call), between, assume, true);
  const [drift] = job.language.name === 'python' ? driftsOf(job, [call.receiver], between) : [];
  if (drift)
    refuse(`line ${job.lineOf(drift.change)} changes \`${drift.read.name}\`, which would now be read after that`);
}

function isRestated(job: Job, { receiver }: Method, { binding, statement }: Holder): boolean {
  return receiver.kind === 'name' && isStatement(statement) && job.scopes.bindingOf(receiver) === binding;
}

function isDeclaredWithin(job: Job, name: Node, code: Node): boolean {
  const scope = job.scopes.bindingOf(name)?.scope;
  return scope !== undefined && isInside(scope, code);
}

function isSteadyUntil(job: Job, name: Name, place: Node): boolean {
  const binding = job.scopes.lookupAs(name, name);
  // `rows = rows.join(...)` stores its result only at its end.
  const ends = (binding ? writesOf(binding) : []).map(
    (write) => (write.kind === 'assign' ? write : (write.parent ?? write)).end,
  );
  return job.scopes.lookupAs(name, place) === binding && !ends.some((end) => name.start < end && end <= place.start);
}

export function bypass(job: Job, patch: Patch, { call }: Deal, { holder, at }: Taker): void {
  const { receiver } = call;
  if (holder && receiver.kind === 'name' && isStatement(holder.statement)) {
    const needsDeclaration = job.language.name !== 'python' && writesOf(holder.binding).length > 1;
    if (
      isRestated(job, call, holder) ||
      (!needsDeclaration && !isJoint(holder.statement) && isSteadyUntil(job, receiver, at))
    ) {
      patch.remove(holder.statement);
      patch.replaceExactly(at, receiver.name);
      return;
    }
  }
  dropStep(job, patch, call);
}

/** A step that has a line to itself takes that line with it, and leaves the comment on the line above. */
export function dropStep(job: Job, patch: Patch, step: Method): void {
  const next = step.parens ? undefined : methodOn(step);
  if (next && isOnNewLine(job, step) && !step.infix && !next.infix)
    patch.replaceExactly({ start: step.nameRange.start, end: next.nameRange.start }, '');
  else removeStep(patch, step);
}
