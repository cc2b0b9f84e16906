/** Turns an expression of the source into code that can be written elsewhere, with other code in place of some parts. */

import { atom, type Code, precedenceAt, precedenceOf, wrapped } from '../../syntax/code.ts';
import { applyEdits, type Edit } from '../../syntax/edit.ts';
import { hasHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { ancestors, descendants, findAll, isInside, projectionOf, unbraced } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import type { Binding } from '../names/scopes.ts';
import { wordsIn } from './names.ts';
import { selfContained } from './white-space.ts';

/** The code that stands for a variable, or for one node. */
export type Substitutes = ReadonlyMap<Binding | Node, Code>;

/** Longer code has been made by putting variables into each other, and nobody would want to read it. */
const LONGEST = 2000;

export function substituteFor(job: Job, node: Node, substitutes: Substitutes): Code | undefined {
  const binding = node.kind === 'name' ? job.scopes.bindingOf(node) : undefined;
  const projection = projectionOf(node);
  return (
    substitutes.get(node) ??
    (binding && substitutes.get(binding)) ??
    (projection && substituteFor(job, projection.tuple, substitutes)?.items?.at(projection.position))
  );
}

export function render(job: Job, braced: Node, substitutes: Substitutes): Code {
  const node = unbraced(braced);
  const whole = substituteFor(job, node, substitutes);
  if (whole) return whole;

  const edits: Edit[] = [];
  for (const inner of descendants(node, (each) => !substituteFor(job, each, substitutes))) {
    const code = inner === node ? undefined : substituteFor(job, inner, substitutes);
    if (code) {
      if (
        ancestors(inner).some((parent) => parent.kind === 'case' && isInside(inner, parent.pattern)) &&
        inner.kind === 'name'
      ) {
        refuse(`\`${inner.name}\` is part of a pattern on line ${job.lineOf(inner)}`);
      }
      if (!substitutes.has(inner)) checkNotCaptured(code, inner, node);
      edits.push({ start: inner.start - node.start, end: inner.end - node.start, text: fitted(job, code, inner) });
    } else if (inner.kind === 'literal' && /[\r\n]/.test(inner.text)) {
      refuse(`the string on line ${job.lineOf(inner)} spans lines, and moving it would change it`);
    }
  }
  // The 1 of Java's `n++` is not in the source.
  const source = node.kind === 'literal' ? node.text : job.textOf(node);
  if (hasHole(source)) refuse(`line ${job.lineOf(node)} holds a Unicode noncharacter`);
  const text = dedented(applyEdits(source, edits), job.lines.indentAt(node.start));
  if (text.length > LONGEST + source.length) refuse('the aggregate would be too long to read');

  if (needsBraces(job, node)) return atom(text.includes('\n') ? `{ ${text}\n}` : `{ ${text} }`);
  const hasStatements = /^(function|block|match)$/.test(node.kind);
  const enclosed = job.language.name === 'scala' && !hasStatements ? selfContained(job, text) : text;
  if (enclosed !== text) return atom(enclosed, job.types.of(node));
  const items = node.kind === 'tuple' ? node.items.map((item) => render(job, item, substitutes)) : undefined;
  const isBare = node.kind === 'tuple' && job.language.name === 'python' && items && precedenceOf(node, text) === 0;
  if (isBare) return job.language.spell.tuple(items);
  const code = { text, precedence: precedenceOf(node, text), type: job.types.of(node), items };
  const [equality, ...others] =
    node.kind === 'binary' && /^[=!]=$/.test(node.operator) && !/\bis\b/.test(text) ? (text.match(/[=!]=/g) ?? []) : [];
  const isReversible = equality && others.length === 0;
  return isReversible
    ? { ...code, negation: { ...code, text: text.replace(equality, equality === '==' ? '!=' : '==') } }
    : code;
}

/** The text of `code`, with what it needs around it to stand where `node` stands. */
export function fitted(job: Job, code: Code, node: Node): string {
  const was = job.types.of(node);
  return wrapped(job.language.spell.inPlaceOf(code, node, isUnknown(was) ? code.type : was), precedenceAt(node));
}

/** A lambda between `root` and `place` must not bind a name that `code` uses. */
function checkNotCaptured(code: Code, place: Node, root: Node): void {
  const binders = ancestors(place).filter(
    (parent) =>
      parent.start >= root.start &&
      parent.end <= root.end &&
      ['function', 'comprehension', 'block', 'case'].includes(parent.kind),
  );
  const outermost = binders.at(-1);
  if (!outermost) return;
  const words = wordsIn(code.text);
  const clash = findAll(outermost, 'variable').find(({ name }) => name !== '_' && words.has(name));
  if (clash) refuse(`\`${clash.name}\` has two meanings here`);
}

/** Scala's `{ x: Int => ... }`, and a lambda of several statements, rely on the braces around them. */
function needsBraces(job: Job, node: Node): boolean {
  if (job.language.name !== 'scala' || node.kind !== 'function' || node.form !== 'lambda') return false;
  const hasBareBody = node.body?.kind === 'block' && job.text[node.body.start] !== '{';
  return (
    hasBareBody ||
    (job.text[node.start] !== '(' && node.params.some((param) => param.kind === 'variable' && param.type))
  );
}

function dedented(text: string, indent: string): string {
  const [first = '', ...rest] = text.split(/\r\n?|\n/);
  return [first, ...rest.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()))].join(
    '\n',
  );
}
