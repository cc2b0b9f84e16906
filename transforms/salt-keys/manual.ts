import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'A shuffle sends all rows of a key to one task, so one hot key keeps a stage waiting while the other cores are idle. A salt makes several keys of it. A join salts its big side, and copies the other for every salt. An aggregation runs in two stages: by key and salt, and then by key. The salt comes from the number of the partition, and so is the same when a task is run again; a random one can lose or repeat rows then.',

  examples: [
    {
      language: 'scala',
      before:
        'import org.apache.spark.rdd.RDD\n\ndef run(clicks: RDD[(String, Long)], pages: RDD[(String, String)]): Unit = {\n  clicks.join(pages).saveAsTextFile("out")\n}\n',
      after:
        'import org.apache.spark.TaskContext\nimport org.apache.spark.rdd.RDD\n\ndef run(clicks: RDD[(String, Long)], pages: RDD[(String, String)]): Unit = {\n  val salts = 8\n  clicks.map { case (key, value) => ((key, TaskContext.getPartitionId() % salts), value) }\n    .join(pages.flatMap { case (key, value) => (0 until salts).map(salt => ((key, salt), value)) })\n    .map { case ((key, _), value) => (key, value) }.saveAsTextFile("out")\n}\n',
    },
    {
      language: 'python',
      before:
        'from pyspark import SparkContext\n\nreaders = sc.pickleFile("visits").reduceByKey(lambda a, b: a | b)\nreaders.saveAsPickleFile("out")\n',
      after:
        'from pyspark import SparkContext, TaskContext\n\nreaders = sc.pickleFile("visits").map(lambda row: ((row[0], TaskContext.get().partitionId() % 8), row[1])) \\\n    .reduceByKey(lambda a, b: a | b) \\\n    .map(lambda row: (row[0][0], row[1])) \\\n    .reduceByKey(lambda a, b: a | b)\nreaders.saveAsPickleFile("out")\n',
    },
  ],

  finds: [
    '`join`, `leftOuterJoin` and `rightOuterJoin` of RDDs. The side that is known to be small is copied. Without one, it is the right side, or the left side of a right join.',
    '`reduceByKey`, `foldByKey`, `aggregateByKey` and `combineByKey`.',
    'Advice, since the results would change: to cap the values of a `groupByKey` whose key falls back on a constant such as `"unknown"`, and to reverse an HBase row key that begins with a time. Reversing does nothing for a shuffle, where equal keys stay equal.',
  ],

  needsReview: [
    'No event log shows that a key is hot, or that the copies are cheap.',
    'A merge is not plainly a sum, a product, a minimum or the like, and so may not be associative.',
    'On the JVM, the keys may be floating-point numbers, or numbers of several types, which a tuple compares in another way.',
    'The rows of a join leave the file, or go to code that may depend on their partitions.',
  ],

  holdsBack: [
    'The join keeps the unmatched rows of the copied side, as a full outer join does.',
    'The merge is not associative, such as an average of two, or it is too long to write twice.',
    'The hot side is partitioned by key already, the operator is given a partitioner, or the next step would bring the rows of a key together again.',
    'Values depend on the partitions: `zip` and its kin, `sample`, `glom`.',
    'The keys have a salt already.',
    'It is a join of Datasets, whose skewed partitions adaptive execution splits. That is on by default from Spark 3.2.',
  ],

  limits: [
    'The benchmark, on two cores, shows no clear gain for a join, and a loss for a sum.',
    'A key is spread over no more tasks than its rows had partitions.',
    '`reduceByKey` and its kin combine before they shuffle, so a hot key sends only one result from each task. A second stage pays only if merging those is slow, as for large sets from thousands of tasks. For sums and counts it is a loss.',
  ],
};
