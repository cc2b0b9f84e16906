/** The rows of `spark-api.ts` for Datasets, their groups and their writers. */
import type { Kind, Row } from './spark-api.ts';

const DATASET: Kind[] = ['Dataset'];

// biome-ignore format: one row a line
export const DATASET_ROWS: Row[] = [
  ['rdd javaRDD toJavaRDD', DATASET, 'RDD[T]', 'spark-only'],
  // PySpark reads the first rows of an RDD to find its schema.
  ['toDF', ['RDD'], 'Dataset[?]', 'hidden-job'],
  ['toDF toDS', ['RDD', 'Dataset'], 'Dataset[?]'],
  ['selectExpr withColumn withColumns withColumnRenamed withColumnsRenamed', DATASET, 'Dataset[?]', 'spark-only'],
  ['select where drop as alias hint na stat fillna dropna fill replace sortWithinPartitions withMetadata unpivot melt', DATASET, 'Dataset[?]'],
  ['mapInPandas mapInArrow', DATASET, 'Dataset[?]', 'sees-layout', 'sees-order', 'spark-only'],
  ['unionAll unionByName', DATASET, 'Dataset[?]', 'sees-layout'],
  ['limit offset', DATASET, 'Dataset[?]', 'reads-part', 'sees-order'],
  ['join joinWith crossJoin agg dropDuplicates drop_duplicates describe', DATASET, 'Dataset[?]', 'shuffles'],
  ['orderBy sort repartitionByRange', DATASET, 'Dataset[?]', 'shuffles', 'hidden-job'],
  ['summary freqItems', DATASET, 'Dataset[?]', 'shuffles', 'sees-layout', 'sees-order'],
  ['intersect intersectAll except exceptAll', DATASET, 'Dataset[?]', 'shuffles'],
  ['groupBy groupby groupByKey rollup cube', DATASET, 'Grouped', 'shuffles'],
  ['pivot', ['Grouped'], 'Grouped', 'hidden-job'],
  ['agg count sum avg mean min max mapGroups flatMapGroups reduceGroups applyInPandas applyInArrow', ['Grouped'], 'Dataset[?]'],
  ['schema columns dtypes printSchema explain col colRegex apply inputFiles isLocal isStreaming', DATASET, '?', 'describes'],
  ['collect collectAsList', DATASET, 'Array[T]', 'action'],
  ['toPandas toArrow', DATASET, '?', 'action', 'spark-only'],
  ['corr cov', DATASET, 'Double', 'action'],
  ['approxQuantile', DATASET, '?', 'action', 'sees-layout', 'sees-order'],
  ['take takeAsList', DATASET, 'Array[T]', 'action', 'reads-part'],
  ['first head tail show display', DATASET, '?', 'action', 'reads-part'],
  ['write writeTo', DATASET, 'Writer'],
  ['mode format option options partitionBy bucketBy sortBy clusterBy using partitionedBy tableProperty', ['Writer'], 'Writer'],
  ['save csv json parquet orc xml text jdbc saveAsTable insertInto', ['Writer'], 'Unit', 'action', 'writes-files'],
  ['create replace createOrReplace append overwrite overwritePartitions', ['Writer'], 'Unit', 'action', 'writes-files'],
];
