/**
 * The function that does the join. Both sides go to one partitioner, the table is filled at once and has a list for each
 * key, and it is Java's `HashMap`, which compares keys as a shuffle does.
 */

import type { Job } from '../../src/model/job.ts';
import type { Side } from '../../src/model/spark-api.ts';
import type { Helper } from '../../src/model/writing/helpers.ts';
import { library } from '../../src/syntax/holes.ts';

export interface Form {
  held: Side;
  /** Whether a row of the streamed side stays when it has no match. */
  isOuter: boolean;
  takesPartitioner: boolean;
}

const PARTITIONER = library('org.apache.spark.Partitioner');

export function hashJoin(job: Job, form: Form): Helper {
  const { held, isOuter, takesPartitioner } = form;
  const stems = { right: ['hashJoin', 'leftOuterHashJoin'], left: ['leftHeldHashJoin', 'rightOuterHashJoin'] };
  const purpose = `/** Streams \`${streamed(form)}\` past a table of \`${held}\`, each partition of which must fit in memory. */`;
  const definition = job.language.name === 'java' ? java : scala;
  return {
    wish: `${stems[held][Number(isOuter)]}${takesPartitioner ? 'By' : ''}`,
    code: (name, modifiers) => `${purpose}\n${modifiers}${definition(name, form)}`,
  };
}

function streamed({ held }: Form): Side {
  return held === 'right' ? 'left' : 'right';
}

/** A part of the streamed side and one of the held side, in the order of the join. */
function ordered({ held }: Form, own: string, match: string): string {
  return held === 'right' ? `${own}, ${match}` : `${match}, ${own}`;
}

/** The type parameters of the values of the streamed side and of the held side. */
function valueTypes({ held }: Form): [string, string] {
  return held === 'right' ? ['V', 'W'] : ['W', 'V'];
}

function scala(name: string, form: Form): string {
  const { held, isOuter, takesPartitioner } = form;
  const [rdd, tag] = [library('org.apache.spark.rdd.RDD'), library('scala.reflect.ClassTag')];
  const buffer = library('scala.collection.mutable.ListBuffer');
  const [own, match] = valueTypes(form);
  const params = [
    `left: ${rdd}[(K, V)]`,
    `right: ${rdd}[(K, W)]`,
    ...(takesPartitioner ? [`partitioner: ${PARTITIONER}`] : []),
  ];
  const others = isOuter
    ? 'if (table.containsKey(key)) table.get(key).iterator.map(Some(_)) else Iterator(None)'
    : 'if (table.containsKey(key)) table.get(key).iterator else Iterator.empty';
  return [
    `def ${name}[K: ${tag}, V: ${tag}, W: ${tag}](`,
    `\t\t${params.join(', ')}): ${rdd}[(K, (${ordered(form, own, isOuter ? `Option[${match}]` : match)}))] = {`,
    ...(takesPartitioner ? [] : [`\tval partitioner = ${PARTITIONER}.defaultPartitioner(left, right)`]),
    '\tleft.partitionBy(partitioner).zipPartitions(right.partitionBy(partitioner), preservesPartitioning = true) {',
    '\t\t(leftRows, rightRows) =>',
    `\t\t\tval table = new java.util.HashMap[K, ${buffer}[${match}]]`,
    `\t\t\t${held}Rows.foreach { case (key, value) =>`,
    `\t\t\t\tif (!table.containsKey(key)) table.put(key, ${buffer}.empty)`,
    '\t\t\t\ttable.get(key) += value',
    '\t\t\t}',
    `\t\t\t${streamed(form)}Rows.flatMap { case (key, value) =>`,
    `\t\t\t\tval others = ${others}`,
    `\t\t\t\tothers.map(other => (key, (${ordered(form, 'value', 'other')})))`,
    '\t\t\t}',
    '\t}',
    '}',
  ].join('\n');
}

function java(name: string, form: Form): string {
  const { held, isOuter, takesPartitioner } = form;
  const util = (short: string): string => library(`java.util.${short}`);
  const [rdd, tuple] = [library('org.apache.spark.api.java.JavaPairRDD'), library('scala.Tuple2')];
  const optional = library('org.apache.spark.api.java.Optional');
  const [own, match] = valueTypes(form);
  const params = [
    `${rdd}<K, V> left`,
    `${rdd}<K, W> right`,
    ...(takesPartitioner ? [`${PARTITIONER} partitioner`] : []),
  ];
  const pair = ordered(form, 'row._2()', isOuter ? `${optional}.ofNullable(other)` : 'other');
  const none = `${util('Collections')}.${isOuter ? 'singletonList(null)' : 'emptyList()'}`;
  return [
    `<K, V, W> ${rdd}<K, ${tuple}<${ordered(form, own, isOuter ? `${optional}<${match}>` : match)}>> ${name}(`,
    `\t\t${params.join(', ')}) {`,
    ...(takesPartitioner
      ? []
      : [
          '\t// The one that a join would choose. This computes no rows.',
          `\t${PARTITIONER} partitioner = left.cogroup(right).partitioner().get();`,
        ]),
    '\treturn left.partitionBy(partitioner).zipPartitions(right.partitionBy(partitioner), (leftRows, rightRows) -> {',
    `\t\t${util('Map')}<K, ${util('List')}<${match}>> table = new ${util('HashMap')}<>();`,
    `\t\t${held}Rows.forEachRemaining(row -> table.computeIfAbsent(row._1(), key -> new ${util('ArrayList')}<>()).add(row._2()));`,
    `\t\treturn ${util('stream.StreamSupport')}.stream(${util('Spliterators')}.spliteratorUnknownSize(${streamed(form)}Rows, 0), false)`,
    `\t\t\t\t.flatMap(row -> table.getOrDefault(row._1(), ${none}).stream()`,
    `\t\t\t\t\t\t.map(other -> new ${tuple}<>(row._1(), new ${tuple}<>(${pair}))))`,
    '\t\t\t\t.iterator();',
    '\t}).mapToPair(row -> row);',
    '}',
  ].join('\n');
}
