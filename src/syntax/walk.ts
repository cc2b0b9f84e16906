/** Ways to move around the tree and to read its common shapes. */
import { firstIndex, type Range } from '../source/lines.ts';
import type { Func, Kind, Node, NodeOf } from './tree.ts';

/** `node` and everything below it, in source order. `enter` can keep the walk out of a subtree. */
export function descendants(node: Node, enter?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    if (next !== node && enter && !enter(next)) continue;
    const { children } = next;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i] as Node);
  }
  return found;
}

/** As `descendants`, but only those that touch `range`. */
export function descendantsIn(node: Node, range: Range, enter: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    if (next !== node && !enter(next)) continue;
    const { children } = next;
    for (let i = firstIndex(children, ({ start }) => start > range.end) - 1; i >= 0; i--) {
      const child = children[i] as Node;
      if (child.end >= range.start) pending.push(child);
    }
  }
  return found;
}

export function findAll<K extends Kind>(node: Node, kind: K): NodeOf<K>[] {
  return descendants(node).filter((found): found is NodeOf<K> => found.kind === kind);
}

/** Nearest first. */
export function ancestors(node: Node): Node[] {
  const found: Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) found.push(parent);
  return found;
}

export function enclosing<K extends Kind>(node: Node, kind: K): NodeOf<K> | undefined {
  let parent = node.parent;
  while (parent && parent.kind !== kind) parent = parent.parent;
  return parent as NodeOf<K> | undefined;
}

export function isInside(node: Node, ancestor: Node): boolean {
  let around: Node | undefined = node;
  while (around && around !== ancestor) around = around.parent;
  return around !== undefined;
}

export function isStatement(node: Node): boolean {
  return node.parent?.kind === 'block' || (node.parent?.kind === 'class' && node.kind !== 'variable');
}

export function statementOf(node: Node): Node {
  let around: Node | undefined = node;
  while (around && !isStatement(around)) around = around.parent;
  return around ?? node;
}

export function isLoop(node: Node): boolean {
  return node.kind === 'for' || node.kind === 'while' || node.kind === 'comprehension' || hasRole(node, 'loop');
}

/** Whether `node` may be evaluated many times for one evaluation of `earlier`. */
export function isRepeated(node: Node, earlier: Node): boolean {
  return ancestors(node).some((parent) => {
    const [first] = 'clauses' in parent ? parent.clauses : [];
    const isSource = first?.kind === 'generator' && isInside(node, first.source);
    return (isLoop(parent) || parent.kind === 'function') && !isInside(earlier, parent) && !isSource;
  });
}

/** Whether `node` is the target of `+=` or the like. */
export function isUpdated(node: Node): boolean {
  const { parent } = node;
  return parent?.kind === 'assign' && parent.target === node && parent.operator !== undefined;
}

export function isDefinition(node: Node): boolean {
  return node.kind === 'function' && node.form === 'definition';
}

export function hasRole(node: Node, role: NodeOf<'opaque'>['role']): boolean {
  return node.kind === 'opaque' && node.role === role;
}

/** An import or an implicit, which can change what the code after it means. */
export function changesScope(node: Node): boolean {
  const modifiers = node.kind === 'class' ? node.variable?.modifiers : 'modifiers' in node ? node.modifiers : undefined;
  return node.kind === 'import' || (modifiers?.includes('implicit') ?? false);
}

/** The range with any parentheses around it. */
export function outer(node: Node): Range {
  return node.parens ?? { start: node.start, end: node.end };
}

/** Where a reader would point: a call in a chain is at its name. */
export function anchorOf(node: Node): number {
  return node.kind === 'method' ? node.nameRange.start : node.start;
}

/** The statements of a body, through any number of braces. */
export function statementsOf(body: Node | undefined): Node[] {
  if (body?.kind !== 'block') return body ? [body] : [];
  return body.statements.length === 1 ? statementsOf(body.statements[0]) : body.statements;
}

/** An expression without the braces that hold nothing else. */
export function unbraced(node: Node): Node {
  const [only, ...others] = statementsOf(node);
  return only && others.length === 0 ? only : node;
}

/** The expressions whose value a function can return. */
export function resultsOf(fn: Func, lastIsResult: boolean): Node[] {
  if (!fn.body) return [];
  const returned = [...descendants(fn.body, (node) => node.kind !== 'function' && node.kind !== 'class')].flatMap(
    (node) => (node.kind === 'jump' && node.value ? [node.value] : []),
  );
  const last = fn.body.kind === 'block' && !lastIsResult ? undefined : statementsOf(fn.body).at(-1);
  return last && last.kind !== 'jump' ? [...returned, last] : returned;
}

/** The arguments of a call, over all its lists. */
export function argumentsOf(node: Node): Node[] {
  if (node.kind === 'new') return node.args;
  if (node.kind !== 'method' && node.kind !== 'call') return [];
  const { argLists } = node;
  return argLists.length > 1 ? argLists.flatMap((list) => list.args) : (argLists[0]?.args.slice() ?? []);
}

/** The argument given by name, else the one at `position`. */
export function argument(call: Node, position: number, name?: string): Node | undefined {
  const args = argumentsOf(call);
  for (const arg of args) if (arg.kind === 'named' && arg.name === name) return arg.value;
  const positional = args[position];
  return positional?.kind === 'named' ? undefined : positional;
}

/** The method called on `node`, if that is what happens to it. */
export function methodOn(node: Node): NodeOf<'method'> | undefined {
  return node.parent?.kind === 'method' && node.parent.receiver === node ? node.parent : undefined;
}

/** The name of the method or function that `node` calls. */
export function calledName(node: Node): string | undefined {
  if (node.kind === 'method') return node.name;
  return node.kind === 'call' && node.callee.kind === 'name' ? node.callee.name : undefined;
}

export function numberOf(node: Node | undefined): number | undefined {
  if (node?.kind === 'unary' && node.operator === '-') {
    const magnitude = numberOf(node.operand);
    return magnitude === undefined ? undefined : -magnitude;
  }
  if (node?.kind !== 'literal' || !['Int', 'Long', 'Float', 'Double'].includes(node.type)) return undefined;
  // A leading zero is octal, hexadecimal or binary: not worth reading.
  if (/^-?0[\dxXbBoO_]/.test(node.text)) return undefined;
  const value = Number(node.text.replace(/_|[lLfFdD]$/g, ''));
  return Number.isNaN(value) ? undefined : value;
}

export function isNull(node: Node | undefined): boolean {
  return node?.kind === 'literal' && node.type === 'Null';
}

/** `t._2`, `t._2()` or `t[1]`, as the tuple and a position from 0. */
export function projectionOf(node: Node | undefined): { tuple: Node; position: number } | undefined {
  if (node?.kind === 'method' && /^_\d+$/.test(node.name) && argumentsOf(node).length === 0) {
    return { tuple: node.receiver, position: Number(node.name.slice(1)) - 1 };
  }
  if (node?.kind !== 'index') return undefined;
  const position = numberOf(node.index);
  return position === undefined ? undefined : { tuple: node.target, position };
}
