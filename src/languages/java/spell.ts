import {
  ATOM,
  atom,
  binary,
  type Code,
  call,
  indented,
  loose,
  member,
  typed,
  UNARY,
  wrapped,
} from '../../syntax/code.ts';
import { isHole, library } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { argOf, BOOLEAN, common, isNumber, isSame, isUnknown, type Type, type, widest } from '../../syntax/type.ts';
import type { Spelling } from '../language.ts';

const SUFFIXES: Record<string, string> = { Long: 'L', Double: '.0', Float: 'f' };
const BOXES: Record<string, string> = { Int: 'Integer', Char: 'Character' };

export const spell: Spelling = {
  tuple: (items) => ({
    ...call(`new ${library(`scala.Tuple${items.length}`)}<>`, items, type('Tuple', ...items.map((item) => item.type))),
    items,
    before: items.flatMap((item) => item.before ?? []),
  }),
  part: (tuple, position) =>
    tuple.items?.[position] ?? member(tuple, `_${position + 1}()`, argOf(tuple.type, position)),
  conditional: (test, whenTrue, whenFalse) =>
    loose(`${wrapped(test, 1)} ? ${wrapped(whenTrue, 1)} : ${whenFalse.text}`, common([whenTrue.type, whenFalse.type])),
  not: (test) => test.negation ?? { text: `!${wrapped(test)}`, precedence: UNARY, type: BOOLEAN },
  and: (left, right) => binary(left, '&&', right),
  or: (left, right) => binary(left, '||', right),
  boolean: (value) => atom(String(value), BOOLEAN),
  number: (value, as) => atom(`${value}${SUFFIXES[as.name] ?? ''}`, as),

  converted(code, to) {
    if (isUnknown(to) || isSame(code.type, to)) return code;
    // A cast gives a generic call no target type, and an array initializer is no expression.
    const isGeneric =
      to.args.length > 0 &&
      code.text !== 'null' &&
      !isDiamondOf(code, to) &&
      !to.args.every((arg, i) => isSame(arg, argOf(code.type, i)));
    if (isGeneric && !isHole(code, 'value'))
      refuse(`a value of type ${to.text ?? to.name} could not be written out in place`);
    if (!isNumber(to) || code.text === 'null')
      return to.text && !isDiamondOf(code, to) ? cast(to.text, code, to) : typed(code, to);
    return /^-?(0|[1-9]\d*)$/.test(code.text) && SUFFIXES[to.name]
      ? { ...code, text: code.text + SUFFIXES[to.name], type: to }
      : cast(primitive(to), code, to);
  },

  /** A boxed number and a primitive one differ under `==`, a cast, an overload and a dot. */
  inPlaceOf(code, node, was) {
    if (!isNumber(was) || /^[\d.]+[Lf]?$/.test(code.text)) return code;
    const mayBeBoxed = code.precedence === ATOM;
    const isBoxed = mayBeBoxed && (isHole(code) || /^[A-Z]/.test(code.type.text ?? ''));
    if (node.parent?.kind === 'method' && node.parent.receiver === node)
      return isBoxed ? code : cast(boxed(was), code, was);
    const wasBoxed = /^[A-Z]/.test(was.text ?? '');
    return mayBeBoxed && !wasBoxed && needsPrimitive(node, was) ? cast(primitive(was), code, was) : code;
  },

  lambda(params, body) {
    const names = params.map((param) => param.text).join(', ');
    const head = params.length === 1 ? names : `(${names})`;
    if (!body.before?.length) return `${head} -> ${body.text}`;
    return `${head} -> {${indented(['', ...body.before, `return ${body.text};`].join('\n'), '\t')}\n}`;
  },

  returnIf: (test, value) => `if (${test.text}) {\n\treturn ${value.text};\n}`,
  type: spelled,
  importOf: (qualified) => (qualified.includes('.') ? `import ${qualified};` : undefined),
};

function needsPrimitive(node: Node, was: Type): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case 'binary':
      return ['==', '!='].includes(parent.operator) && !parent.children.some((side) => side.kind === 'literal');
    case 'cast':
      return parent.type.name !== 'double' && parent.type.name !== primitive(widest(was, type('Long')));
    case 'method':
      return !(parent.receiver.kind === 'name' && ['Math', 'String'].includes(parent.receiver.name));
    case 'call':
    case 'new':
      return true;
    default:
      return false;
  }
}

/** `new T<>(...)` takes its type arguments from where it stands, so a cast would not compile. */
function isDiamondOf(code: Code, to: Type): boolean {
  return code.type.name === to.name && /^new [^(]*<>\(/.test(code.text) && to.name === 'Tuple';
}

function cast(to: string, code: Code, as: Type): Code {
  return { text: `(${to}) ${wrapped(code, code.text.startsWith('-') ? ATOM : UNARY)}`, precedence: UNARY, type: as };
}

export function boxed(number: Type): string {
  return BOXES[number.name] ?? number.name;
}

function primitive(number: Type): string {
  return number.name.toLowerCase();
}

function spelled(given: Type): string | undefined {
  if (given.name === 'Number' || given.name === 'Nothing' || isUnknown(given) || given.isForeign) return undefined;
  if (isNumber(given) || given.name === 'Boolean') return boxed(given);
  if (given.text) return given.text;
  const args = given.args.map(spelled);
  if (args.includes(undefined) || given.name === 'Array') return undefined;
  if (args.length === 0) return given.name;
  const qualified = given.name === 'Tuple' ? `scala.Tuple${args.length}` : `java.util.${given.name}`;
  return `${library(qualified)}<${args.join(', ')}>`;
}

export function mustSpell(given: Type): string {
  return spelled(given) ?? refuse('the type of the values could not be read, and Java needs it written out');
}
