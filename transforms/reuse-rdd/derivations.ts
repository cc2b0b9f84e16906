/** Finds chains of operators that are written alike, on the same RDD. */

import type { Job } from '../../src/model/job.ts';
import { inBatches, mayClashOnceShared } from '../../src/model/lineage/sharing.ts';
import { areExclusive } from '../../src/model/names/flow.ts';
import { spellingOf } from '../../src/model/names/sameness.ts';
import { groupedBy, remembered } from '../../src/source/memo.ts';
import type { Method, Name, Node } from '../../src/syntax/tree.ts';
import { ancestors, enclosing } from '../../src/syntax/walk.ts';

export interface Derivation {
  root: Name;
  /** First to last. */
  steps: Method[];
  last: Method;
}

export interface Repeat {
  first: Derivation;
  second: Derivation;
  /** Whether it must be judged again once another has been merged into `first`. */
  takesTurns: boolean;
}

/** Only the longest: the start of a repeated chain is repeated too. */
export function repeatsIn(job: Job): Repeat[] {
  const repeats = lookalikesIn(job).flatMap((group) => {
    const derivations = group.flatMap((last) => derivationAt(job, last) ?? []);
    const alike = groupedBy(derivations, ({ last }) => spellingOf(job, last));
    return [...alike.values()].flatMap(inBatches).flatMap((batch) => repeatsAmong(job, batch));
  });
  const repeated = new Set<Node>(repeats.map(({ second }) => second.last));
  return repeats
    .filter(({ second }) => !ancestors(second.last).some((parent) => repeated.has(parent)))
    .sort((a, b) => a.second.last.start - b.second.last.start);
}

function repeatsAmong(job: Job, alike: Derivation[]): Repeat[] {
  const takesTurns = alike.slice(1).some(({ last }) => mayClashOnceShared(job, last));
  return alike.flatMap((second) => {
    const first = alike.find(({ last }) => last.end <= second.last.start && !areExclusive(last, second.last));
    return first ? [{ first, second, takesTurns }] : [];
  });
}

/** Calls with the same names before them, in one function. This needs no types, which may take other files to read. */
function lookalikesIn(job: Job): Method[][] {
  // A number for each sequence of names, so that the key of a step does not grow with its chain.
  const numbers = new Map<string, number>();
  const shapes = new Map<Node, number>();
  for (const call of job.all('method').toReversed()) {
    const { receiver } = call;
    const scope = receiver.kind === 'name' && job.scopes.bindingOf(receiver)?.scope;
    const before = scope
      ? [scope.start, enclosing(call, 'function')?.start, receiver.name].join()
      : shapes.get(receiver);
    if (before !== undefined)
      shapes.set(
        call,
        remembered(numbers, `${before}.${call.name}`, () => numbers.size),
      );
  }
  const groups = groupedBy(
    job.all('method').filter((call) => shapes.has(call)),
    (call) => shapes.get(call),
  );
  return [...groups.values()].filter((group) => group.length > 1);
}

function derivationAt(job: Job, last: Method): Derivation | undefined {
  const steps: Method[] = [];
  let root: Node = last;
  for (; root.kind === 'method'; root = root.receiver) {
    const isDerived = job.operatorOf(root) && !job.hasTrait(root, 'same-object') && !job.hasTrait(root, 'action');
    if (!isDerived || job.types.of(root).name !== 'RDD' || job.types.of(root.receiver).name !== 'RDD') return undefined;
    steps.unshift(root);
  }
  return root.kind === 'name' ? { root, steps, last } : undefined;
}
