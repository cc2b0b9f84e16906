/** Whether one result can stand for those of several runs. */
import { checkCapturesSteady } from '../../src/model/effects/captured-state.ts';
import { changeBy, isUnknownToDriver, readsTimer, waits } from '../../src/model/effects/driver-calls.ts';
import { isChanged } from '../../src/model/effects/effects.ts';
import {
  type Assume,
  checkListingSteady,
  checkSettingsSteady,
  isLive,
  noteUnknownCalls,
} from '../../src/model/effects/sources.ts';
import { checkNoEffects } from '../../src/model/effects/spared-work.ts';
import type { Job } from '../../src/model/job.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { calleeOf } from '../../src/model/names/flow.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { isCollection, isPlain, type Type } from '../../src/syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  findAll,
  hasRole,
  isInside,
  isUpdated,
  methodOn,
} from '../../src/syntax/walk.ts';
import { checkEvaluatedAlike } from './chains.ts';

export function checkSameResult(job: Job, action: Method, between: Node[], assume: Assume): void {
  checkNoEffects(job, action, assume);
  checkEvaluatedAlike(job, action, assume);
  const pause = between.find((node) => polls(job, node, action) || waits(job, node) || hasRole(node, 'yield'));
  if (pause) refuse(`line ${job.lineOf(pause)} may be waiting for the rows to change`);
  const clock = between.find(
    (node) => readsTimer(node) || (calledName(node) === 'now' && argumentsOf(node).length === 0),
  );
  if (clock) assume(`line ${job.lineOf(clock)} is not there to time this action`);
  const cache = between.find((node) => job.hasTrait(node, 'caches') || /heckpoint$/.test(calledName(node) ?? ''));
  if (cache) refuse(`it may be there to fill the cache of line ${job.lineOf(cache)}`);

  const { steps, unseen } = originsOf(job, action.receiver);
  const reads = steps.filter((step) => job.hasTrait(step, 'reads-files') || job.hasTrait(step, 'reads-live'));
  checkSettingsSteady(job, between);
  for (const read of reads) {
    checkListingSteady(job, read, between, assume);
    noteUnknownCalls(job, read, between, assume);
  }
  const mayWrite = (node: Node): boolean =>
    changeBy(job, node) !== undefined || job.hasTrait(node, 'writes-files') || isUnknownToDriver(job, node);
  const mayBeLive = unseen.length > 0 || reads.some((read) => isLive(job, read));
  const write = between.find((node) => (unseen.length > 0 && mayWrite(node)) || (mayBeLive && mayUpdate(job, node)));
  if (write) assume(`line ${job.lineOf(write)} does not change what ${job.excerpt(action.receiver)} reads`);

  checkCapturesSteady(job, steps.flatMap(argumentsOf), between, assume);
  checkCapturesSteady(job, [action.receiver], between, assume, true);
}

/** A loop that asks until the answer changes, unlike one that counts up to it. */
function polls(job: Job, loop: Node, action: Method): boolean {
  if (loop.kind !== 'while' || !isInside(action, loop.condition)) return false;
  const test = ancestors(action).find((each) => each.kind === 'binary' && /^[<>]=?$/.test(each.operator));
  const isCounter = (side: Node): boolean =>
    job.scopes.bindingOf(side)?.assignments.some((each) => each.operator && isInside(each, loop)) ?? false;
  return !test?.children.some(isCounter);
}

/** A write that only a table or a database would show: `table.update(...)`, or the function of a `foreach`. */
function mayUpdate(job: Job, node: Node): boolean {
  if (node.kind !== 'method') return false;
  if (job.operatorOf(node)) return /^foreach/.test(node.name);
  return (
    /^(update|merge|insert|put|add|append|remove|clear)/.test(node.name) &&
    node.argLists.length > 0 &&
    !isLocalData(job.types.of(node.receiver))
  );
}

function isLocalData(type: Type): boolean {
  return isCollection(type) || isPlain(type) || /Builder$/.test(type.name);
}

/** Each run gave objects of its own, which all uses now share. */
export function checkUnchanged(job: Job, actions: Method[], assume: Assume): void {
  const shared = new Set<Node>(actions.filter(({ name }) => name !== 'count'));
  for (const value of shared) {
    const { parent } = value;
    if (!parent || isPlain(job.types.of(value))) continue;
    if (isChanged(value) || isUpdated(value)) refuse(`line ${job.lineOf(value)} changes the result`);
    for (const next of holdersOf(job, value)) shared.add(next);
    const isStored = parent.kind === 'method' && isChanged(parent.receiver);
    const isLent =
      argumentsOf(parent).includes(value) &&
      (isStored || calleeOf(job.scopes, parent) || isUnknownToDriver(job, parent));
    const isLost = isLent || parent.kind === 'jump' || (parent.kind === 'assign' && parent.target.kind !== 'name');
    if (isLost) assume(`the result is not changed where it goes on line ${job.lineOf(value)}`);
  }
}

/** What may next hold `value`, or a part of it. */
function holdersOf(job: Job, value: Node): Node[] {
  const { parent } = value;
  const readsOf = (pattern: Node): Node[] =>
    [...findAll(pattern, 'variable'), pattern].flatMap((name) => job.scopes.bindingOf(name)?.references ?? []);
  if (parent?.kind === 'define' || parent?.kind === 'generator') return readsOf(parent.pattern);
  if (parent?.kind === 'assign') return parent.value === value ? readsOf(parent.target) : [];
  const lambdas = argumentsOf(methodOn(value) ?? value).flatMap((arg) =>
    methodOn(value) ? findAll(arg, 'function') : [],
  );
  const isAround =
    parent?.kind === 'binary' ? parent.operator === '||' : parent && !/^(block|function|literal)$/.test(parent.kind);
  return [...(parent && isAround ? [parent] : []), ...lambdas.flatMap(({ params }) => params.flatMap(readsOf))];
}
