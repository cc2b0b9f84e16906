import { atom, binary, type Code, call, member, typed, wrapped } from '../../syntax/code.ts';
import { library, local } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import { isNarrow, isNumber, type Type, type } from '../../syntax/type.ts';
import type { State, States } from '../states.ts';
import { boxed, mustSpell, spell } from './spell.ts';

const COLLECTIONS = library('java.util.Collections');
const NULL = atom('null');

export const states: States = {
  arithmetic(operator, { value, guard }) {
    if (!isNumber(value.type) || isNarrow(value.type)) refuse('the sum is not of int, long, float or double');
    return {
      name: operator === '+' ? 'sum' : 'product',
      start: guard ? spell.conditional(guard, value, spell.number(operator === '+' ? 0 : 1, value.type)) : value,
      merge: (a, b) => binary(a, operator, b),
      merger: operator === '+' ? `${boxed(value.type)}::sum` : undefined,
    };
  },

  extreme(which, value) {
    if (!isNumber(value.type) || isNarrow(value.type))
      refuse('the values are not known to be int, long, float or double');
    return { name: which, start: value, merge: (a, b) => call(`Math.${which}`, [a, b]), merger: `Math::${which}` };
  },

  pair: (a, b) => call(`${library('java.util.Arrays')}.asList`, [a, b]),

  set({ value, guard }) {
    const empty = created('HashSet', [value.type]);
    const one = call(`new ${library('java.util.HashSet')}<>`, [call(`${COLLECTIONS}.singleton`, [value])], empty.type);
    return {
      name: 'distinct',
      start: guard ? spell.conditional(guard, one, empty) : one,
      merge: (a, b) => changed(a, `addAll(${b.text})`),
      seed: { zero: empty, add: (set) => changed(set, `add(${value.text})`, guard) },
      prefersSeed: true,
    };
  },

  within: (collection, what) =>
    what === 'set'
      ? call(`new ${library('java.util.HashSet')}<>`, [collection])
      : refuse('only a set is made of nested collections'),

  shortlist({ value, guard }, trim) {
    const one = call(`${COLLECTIONS}.singletonList`, [value]);
    const start = guard
      ? spell.conditional(guard, one, atom(`${COLLECTIONS}.<${mustSpell(value.type)}>emptyList()`))
      : one;
    const both = (a: Code, b: Code): Code =>
      call(`${library('java.util.stream.Stream')}.concat`, [member(a, 'stream()'), member(b, 'stream()')]);
    return {
      name: 'top',
      start: typed(start, type('List', value.type)),
      merge: (a, b) => member(trim(both(a, b)), `collect(${library('java.util.stream.Collectors')}.toList())`),
    };
  },

  take: (stream, count) => member(stream, `limit(${count.text})`),

  listAs(list, container) {
    if (container === 'Stream') return member(list, 'stream()');
    return container === 'List' ? list : refuse(`a sorted ${container} is not rebuilt`);
  },

  table(key, inner, guard) {
    const empty = created('HashMap', [key.type, inner.start.type]);
    const one = call(
      `new ${library('java.util.HashMap')}<>`,
      [call(`${COLLECTIONS}.singletonMap`, [key, inner.start])],
      empty.type,
    );
    const adding = (name: Code, amount: Code): string => `merge(${name.text}, ${amount.text}, ${inner.merger})`;
    const [name, amount] = [local('key'), local('amount')];
    return {
      name: 'counts',
      start: guard ? spell.conditional(guard, one, empty) : one,
      merge: (a, b) => ({
        ...a,
        before: [`${b.text}.forEach(${spell.lambda([name, amount], member(a, adding(name, amount)))});`],
      }),
      seed: { zero: empty, add: (table) => changed(table, adding(key, inner.start), guard) },
      prefersSeed: true,
    };
  },

  optional(inner, guard) {
    const isNull = (state: Code): Code => binary(state, '==', NULL);
    // Without the cast, a conditional of numbers would unbox the null.
    const merged = (a: Code, b: Code): Code => atom(`(${mustSpell(inner.start.type)}) ${wrapped(inner.merge(a, b))}`);
    const state: State = {
      name: inner.name,
      start: typed(spell.conditional(guard, inner.start, NULL), inner.start.type),
      merge: (a, b) => spell.conditional(isNull(a), b, spell.conditional(isNull(b), a, merged(a, b))),
    };
    return {
      state,
      finish: (found, { fallback }, quote) =>
        fallback
          ? spell.conditional(isNull(found), spell.converted(quote(fallback), found.type), found)
          : atom(`${library('java.util.Optional')}.ofNullable(${found.text}).get()`, found.type),
    };
  },

  // The state is a HashSet or a HashMap already, but one whose capacity, and so its order, changed in the shuffle.
  filled: ({ className }, _, state, showsOrder = true) =>
    className.startsWith('Hash') && !showsOrder
      ? state
      : call(`new ${library(`java.util.${className}`)}<>`, [state], type(className, ...state.type.args)),
};

function created(className: string, args: Type[]): Code {
  const text = `${library(`java.util.${className}`)}<${args.map(mustSpell).join(', ')}>`;
  return atom(`new ${text}()`, { name: className.replace('Hash', ''), args, text });
}

/** The collection, after a statement that changes it. Each state is new, so nothing else can see that. */
function changed(collection: Code, change: string, guard?: Code): Code {
  return { ...collection, before: [`${guard ? `if (${guard.text}) ` : ''}${member(collection, change).text};`] };
}
