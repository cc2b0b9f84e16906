/** The grouping itself: what it is called on, and what about its input or its result rules the edit out. */
import type { Aggregation } from '../../src/model/aggregates/index.ts';
import { isIndexing } from '../../src/model/effects/effects.ts';
import type { Job } from '../../src/model/job.ts';
import { downstreamWith, holderOf, ownPartitionerOf, reusesObjects } from '../../src/model/lineage/lineage.ts';
import { functionOf } from '../../src/model/names/flow.ts';
import { RDD_OR_DSTREAM } from '../../src/model/spark-api.ts';
import { isRaw } from '../../src/model/types/classes.ts';
import { partOf } from '../../src/model/types/types.ts';
import { isHole } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argOf, isPlain, isUnknown, mentions, type Type } from '../../src/syntax/type.ts';
import { ancestors, argumentsOf, hasRole, unbraced } from '../../src/syntax/walk.ts';

export interface Grouping {
  call: Method;
  kind: string;
  valueType: Type;
  /** The function of `groupBy(f)`. */
  keyFunction?: Node;
  /** The arguments that say how to partition the result. */
  partitioning: Node[];
}

const DISTRIBUTED = ['RDD', 'DStream', RDD_OR_DSTREAM];
/** Python modules of which the model knows whether their `*` brings another `sum` or `max`. */
const KNOWN_WILDCARDS =
  /^(pyspark|numpy|pylab|math|operator|itertools|collections|functools|datetime|time|random|string|typing|re|json|csv|sys|os)\b/;

/** Whether the call groups an RDD, or may. A Dataset's or a local collection's grouping is not even a near miss. */
export function isGrouping(job: Job, call: Method): boolean {
  const receiver = job.types.of(call.receiver);
  if (DISTRIBUTED.includes(receiver.name)) return job.language.name === 'scala' || call.argLists.length > 0;
  const [first] = argumentsOf(call).map(unbraced);
  const takesFunction = first !== undefined && (first.kind === 'match' || functionOf(job.scopes, first) !== undefined);
  return (
    isUnknown(receiver) && !job.usesLookalike && job.mentions(/spark/i) && takesFunction === (call.name === 'groupBy')
  );
}

export function groupingAt(job: Job, call: Method): Grouping {
  const input = job.types.of(call.receiver);
  if (!DISTRIBUTED.includes(input.name))
    refuse(`nothing in this file shows that ${job.excerpt(call.receiver)} is an RDD`);
  if (!job.hasRdds) refuse(`the ${job.platform} platform has no RDD API`);
  if (call.typeArgs.length > 0 || call.argLists.length > 1)
    refuse(`\`${call.name}\` is given type arguments or implicits by hand`);
  if (reusesObjects(job, call.receiver))
    refuse('Hadoop reuses these records, and combining would keep references to them');
  if (isRaw(job, call.receiver)) refuse('the RDD has a raw type, so a lambda would see its values as Object');

  const args = argumentsOf(call);
  const keyFunction = call.name === 'groupBy' ? args[0] : undefined;
  if (args.some((arg) => hasRole(arg, 'spread')) || keyFunction?.kind === 'named')
    refuse(`the arguments of \`${call.name}\` could not be told apart`);
  const row = job.types.elementOf(input);
  if (job.language.name === 'python' && !keyFunction && ['Iterator', 'Set'].includes(row.name))
    refuse('the rows can be unpacked but not indexed, which `mapValues` needs');
  const inherited =
    keyFunction && args.length === 1 && job.language.name !== 'python'
      ? ownPartitionerOf(job, call.receiver)
      : undefined;
  if (inherited)
    refuse(
      `\`groupBy\` takes the partitioner of \`${inherited.name}\` on line ${job.lineOf(inherited)}, which \`keyBy\` would lose`,
    );
  const key = keyFunction ? job.types.resultOf(unbraced(keyFunction)) : partOf(row, 0);
  if (key.name === 'Array') refuse('the keys are arrays, which Spark refuses to combine');

  const inferred = keyFunction ? row : partOf(row, 1);
  const holder = holderOf(job, call);
  const declared =
    holder?.write.kind === 'variable'
      ? job.types.elementOf(partOf(job.types.elementOf(job.types.of(holder.write)), 1))
      : inferred;
  const valueType = mentions(inferred, isUnknown) && !isUnknown(declared) ? declared : inferred;
  return { call, kind: input.name, valueType, keyFunction, partitioning: args.slice(keyFunction ? 1 : 0) };
}

/** `reduceByKey` needs a ClassTag for its values, which `groupByKey` needed only for the input's own. */
export function checkClassTags(job: Job, { call, valueType, keyFunction }: Grouping, { summary }: Aggregation): void {
  const { start } = summary.combined();
  const newTypes = [...(keyFunction ? [valueType] : []), ...(isHole(start) ? [] : [start.type])];
  const untagged = ancestors(call)
    .flatMap((node) => ('typeParams' in node ? (node.typeParams ?? []) : []))
    .filter(({ bounds }) => !bounds.some((bound) => /ClassTag|Manifest/.test(bound)));
  const lacking = untagged.find(({ name }) =>
    newTypes.some((type) => (type.name === 'Array' ? argOf(type) : type).name === name || isUnknown(type)),
  );
  if (lacking && job.language.name === 'scala')
    refuse(`the values may be of type \`${lacking.name}\`, which has no ClassTag`);
}

/** What the edit assumes of the code around the chain. */
export function noteSurroundings(job: Job, { summary, stops }: Aggregation): void {
  const { step } = stops.at(-1) ?? stops[0];
  const where = (call: Method): string => `\`${call.name}\` on line ${job.lineOf(call)}`;
  const observer = downstreamWith(job, step, 'sees-order');
  if (observer) summary.assume(`nothing relies on the order of keys within a partition, which ${where(observer)} sees`);

  const partial = downstreamWith(job, step, 'reads-part');
  const risk = summary.inliner.fallible.find(({ node }) => !isIndexing(job, node));
  if (partial && risk)
    summary.assume(
      `${job.excerpt(risk.node)} fails for no value, also of the keys that ${where(partial)} does not reach`,
    );

  const strict = 'kryo.registrationRequired';
  const isStrictKryo = job.mentions(strict) && job.all('literal').some((node) => node.text.includes(strict));
  const { start } = summary.combined();
  if (isStrictKryo && !isHole(start) && !isPlain(start.type))
    summary.assume('the classes that are shuffled now are registered with Kryo');

  const wildcard =
    job.language.name === 'python' && job.scopes.wildcards.find((module) => !KNOWN_WILDCARDS.test(module));
  if (wildcard) summary.assume(`\`from ${wildcard} import *\` replaces none of Python's built-in functions`);
}
