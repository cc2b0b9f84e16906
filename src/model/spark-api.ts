/** What Spark's operators do. With `dataset-api.ts`, this is the only list of their names. */

import type { Signature } from '../languages/library.ts';
import type { Method } from '../syntax/tree.ts';
import { argumentsOf } from '../syntax/walk.ts';
import { DATASET_ROWS } from './dataset-api.ts';

export type Kind =
  | 'RDD'
  | 'DStream'
  | 'Dataset'
  | 'Context'
  | 'StreamingContext'
  | 'Session'
  | 'Builder'
  | 'Reader'
  | 'Writer'
  | 'Grouped'
  | 'Broadcast';

export type Trait =
  /** Runs a job and gives its result. */
  | 'action'
  /** Runs a job although it gives another RDD. */
  | 'hidden-job'
  | 'shuffles'
  | 'keeps-partitioner'
  /** Gives its result a range partitioner, or the caller's own. */
  | 'sets-partitioner'
  /** Takes its partitioning, or leaves out its shuffle, where an input has a partitioner. */
  | 'adopts-partitioner'
  /** Computes only some of the rows. */
  | 'reads-part'
  /** Its values, or its own partitions, depend on how its input is partitioned. */
  | 'sees-layout'
  /** Its values depend on the order of rows within a partition. */
  | 'sees-order'
  /** Gives the driver its rows in their order. */
  | 'shows-order'
  /** Gives its result a partitioner. */
  | 'keyed'
  | 'sorts'
  /** Sorts rows that it has dealt out itself, so the first of them don't depend on where they were. */
  | 'fixes-order'
  /** Is there to choose a number of partitions. */
  | 'resizes'
  /** One of its tasks may compute many partitions of its input, or one many times. */
  | 'merges-tasks'
  /** Has the partitions of all its inputs, one after another. */
  | 'concatenates'
  /** Has one partition for each of its receiver's. */
  | 'one-to-one'
  /** Gives no more rows than its receiver has, unless it is given one of `ROW_GENERATORS`. */
  | 'adds-no-rows'
  /** Gives at most as many rows as its first argument says. */
  | 'limits'
  /** Drops the rows that fail a test. */
  | 'filters'
  /** Merges values with a function, first within each partition. */
  | 'combines'
  /** Its first argument is a start value, which it uses once for each partition. */
  | 'starts-each-partition'
  /** Needs the number of rows, and nothing of them. */
  | 'counts'
  /** Its rows are those of a collection on the driver. */
  | 'from-driver'
  /** Has no partitions. */
  | 'empty'
  /** Its rows come from files or a table. */
  | 'reads-files'
  /** Asks a database or a catalog, whose rows others may change. */
  | 'reads-live'
  | 'writes-files'
  /** Marks its receiver to be kept. */
  | 'caches'
  | 'releases'
  /** Gives its receiver, or a wrapper around it. */
  | 'same-object'
  /** Runs another program. */
  | 'external'
  /** Gives other rows each time, unless it has a seed. */
  | 'random'
  /** Tells something of its receiver without computing a row. */
  | 'describes'
  /** Gives the same Hadoop objects again and again, with new contents. */
  | 'reuses-objects'
  /** Nothing but Spark has a method of this name. */
  | 'spark-only';

export interface Operator extends Signature {
  name: string;
  on: Kind[];
  traits: Trait[];
}

/** Names, receivers, `what a function argument takes > result` in the letters of `signature.ts`, and traits. */
export type Row = [names: string, on: Kind[], signature: string, ...traits: Trait[]];

const RDD: Kind[] = ['RDD'];
const BOTH: Kind[] = ['RDD', 'DStream'];
const ALL: Kind[] = ['RDD', 'DStream', 'Dataset'];

