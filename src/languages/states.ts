/** The running states that an aggregate is made of, which each language spells in its own way. */
import type { Code } from '../syntax/code.ts';
import type { EmptyCollection, IfEmpty, Quote } from './collections.ts';

export type Merge = (a: Code, b: Code) => Code;

/** Something that can be computed for one value, and then merged with others in any grouping. */
export interface State {
  /** What a person would call it. */
  name: string;
  /** The state of one value. */
  start: Code;
  merge: Merge;
  /** A ready function that does `merge`. */
  merger?: string;
  /** The state of no value, and how one value is added to a state. */
  seed?: { zero: Code; add(state: Code): Code };
  /** The code reads better, or runs faster, with `seed` than with `start`. */
  prefersSeed?: boolean;
}

/** One element of a group, as an expression, and the condition under which it counts. */
export interface Element {
  value: Code;
  guard?: Code;
}

export interface Optional {
  state: State;
  finish(state: Code, ifEmpty: IfEmpty, quote: Quote): Code;
}

export interface States {
  /** `custom` says that the file may have its own arithmetic or ordering in scope. */
  arithmetic(operator: '+' | '*', element: Element, custom: boolean): State;
  extreme(which: 'max' | 'min', value: Code, custom: boolean): State;
  /** The extreme of two values, by a rule that works on a collection. */
  pair(a: Code, b: Code): Code;
  set(element: Element): State;
  /** The set, the sum or the size of a collection that is made from one value. */
  within(collection: Code, what: 'set' | 'sum' | 'size'): Code;
  /** A list that `trim` keeps short. */
  shortlist(element: Element, trim: (list: Code) => Code, container?: string): State;
  /** The first or last `count` of a list. */
  take(list: Code, count: Code, fromEnd: boolean): Code;
  /** A list as the container that the original code would have had. */
  listAs(list: Code, container: string): Code;
  /** A state for each sub-key. Java and Python only add numbers up. */
  table(key: Code, inner: State, guard?: Code): State;
  /** `inner` over the values that pass `guard`, of which there may be none. */
  optional(inner: State, guard: Code): Optional;
  /** The collection that `initial` makes, holding what is in a set or a table. */
  filled(empty: EmptyCollection, initial: Code, state: Code, showsOrder?: boolean): Code;
}
