/** Which values a variable can hold where it is read. */
import { memoized } from '../../source/memo.ts';
import type { Assign, Define, Func, Node, Variable } from '../../syntax/tree.ts';
import {
  ancestors,
  argumentsOf,
  enclosing,
  isInside,
  isLoop,
  isStatement,
  numberOf,
  unbraced,
} from '../../syntax/walk.ts';
import type { Binding, Scopes } from './scopes.ts';

/** A place where a variable gets a value. */
export type Write = Variable | Assign;

export const writesOf = memoized((binding: Binding): readonly Write[] =>
  [...binding.declarations, ...binding.assignments].sort((a, b) => a.start - b.start),
);

/** The definition that gives `variable` the whole of its value. */
export function definitionOf(variable: Node | undefined): Define | undefined {
  return variable?.parent?.kind === 'define' && variable.parent.pattern === variable ? variable.parent : undefined;
}

/** The variable that names a function: its own name, or the one that a lambda is stored in. */
export function titleOf(fn: Node): Variable | undefined {
  const title = (fn.kind === 'function' && fn.variable) || (fn.parent?.kind === 'define' && fn.parent.pattern);
  return title && title.kind === 'variable' ? title : undefined;
}

export function storedValueOf(write: Write): Node | undefined {
  if (write.kind === 'assign') return write.operator ? undefined : write.value;
  return definitionOf(write)?.value;
}

/** The writes whose value may be the one that `binding` holds at `at`. */
export function writesReaching(binding: Binding, at: Node): readonly Write[] {
  const writes = writesOf(binding);
  if (writes.length === 1) return writes;
  // A function may run at any time, so its reads and writes are in no order with the rest.
  const home = enclosing(at, 'function');
  const last = writes.findLast((write) => homeOf(write) === home && dominates(write, at));
  if (!last) return writes;
  const loop = ancestors(at).findLast((parent) => isLoop(parent) && !isInside(last, parent));
  return writes.filter(
    (write) =>
      write === last ||
      homeOf(write) !== home ||
      (write.start > last.start && statementEnd(write) <= at.start) ||
      (loop !== undefined && isInside(write, loop)),
  );
}

/** Whether, once `write` has run, no other write can come before `at` reads the variable. */
export function lastsUntil(binding: Binding, write: Write, at: Node): boolean {
  const reaching = writesReaching(binding, at);
  if (reaching.length === 1) return true;
  const home = enclosing(at, 'function');
  const isInLoop = (each: Write): boolean =>
    ancestors(each).some((loop) => isLoop(loop) && !isInside(binding.scope, loop));
  return reaching.every(
    (each) => homeOf(each) === home && !isInLoop(each) && (each.start <= write.start || areExclusive(each, write)),
  );
}

/** Whether two nodes are in different branches of one `if` or `match`. */
export function areExclusive(a: Node, b: Node): boolean {
  const fork = ancestors(a).find((parent) => isInside(b, parent));
  const test = fork?.kind === 'if' ? fork.condition : fork?.kind === 'match' ? fork.subject : undefined;
  return test !== undefined && !isInside(a, test) && !isInside(b, test);
}

/** The names that may read what `write` stored. */
export function readsOf(binding: Binding, write: Write): Node[] {
  return readersIn(binding).get(write)?.all.slice() ?? [];
}

/** Those that can read nothing else. It is the same list each time. */
export function soleReadsOf(binding: Binding, write: Write): Node[] {
  return readersIn(binding).get(write)?.sole ?? [];
}

const readersIn = memoized((binding: Binding) => {
  const readers = new Map(writesOf(binding).map((write) => [write, { all: [] as Node[], sole: [] as Node[] }]));
  for (const name of binding.references) {
    const isOnlyWritten = name.parent?.kind === 'assign' && name.parent.target === name && !name.parent.operator;
    const reaching = isOnlyWritten ? [] : writesReaching(binding, name);
    for (const write of reaching) readers.get(write)?.all.push(name);
    if (reaching.length === 1) readers.get(reaching[0] as Write)?.sole.push(name);
  }
  return readers;
});