// biome-ignore format: one row a line
const ROWS: Row[] = [
  ['builder', ['Session'], 'Builder'],
  ['getActiveSession active', ['Session'], 'Session'],
  ['master appName config enableHiveSupport remote', ['Builder'], 'Builder'],
  ['getOrCreate', ['Builder'], 'Session'],
  ['getOrCreate fromSparkContext', ['Context'], 'Context'],
  ['sparkContext context', ['Session', 'StreamingContext', 'RDD'], 'Context'],
  ['sqlContext sparkSession', ['Session', 'Dataset'], 'Session'],
  ['read readStream', ['Session'], 'Reader'],
  ['option options format schema', ['Reader'], 'Reader'],
  ['csv json parquet orc xml text textFile', ['Reader'], 'Dataset[?]', 'reads-files'],
  ['load table jdbc', ['Reader'], 'Dataset[?]', 'reads-files', 'reads-live'],
  ['table', ['Session'], 'Dataset[?]', 'reads-files', 'reads-live'],
  ['sql', ['Session'], 'Dataset[?]', 'reads-live'],
  ['range createDataFrame createDataset', ['Session'], 'Dataset[?]'],
  ['parallelize makeRDD parallelizePairs parallelizeDoubles', ['Context'], 'RDD[U]', 'spark-only'],
  ['textFile', ['Context'], 'RDD[String]', 'reads-files'],
  ['wholeTextFiles', ['Context'], 'RDD[(String,String)]', 'reads-files', 'spark-only'],
  ['range', ['Context'], 'RDD[Long]'],
  ['objectFile pickleFile binaryFiles binaryRecords', ['Context'], 'RDD[X]', 'reads-files'],
  ['emptyRDD', ['Context'], 'RDD[X]'],
  ['union', ['Context'], 'RDD[X]', 'sees-layout'],
  ['sequenceFile', ['Context'], 'RDD[(X,Y)]', 'reads-files', 'reuses-objects', 'spark-only'],
  ['hadoopFile newAPIHadoopFile', ['Context'], 'RDD[(X,Y)]', 'reads-files', 'reuses-objects', 'spark-only'],
  ['hadoopRDD newAPIHadoopRDD', ['Context'], 'RDD[(X,Y)]', 'reads-files', 'reads-live', 'reuses-objects', 'spark-only'],
  ['broadcast', ['Context'], 'Broadcast[A]'],
  ['value getValue', ['Broadcast'], 'T'],
  ['socketTextStream textFileStream', ['StreamingContext'], 'DStream[String]', 'spark-only'],
  ['queueStream receiverStream fileStream', ['StreamingContext'], 'DStream[?]', 'spark-only'],

  ['map', ALL, 'T > Self[R]'],
  ['mapToPair', BOTH, 'T > Self[R]', 'spark-only'],
  ['mapToDouble flatMapToDouble', RDD, 'T > RDD[Double]'],
  ['collect(f)', RDD, 'T > RDD[R]'],
  ['flatMap', ALL, 'T > Self[E]'],
  ['flatMapToPair', BOTH, 'T > Self[E]', 'spark-only'],
  ['filter', ALL, 'T > S', 'keeps-partitioner'],
  ['mapValues', BOTH, 'V > Self[(K,R)]', 'keeps-partitioner'],
  ['flatMapValues', BOTH, 'V > Self[(K,E)]', 'keeps-partitioner'],
  ['keyBy', RDD, 'T > RDD[(R,T)]'],
  ['keys', RDD, 'RDD[K]'],
  ['values', RDD, 'RDD[V]'],
  ['mapPartitions mapPartitionsToPair', ALL, 'Iterator[T] > Self[E]', 'sees-layout', 'spark-only'],
  ['mapPartitionsToDouble', RDD, 'Iterator[T] > RDD[Double]', 'sees-layout', 'spark-only'],
  ['mapPartitionsWithSplit mapPartitionsWithInputSplit', RDD, '?,Iterator[T] > RDD[E]', 'sees-layout', 'spark-only'],
  ['mapPartitionsWithIndex', BOTH, 'Int,Iterator[T] > Self[E]', 'sees-layout', 'spark-only'],
  ['glom', BOTH, 'Self[Array[T]]', 'sees-layout', 'spark-only'],
  ['pipe', RDD, 'RDD[String]', 'sees-layout', 'external'],
  ['sample sampleBy sampleByKey sampleByKeyExact', ['RDD', 'Dataset'], 'S', 'random', 'sees-layout', 'sees-order', 'keeps-partitioner'],
  ['randomSplit randomSplitAsList', ['RDD', 'Dataset'], 'Array[S]', 'random', 'sees-layout', 'sees-order'],
  ['zip', RDD, 'RDD[(T,U)]', 'sees-layout', 'sees-order'],
  ['zipWithIndex', RDD, 'RDD[(T,Long)]', 'sees-layout', 'sees-order', 'hidden-job'],
  ['zipWithUniqueId', RDD, 'RDD[(T,Long)]', 'sees-layout', 'sees-order', 'spark-only'],
  ['zipPartitions', RDD, 'RDD[?]', 'sees-layout', 'spark-only'],
  ['getNumPartitions', RDD, 'Int', 'describes', 'sees-layout', 'spark-only'],
  ['partitioner partitions', RDD, '?', 'describes', 'sees-layout'],
  ['union', ALL, 'S', 'sees-layout'],
  ['coalesce', ['RDD', 'Dataset'], 'S', 'sees-layout'],
  ['cartesian', RDD, 'RDD[(T,U)]'],
  ['cache persist', ALL, 'S', 'caches', 'same-object', 'keeps-partitioner'],
  ['unpersist', ALL, 'S', 'releases', 'same-object', 'keeps-partitioner'],
  ['setName', ALL, 'S', 'same-object', 'keeps-partitioner'],

  ['groupByKey', BOTH, 'Self[(K,Iterable[V])]', 'shuffles'],
  ['groupBy', RDD, 'T > RDD[(R,Iterable[T])]', 'shuffles'],
  ['reduceByKey', BOTH, 'V,V > S', 'shuffles', 'spark-only'],
  ['foldByKey', RDD, 'V,V > S', 'shuffles', 'spark-only'],
  ['aggregateByKey', RDD, 'RDD[(K,?)]', 'shuffles', 'spark-only'],
  ['combineByKey', BOTH, 'Self[(K,?)]', 'shuffles', 'spark-only'],
  ['join', BOTH, 'Self[(K,(V,W))]', 'shuffles'],
  ['leftOuterJoin', BOTH, 'Self[(K,(V,?))]', 'shuffles'],
  ['rightOuterJoin', BOTH, 'Self[(K,(?,W))]', 'shuffles'],
  ['fullOuterJoin cogroup groupWith', BOTH, 'Self[(K,?)]', 'shuffles'],
  ['distinct repartition intersection subtract', ALL, 'S', 'shuffles'],
  ['partitionBy', RDD, 'S', 'shuffles', 'sets-partitioner'],
  ['subtractByKey', RDD, 'S', 'shuffles', 'spark-only'],
  ['repartitionAndSortWithinPartitions', RDD, 'S', 'shuffles', 'sets-partitioner', 'spark-only'],
  ['sortByKey', RDD, 'S', 'shuffles', 'sets-partitioner', 'hidden-job', 'spark-only'],
  ['sortBy', RDD, 'T > S', 'shuffles', 'hidden-job'],

  ['collect top takeOrdered', RDD, 'Array[T]', 'action'],
  ['take', RDD, 'Array[T]', 'action', 'reads-part'],
  ['first', RDD, 'T', 'action', 'reads-part'],
  ['lookup', RDD, 'Seq[V]', 'action', 'reads-part'],
  ['collectPartitions', RDD, '?', 'action', 'reads-part', 'sees-layout'],
  ['takeSample', RDD, 'Array[T]', 'action', 'random', 'sees-layout', 'sees-order', 'spark-only'],
  ['collectAsMap', RDD, 'Map[K,V]', 'action', 'spark-only'],
  ['countByKey countByValue reduceByKeyLocally countApprox countApproxDistinct stats histogram', RDD, '?', 'action'],
  ['countByKeyApprox countByValueApprox sumApprox meanApprox', RDD, '?', 'action', 'spark-only'],
  ['sum mean variance stdev sampleVariance sampleStdev popVariance popStdev', RDD, '?', 'action'],
  ['toLocalIterator', ['RDD', 'Dataset'], 'Iterator[T]', 'action', 'reads-part'],
  ['count', ['RDD', 'Dataset'], 'Long', 'action'],
  ['isEmpty', ['RDD', 'Dataset'], 'Boolean', 'action', 'reads-part'],
  ['max min', RDD, 'T', 'action'],
  ['reduce treeReduce', ['RDD', 'Dataset'], 'T,T > T', 'action'],
  ['fold aggregate treeAggregate', RDD, 'A', 'action', 'sees-layout'],
  ['foreach', ['RDD', 'Dataset'], 'T > Unit', 'action'],
  ['foreachPartition', ['RDD', 'Dataset'], 'Iterator[T] > Unit', 'action'],
  ['saveAsTextFile saveAsObjectFile saveAsSequenceFile saveAsPickleFile', RDD, 'Unit', 'action', 'writes-files', 'spark-only'],
  ['saveAsHadoopFile saveAsNewAPIHadoopFile saveAsHadoopDataset saveAsNewAPIHadoopDataset', RDD, 'Unit', 'action', 'writes-files', 'spark-only'],

  ['foreachRDD', ['DStream'], 'RDD[T],? > Unit', 'spark-only'],
  ['transform transformToPair', ['DStream'], 'RDD[T],? > DStream[E]'],
  ['window', ['DStream'], 'S'],
  ['reduceByKeyAndWindow', ['DStream'], 'V,V > S', 'shuffles', 'spark-only'],
  ['groupByKeyAndWindow', ['DStream'], 'DStream[(K,Iterable[V])]', 'shuffles', 'spark-only'],
  ['updateStateByKey mapWithState', ['DStream'], 'DStream[?]', 'shuffles', 'spark-only'],
  ['pprint saveAsTextFiles', ['DStream'], 'Unit', 'spark-only'],

  ...DATASET_ROWS,
  ['rdd javaRDD toJavaRDD', RDD, 'RDD[T]', 'same-object'],
];

