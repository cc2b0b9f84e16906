/** Names for new variables. */
import { memoized } from '../../source/memo.ts';
import { aroundHoles, fill } from '../../syntax/holes.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors, descendants, isInside } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';

/** The words of some code that could be variables. */
export function wordsIn(text: string): Set<string> {
  return new Set(aroundHoles(text).match(/(?<![.\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/gu));
}

/** Every name that is used or declared under `scope`. */
export function namesIn(scope: Node): Set<string> {
  return new Set(
    [...descendants(scope)].flatMap((node) => (node.kind === 'name' || node.kind === 'variable' ? [node.name] : [])),
  );
}

const promisedIn = memoized((_: Job) => new Map<Node, string>());
const wordsOf = memoized((job: Job) => wordsIn(job.text));

/** A name for the variable that is to hold `value`. Other fixes of the pass don't see it yet, so they don't get it. */
export function nameToHold(job: Job, value: Node, wish: string, inUse: Set<string> = wordsOf(job)): string {
  const names = promisedIn(job);
  const known = names.get(value);
  if (known) return known;
  const taken = new Set(inUse);
  const homeOf = (node: Node): Node => ancestors(node).findLast(({ kind }) => kind === 'function') ?? job.tree.root;
  for (const [other, name] of names)
    if (isInside(other, homeOf(value)) || isInside(value, homeOf(other))) taken.add(name);
  const name = new Namer(job, value, taken).fresh(wish);
  names.set(value, name);
  return name;
}

/** Gives out names that hide none of `taken`, and that are allowed at `place`. */
export class Namer {
  private readonly given = new Map<string, string>();

  constructor(
    private readonly job: Job,
    private readonly place: Node,
    private readonly taken: Set<string>,
  ) {}

  fresh(wish: string): string {
    let name = wish;
    for (let number = 2; this.taken.has(name) || this.isForbidden(name); number++) name = `${wish}${number}`;
    this.taken.add(name);
    return name;
  }

  /** Names the new variables in `text`. */
  named(text: string): string {
    return fill(text, 'local', (wish) => {
      const name = this.given.get(wish) ?? this.fresh(wish);
      this.given.set(wish, name);
      return name;
    });
  }

  /** A Java lambda may not reuse the name of a local variable around it. */
  private isForbidden(name: string): boolean {
    const scope = this.job.language.name === 'java' ? this.job.scopes.lookup(name, this.place)?.scope : undefined;
    return scope !== undefined && scope.kind !== 'class';
  }
}
