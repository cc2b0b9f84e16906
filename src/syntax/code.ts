/** Expressions that are being written: text that knows when it needs parentheses. */
import type { Node } from './tree.ts';
import { BOOLEAN, type Type, UNKNOWN, widest } from './type.ts';

export interface Code {
  /** Lines end in `\n`, and are indented as if the first began in column 1. */
  text: string;
  precedence: number;
  type: Type;
  /** The parts of a tuple, so that taking one needs no tuple. */
  items?: Code[];
  /** The opposite test, where it reads better than a `not` in front. */
  negation?: Code;
  /** Statements that must run first. Java changes a collection in a statement only. */
  before?: string[];
}

const LOOSEST = 0;
export const COMPARISON = 4;
export const UNARY = 7;
export const ATOM = 8;

/** Only the operators that bind alike in all three languages. The rest always get parentheses. */
const LEVELS: [number, string[]][] = [
  [1, ['||', 'or']],
  [2, ['&&', 'and']],
  [COMPARISON, ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in']],
  [5, ['+', '-', '++']],
  [6, ['*', '/', '%', '//']],
];

function levelOf(operator: string): number {
  return LEVELS.find(([, operators]) => operators.includes(operator))?.[0] ?? LOOSEST;
}

export function isComparison(operator: string): boolean {
  return levelOf(operator) === COMPARISON;
}

export function atom(text: string, type: Type = UNKNOWN): Code {
  return { text, precedence: ATOM, type };
}

export function loose(text: string, type: Type = UNKNOWN): Code {
  return { text, precedence: LOOSEST, type };
}

/** The text, in parentheses if it binds less tightly than its place needs. */
export function wrapped(code: Code, needed: number = ATOM): string {
  return code.precedence < needed ? `(${code.text})` : code.text;
}

export function binary(left: Code, operator: string, right: Code): Code {
  const precedence = levelOf(operator);
  const text = `${wrapped(left, neededBy(operator, true))} ${operator} ${wrapped(right, neededBy(operator, false))}`;
  const isTest = precedence > LOOSEST && precedence <= COMPARISON;
  return { text, precedence, type: isTest ? BOOLEAN : widest(left.type, right.type) };
}

export function call(callee: string, args: Code[], type: Type = UNKNOWN): Code {
  return atom(`${callee}(${args.map((arg) => arg.text).join(', ')})`, type);
}

/** `receiver.suffix`, where the suffix has its own arguments, if any. */
export function member(receiver: Code, suffix: string, type: Type = UNKNOWN): Code {
  return atom(`${wrapped(receiver)}.${suffix}`, type);
}

export function typed(code: Code, type: Type): Code {
  return { ...code, type };
}

/** Indents every line but the first, which is already in place. */
export function indented(text: string, indent: string): string {
  return text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

function neededBy(operator: string, onTheLeft: boolean): number {
  const level = levelOf(operator);
  if (level === LOOSEST) return ATOM;
  return onTheLeft && level !== COMPARISON ? level : level + 1;
}

/** How tightly the source text of `node` binds. */
export function precedenceOf(node: Node, text: string): number {
  switch (node.kind) {
    case 'binary':
      return levelOf(node.operator);
    case 'unary':
      return text.startsWith('not') ? COMPARISON - 1 : UNARY;
    case 'cast':
      return node.type.start < node.value.start ? UNARY : LOOSEST;
    case 'literal':
      return text.startsWith('-') ? UNARY : ATOM;
    case 'method':
      return node.infix ? LOOSEST : ATOM;
    case 'tuple':
      return node.type || (node.items[0] && (node.items[0].parens ?? node.items[0]).start > node.start)
        ? ATOM
        : LOOSEST;
    case 'comprehension':
      return node.type ? ATOM : LOOSEST;
    case 'name':
    case 'call':
    case 'new':
    case 'collection':
    case 'index':
    case 'slice':
      return ATOM;
    default:
      return LOOSEST;
  }
}

/** How tightly code must bind to stand where `node` stands. */
export function precedenceAt(node: Node): number {
  const { parent } = node;
  if (!parent || node.parens) return LOOSEST;
  switch (parent.kind) {
    case 'binary':
      return neededBy(parent.operator, parent.left === node);
    case 'method':
      return parent.receiver === node || parent.infix ? ATOM : LOOSEST;
    case 'call':
      return parent.callee === node ? ATOM : LOOSEST;
    case 'index':
    case 'slice':
      return parent.target === node ? ATOM : LOOSEST;
    case 'cast':
      return UNARY;
    case 'tuple':
      // Scala's `a -> b` binds like `-`.
      return precedenceOf(parent, '') === ATOM ? LOOSEST : 6;
    case 'if':
    case 'generator':
    case 'comprehension':
      return LOOSEST + 1;
    case 'block':
    case 'define':
    case 'assign':
    case 'jump':
    case 'function':
    case 'named':
    case 'new':
    case 'collection':
    case 'case':
      return LOOSEST;
    default:
      return ATOM;
  }
}
