/** What the three lowerings share: building nodes from tree-sitter's. */
import type { Range } from '../source/lines.ts';
import type { Kind, Literal, Node, NodeOf, Opaque, Tree, TypeRef, Variable } from '../syntax/tree.ts';
import { Concrete } from './concrete.ts';

export type { Concrete };

type Fields<K extends Kind> = Omit<NodeOf<K>, 'kind' | 'start' | 'end' | 'children'>;

export function rangeOf(from: Concrete | Range): Range {
  return from instanceof Concrete
    ? { start: from.startIndex, end: from.endIndex }
    : { start: from.start, end: from.end };
}

export function span(first: Concrete | Range, last: Concrete | Range): Range {
  return { start: rangeOf(first).start, end: rangeOf(last).end };
}

/** Makes a node, and adopts every node among its fields, so that no walk can overlook one. */
export function make<K extends Kind>(kind: K, from: Concrete | Range, fields: Fields<K>): NodeOf<K> {
  const { start, end } = rangeOf(from);
  const node = { kind, start, end, children: [], parent: undefined } as unknown as Node & Record<string, unknown>;
  for (const key in fields) {
    const value = (fields as Record<string, unknown>)[key];
    node[key] = value;
    adopt(node, value);
  }
  if (node.children.length > 1) node.children.sort(byStart);
  return node as unknown as NodeOf<K>;
}

function byStart(a: Node, b: Node): number {
  return a.start - b.start;
}

export function treeOf(text: string, statements: Node[], comments: Range[], errors: Range[]): Tree {
  return { root: make('block', { start: 0, end: text.length }, { statements }), comments, errors };
}

function adopt(parent: Node, field: unknown): void {
  if (typeof field !== 'object' || field === null) return;
  if (Array.isArray(field)) for (const item of field) adopt(parent, item);
  else if ('kind' in field) {
    parent.children.push(field as Node);
    (field as Node).parent = parent;
  } else if ('args' in field && !('name' in field)) adopt(parent, field.args);
}

/** Named children, without comments. */
export function partsOf(node: Concrete | null | undefined): Concrete[] {
  return node?.children.filter((child) => child.isNamed && !child.isTrivia) ?? [];
}

export function fieldsOf(node: Concrete, name: string): Concrete[] {
  return node.children.filter((child) => child.field === name && child.isNamed && !child.isTrivia);
}

export function childOfType(node: Concrete, ...types: string[]): Concrete | undefined {
  return node.children.find((child) => child.isNamed && types.includes(child.type));
}

/** A node whose shape is not what its grammar promises, which happens only near a syntax error. */
class Malformed extends Error {}

export function required<T>(part: T | null | undefined): T {
  if (part === null || part === undefined) throw new Malformed();
  return part;
}

export function field(node: Concrete, name: string): Concrete {
  return required(node.childForFieldName(name));
}

export function optional<T>(node: Concrete, name: string, lower: (child: Concrete) => T): T | undefined {
  const child = node.childForFieldName(name);
  return child ? lower(child) : undefined;
}

export function variable(
  node: Concrete,
  fields: Partial<Fields<'variable'>> = {},
  range: Concrete | Range = node,
): Variable {
  return make('variable', range, { name: node.text, ...fields });
}

export function literal(node: Concrete, type: Literal['type']): Node {
  return make('literal', node, { type, text: node.text });
}

export function typeRef(from: Concrete | Range, name: string, args: TypeRef[] = []): TypeRef {
  const { start, end } = rangeOf(from);
  return { start, end, name: name.slice(name.lastIndexOf('.') + 1).trim(), args };
}

export function opaque(from: Concrete | Range, parts: Node[], role?: Opaque['role']): Opaque {
  return make('opaque', from, { parts, role });
}

export function parenthesized(inner: Node, parens: Concrete): Node {
  inner.parens = rangeOf(parens);
  return inner;
}

/** How to lower each type of concrete node. */
export type Rules = Record<string, (node: Concrete) => Node>;

/** Lowers by `rules`. A node without a rule becomes opaque, around its children as `lowerChild` gives them. */
export function lowerBy(rules: Rules, node: Concrete, lowerChild: (child: Concrete) => Node): Node {
  if (node.isError) return damaged(node);
  try {
    const rule = Object.hasOwn(rules, node.type) ? rules[node.type] : undefined;
    return rule ? rule(node) : opaque(node, partsOf(node).map(lowerChild));
  } catch (error) {
    if (error instanceof Malformed) return damaged(node);
    throw error;
  }
}

/** The parser's guesses can't be trusted here, so every word counts as a use of that name. */
function damaged(node: Concrete): Node {
  const names = [...node.text.matchAll(/[\p{L}_$][\p{L}\p{N}_$]*/gu)].map((word) => {
    const start = node.startIndex + word.index;
    return make('name', { start, end: start + word[0].length }, { name: word[0] });
  });
  return opaque(node, names, 'error');
}
