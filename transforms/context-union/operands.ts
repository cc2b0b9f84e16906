/** What must be so of the RDDs that go into one union, whatever shape the code has. */

import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { placeOf, showsOrder, sightOf } from '../../src/model/lineage/observers.ts';
import { mayHavePartitioner, partitioningOf } from '../../src/model/lineage/partitioners.ts';
import { callersOf } from '../../src/model/names/calls.ts';
import { candidatesFor, listedIn } from '../../src/model/names/candidates.ts';
import { constantOf, originOf } from '../../src/model/names/flow.ts';
import { functionAt } from '../../src/model/project/declarations.ts';
import { RDD_OR_DSTREAM } from '../../src/model/spark-api.ts';
import { specialClassOf } from '../../src/model/types/classes.ts';
import { withoutLayout } from '../../src/model/writing/white-space.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { isSame, isUnknown, type Type, UNKNOWN } from '../../src/syntax/type.ts';
import { argumentsOf, enclosing, findAll, unbraced } from '../../src/syntax/walk.ts';

/** The two sides of `a.union(b)`, `a ++ b` or `a + b`, whatever they are. */
export function sidesOf(job: Job, node: Node | undefined): [Node, Node] | undefined {
  if (node?.kind === 'binary') return node.operator === unionOperator(job) ? [node.left, node.right] : undefined;
  if (node?.kind !== 'method' || (node.name !== 'union' && node.name !== '++')) return undefined;
  const [other, ...more] = argumentsOf(node);
  if (!other || more.length > 0) return undefined;
  if (mayBeContext(job, node.receiver)) return undefined;
  return [node.receiver, unbraced(other.kind === 'named' ? other.value : other)];
}

/** A context has a `union` too, which takes a list. */
function mayBeContext(job: Job, node: Node): boolean {
  const type = job.types.of(node);
  return isUnknown(type) ? 'name' in node && /(ctx|context|sc\d*)$/i.test(node.name) : type.name.endsWith('Context');
}

export function unionOperator(job: Job): string | undefined {
  return { scala: '++', python: '+', java: undefined }[job.language.name];
}

export function operandsOf(job: Job, node: Node): Node[] {
  return sidesOf(job, node)?.flatMap((side) => operandsOf(job, side)) ?? [node];
}

/** `sc.union(all, rdd)` nests just as `all.union(rdd)` does. */
export function joinedBy(job: Job, value: Node): Node[] {
  if (!job.operatorOf(value)?.on.includes('Context') || !job.hasTrait(value, 'concatenates'))
    return operandsOf(job, value);
  const [first, second] = argumentsOf(value);
  const items = second ? argumentsOf(value) : ((first && listedIn(job, first)) ?? []);
  // Spark 2's Java API also takes a list after the first.
  return items.some((item) => item.kind === 'opaque' || job.types.of(item).name === 'List') ? [] : items;
}

/** A union takes only its own kind, so one value that is known speaks for all. */
export function kindOf(job: Job, values: Node[], types: Type[] = []): string | undefined {
  const kindsOf = (nodes: Node[]): string[] => nodes.map((node) => job.types.of(node).name);
  const known = [...types.map(({ name }) => name), ...kindsOf(values)].filter(
    (name) => !/^(\?|Null|Nothing)$/.test(name),
  );

  const kinds = known.length > 0 ? known : kindsOf(values.flatMap((value) => candidatesFor(job, value)));
  if (kinds.length === 0 || !kinds.every((kind) => kind === 'RDD' || kind === RDD_OR_DSTREAM)) return undefined;
  return kinds.includes('RDD') || !mayHaveStreams(job) ? 'RDD' : RDD_OR_DSTREAM;
}

function mayHaveStreams({ text, place }: Job): boolean {
  return ['treaming', 'DStream', 'ssc.'].some((word) => text.includes(word) || place?.project.hasFileWith(word));
}

export function checkPlainRdds(job: Job, kind: string, operands: Node[], assume: Assume): void {
  if (!job.hasRdds) refuse('this platform has no SparkContext');
  if (kind !== 'RDD') assume('these are RDDs, and not DStreams');
  const open = operands.flatMap((operand) => candidatesFor(job, operand)).find((made) => isTypedByCalls(job, made));
  if (open) assume(`other callers also pass an RDD for ${job.excerpt(open)}, and not a DataFrame`);
  const classes = operands.flatMap((operand) => specialClassOf(job, operand) ?? []);
  const foreign = classes.find((name) => /^(Java|RDD$)/.test(name));
  if (foreign) refuse(`\`${foreign}\` belongs to the API of another language`);
  if (classes[0]) assume(`\`${classes[0]}\` is an RDD, with the \`union\` of one`);
}

