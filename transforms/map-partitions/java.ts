/** Java's iterators have no `map`, so the records pass through a stream, which is as lazy. */
import { lines, nested } from '../../src/languages/statements.ts';
import type { Job } from '../../src/model/job.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { isBeforeSpark2 } from '../../src/model/project/java-level.ts';
import { recordNameOf } from '../../src/model/set-up/loops.ts';
import type { Moves } from '../../src/model/set-up/moves.ts';
import type { Plan } from '../../src/model/set-up/plan.ts';
import {
  functionInterface,
  interfaceOf,
  iteratorOf,
  primitiveOf,
  type Rewriting,
  recordTypeOf,
  type Signature,
  spelled,
} from '../../src/model/set-up/signatures.ts';
import { expectedTypeOf, isWritableAt } from '../../src/model/types/expected.ts';
import { indented } from '../../src/syntax/code.ts';
import { library, local } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node, TypeRef } from '../../src/syntax/tree.ts';
import { argOf, isSame, isUnknown } from '../../src/syntax/type.ts';
import { calledName, outer, resultsOf } from '../../src/syntax/walk.ts';
import { mayThrowChecked } from './checked.ts';
import type { Flavour } from './flavours.ts';

const UNTYPED = 'the type of its rows could not be read, and Java needs it written out';

export function inJava(
  rewriting: Rewriting,
  flavour: Flavour,
  plan: Plan,
  moves: Moves,
): { signature: Signature; body: string } {
  const { job, site, worker, draft, records, namer } = rewriting;
  const { statements } = job.language;
  if (isBeforeSpark2(job)) refuse("before Spark 2.0, Java's `mapPartitions` gives an `Iterable`");
  const results = worker.node.kind === 'function' ? resultsOf(worker.node, false) : [];
  if (flavour.takesValue && flavour.gives === 'rows')
    refuse('Java has no short way to pair each of several values with its key');
  if (flavour.keepsPartitioner && job.types.of(site.receiver).name !== 'RDD')
    refuse("a Java stream's `mapPartitions` loses the partitioner");
  const drained =
    flavour.gives === 'rows' && results.find((result) => !/^(iterator|emptyIterator)$/.test(calledName(result) ?? ''));
  if (drained) refuse(`${job.excerpt(drained)} may be lazy, and a stream would read it all at once`);
  const returned = worker.node.kind === 'function' ? worker.node.returnType : undefined;
  const widened =
    returned &&
    /^(long|double|float|int)$/.test(returned.name) &&
    results.find((result) => {
      const given = job.types.of(result);
      return isUnknown(given) ? returned.name !== 'int' : !isSame(given, job.types.declared(returned));
    });
  if (widened) refuse(`${job.excerpt(widened)} may need converting to ${returned?.name}, which a lambda would not do`);
  const types = typesOf(rewriting, flavour, results);

  const record = recordNameOf(rewriting);
  const pair = flavour.takesValue ? namer.fresh('pair') : undefined;
  const primitive = primitiveOf(job, worker);
  const boxed = primitive && namer.fresh('boxed');
  for (const result of pair ? results : [])
    draft.replace(outer(result), `new ${library('scala.Tuple2')}<>(${pair}._1(), ${draft.textOf(outer(result))})`);
  const steps = moves.steps();
  const isBlock = worker.body.kind === 'block';
  const own = isBlock ? draft.inside(worker.body) : `return ${draft.textOf(outer(worker.body))};`;
  const failure = namer.fresh('e');
  const work = lines(
    pair && statements.constant(record, `${pair}._2()`, types.value),
    boxed && statements.constant(record, boxed, primitive),
    mayThrowChecked(job, plan)
      ? `${statements.block('try', own)} ${statements.block(`catch (Exception ${failure})`, `throw new RuntimeException(${failure});`)}`
      : own,
  );
  const short = /^return ([^\n]*);$/.exec(work)?.[1];
  const lambda = `${pair ?? boxed ?? record} -> ${short ?? `{${nested(work)}\n}`}`;

  const streamOf = (iterator: string): string =>
    `${library('java.util.stream.StreamSupport')}.stream(${library('java.util.Spliterators')}.spliteratorUnknownSize(${iterator}, 0), false)`;
  const witness = types.row && (flavour.gives === 'rows' ? `<${iteratorOf(job, types.row)}>` : `<${types.row}>`);
  const rows = namer.fresh('rows');
  const chain = lines(
    flavour.gives === 'verdict' ? `.filter(${lambda})` : `.${witness ?? ''}map(${lambda})`,
    flavour.gives === 'rows' && `.flatMap(${rows} -> ${streamOf(rows)})`,
    '.iterator();',
  );
  const connects = plan.shared.some(({ resource }) => resource.role !== 'tool');
  const body = lines(
    connects && statements.when(`!${records}.hasNext()`, `return ${library('java.util.Collections')}.emptyIterator();`),
    ...steps.flatMap(({ code, cleanup }) => [code, cleanup && atTaskEnd(rewriting, cleanup, failure)]),
    `return ${streamOf(records)}${indented(`\n${chain}`, '\t\t')}`,
  );
  if (connects && !types.row) refuse(UNTYPED);
  return { signature: signatureOf(rewriting, flavour, types), body };
}