/** Traits that run across the rows above. Each holds for these names on every kind of receiver. */
// biome-ignore format: one row a line
const SHARED_TRAITS: [Trait, names: string][] = [
  ['shows-order', 'collect collectAsList collectAsMap toLocalIterator toPandas toArrow lookup take takeAsList first head tail show display'],
  ['keyed', 'groupByKey groupBy reduceByKey foldByKey aggregateByKey combineByKey partitionBy subtractByKey sortByKey'],
  ['keyed', 'join leftOuterJoin rightOuterJoin fullOuterJoin cogroup groupWith repartitionAndSortWithinPartitions'],
  ['adopts-partitioner', 'join leftOuterJoin rightOuterJoin fullOuterJoin cogroup groupWith subtract subtractByKey distinct'],
  ['adopts-partitioner', 'groupByKey groupBy reduceByKey foldByKey aggregateByKey combineByKey'],
  ['hidden-job', 'sampleByKeyExact'],
  ['fixes-order', 'sortBy sortByKey repartitionAndSortWithinPartitions sort orderBy'],
  ['sorts', 'sortBy sortByKey repartitionAndSortWithinPartitions sort orderBy sortWithinPartitions'],
  ['resizes', 'coalesce repartition repartitionByRange'],
  ['merges-tasks', 'coalesce cartesian'],
  ['concatenates', 'union unionAll unionByName'],
  ['one-to-one', 'map mapToPair mapToDouble flatMap flatMapToPair filter mapValues flatMapValues keyBy keys values'],
  ['one-to-one', 'mapPartitions mapPartitionsToPair mapPartitionsWithIndex zipWithIndex zipWithUniqueId sample cache persist setName'],
  ['adds-no-rows', 'map mapToPair mapValues keyBy keys values filter where distinct dropDuplicates drop_duplicates limit'],
  ['adds-no-rows', 'cache persist setName coalesce repartition partitionBy sortBy sortByKey sort orderBy zipWithIndex zipWithUniqueId'],
  ['adds-no-rows', 'groupBy groupby groupByKey reduceByKey foldByKey aggregateByKey combineByKey agg count sum avg mean min max'],
  ['adds-no-rows', 'subtract subtractByKey intersection intersect except rdd javaRDD toJavaRDD toDF toDS as alias hint'],
  ['adds-no-rows', 'select selectExpr withColumn withColumns withColumnRenamed withColumnsRenamed withMetadata drop na fillna dropna fill replace'],
  ['adds-no-rows', 'collect collectAsList collectAsMap countByKey countByValue toPandas toArrow'],
  ['limits', 'limit take takeAsList takeOrdered top head'],
  ['filters', 'filter where'],
  ['combines', 'reduce treeReduce fold aggregate treeAggregate reduceByKey reduceByKeyLocally foldByKey aggregateByKey combineByKey'],
  ['starts-each-partition', 'fold aggregate treeAggregate foldByKey aggregateByKey'],
  ['counts', 'count countApprox'],
  ['from-driver', 'parallelize makeRDD parallelizePairs parallelizeDoubles range'],
  ['empty', 'emptyRDD'],
];

