/** Calls that change one column of a frame, and whether several can be made at once. */
import { remembered } from '../../source/memo.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { argument, argumentsOf, hasRole } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import type { Role } from './functions.ts';
import { ANY, areSame, isKnown, mayBeSame } from './names.ts';
import { type Reads, readsIn } from './reads.ts';
import { type Given, nameOf } from './values.ts';

export const VERBS = ['withColumn', 'withColumnRenamed', 'drop'] as const;
export type Verb = (typeof VERBS)[number];

export interface Step {
  call: Method;
  verb: Verb;
  /** The name that is set, renamed or dropped. */
  key: Node;
  /** The column or the new name. A `drop` has none. */
  value?: Node;
}

/** A step with its arguments worked out. Code that only looks at the frame writes nothing. */
export interface Change {
  node: Node;
  writes?: string;
  /** The name that a renamed column had. */
  removes?: string;
  reads: Reads;
}

/** What stands in the way of making two changes at once. */
export interface Clash {
  /** Why it can't be done, if that is certain. */
  reason?: string;
  /** Otherwise, what must be so. */
  doubt?: Doubt;
}
export type Doubt = 'repeats' | 'reads' | 'renames' | 'windows';

export function stepAt(node: Node | undefined): Step | undefined {
  if (node?.kind !== 'method' || node.argLists.length !== 1) return undefined;
  const verb = VERBS.find((each) => each === node.name);
  const args = argumentsOf(node);
  if (!verb || args.some((arg) => hasRole(arg, 'spread'))) return undefined;
  if (verb === 'drop') {
    const [key] = args;
    return key && args.every(({ kind }) => kind !== 'named') ? { call: node, verb, key } : undefined;
  }
  const isSet = verb === 'withColumn';
  const key = argument(node, 0, isSet ? 'colName' : 'existing');
  const value = argument(node, 1, isSet ? 'col' : 'new');
  return key && value && args.length === 2 ? { call: node, verb, key, value } : undefined;
}

export function changeOf(job: Job, { call, verb, key, value }: Step, given: Given, frame: string): Change {
  const name = nameOf(job, key, given);
  const parts: [Node, Role][] = [[key, 'constant']];
  if (value) parts.push([value, verb === 'withColumn' ? 'value' : 'constant']);
  const reads = readsIn(job, parts, given, frame);
  if (verb === 'withColumn') return { node: call, writes: name, reads };
  return { node: call, removes: name, writes: value && nameOf(job, value, given), reads };
}

/**
 * `areOfOneRound` tells whether a loop's item is the same in both. If not, it is taken to differ, so that two names
 * which are made from it in the same way differ too.
 */
export function clashOf(earlier: Change, later: Change, areOfOneRound = true): Clash[] {
  const clashes: Clash[] = [];
  const compare = (a: string | undefined, b: string | undefined, doubt: Doubt, reason: string): void => {
    if (a === undefined || b === undefined) return;
    const named = isKnown(a) ? `\`${a}\`` : 'a column';
    if (!areSame(a, b)) clashes.push(...(mayBeSame(a, b) ? [{ doubt }] : []));
    else if (areOfOneRound || isKnown(a)) clashes.push({ reason: reason.replace('%', () => named) });
  };
  const { writes, removes } = earlier;
  if (writes === undefined) return clashes;
  compare(writes, later.writes, 'repeats', '% is written twice');
  // Spark 3 renames in the order of a hash table, so neither may come first.
  compare(writes, later.removes, 'renames', '% is both an old name and a new one');
  compare(removes, later.writes, 'renames', '% is both an old name and a new one');
  compare(removes, later.removes, 'repeats', '% is renamed twice');
  for (const name of later.reads.names) {
    if (name === '*') clashes.push({ reason: 'a step reads all columns, with those that earlier steps wrote' });
    for (const changed of name === '*' ? [] : [writes, removes])
      compare(changed, name, 'reads', '% is read after an earlier step wrote it');
  }
  // Spark puts the steps over one window together, which may sort the rows in another order.
  const [mine, theirs] = [earlier.reads.windows, later.reads.windows];
  if (mine.some((a) => theirs.some((b) => a !== b || a.includes(ANY) || (!areOfOneRound && !isKnown(a)))))
    clashes.push({ doubt: 'windows' });
  return clashes;
}

/** For each change, its clashes with those before it. Two that spell out different names need no comparing. */
export function clashesAmong(changes: Change[]): (Clash & { position: number })[][] {
  const byName = new Map<string, number[]>();
  const vague: number[] = [];
  return changes.map((later, i) => {
    const changed = [later.writes, later.removes].filter((name) => name !== undefined);
    const named = [...changed, ...later.reads.names];
    const isPlain = later.reads.windows.length === 0 && named.every((name) => name !== '*' && isKnown(name));
    const positions = isPlain
      ? [...new Set([...vague, ...named.flatMap((name) => byName.get(name.toLowerCase()) ?? [])])].sort((a, b) => a - b)
      : Array.from({ length: i }, (_, position) => position);
    if (!changed.every(isKnown)) vague.push(i);
    for (const name of changed) remembered(byName, name.toLowerCase(), () => []).push(i);
    return positions.flatMap((position) =>
      clashOf(changes[position] as Change, later).map((clash) => ({ ...clash, position })),
    );
  });
}
