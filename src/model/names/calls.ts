/** Where the functions of a file are called, and with what. */
import type { Func, Node, Variable } from '../../syntax/tree.ts';
import { argument, argumentsOf, enclosing } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf, titleOf } from './flow.ts';
import { isPrivate } from './visibility.ts';

export interface Callers {
  calls: Node[];
  /** Whether those are all: it is not passed around, and no other file of the project names it. */
  areAll: boolean;
}

export function callersOf(job: Job, fn: Func): Callers {
  const title = titleOf(fn);
  const binding = job.scopes.bindingOf(title);
  if (!title || !binding || binding.declarations.length > 1) return { calls: [], areAll: false };
  const asMember =
    binding.scope.kind === 'class'
      ? [...job.calls(title.name), ...job.all('method-reference').filter(({ name }) => name === title.name)]
      : [];
  const mentions = [...binding.references.map((name) => callOf(job, name, fn)), ...asMember];
  const calls = mentions.filter((node) =>
    node.kind === 'name' ? isCalledByName(job, fn) : calleeOf(job.scopes, node) === fn,
  );
  const word = new RegExp(`\\b${title.name.replace(/\W/g, '\\$&')}\\b`);
  const { project, path } = job.place ?? {};
  const isNamedElsewhere = (): boolean =>
    project?.hasFileWith(title.name, (other, text) => other !== path && word.test(text)) ?? false;
  // A function that nothing calls is there for callers out of sight.
  const areAll = calls.length > 0 && calls.length === mentions.length && (isPrivate(job, title) || !isNamedElsewhere());
  return { calls, areAll };
}

function callOf(job: Job, name: Node, fn: Func): Node {
  return name.parent?.kind === 'call' && name.parent.callee === name && !isCalledByName(job, fn) ? name.parent : name;
}

/** Scala calls a method without parameters by naming it. */
function isCalledByName(job: Job, fn: Func): boolean {
  return job.language.name === 'scala' && fn.form === 'definition' && fn.params.length === 0;
}

/** What each parameter is given at `call`. A parameter that is left out has no entry. */
export function argumentsFor(fn: Func, call: Node): Map<Variable, Node> {
  const [first] = fn.params;
  const isBound =
    call.kind === 'method' && first?.kind === 'variable' && /^(self|cls)$/.test(first.name) && enclosing(fn, 'class');
  const given = new Map<Variable, Node>();
  if (argumentsOf(call).some((arg) => arg.kind === 'opaque' && arg.role === 'spread')) return given;
  fn.params.slice(isBound ? 1 : 0).forEach((param, position) => {
    const value = param.kind === 'variable' && argument(call, position, param.name);
    if (value) given.set(param, value);
  });
  return given;
}