const OPERATORS = new Map<string, Operator[]>();
for (const [names, on, signature, ...traits] of ROWS) {
  const [gives = '?', takes] = signature.split(' > ').reverse();
  for (const name of names.split(' '))
    OPERATORS.set(name, [...(OPERATORS.get(name) ?? []), { name, on, takes, gives, traits }]);
}

for (const [trait, names] of SHARED_TRAITS)
  for (const operator of names.split(' ').flatMap((name) => OPERATORS.get(name) ?? []))
    operator.traits = [...operator.traits, trait];

/** A shuffle that can be told how to partition its result. */
export interface Shuffle {
  /** How many arguments it has apart from that. On the JVM, `cogroup` may have more. */
  arity: number;
  /** What it hashes: the key of a pair, the whole row, or what its function gives. */
  by: 'key' | 'row' | 'function';
  /** Whether its arguments are more inputs. */
  joins?: boolean;
  /** Whether on the JVM it has as many partitions as its receiver, whatever `spark.default.parallelism` is. */
  followsReceiver?: boolean;
  /** Whether a partitioner goes before its other arguments. */
  partitionerFirst?: boolean;
}

const SHUFFLES: [names: string, Shuffle][] = [
  ['groupByKey', { arity: 0, by: 'key' }],
  ['reduceByKey', { arity: 1, by: 'key', partitionerFirst: true }],
  ['foldByKey', { arity: 2, by: 'key' }],
  ['aggregateByKey combineByKey', { arity: 3, by: 'key' }],
  ['join leftOuterJoin rightOuterJoin fullOuterJoin cogroup', { arity: 1, by: 'key', joins: true }],
  ['subtractByKey', { arity: 1, by: 'key', joins: true, followsReceiver: true }],
  ['subtract', { arity: 1, by: 'row', joins: true, followsReceiver: true }],
  ['distinct', { arity: 0, by: 'row', followsReceiver: true }],
  ['groupBy', { arity: 1, by: 'function' }],
];