/** A Python parameter is known by what this file passes, and a DataFrame has a `union` too. */
function isTypedByCalls(job: Job, param: Node): boolean {
  const fn = param.parent;
  if (job.language.name !== 'python' || param.kind !== 'variable' || param.type || fn?.kind !== 'function')
    return false;
  return callersOf(job, fn).calls.length > 0;
}

/**
 * Spark merges partitions one by one where all sides of a union share a partitioner. So the nested and the flat form
 * differ if some step has such sides, which can only be those in `leading`, and the whole has not.
 */
export function checkPartitioners(job: Job, all: Node[], leading: Node[], results: Node[], assume: Assume): void {
  if (leading.filter((operand) => mayHavePartitioner(job, operand)).length < 2) return;
  const isPython = job.language.name === 'python';
  const [shuffle, another] = leading.flatMap((operand) => partitioningOf(job, operand).shuffles.slice(0, 1));
  const isLost = all
    .flatMap((operand) => candidatesFor(job, operand))
    .some((made) => !isEmptyRdd(job, made) && !mayHavePartitioner(job, made));
  if (shuffle && another && (isPython || isLost))
    refuse(`the partitioner from line ${job.lineOf(shuffle)} lets this union merge partitions, and would be lost`);
  if (sharePartitioner(job, all)) return;
  const { observer, exit, narrow } = sightOf(job, results);
  if (observer && another) refuse(`the inputs have partitioners, and ${observer}`);
  const ordered = another && narrow.find((use) => showsOrder(job, use));
  const stake = observer ?? exit ?? (ordered && `${placeOf(job, ordered)} shows the order of the rows`);
  if (stake) assume(`either all the inputs share a partitioner or the first two don't, since ${stake}`);
}

/** They have it from one RDD, or are all hashed into the same number of partitions. */
function sharePartitioner(job: Job, rdds: Node[]): boolean {
  const roots = rdds.map((rdd) => partitioningOf(job, rdd)).map(({ shuffles, unseen }) => [...shuffles, ...unseen]);
  if (roots.some((each) => each.length === 0)) return false;
  // An RDD that is listed twice stands for those of many rounds.
  if (new Set(rdds).size === rdds.length && new Set(roots.flat()).size === 1) return true;
  const counts = new Set(roots.flat().map((root) => hashCountOf(job, root)));
  return counts.size === 1 && !counts.has(undefined);
}

function hashCountOf(job: Job, shuffle: Node): number | undefined {
  const given = argumentsOf(shuffle).findLast((arg) => job.isPartitioning(arg));
  if (!given || !job.hasTrait(shuffle, 'keyed') || job.hasTrait(shuffle, 'sorts')) return undefined;
  const made = originOf(job.scopes, given);
  const [count = made] = made.kind === 'new' && made.type.name === 'HashPartitioner' ? made.args : [];
  return constantOf(job.scopes, count);
}

/** A `_` stands for the parameter of the innermost call around it, and the union is a new call. */
export function checkPlaceholders(job: Job, site: Node): void {
  const around = enclosing(site, 'function');
  const isPlaceholder = (name: Node): boolean => job.scopes.bindingOf(name)?.scope === around;
  if (around?.form === 'placeholder' && findAll(site, 'name').some(isPlaceholder))
    refuse('a `_` would come to mean something else');
}

export function rowTypeOf(job: Job, rdds: Node[]): Type {
  return rdds.map((rdd) => job.types.elementOf(job.types.of(rdd))).find((row) => !isUnknown(row)) ?? UNKNOWN;
}

/** Scala may have widened `a.union(b.map(f))` to the type of `a`, which it is not told to do in a flat list. */
export function leansOnFirst(job: Job, first: Node, other: Node): boolean {
  if (job.language.name !== 'scala' || isSame(job.types.of(first), job.types.of(other))) return false;
  if (other.kind === 'block' || other.kind === 'if' || other.kind === 'match') return true;
  if (other.kind !== 'method' && other.kind !== 'call') return false;
  const operator = job.operatorOf(other);
  if (!operator)
    return (
      other.typeArgs.length === 0 &&
      (isGeneric(job, other) || (other.kind === 'method' && /^(map|flatMap)/.test(other.name)))
    );
  const isInferred = /\b[REUX]\b/.test(operator.gives) && other.typeArgs.length === 0;
  const spelling = (node: Node): string =>
    argumentsOf(node)
      .map((arg) => withoutLayout(job, job.textOf(arg)))
      .join();
  const isAlike = candidatesFor(job, first).every(
    (made) => job.operatorOf(made) === operator && spelling(made) === spelling(other),
  );
  return isInferred && !(isAlike && argumentsOf(other).length > 0);
}

function isGeneric(job: Job, call: Node): boolean {
  return Boolean(functionAt(job, call)?.node.typeParams?.length);
}

/** Spark leaves it out of a union, partitioner or not. */
export function isEmptyRdd(job: Job, rdd: Node): boolean {
  return candidatesFor(job, rdd).every((made) => job.hasTrait(made, 'empty'));
}
