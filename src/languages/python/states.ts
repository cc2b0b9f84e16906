import { atom, binary, type Code, call, loose, member, typed, wrapped } from '../../syntax/code.ts';
import { library, local } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import { isNumber, type } from '../../syntax/type.ts';
import type { State, States } from '../states.ts';
import { spell } from './spell.ts';

const EMPTY_DICT = atom('{}');

export const states: States = {
  arithmetic(operator, { value, guard }) {
    const zero = spell.number(operator === '+' ? 0 : 1, value.type);
    const term = guard ? spell.conditional(guard, value, zero) : value;
    // `sum` starts from 0, which turns a lone True into 1 and rejects a lone string.
    const isNumeric = isNumber(value.type);
    return {
      name: operator === '+' ? 'total' : 'product',
      start: isNumeric ? term : binary(zero, operator, term),
      merge: (a, b) => binary(a, operator, b),
      seed: { zero, add: (state) => binary(state, operator, term) },
      prefersSeed: !isNumeric,
    };
  },

  extreme: (which, value) => ({
    name: which === 'max' ? 'highest' : 'lowest',
    start: value,
    merge: (a, b) => call(library(which), [a, b]),
    merger: library(which),
  }),

  pair: (a, b) => atom(`${a.text}, ${b.text}`),

  set({ value, guard }) {
    const one = atom(`{${value.text}}`);
    const start = guard ? spell.conditional(guard, one, call(library('set'), [])) : one;
    return { name: 'distinct', start: typed(start, type('Set', value.type)), merge: updated };
  },

  within: (collection, what) => call(library(what === 'size' ? 'len' : what), [collection]),

  shortlist({ value, guard }, trim) {
    const one = atom(`[${value.text}]`);
    const start = guard ? spell.conditional(guard, one, atom('[]')) : one;
    return { name: 'top', start: typed(start, type('List', value.type)), merge: (a, b) => trim(binary(a, '+', b)) };
  },

  take: (list, count, fromEnd) =>
    atom(`${wrapped(list)}[${fromEnd ? `-${wrapped(count)}:` : `:${count.text}`}]`, list.type),
  listAs: (list, container) => (container === 'List' ? list : refuse(`a sorted ${container} is not rebuilt`)),

  // A plain dict: `Counter.update` for each value is slower than the shuffle that it saves.
  table(key, inner, guard) {
    const increased = (table: Code, at: Code, amount: Code): string =>
      `${wrapped(at, 1)}: ${binary(member(table, `get(${at.text}, 0)`), '+', amount).text}`;
    const guarded = (code: Code, otherwise: Code): Code => (guard ? spell.conditional(guard, code, otherwise) : code);
    const [name, amount] = [local('key'), local('amount')];
    return {
      name: 'counts',
      start: typed(guarded(atom(`{${wrapped(key, 1)}: ${inner.start.text}}`), EMPTY_DICT), type('Map')),
      merge: (a, b) =>
        updated(a, atom(`{${increased(a, name, amount)} for ${name.text}, ${amount.text} in ${wrapped(b)}.items()}`)),
      seed: {
        zero: EMPTY_DICT,
        add: (table) => updated(table, guarded(atom(`{${increased(table, key, inner.start)}}`), EMPTY_DICT)),
      },
      prefersSeed: true,
    };
  },

  optional(inner, guard) {
    const first = (list: Code): Code => spell.part(list, 0);
    const state: State = {
      name: inner.name,
      start: spell.conditional(guard, atom(`[${inner.start.text}]`), atom('[]')),
      merge: (a, b) =>
        spell.conditional(spell.and(a, b), atom(`[${inner.merge(first(a), first(b)).text}]`), spell.or(a, b)),
    };
    return {
      state,
      // Where nothing was left the original raised, and so does the index.
      finish: (found, { fallback }, quote) =>
        fallback ? spell.conditional(found, first(found), quote(fallback)) : first(found),
    };
  },

  filled({ className }, _, state) {
    if (className === 'set' || className === 'dict') return state;
    if (className !== 'collections.defaultdict') return call(library(className), [state]);
    return call(library(className), [atom(library('int')), state], type('DefaultDict'));
  },
};

/** Changes the left side in place: `a | b` would copy it for every value. */
function updated(a: Code, b: Code): Code {
  return loose(`${member(a, `update(${b.text})`).text} or ${a.text}`);
}