export function shuffleNamed(name: string): Shuffle | undefined {
  return SHUFFLES.find(([names]) => names.split(' ').includes(name))?.[1];
}

/** The type of something that is surely Spark's, and may be either kind. */
export const RDD_OR_DSTREAM = 'RDD or DStream';

export function operatorOf(kind: string, name: string): Operator | undefined {
  return OPERATORS.get(name)?.find(({ on }) =>
    on.some((each) => each === kind || (kind === RDD_OR_DSTREAM && BOTH.includes(each))),
  );
}

/** With a function, Scala's `collect` is no action but a map of some rows. */
export function operatorAt(kind: string, call: Method): Operator | undefined {
  return operatorOf(kind, call.name === 'collect' && argumentsOf(call).length > 0 ? 'collect(f)' : call.name);
}

/** Asked before the type of a receiver is, since that may take other files to read. */
export function mayBeOperator(name: string, trait?: Trait): boolean {
  return OPERATORS.get(name)?.some(({ traits }) => !trait || traits.includes(trait)) ?? false;
}

export function namesWith(trait: Trait): string[] {
  return [...OPERATORS.keys()].filter((name) => mayBeOperator(name, trait));
}

/** The kind of what an operator gives, if that still stands for distributed rows. */
export function kindGivenBy({ gives }: Operator, receiver: string): string | undefined {
  if (/^(S$|Self)/.test(gives)) return receiver;
  return /^(RDD|Dataset|DStream|Grouped|Writer|Array(?=\[S\]))/.exec(gives)?.[0];
}

/** What a receiver must be to have this method, if only Spark has one of that name. */
export function kindWithOnly(name: string): string | undefined {
  const operator = OPERATORS.get(name)?.find(({ traits }) => traits.includes('spark-only'));
  if (!operator || operator.on === ALL) return undefined;
  return operator.on === BOTH ? RDD_OR_DSTREAM : operator.on[0];
}

