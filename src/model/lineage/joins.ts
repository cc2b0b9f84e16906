/** The joins of a file: their sides, which of them is smaller, and which keeps its unmatched rows. */
import { refuse } from '../../syntax/refusal.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { isSame, isUnknown } from '../../syntax/type.ts';
import { argument, argumentsOf, hasRole, unbraced } from '../../syntax/walk.ts';
import type { Assume } from '../effects/sources.ts';
import type { Job } from '../job.ts';
import { calleeOf, originOf } from '../names/flow.ts';
import { checkModernJava } from '../project/java-level.ts';
import { operatorOf, type Side, sidesKeptBy } from '../spark-api.ts';
import { isRaw, specialClassOf } from '../types/classes.ts';
import { keyTypeOf } from './keys.ts';
import { type Smallness, smallnessOf } from './sizes.ts';

/** From here on, a side is worth keeping out of a shuffle, if the other is far smaller. */
const MANY_ROWS = 1000;

export interface Join extends Record<Side, Node> {
  site: Method;
  kind: string;
}

export function joinsIn(job: Job): Join[] {
  const calls = job.all('method').filter(({ name }) => sidesKeptBy(name) !== undefined);
  return calls.flatMap((site) => {
    const right = argument(site, 0, 'other');
    if (!right || site.receiver.kind === 'literal' || calleeOf(job.scopes, site)) return [];
    const own = job.types.of(site.receiver);
    // What is joined with a Dataset is one. On the JVM, what is joined with an RDD may be of a class with its own join.
    const other = isUnknown(own) ? job.types.of(unbraced(right)).name : undefined;
    const kind = other === 'Dataset' || (other && job.language.name === 'python') ? other : own.name;
    return /^(RDD|Dataset)$/.test(kind) && operatorOf(kind, site.name)
      ? [{ site, kind, left: site.receiver, right: unbraced(right) }]
      : [];
  });
}

/** The side that is known to be small, if the other is not, or is far bigger. */
export function smallerSideOf(job: Job, join: Join): Side | undefined {
  const [left, right] = [smallnessOf(job, join.left), smallnessOf(job, join.right)];
  if (right && (!left || dwarfs(left, right))) return 'right';
  return left && (!right || dwarfs(right, left)) ? 'left' : undefined;
}

/** Refuses a join of RDDs whose sides new code can't take as plain pair RDDs. */
export function checkPlainJoin(job: Job, { site, left, right }: Join, assume: Assume): void {
  if (!job.hasRdds) refuse('this platform has no RDDs');
  const special = specialClassOf(job, left) ?? specialClassOf(job, right);
  if (special) refuse(`a \`${special}\` may have a join of its own`);
  if (site.typeArgs.length > 0 || site.argLists.length > 1 || argumentsOf(site).some((arg) => hasRole(arg, 'spread')))
    refuse('the arguments of the join could not be read');
  if (isRaw(job, left) || isRaw(job, right)) refuse('a side has a raw type');
  checkModernJava(job);

  // Scala types `a.join(b.map(f))` with the keys of `a` in mind, and may widen what `f` gives.
  const mayBeWidened = job.language.name === 'scala' && /^RDD|\[[RE]\]|\(R,/.test(job.operatorOf(right)?.gives ?? '');
  const [own, other] = [keyTypeOf(job, left), keyTypeOf(job, right)];
  if (mayBeWidened && !isSame(own, other) && own.name !== 'String')
    assume(`by themselves, the keys of ${job.excerpt(right)} have the type of those of ${job.excerpt(left)}`);
}

function dwarfs({ rows = 0 }: Smallness, other: Smallness): boolean {
  return rows >= MANY_ROWS && rows >= 10 * (other.rows ?? 0);
}

export function keptSides(job: Job, { site, kind }: Join): Side[] {
  const given = kind === 'Dataset' ? (argument(site, 2, 'how') ?? argument(site, 2, 'joinType')) : undefined;
  const type = given && originOf(job.scopes, given);
  const word = type ? (type.kind === 'literal' ? type.text.replace(/^u?["']|["']$/g, '') : '') : site.name;
  return sidesKeptBy(word) ?? refuse('the type of the join could not be read');
}