/** The expression that `node` stands for, through variables that can hold nothing else. */
export function originOf(scopes: Scopes, node: Node): Node {
  let origin = unbraced(node);
  for (const seen = new Set<Node>(); origin.kind === 'name' && !seen.has(origin); ) {
    seen.add(origin);
    const binding = scopes.bindingOf(origin);
    const [write, ...others] = binding && !binding.imported ? writesReaching(binding, origin) : [];
    if (!write || others.length > 0) break;
    const isTitle = write.parent?.kind === 'function' && write.parent.variable === write;
    origin = unbraced((isTitle ? write.parent : storedValueOf(write)) ?? origin);
  }
  return origin;
}

export function constantOf(scopes: Scopes, node: Node): number | undefined {
  return numberOf(originOf(scopes, node));
}

/** The function in this file that `node` is, names, or refers to as a member of a class or an object. */
export function functionOf(scopes: Scopes, node: Node): Func | undefined {
  const origin = originOf(scopes, node);
  if (origin.kind === 'function') return origin.body ? origin : undefined;
  if (origin.kind === 'new')
    return origin.args.length === 0 && !origin.body ? onlyMethodOf(scopes.lookup(origin.type.name, origin)) : undefined;
  if (origin.kind !== 'method-reference' && (origin.kind !== 'method' || argumentsOf(origin).length > 0))
    return undefined;
  return memberFunction(scopes, origin.receiver, origin.name);
}

/** A Java class with nothing in it but `call` is a function. */
function onlyMethodOf(named: Binding | undefined): Func | undefined {
  const owner = named?.declarations[0]?.parent;
  const isVersion = (member: Node): boolean =>
    member.kind === 'define' && member.pattern.kind === 'variable' && member.pattern.name === 'serialVersionUID';
  const [only, ...others] =
    owner?.kind === 'class' && !owner.typeParams?.length ? owner.members.filter((member) => !isVersion(member)) : [];
  return only?.kind === 'function' && only.variable?.name === 'call' && others.length === 0 ? only : undefined;
}

/** The function in this file that `call` runs. */
export function calleeOf(scopes: Scopes, call: Node): Func | undefined {
  if (call.kind === 'call') return functionOf(scopes, call.callee);
  return call.kind === 'method' ? memberFunction(scopes, call.receiver, call.name) : undefined;
}

/** The declaration of `owner.name`, where the owner is `this`, `self`, or a class or an object in this file. */
export function memberOf(scopes: Scopes, owner: Node, name: string, isCalled: boolean): Variable | undefined {
  if (owner.kind !== 'name') return undefined;
  const isSelf = owner.name === 'this' || owner.name === 'self';
  const holders = isSelf
    ? [enclosing(owner, 'class')]
    : (scopes.bindingOf(owner)?.declarations.map((each) => each.parent) ?? []);
  const found = holders.flatMap((holder) =>
    holder?.kind === 'class' ? (scopes.memberOf(holder, name, isCalled)?.declarations ?? []) : [],
  );
  return found.length === 1 ? found[0] : undefined;
}

function memberFunction(scopes: Scopes, owner: Node, name: string): Func | undefined {
  const member = memberOf(scopes, owner, name, true);
  return member?.parent?.kind === 'function' && member.parent.variable === member && member.parent.body
    ? member.parent
    : undefined;
}

/** The statement that does the write, or the function whose parameter it is. */
function writerOf(write: Write): Node {
  if (write.kind === 'assign') return write;
  let writer = write.parent;
  while (writer?.kind === 'tuple') writer = writer.parent;
  return writer ?? write;
}

function statementEnd(write: Write): number {
  return writerOf(write).kind === 'define' ? writerOf(write).end : write.end;
}

function homeOf(write: Write): Node | undefined {
  const isTitle = write.parent?.kind === 'function' && write.parent.variable === write;
  return enclosing(isTitle && write.parent ? write.parent : write, 'function');
}

/** Whether every way to `at` passes the write. */
export function dominates(write: Write, at: Node): boolean {
  const writer = writerOf(write);
  if (writer.kind === 'function' && writer.variable !== write) return isInside(at, writer);
  if (writer.kind === 'generator')
    return writer.parent !== undefined && isInside(at, writer.parent) && writer.end <= at.start;
  return isStatement(writer) && writer.parent !== undefined && isInside(at, writer.parent) && writer.end <= at.start;
}
