/** Whether two expressions name the same file, folder or table. */

import type { Literal, Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName, numberOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { valuesOf } from '../lineage/origins.ts';
import { originOf } from '../names/flow.ts';
import { withoutLayout } from '../writing/white-space.ts';

/** `same` includes a folder and what is in it. */
export type Relation = 'same' | 'distinct' | 'unknown';

/** A character, or an expression whose text is not known. */
type Piece = string | Node;

const CONVERSIONS =
  /^(Path|File|URI|get|of|create|str|toString|toPath|toFile|toUri|get(Absolute|Canonical)?Path|abspath|resolve|join)$/;

export function relationOf(job: Job, a: Node, b: Node): Relation {
  const relation = relationAsWritten(job, a, b);
  // A helper that has several callers reads what any of them gives it.
  const isGiven = (): boolean => argumentsBehind(job, a).some((given) => relationAsWritten(job, given, b) === 'same');
  return relation === 'unknown' && isGiven() ? 'same' : relation;
}

/** What callers give for the parameter that `name` reads. */
function argumentsBehind(job: Job, name: Node): Node[] {
  const [param, ...others] = name.kind === 'name' ? (valuesOf(job, name) ?? []) : [];
  return param?.kind === 'variable' && others.length === 0 ? (valuesOf(job, param) ?? []) : [];
}

function relationAsWritten(job: Job, a: Node, b: Node): Relation {
  const [left, right] = [piecesOf(job, a), piecesOf(job, b)];
  const spelled = (node: Node): string => withoutLayout(job, job.textOf(node));
  const isEqual = (x: Piece, y: Piece | undefined): boolean =>
    x === y || (typeof x !== 'string' && typeof y === 'object' && spelled(x) === spelled(y));
  const fork = left.findIndex((piece, i) => !isEqual(piece, right[i]));
  const at = fork < 0 ? left.length : fork;
  const [x, y] = [left[at], right[at]];
  if (x === undefined || y === undefined) {
    const next = x ?? y;
    if (next === undefined || next === '/' || left[at - 1] === '/') return 'same';
    return typeof next === 'string' && !isPattern(next) ? 'distinct' : 'unknown';
  }
  if (typeof x === 'string' && typeof y === 'string') {
    // A list, a scheme or a `.` may lead to the same place by another way.
    const isIndirect = (pieces: Piece[]): boolean =>
      pieces.slice(0, at + 1).some(isPattern) || pieces.includes(',') || (at === 0 && pieces[0] === '.');
    return isIndirect(left) || isIndirect(right) || hasScheme(left) !== hasScheme(right) ? 'unknown' : 'distinct';
  }
  return typeof x !== 'string' && typeof y !== 'string' && areOtherArguments(job, x, y) ? 'distinct' : 'unknown';
}

function isPattern(piece: Piece): boolean {
  return typeof piece === 'string' && '*?[{%'.includes(piece);
}

function hasScheme(pieces: Piece[]): boolean {
  return /^\w+:/.test(pieces.map((piece) => (typeof piece === 'string' ? piece : ' ')).join(''));
}

/** `args(0)` and `args(1)`: nobody gives a job its input as its output. */
function areOtherArguments(job: Job, a: Node, b: Node): boolean {
  const [left, right] = [a, b].map((node) => {
    const [list, position] = node.kind === 'index' || node.kind === 'call' ? node.children : [];
    return list && numberOf(position) !== undefined ? job.textOf(list) : '';
  });
  return left === right && /\b(args|argv)$/.test(left ?? '');
}

function piecesOf(job: Job, expression: Node, depth = 0): Piece[] {
  const node = originOf(job.scopes, expression);
  const within = (part: Node): Piece[] => piecesOf(job, part, depth + 1);
  if (depth > 12) return [node];
  if (node.kind === 'literal' && node.type === 'String') return piecesOfText(job, node, within);
  if (node.kind === 'binary' && node.operator === '+') return [...within(node.left), ...within(node.right)];
  if (node.kind === 'binary' && node.operator === '/') return [...within(node.left), '/', ...within(node.right)];
  if (node.kind === 'name') {
    const [given, ...others] = argumentsBehind(job, node);
    return given && others.length === 0 ? within(given) : [node];
  }
  const name = node.kind === 'new' ? node.type.name : (calledName(node) ?? '');
  const isStatic = node.kind !== 'method' || /\b(Paths?|URI|os\.path)$/.test(job.textOf(node.receiver));
  if (!CONVERSIONS.test(name) || (!isStatic && /^(get|of|create|join)$/.test(name))) return [node];
  const parts = [...(isStatic ? [] : [node.receiver]), ...argumentsOf(node)];
  return parts.length > 0 ? parts.flatMap((part, i) => [...(i > 0 ? ['/'] : []), ...within(part)]) : [node];
}

function piecesOfText(job: Job, literal: Literal, within: (part: Node) => Piece[]): Piece[] {
  const [opening = '', quotes = ''] = /^\w*("""|'''|["'])/.exec(literal.text) ?? [];
  const pieces: Piece[] = [];
  let reached = literal.start + opening.length;
  for (const part of literal.parts ?? []) {
    pieces.push(...job.text.slice(reached, part.start).replace(/\$$/, ''));
    const [only, ...others] = part.kind === 'opaque' ? part.children : [part];
    pieces.push(...(only && others.length === 0 ? within(only) : [part]));
    reached = part.end;
  }
  return [...pieces, ...job.text.slice(reached, literal.end - quotes.length)];
}
