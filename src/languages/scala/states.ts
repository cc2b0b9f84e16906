import { atom, binary, type Code, call, loose, member, typed, wrapped } from '../../syntax/code.ts';
import { library, local } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import { type Type, type } from '../../syntax/type.ts';
import type { Element, State, States } from '../states.ts';
import { spell } from './spell.ts';

const SET = library('scala.collection.immutable.Set');
const MAP = library('scala.collection.immutable.Map');
const SEQ = library('scala.Seq');
const LIST = library('scala.collection.immutable.List');

/** Their `+` gives their own type, and is what `sum` does. */
const ARITHMETIC = ['Int', 'Long', 'Float', 'Double', 'BigInt', 'BigDecimal'];

export const states: States = {
  arithmetic(operator, { value, guard }, custom) {
    const name = operator === '+' ? 'sum' : 'product';
    const isDirect = ARITHMETIC.includes(value.type.name) && !custom;
    // Otherwise the compiler finds the same `Numeric` as it did before.
    const merge = (a: Code, b: Code): Code => (isDirect ? binary(a, operator, b) : member(states.pair(a, b), name));
    if (!guard) return { name, start: value, merge };
    const hasLiteral = isDirect && !value.type.name.startsWith('Big');
    const start = hasLiteral
      ? spell.conditional(guard, value, spell.number(operator === '+' ? 0 : 1, value.type))
      : member(states.shortlist({ value, guard }, (list) => list).start, name, value.type);
    return { name, start, merge };
  },

  extreme(which, value, custom) {
    // `min` on two doubles is NaN if either is, while a collection's `min` passes over NaN.
    const isDirect = !custom && ['Int', 'Long', ...(which === 'max' ? ['Double'] : [])].includes(value.type.name);
    const merge = (a: Code, b: Code): Code =>
      isDirect ? loose(`${wrapped(a)} ${which} ${wrapped(b)}`) : member(states.pair(a, b), which);
    return { name: which, start: value, merge };
  },

  pair: (a, b) => call(LIST, [a, b]),

  set: (element) => ({
    name: 'distinct',
    start: holding(SET, element, type('Set', element.value.type)),
    merge: (a, b) => binary(a, '++', b),
  }),

  within: (collection, what) => member(collection, what === 'set' ? 'toSet' : what),

  shortlist: (element, trim, container) => ({
    name: 'top',
    start:
      container === 'Seq'
        ? holding(SEQ, element, type('Seq', element.value.type))
        : holding(LIST, element, type('List', element.value.type)),
    merge: (a, b) => trim(binary(a, '++', b)),
  }),

  take: (list, count, fromEnd) => member(list, `${fromEnd ? 'takeRight' : 'take'}(${count.text})`, list.type),

  listAs(list, container) {
    if (container === list.type.name) return list;
    // What `toSeq` gives depends on the receiver and on the Scala version.
    if (container === 'Seq') return call(SEQ, [loose(`${wrapped(list)}.toList: _*`)], type('Seq', ...list.type.args));
    if (!['List', 'Array', 'Vector', 'Buffer', 'IndexedSeq'].includes(container))
      refuse(`the result is a ${container}, which could not be rebuilt with the same class`);
    return member(list, `to${container}`, type(container, ...list.type.args));
  },

  table(key, inner, guard) {
    const entry = atom(`${wrapped(key)} -> ${wrapped(inner.start)}`);
    const [table, name, added, held] = [local('table'), local('key'), local('added'), local('held')];
    const merged = `${table.text}.get(${name.text}).fold(${added.text})(${held.text} => ${inner.merge(held, added).text})`;
    const step = `case (${table.text}, (${name.text}, ${added.text})) =>\n\t${table.text}.updated(${name.text}, ${merged})`;
    return {
      name: `${inner.name}ByKey`,
      start: holding(MAP, { value: entry, guard }, type('Map', key.type, inner.start.type)),
      merge: (a, b) => member(b, `foldLeft(${a.text}) { ${step}\n}`),
    };
  },

  optional(inner, guard) {
    const [x, y] = [local('x'), local('y')];
    const state: State = {
      name: inner.name,
      start: typed(
        spell.conditional(guard, call('Some', [inner.start]), atom('None')),
        type('Option', inner.start.type),
      ),
      merge: (a, b) =>
        member(binary(a, '++', b), `reduceOption(${inner.merger ?? spell.lambda([x, y], inner.merge(x, y))})`),
    };
    // Where nothing was left the original threw, and so does `get`.
    return { state, finish: (found, ifEmpty) => (ifEmpty.optional ? found : member(found, 'get', inner.start.type)) };
  },

  filled: (empty, initial, state) => typed(binary(initial, empty.isImmutable ? '++' : '++=', state), initial.type),
};

/** A collection of one element, or of none where the guard fails. */
function holding(factory: string, { value, guard }: Element, as: Type): Code {
  const one = call(factory, [value], as);
  if (!guard) return one;
  if (factory === LIST || factory === SEQ) return typed(spell.conditional(guard, one, atom('Nil')), as);
  // Sets and maps are invariant, so an empty one would need its type spelled out.
  const listed = spell.conditional(guard, call(LIST, [value]), atom('Nil'));
  return member(listed, `to${as.name}`, as);
}
