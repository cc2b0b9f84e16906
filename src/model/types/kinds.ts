/** Tells that a value of unknown type is Spark's, by the methods that are called on it. */
import { memoized } from '../../source/memo.ts';
import type { Method, Name, Node } from '../../syntax/tree.ts';
import { type Type, type, UNKNOWN } from '../../syntax/type.ts';
import { argumentsOf, calledName, findAll, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { assignmentsTo, isAttribute, mentionsOf } from '../names/attributes.ts';
import { definitionOf, functionOf, readsOf, soleReadsOf, writesReaching } from '../names/flow.ts';
import { kindWithOnly, operatorOf, RDD_OR_DSTREAM } from '../spark-api.ts';

/** Collections have these too, and give a collection back, so what follows them still tells. */
const KEEP_THE_KIND = [
  'map',
  'flatMap',
  'filter',
  'mapValues',
  'groupBy',
  'groupByKey',
  'distinct',
  'values',
  'keys',
  'sortBy',
];

const FRAME_ONLY =
  /^(printSchema|create(OrReplace)?(Global)?TempView|dropDuplicates|unionByName|crossJoin|withColumnsRenamed|writeTo)$/;

export function kindByUse(job: Job, node: Node): Type | undefined {
  const isOwnObject = node.kind === 'name' && /^(self|this|cls)$/.test(node.name);
  if (!methodOn(node) || job.usesLookalike || isOwnObject) return undefined;
  const kinds = kindsShownBy(job)(usesLike(job, node) ?? [node]);
  const kind = kinds.find((each) => each !== RDD_OR_DSTREAM) ?? kinds[0];
  if (!kind) return undefined;
  const name = node.kind === 'name' || node.kind === 'method' ? node.name : '';
  // People call a DStream `rdd` too, but only in a file that speaks of streams.
  const isCalledRdd = /rdd/i.test(name) && !job.mentions(/stream|\bssc\b|pprint|foreachRDD/i);
  return type(kind === RDD_OR_DSTREAM && isCalledRdd ? 'RDD' : kind, UNKNOWN);
}

/** A long file may use one value a thousand times, and each use asks about all of them. */
const kindsShownBy = memoized((job: Job) =>
  memoized((uses: Node[]) => [...new Set(uses.flatMap((use) => evidence(job, use, 0)))]),
);

/** The places that surely read the same value as `node`, or the same attribute of a Python object. */
function usesLike(job: Job, node: Node): Node[] | undefined {
  const binding = job.scopes.bindingOf(node);
  if (binding) {
    const [write, ...others] = writesReaching(binding, node);
    return write && others.length === 0 && !isAskedItsClass(binding.references)
      ? soleReadsOf(binding, write)
      : undefined;
  }
  if (node.kind !== 'method' || !isAttribute(node)) return undefined;
  return isAskedItsClass(mentionsOf(node)) || assignmentsTo(node).length > 1 ? undefined : mentionsOf(node);
}

/** Code that asks for its class expects several. */
const isAskedItsClass = memoized((mentions: Node[]) =>
  mentions.some(({ parent }) => parent && /^(isinstance|hasattr|type)$/.test(calledName(parent) ?? '')),
);

function evidence(job: Job, node: Node, depth: number): string[] {
  const call = methodOn(node);
  if (!call) {
    const variable = node.parent?.kind === 'define' ? node.parent.pattern : undefined;
    const binding = job.scopes.bindingOf(variable);
    if (!binding || variable?.kind !== 'variable' || !definitionOf(variable) || depth > 8) return [];
    return readsOf(binding, variable).flatMap((read) => evidence(job, read, depth + 1));
  }
  if (job.language.name === 'python' && isOfPySparkFrame(job, call)) return ['Dataset'];
  const own = kindWithOnly(call.name) ?? kindByArguments(job, call);
  const goesOn =
    KEEP_THE_KIND.includes(call.name) || (own === RDD_OR_DSTREAM && operatorOf(own, call.name)?.gives !== 'Unit');
  // A Dataset is also what `rdd.toDF` and `rdd.map(...)` end in, so only its own methods show it.
  const later = goesOn ? evidence(job, call, depth).filter((kind) => kind !== 'Dataset' || own === undefined) : [];
  return own ? [own, ...later] : later;
}

/** What pandas, Polars and their kin spell in another way, or would not take. */
function isOfPySparkFrame(job: Job, call: Method): boolean {
  const next = methodOn(call);
  if (job.definesMethod(call.name)) return false;
  if (call.name === 'write') return call.argLists.length === 0 && !!next && !!operatorOf('Writer', next.name);
  if (call.name === 'groupBy') return next?.name === 'agg';
  if (!/^(select|filter|where|orderBy|limit)$/.test(call.name)) return FRAME_ONLY.test(call.name);
  const isColumn = ({ name }: Name): boolean => job.importedAs(name)?.startsWith('pyspark.sql.functions') ?? false;
  // A window has `orderBy` too.
  const takesColumn = call.name !== 'orderBy' && argumentsOf(call).some((arg) => findAll(arg, 'name').some(isColumn));
  return takesColumn || (next !== undefined && isOfPySparkFrame(job, next));
}

/** Names that others have too, but never with these arguments. */
function kindByArguments(job: Job, call: Method): string | undefined {
  const [first] = argumentsOf(call);
  const takesFunction =
    first !== undefined &&
    (first.kind === 'match' || first.kind === 'method-reference' || functionOf(job.scopes, first) !== undefined);
  if (job.language.name === 'python') {
    if (call.name === 'groupByKey') return job.definesMethod(call.name) ? undefined : RDD_OR_DSTREAM;
    return takesFunction && (call.name === 'groupBy' || call.name === 'keyBy') && !job.definesMethod(call.name)
      ? 'RDD'
      : undefined;
  }
  // A Dataset's `groupByKey` needs a function.
  if (call.name !== 'groupByKey' || job.definesMethod(call.name)) return undefined;
  if (takesFunction) return 'Dataset';
  return !first || first.kind === 'literal' || job.isPartitioning(first) ? RDD_OR_DSTREAM : undefined;
}