interface Types {
  /** Of a record, which for `mapValues` is the pair. */
  record?: string;
  value?: string;
  row?: string;
  /** The key and the value of a row, where the result is a pair RDD. */
  parts?: string[];
  isPairs: boolean;
}

/** The types that the original spells out or is expected to have. The rest are inferred as they were. */
function typesOf({ job, site, worker }: Rewriting, flavour: Flavour, results: Node[]): Types {
  const named = interfaceOf(job, worker);
  const expected = expectedTypeOf(job, site);
  const write = (refs: TypeRef[] | undefined): string[] | undefined =>
    refs?.length && refs.every(({ name }) => name !== '?') ? refs.map((ref) => job.textOf(ref)) : undefined;
  const tuple = (parts?: string[]): string | undefined => parts && `${library('scala.Tuple2')}<${parts.join(', ')}>`;
  const element = job.types.elementOf(job.types.of(site.receiver));
  const [key, value] = [0, 1].map((position) => spelled(job, argOf(element, position)));
  const own = recordTypeOf(job, site, worker);
  const isWritable = expected !== 'unseen' && expected?.args.every((ref) => isWritableAt(job, ref, site));
  const wanted = isWritable ? write(expected?.args) : undefined;
  const declared =
    worker.node.kind === 'function' &&
    worker.node.returnType &&
    spelled(job, job.types.declared(worker.node.returnType));

  if (flavour.gives === 'verdict') {
    const isPairs = holdsPairs(job, site.receiver) ?? refuse('whether it is a pair RDD could not be read');
    return { record: own, row: own, parts: isPairs && key && value ? [key, value] : undefined, isPairs };
  }
  if (flavour.takesValue) {
    const result = write(named?.args.slice(1))?.[0] ?? wanted?.[1] ?? declared;
    if (!key || !value) refuse('the types of its keys and values could not be read, and Java needs them written out');
    if (worker.node !== worker.given) refuse('its function takes a value, and would have to take pairs');
    const parts = result ? [key, result] : undefined;
    if (!parts && (expected || results.length > 1)) refuse(UNTYPED);
    return { record: tuple([key, value]), value, row: tuple(parts), parts, isPairs: true };
  }
  const given = write(named?.args.slice(1)) ?? wanted;
  const row = flavour.makesPairs ? tuple(given) : given?.[0];
  const returned = declared && flavour.gives === 'row' ? declared : undefined;
  if (
    !(row ?? returned) &&
    (expected || worker.node !== worker.given || (results.length > 1 && flavour.gives === 'rows'))
  )
    refuse(UNTYPED);
  return {
    record: own,
    row: row ?? returned,
    parts: flavour.makesPairs ? given : undefined,
    isPairs: flavour.makesPairs,
  };
}

/** Java has a class of its own for RDDs of pairs. Undefined where that can't be told. */
function holdsPairs(job: Job, rdd: Node): boolean | undefined {
  const { text, args } = job.types.of(rdd);
  const declaration = job.scopes.bindingOf(rdd)?.declarations[0];
  const declared = declaration?.type ?? (declaration?.parent?.kind === 'define' ? declaration.parent.type : undefined);
  if (declared) return /^Java(Pair)?RDD$/.test(declared.name) ? declared.name === 'JavaPairRDD' : undefined;
  const step = originOf(job.scopes, rdd);
  if (step.kind !== 'method' || text) return undefined;
  if (job.operatorOf(step)?.gives === 'S') return holdsPairs(job, step.receiver);
  if (/Pairs?$|ByKey$|Values$|[jJ]oin$|^keyBy$/.test(step.name)) return true;
  return /^(map|flatMap|textFile|parallelize|javaRDD|toJavaRDD|keys|values)$/.test(step.name) && args.length > 0
    ? false
    : undefined;
}

function atTaskEnd({ job, namer }: Rewriting, cleanup: string, failure: string): string {
  const { statements } = job.language;
  const guarded = `${statements.block('try', cleanup)} ${statements.block(`catch (Exception ${failure})`, `throw new RuntimeException(${failure});`)}`;
  const listener = `(${library('org.apache.spark.util.TaskCompletionListener')}) ${namer.named(local('task').text)}`;
  return `${library('org.apache.spark.TaskContext')}.get().addTaskCompletionListener(${listener} -> {${nested(guarded)}\n});`;
}

function signatureOf(
  { job, site, worker }: Rewriting,
  flavour: Flavour,
  { record, row, parts, isPairs }: Types,
): Signature {
  const known = (type: string | undefined): string => type ?? refuse(UNTYPED);
  const implemented = (): string => {
    const [named] = interfaceOf(job, worker)?.args ?? [];
    const taken = known(named && (flavour.takesValue ? record : job.textOf(named)));
    if (job.types.of(site.receiver).name === 'Dataset')
      return functionInterface('MapPartitionsFunction', taken, known(row));
    const input = iteratorOf(job, taken);
    return isPairs
      ? functionInterface('PairFlatMapFunction', input, known(parts?.join(', ')))
      : functionInterface('FlatMapFunction', input, known(row));
  };
  const hasResultType = worker.node.kind === 'function' && worker.node.returnType !== undefined;
  return {
    operator: isPairs ? 'mapPartitionsToPair' : 'mapPartitions',
    extra: flavour.keepsPartitioner ? 'true' : undefined,
    record,
    result: hasResultType ? iteratorOf(job, known(row)) : undefined,
    implemented,
  };
}
