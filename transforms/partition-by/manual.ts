import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: '`repartition` deals rows out without looking at their keys, so each join or `...ByKey` after it shuffles them again. `partitionBy` costs the same one shuffle and leaves a partitioner, which those operators take over without shuffling. All rows of a key then share a partition, so a hot key makes one task slow.',

  examples: [
    {
      language: 'scala',
      before:
        'import org.apache.spark.SparkContext\n\nval sales = sc.textFile("in").map((_, 1)).repartition(200)\nsales.reduceByKey(_ + _).saveAsTextFile("totals")\nsales.groupByKey().saveAsTextFile("groups")\n',
      after:
        'import org.apache.spark.HashPartitioner\nimport org.apache.spark.SparkContext\n\nval sales = sc.textFile("in").map((_, 1)).partitionBy(new HashPartitioner(200))\nsales.reduceByKey(_ + _).saveAsTextFile("totals")\nsales.groupByKey().saveAsTextFile("groups")\n',
    },
    {
      language: 'python',
      before:
        'sales = sc.pickleFile("in").repartition(200)\nsales.reduceByKey(max).saveAsTextFile("most")\nsales.reduceByKey(min).saveAsTextFile("least")\n',
      after:
        'sales = sc.pickleFile("in").partitionBy(200)\nsales.reduceByKey(max).saveAsTextFile("most")\nsales.reduceByKey(min).saveAsTextFile("least")\n',
    },
    {
      language: 'java',
      before:
        'import org.apache.spark.HashPartitioner;\n\nJavaPairRDD<String, Long> all = load();\nJavaPairRDD<String, Long> sales = all.repartition(200);\nsales.join(stores).saveAsTextFile("a");\nsales.groupByKey().saveAsTextFile("b");\n',
      after:
        'import org.apache.spark.HashPartitioner;\n\nJavaPairRDD<String, Long> all = load();\nJavaPairRDD<String, Long> sales = all.partitionBy(new HashPartitioner(200));\nsales.join(stores).saveAsTextFile("a");\nsales.groupByKey().saveAsTextFile("b");\n',
    },
  ],

  finds: [
    '`repartition` of an RDD that goes to two or more keyed operators, or to one in a loop. It is followed through variables, helpers of the file, caches, `filter` and `mapValues`.',
    'An operator counts if it has no number of partitions of its own, or the same one. In PySpark a join does not count, since it shuffles again unless both inputs have the partitioner.',
  ],

  needsReview: [
    'A reducer is not plainly a sum, a product, a minimum or the like, or the order of the values shows: they are strung together, picked by position, or go through a loop that does more than add them up.',
    'A step on the way only claims to keep the keys, with `preservesPartitioning`, or is a filter that may drop rows which are no pairs.',
    'The rows go to a join, which may now have another number of partitions, and a result leaves the file.',
    'Python rows are also used as they are, and are not known to be tuples. `partitionBy` turns a list into one.',
    "`take`, `first`, `collectAsMap` or a `foreachPartition` that does more than loop, may get other rows. Scala's `lookup` gives another class of `Seq`.",
  ],

  holdsBack: [
    'The keys are arrays, or a filter after it drops null rows.',
    'A step before a keyed operator has side effects or is random, or later code changes cached objects. The shuffle hid both.',
    'The input is partitioned, and both it and the result are cached: `partitionBy` may give back its input.',
    'Later code depends on the partitions: `zip` and its kin, `sample`, `glom`, a `mapPartitions` that does more than map, a fold whose start value is not empty.',
    'The keyed operators exclude each other, or a `map` before them drops the partitioner.',
  ],

  limits: [
    'Partitions are as uneven as the keys are, also for uses that are not keyed.',
    'Rows, and the values of a group, may come in another order. Floating-point sums may round differently.',
    'If an unseen caller passes a cached RDD that has this very partitioner, a `persist` at another level now fails.',
    'A join takes the partitioner only if its other input has fewer than ten times as many partitions.',
  ],
};
