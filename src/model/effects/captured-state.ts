/** Whether the variables and objects that some functions capture stay as they are while some code runs. */

import { refuse } from '../../syntax/refusal.ts';
import type { Name, Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName, descendants, enclosing, isInside, isUpdated, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf, originOf } from '../names/flow.ts';
import { functionAt } from '../project/declarations.ts';
import { aliasesOf, canChange } from './aliases.ts';
import { withHelpers } from './between.ts';
import { effectOf, isChanged } from './effects.ts';
import { changesInContainers } from './indirect-changes.ts';
import { type Purity, purityOf } from './purity.ts';
import type { Assume } from './sources.ts';

/**
 * A function among `args` is sent anew with each job, with the values that its variables then have. With
 * `areEvaluatedAgain`, the variables outside functions are read anew too.
 */
export function checkCapturesSteady(
  job: Job,
  args: Node[],
  between: Node[],
  assume: Assume,
  areEvaluatedAgain = false,
): void {
  const code = withHelpers(
    job,
    args.flatMap((arg) => [...descendants(arg)]),
  );
  const own = new Set(code);
  const captured = code.filter(
    (node): node is Name =>
      node.kind === 'name' && !job.scopes.bindingOf(node)?.declarations.some((each) => own.has(each)),
  );
  const isReadLate = (name: Name): boolean => {
    const fn = enclosing(name, 'function');
    return areEvaluatedAgain || (fn !== undefined && (own.has(fn) || own.has(fn.body ?? fn)));
  };
  const variables = new Set(captured.filter(isReadLate).map((name) => job.scopes.bindingOf(name)));
  const objects = aliasesOf(
    job,
    captured.filter((name) => canChange(job, name)),
  );
  const inContainers = new Set(changesInContainers(job, objects));
  const attributes = new Set(captured.flatMap((name) => attributesOf(job, name)));

  for (const node of between.filter((each) => !own.has(each))) {
    const binding = job.scopes.bindingOf(node);
    const assign = node.parent?.kind === 'assign' && node.parent.target === node ? node.parent : undefined;
    const isSet = assign !== undefined || isRebinding(job, node);
    const isObject = binding !== undefined && objects.has(binding);
    const isAttribute =
      (node.kind === 'method' || binding?.scope.kind === 'class') && 'name' in node && attributes.has(node.name ?? '');
    const changes =
      inContainers.has(node) ||
      (isSet && ((binding && variables.has(binding)) || isAttribute)) ||
      ((isObject || isAttribute) && (isChanged(node) || isUpdated(node) || callsChange(job, node)));
    if (changes) refuse(`${job.excerpt(node)} changes on line ${job.lineOf(node)}, and a later use sees the new value`);
    const isLent = (isObject || isAttribute) && node.kind !== 'variable' && canChange(job, node);
    const effect = isLent ? effectOn(job, node) : undefined;
    if (effect === 'impure') refuse(`line ${job.lineOf(node)} changes ${job.excerpt(node)}, and a later use sees that`);
    if (effect) assume(`line ${job.lineOf(node)} does not change ${job.excerpt(node)}`);
  }
}

/** Python has no declarations, and a Scala shell lets a `val` be declared again. */
function isRebinding(job: Job, node: Node): boolean {
  const isAgain = node.parent?.kind === 'define' && (job.scopes.bindingOf(node)?.declarations.length ?? 0) > 1;
  return node.kind === 'variable' && (job.language.name === 'python' || isAgain);
}

/** `add(x)`, after Python's `add = rows.append`. */
function callsChange(job: Job, name: Node): boolean {
  const origin = name.parent?.kind === 'call' && name.parent.callee === name ? originOf(job.scopes, name) : name;
  return origin.kind === 'method' && origin.argLists.length === 0 && isChanged(origin.receiver);
}

/** The names by which a field that the function reads may be set: `self.limit`, `Settings.limit`, `limit`. */
function attributesOf(job: Job, name: Name): string[] {
  const access = methodOn(name);
  const isMember = job.scopes.bindingOf(name)?.scope.kind === 'class';
  return [...(access?.argLists.length === 0 ? [access.name] : []), ...(isMember ? [name.name] : [])];
}

/** What the call may do to it that it is the receiver or an argument of. */
function effectOn(job: Job, node: Node): keyof Purity | undefined {
  const call = node.parent?.kind === 'named' ? node.parent.parent : node.parent;
  if (!call || job.operatorOf(call) || calleeOf(job.scopes, call) || calledName(call)?.startsWith('print'))
    return undefined;
  if (!methodOn(node) && !argumentsOf(call).some((arg) => isInside(node, arg))) return undefined;
  const method = functionAt(job, call);
  if (method) {
    const { impure, unknown } = purityOf(method.job, method.node);
    return impure && methodOn(node) ? 'impure' : (impure ?? unknown) && 'unknown';
  }
  const effect = effectOf(job, call);
  const onlyStoresIt = effect === 'impure' && /^(add|append|put|write|info|debug)/.test(calledName(call) ?? '');
  return effect === 'fallible' || onlyStoresIt ? undefined : effect && 'unknown';
}
