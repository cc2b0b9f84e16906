/** One vocabulary for what code does to a collection, be it a Scala method, a Java stream or a Python built-in. */
import type { Code } from '../syntax/code.ts';
import type { Node } from '../syntax/tree.ts';
import type { Type } from '../syntax/type.ts';

/** Turns a part of the source into code that can be written elsewhere. */
export type Quote = (node: Node) => Code;

/** Spells an operation again, over another collection. */
export type Respell = (collection: Code, quote: Quote) => Code;

/** How the result of an aggregate is given when there may have been no elements. */
export interface IfEmpty {
  fallback?: Node;
  /** The result is a Scala `Option`. */
  optional?: boolean;
}

export type Operation =
  /** The same elements in another container, or as wider numbers. */
  | { is: 'convert'; container?: string; element?: Type }
  | { is: 'map'; fn: Node }
  | { is: 'spread'; respell: Respell }
  | { is: 'project'; position: number }
  | { is: 'filter'; fn: Node; negated?: boolean }
  | { is: 'equal'; to: Node; negated?: boolean }
  | { is: 'sort'; respell: Respell; lessThan?: Node; inPlace?: boolean }
  | { is: 'reverse'; respell: Respell }
  | { is: 'take'; count: Node; fromEnd?: boolean }
  | { is: 'first'; fromEnd?: boolean }
  | { is: 'sum'; initial?: Node }
  | { is: 'product' }
  | { is: 'size'; type: Type }
  | { is: 'mean'; finish?: (mean: Code, quote: Quote) => Code; ifEmpty?: IfEmpty }
  | { is: 'any'; negated?: boolean }
  | { is: 'truth'; every: boolean }
  | { is: 'extreme'; which: 'max' | 'min'; among?: Respell; ifEmpty?: IfEmpty }
  | { is: 'distinct'; keepsOrder?: boolean; finish?: Respell }
  | { is: 'tally'; type: Type; finish?: Respell }
  | { is: 'reduce'; fn: Node; ifEmpty?: IfEmpty }
  | { is: 'fold'; fn: Node; initial: Node; accumulatorAt: 0 | 1 }
  | { is: 'each'; fn: Node }
  | { is: 'group'; fn: Node };

/** The expression `node` does these operations, in order. */
export interface Use {
  node: Node;
  operations: Operation[];
  /** A second mention of the same collection that is part of this use. */
  alsoReads?: Node;
}

/** The library name that a node stands for, such as `functools.reduce`, unless the file has redefined it. */
export type Qualify = (node: Node) => string | undefined;

/** A new collection that a loop goes on to fill. */
export interface EmptyCollection {
  sort: 'List' | 'Set' | 'Map';
  className: string;
  /** A missing key reads as 0. */
  defaultsToZero?: boolean;
  /** It is a value, and the loop assigns a larger one to its variable. */
  isImmutable?: boolean;
}

export interface Collections {
  emptyCollection(node: Node, qualify: Qualify): EmptyCollection | undefined;
  /** What is done to the collection that `node` gives. */
  useOf(node: Node, qualify: Qualify): Use | undefined;
  /** What a library function does when it is passed as a value, as in `mapValues(sum)`. */
  functionNamed(fn: Node, qualify: Qualify): Operation[] | undefined;
}