/** The kind of each of Spark's classes, under its name in any language. */
export function kindOfClass(name: string): Kind | undefined {
  if (/RDD$/.test(name)) return 'RDD';
  if (/DStream$/.test(name)) return 'DStream';
  if (/^(Java)?SparkContext$/.test(name)) return 'Context';
  if (/^(Java)?StreamingContext$/.test(name)) return 'StreamingContext';
  if (/^(SparkSession|SQLContext|HiveContext)$/.test(name)) return 'Session';
  if (name === 'Dataset' || name === 'DataFrame') return 'Dataset';
  return name === 'Broadcast' ? name : undefined;
}

/** The names that shells and notebooks define, and that everyone else copies. */
export const CUSTOMARY_NAMES = new Map<string, Kind>([
  ['sc', 'Context'],
  ['sparkContext', 'Context'],
  ['spark_context', 'Context'],
  ['jsc', 'Context'],
  ['ssc', 'StreamingContext'],
  ['spark', 'Session'],
  ['sparkSession', 'Session'],
  ['sqlContext', 'Session'],
]);

/** Hadoop's mutable records, which a reader fills again for each row. */
export function isHadoopRecord(className: string): boolean {
  return /Writable$|^(Text|AvroKey|AvroValue|AvroWrapper)$/.test(className);
}

/** Libraries whose collections have Spark's method names. */
export const LOOKALIKES =
  /^(com\.spotify\.scio|org\.apache\.(kafka\.streams|beam|flink|crunch)|apache_beam|pyflink|(com\.)?snowflake\.snowpark)\b/;

export const LEARNING_PACKAGES = /\b(spark\.(ml|mllib|graphx)|pyspark\.(ml|mllib))\b/;
/** They draw starting points, batches or folds from each partition with a seed of its own. */
export const LEARNING_CALLS =
  /^(train\w*|fit(Multiple)?|run(MiniBatchSGD|WithValidation)?|optimize\w*|kFold|assignClusters)$/;

/** The row of such a call. It is no action here, since what else it does with the rows is out of sight. */
export function learningOperator(name: string): Operator {
  return { name, on: ['RDD', 'Dataset', 'DStream'], gives: '?', traits: ['sees-layout', 'sees-order'] };
}

/** Calls, in code or in SQL, whose value depends on the partition that a row is in. */
export const PER_PARTITION_VALUES =
  /\b(getPartitionId|partitionId|taskAttemptId|spark_partition_id|monotonically_increasing_id|monotonicallyIncreasingId|rand(n|str)?|tablesample)\s*\(/i;

/** Calls, in code or in SQL, that make many rows of one. */
export const ROW_GENERATORS = /\b((pos)?explode(_outer)?|inline(_outer)?|stack|window)\s*\(/i;

/** What makes a function of the job's own into one of SQL. `udf.register` counts as `udf`. */
export const UDF_MAKERS = /^(udf|pandas_udf|arrow_udf)$/;

export type Side = 'left' | 'right';

/** The sides whose rows a join keeps when they have no match. */
const KEPT_SIDES: [RegExp, Side[]][] = [
  [/^(join|joinwith|crossjoin|inner|cross)$/, []],
  [/^(left(outer(join)?)?|(left)?(semi|anti))$/, ['left']],
  [/^right(outer(join)?)?$/, ['right']],
  [/^(outer|full(outer(join)?)?)$/, ['left', 'right']],
];

/** `kind` is the name of an operator, or a Dataset's join type. A semi join counts as keeping its left side. */
export function sidesKeptBy(kind: string): Side[] | undefined {
  const word = kind.toLowerCase().replaceAll('_', '');
  return KEPT_SIDES.find(([names]) => names.test(word))?.[1];
}
/** Calls on a Dataset, in code or in SQL, that keep or list rows as they arrive. */
export const BY_ARRIVAL =
  /\b(first|last|first_value|last_value|any_value|collect_(list|set)|array_agg|(listagg|string_agg)(_distinct)?|percentile_approx|approx_percentile|histogram_numeric|row_number|lag|lead|ntile|nth_value|max_by|min_by|dropDuplicates|drop_duplicates|mapGroups|flatMapGroups|reduceGroups|applyIn(Pandas|Arrow))\s*\(/i;

/** What asks, in code or in SQL, for the file that a row was read from. */
export const SOURCE_FILE = /\b(input_file_(name|block_\w+)|_metadata|InputFileBlockHolder|\w+WithInputSplit)\b/i;
