import type { Transform } from '../src/engine/transform.ts';
import { badRecords } from './bad-records/index.ts';
import { broadcastJoin } from './broadcast-join/index.ts';
import { broadcastVariable } from './broadcast-variable/index.ts';
import { bucketJoin } from './bucket-join/index.ts';
import { builtinUdf } from './builtin-udf/index.ts';
import { cartesianOrder } from './cartesian-order/index.ts';
import { coalesceAfterFilter } from './coalesce-after-filter/index.ts';
import { collectLess } from './collect-less/index.ts';
import { combineSmallFiles } from './combine-small-files/index.ts';
import { contextUnion } from './context-union/index.ts';
import { executorSizing } from './executor-sizing/index.ts';
import { foldRepartition } from './fold-repartition/index.ts';
import { foreachPartition } from './foreach-partition/index.ts';
import { gcLogging } from './gc-logging/index.ts';
import { isEmpty } from './is-empty/index.ts';
import { kryo } from './kryo/index.ts';
import { leanStructures } from './lean-structures/index.ts';
import { mapPartitions } from './map-partitions/index.ts';
import { mergeReads } from './merge-reads/index.ts';
import { partitionBy } from './partition-by/index.ts';
import { persist } from './persist/index.ts';
import { providedScope } from './provided-scope/index.ts';
import { reduceByKey } from './reduce-by-key/index.ts';
import { repartitionSql } from './repartition-sql/index.ts';
import { repeatedAction } from './repeated-action/index.ts';
import { reuseRdd } from './reuse-rdd/index.ts';
import { saltKeys } from './salt-keys/index.ts';
import { sortWithinPartitions } from './sort-within-partitions/index.ts';
import { splitClosure } from './split-closure/index.ts';
import { taskSize } from './task-size/index.ts';
import { withColumns } from './with-columns/index.ts';
import { zipJoin } from './zip-join/index.ts';

/**
 * In the order in which they run. Partitions are changed before `map-partitions` writes code that seems to depend on
 * them, `persist` judges the lineage that the others leave, and `kryo` what is then cached.
 */
export const TRANSFORMS: Transform[] = [
  reduceByKey,
  mergeReads,
  reuseRdd,
  combineSmallFiles,
  contextUnion,
  foldRepartition,
  sortWithinPartitions,
  broadcastJoin,
  saltKeys,
  zipJoin,
  cartesianOrder,
  partitionBy,
  repartitionSql,
  coalesceAfterFilter,
  mapPartitions,
  foreachPartition,
  broadcastVariable,
  collectLess,
  repeatedAction,
  isEmpty,
  builtinUdf,
  withColumns,
  persist,
  kryo,
  providedScope,
  gcLogging,
  taskSize,
  executorSizing,
  leanStructures,
  splitClosure,
  badRecords,
  bucketJoin,
];
