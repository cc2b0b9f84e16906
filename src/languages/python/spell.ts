import { atom, binary, COMPARISON, loose, wrapped } from '../../syntax/code.ts';
import { aroundHoles, isHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import { argOf, BOOLEAN, common, INT, type } from '../../syntax/type.ts';
import { enclosing } from '../../syntax/walk.ts';
import type { Spelling } from '../language.ts';

export const spell: Spelling = {
  tuple: (items) => ({
    ...atom(`(${items.map((item) => item.text).join(', ')})`, type('Tuple', ...items.map((item) => item.type))),
    items,
  }),
  part: (tuple, position) =>
    tuple.items?.[position] ?? atom(`${wrapped(tuple)}[${position}]`, argOf(tuple.type, position)),
  conditional: (test, whenTrue, whenFalse) =>
    loose(
      `${wrapped(whenTrue, 1)} if ${wrapped(test, 1)} else ${whenFalse.text}`,
      common([whenTrue.type, whenFalse.type]),
    ),
  not: (test) =>
    test.negation ?? { text: `not ${wrapped(test, COMPARISON)}`, precedence: COMPARISON - 1, type: BOOLEAN },
  and: (left, right) => binary(left, 'and', right),
  or: (left, right) => binary(left, 'or', right),
  boolean: (value) => atom(value ? 'True' : 'False', BOOLEAN),
  number: (value) => atom(String(value), INT),
  converted: (code) => code,

  inPlaceOf(code, node) {
    // Before Python 3.12 an f-string can't hold its own quotes, and `{x=}` prints the expression itself.
    const literal = enclosing(node, 'literal');
    if (literal && (/['"\\:{\n]/.test(aroundHoles(code.text)) || /=\s*[}!:]/.test(literal.text))) {
      refuse('the new code would not fit inside an f-string');
    }
    // `sum(x for x in xs)` shares its parentheses with the generator.
    return node.kind === 'comprehension' && node.type === 'Iterator' ? atom(`(${code.text})`, code.type) : code;
  },

  lambda(params, body) {
    const names = params.map((param) => param.text).join(', ');
    const callee = atom(body.text.slice(0, -`(${names})`.length));
    if (body.text.endsWith(`(${names})`) && isHole(callee)) return callee.text;
    return `lambda ${params.length === 1 && /^\d+$/.test(body.text) ? '_' : names}: ${body.text}`;
  },
  returnIf: (test, value) => `if ${test.text}:\n\treturn ${value.text}`,
  type: () => undefined,
  importOf(qualified) {
    const dot = qualified.lastIndexOf('.');
    return dot < 0 ? undefined : `from ${qualified.slice(0, dot)} import ${qualified.slice(dot + 1)}`;
  },
};
