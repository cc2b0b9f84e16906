/** Finds chains of operators that are written alike, on the same RDD. */
import type { Job } from '../../src/model/job.ts';
import { areExclusive } from '../../src/model/names/flow.ts';
import { spellingOf } from '../../src/model/names/sameness.ts';
import type { Method, Name, Node } from '../../src/syntax/tree.ts';
import { enclosing, isInside } from '../../src/syntax/walk.ts';

export interface Derivation {
  root: Name;
  /** First to last. */
  steps: Method[];
  last: Method;
}

export interface Repeat {
  first: Derivation;
  second: Derivation;
}

/** Only the longest: the start of a repeated chain is repeated too. */
export function repeatsIn(job: Job): Repeat[] {
  const repeats: Repeat[] = [];
  for (const group of lookalikesIn(job)) {
    const spelled = group
      .flatMap((last) => derivationAt(job, last) ?? [])
      .map((each) => ({ each, text: spellingOf(job, each.last) }));
    for (const { each: second, text } of spelled) {
      const isEarlier = ({ last }: Derivation): boolean =>
        last.end <= second.last.start && !areExclusive(last, second.last);
      const first = spelled.find((other) => other.text === text && isEarlier(other.each))?.each;
      if (first) repeats.push({ first, second });
    }
  }
  return repeats
    .filter(
      ({ second }) => !repeats.some((other) => other.second !== second && isInside(second.last, other.second.last)),
    )
    .sort((a, b) => a.second.last.start - b.second.last.start);
}

/** Calls with the same names before them, in one function. This needs no types, which may take other files to read. */
function lookalikesIn(job: Job): Method[][] {
  const groups = new Map<string, Method[]>();
  for (const call of job.all('method')) {
    const names: string[] = [];
    let root: Node = call;
    for (; root.kind === 'method'; root = root.receiver) names.push(root.name);
    const scope = job.scopes.bindingOf(root)?.scope;
    if (root.kind !== 'name' || !scope) continue;
    const key = [scope.start, enclosing(call, 'function')?.start, root.name, ...names].join();
    groups.set(key, [...(groups.get(key) ?? []), call]);
  }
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
