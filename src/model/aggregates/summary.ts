/** What must be kept of a group so that the code which reads it can do without the values. */
import type { Element, State } from '../../languages/states.ts';
import type { Code } from '../../syntax/code.ts';
import { hole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Func, Node, Variable } from '../../syntax/tree.ts';
import { type Type, UNKNOWN } from '../../syntax/type.ts';
import type { Job } from '../job.ts';
import { Inliner } from '../writing/inliner.ts';

/** The values of a group, part of the way through a chain of maps and filters. */
export interface Series extends Element {
  container: string;
  /** The value is a whole collection of elements, made from one value of the group. */
  isSpread?: boolean;
  /** Other code has this very collection, and would see a change to it. */
  isShared?: boolean;
  /** It has been sorted, even if `order` can no longer say how. */
  isSorted?: boolean;
  /** Puts a list of elements in the order that the series is in. */
  order?: (list: Code) => Code;
}

/** A function that is given a group, and what must change in it when it is given the states instead. */
export interface Reader {
  fn: Func;
  param: Node;
  /** The positions that lead from the parameter, through tuples, to the group. */
  path: number[];
  /** The variable that holds the group, and the positions that remain to be taken from it. */
  slot: { variable: Variable; path: number[] };
  /** Expressions and statements, with the code to stand in their place. */
  replacements: Map<Node, Code>;
  /** Where in its result the function hands the group on, if it does. */
  passesOn?: { path: number[]; series: Series };
}

export interface Options {
  /** The largest N for which keeping the best N of each key is worth it. */
  topLimit: number;
}

/** Stands for all the states together. */
export const ALL_STATES = hole('state', 'all', UNKNOWN);

export function valueOfType(type: Type): Code {
  return hole('value', '', type);
}

export function isChangeable({ type }: Code): boolean {
  return ['Set', 'List', 'Map'].includes(type.name);
}

export class Summary {
  readonly states: State[] = [];
  /** Helper functions that are edited where they stand. */
  readonly helpers: Reader[] = [];
  /** Helper functions that have been written out at their call. */
  readonly inlined: Func[] = [];
  /** What the code calls one value. */
  valueName?: string;
  /** Set once a `filter` has passed over some of the groups. */
  skipsGroups = false;
  /** Set if that `filter` went by their keys. */
  skipsKeys = false;

  constructor(
    readonly job: Job,
    readonly options: Options,
    readonly inliner = new Inliner(job),
    readonly assumptions = new Set<string>(),
  ) {}

  /** Stands for `state`, which is computed once however often it is asked for. */
  use(state: State): Code {
    const [a, b] = [hole('probe', 'a'), hole('probe', 'b')];
    // In Java and Python, one reader could change a collection under another.
    const canShare = this.job.language.name === 'scala' || !isChangeable(state.start);
    const same = this.states.findIndex(
      (held) => held.start.text === state.start.text && held.merge(a, b).text === state.merge(a, b).text,
    );
    const position = same >= 0 && canShare ? same : this.states.push(state) - 1;
    if (position >= 22) refuse('the code computes more aggregates than a tuple holds');
    return hole('state', position, state.start.type);
  }

  /** A summary for the groups that are made inside a group. */
  nested(): Summary {
    return new Summary(this.job, this.options, this.inliner, this.assumptions);
  }

  /** All the states as one. */
  combined(): State {
    const { states } = this;
    const { spell } = this.job.language;
    const [only] = states;
    if (only && states.length === 1) return only;
    const seeds = states.flatMap((state) => state.seed ?? []);
    const seed = {
      zero: spell.tuple(seeds.map(({ zero }) => zero)),
      add: (all: Code): Code => spell.tuple(seeds.map(({ add }, i) => add(spell.part(all, i)))),
    };
    return {
      name: 'totals',
      start: spell.tuple(states.map((state) => state.start)),
      merge: (a, b) => spell.tuple(states.map((state, i) => state.merge(spell.part(a, i), spell.part(b, i)))),
      seed: seeds.length === states.length ? seed : undefined,
      prefersSeed: states.some((state) => state.prefersSeed),
    };
  }

  readonly quote = (node: Node): Code => this.inliner.quote(node);

  assume(assumption: string): void {
    this.assumptions.add(assumption);
  }
}
