/** Which variables may hold one object, or parts of it, so that a change through one shows in another. */
import type { Method, Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import { argumentsOf, calledName, enclosing, findAll, methodOn, projectionOf, resultsOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { valuesOf } from '../lineage/origins.ts';
import { argumentsFor, callersOf } from '../names/calls.ts';
import { calleeOf, functionOf, storedValueOf, titleOf, writesOf } from '../names/flow.ts';
import type { Binding } from '../names/scopes.ts';
import { isChanged } from './effects.ts';

/** Methods that give a part of their receiver or a view of it, and no copy. */
const PICKS =
  /^(get|getOrElse|getOrDefault|setdefault|apply|head|last|values|items|iterator|listIterator|subList|keySet|entrySet)$/;
const FACTORIES =
  /^(Seq|List|Array|Vector|Map|ArrayBuffer|ListBuffer|Some|Option|asList|of|singletonList|nCopies|fill)$/;

export function canChange(job: Job, node: Node): boolean {
  const type = job.types.of(node);
  const isSparks = /^(Broadcast|RDD|Dataset|Context|Session)$/.test(type.name);
  const isDeclared = node.kind !== 'name' || (job.scopes.bindingOf(node)?.declarations.length ?? 0) > 0;
  return isDeclared && !isSparks && !isPlain(type) && !functionOf(job.scopes, node);
}

/** Every variable that may hold the same object as one of `names`, a part of it, or the whole that it is part of. */
export function aliasesOf(job: Job, names: Node[]): Set<Binding> {
  const found = new Set(names.flatMap((name) => job.scopes.bindingOf(name) ?? []));
  for (const binding of found) {
    const sources = writesOf(binding).flatMap((write) => storedValueOf(write) ?? valuesOf(job, write) ?? []);
    const added = binding.references.flatMap(addedTo);
    const aliases = [
      ...[...sources, ...added].flatMap((each) => wholesOf(job, each)),
      ...binding.references.flatMap((use) => takersOf(job, use)),
    ];
    for (const alias of aliases.filter((each) => canChange(job, each))) {
      const other = job.scopes.bindingOf(alias);
      if (other) found.add(other);
    }
  }
  return found;
}

export function wholesOf(job: Job, node: Node): Node[] {
  const inner = [...choicesOf(node), ...itemsOf(node), ...fieldsOf(job, node)];
  if (inner.length > 0) return inner.flatMap((each) => wholesOf(job, each));
  if (node.kind === 'index') return wholesOf(job, node.target);
  return node.kind === 'method' && PICKS.test(node.name) ? wholesOf(job, node.receiver) : [node];
}

/** Of `[a, b]`, `(a, b)`, `{k: a}` or `List(a, b)`. */
export function itemsOf(node: Node): Node[] {
  return 'items' in node ? node.items : FACTORIES.test(calledName(node) ?? '') ? argumentsOf(node) : [];
}

/** What a new object of one of the job's classes is given. */
function fieldsOf(job: Job, node: Node): Node[] {
  const name = node.kind === 'new' ? node.type.name : calledName(node);
  return name && job.classNamed(name) ? argumentsOf(node) : [];
}

/** What this use of a collection puts into it: `holder.append(a)`, `holder[k] = a` or `holder += a`. */
export function addedTo(holder: Node): Node[] {
  const call = methodOn(holder);
  if (call) return /^(append|add|addAll|extend|put|insert|setdefault|update)$/.test(call.name) ? argumentsOf(call) : [];
  const target = holder.parent?.children[0] === holder && isChanged(holder) ? holder.parent : holder;
  const { parent } = target;
  return parent?.kind === 'assign' && parent.target === target ? [parent.value] : [];
}

/** The values of which an `if`, or Python's `or`, gives one. */
function choicesOf(node: Node): Node[] {
  if (node.kind === 'if') return node.children.filter((child) => child !== node.condition);
  return node.kind === 'binary' && node.operator === '||' ? node.children : [];
}

/** `variable`, and each that may get its object or a part of that from it. */
export function heirsOf(job: Job, variable: Node): Node[] {
  const found = new Map([[job.scopes.bindingOf(variable), variable]]);
  for (const binding of found.keys())
    for (const taker of binding?.references.flatMap((use) => takersOf(job, use)) ?? [])
      if (canChange(job, taker)) found.set(job.scopes.bindingOf(taker), taker);
  return [...found.values()];
}

/** The variables that are given `value` or its parts. */
export function takersOf(job: Job, value: Node, seen: Set<Node> = new Set()): Node[] {
  const { parent } = value;
  if (!parent || job.operatorOf(parent) || seen.has(value)) return [];
  const onTo = (next: Node): Node[] => takersOf(job, next, seen.add(value));
  if (choicesOf(parent).includes(value) || fieldsOf(job, parent).includes(value)) return onTo(parent);
  const fn = enclosing(value, 'function');
  if (fn && titleOf(fn) && resultsOf(fn, job.language.name === 'scala').includes(value))
    return callersOf(job, fn).calls.flatMap(onTo);
  if (parent.kind === 'generator') return findAll(parent.pattern, 'variable');
  if (parent.kind === 'define' || parent.kind === 'assign')
    return parent.value === value
      ? findAll(parent.children[0] ?? parent, parent.kind === 'define' ? 'variable' : 'name')
      : [];
  const param = parameterFor(job, value);
  if (param) return [param];
  const isPart = parent.children[0] === value && isPick(parent);
  const visitors = methodOn(value)
    ? argumentsOf(parent).flatMap((arg) => functionOf(job.scopes, arg)?.params ?? [])
    : [];
  return [
    ...visitors.flatMap((each) => findAll(each, 'variable')),
    ...(isPart || /^(enumerate|zip)$/.test(calledName(parent) ?? '') ? onTo(parent) : []),
  ];
}

/** Whether it gives a part of what it is applied to. */
export function isPick(node: Node): boolean {
  return node.kind === 'method'
    ? isField(node) || PICKS.test(node.name)
    : node.kind === 'index' || node.kind === 'call';
}

/** Scala's conversions have no parentheses either, and give a copy. */
function isField(access: Method): boolean {
  return access.argLists.length === 0 ? !/^(to[A-Z]|clone$)/.test(access.name) : projectionOf(access) !== undefined;
}

function parameterFor(job: Job, value: Node): Node | undefined {
  const call = value.parent?.kind === 'named' ? value.parent.parent : value.parent;
  const helper = call && calleeOf(job.scopes, call);
  const [param] = (helper && [...argumentsFor(helper, call)].find(([, given]) => given === value)) ?? [];
  return param;
}
