import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: '`repartition` shuffles every row, and a join or a `reduceByKey` right after it shuffles them again. Those operators take a number of partitions themselves, so one shuffle is enough. After `partitionBy` there is only one shuffle, but it moves every row: a `reduceByKey` that is given the partitioner combines the rows first.',

  examples: [
    {
      language: 'scala',
      before: 'sc.textFile("words").map((_, 1)).repartition(200).reduceByKey(_ + _).saveAsTextFile("counts")\n',
      after: 'sc.textFile("words").map((_, 1)).reduceByKey(_ + _, 200).saveAsTextFile("counts")\n',
    },
    {
      language: 'python',
      before:
        'orders = sc.pickleFile("orders")\norders = orders.repartition(200)\norders.join(sc.pickleFile("users")).saveAsTextFile("out")\n',
      after:
        'orders = sc.pickleFile("orders")\norders.join(sc.pickleFile("users"), numPartitions=200).saveAsTextFile("out")\n',
    },
    {
      language: 'java',
      before:
        'JavaPairRDD<String, Long> sales = load();\nsales.partitionBy(byRegion).reduceByKey(Long::sum).saveAsTextFile("out");\n',
      after:
        'JavaPairRDD<String, Long> sales = load();\nsales.reduceByKey(byRegion, Long::sum).saveAsTextFile("out");\n',
    },
  ],

  finds: [
    '`repartition` or `partitionBy` whose result goes only to `reduceByKey`, `foldByKey`, `aggregateByKey`, `combineByKey`, `groupByKey`, `groupBy`, `distinct`, `subtract`, `subtractByKey`, `cogroup` or a join, in one chain or through a variable.',
    'Either input of a join, or both. If the operator has its own partitioning already, the step before it is only removed.',
    '`partitionBy` before a join or `groupByKey` is one shuffle either way, so it is folded only when the transform is named.',
    'In PySpark, a keyed operator hashes the keys anew after `partitionBy(n, function)`. It gets `n` alone, and its result stays as it was.',
  ],

  needsReview: [
    'A reducer is not plainly a sum, a product, a minimum or the like.',
    'After `repartition`, the order of the values shows: a reducer strings them together or picks one of those that tie, or a group is read by position or by a loop that does more than add up.',
    'The input has a partitioner that a step only claims to keep, with `preservesPartitioning`.',
    'The result of a join leaves the file. It had as many partitions as its largest input, in PySpark as all its inputs, and now has the given number.',
    'Later code depends on the partitions, which stay the same only if `spark.default.parallelism` is not set.',
    '`take` or `first` follows without a sort, and may get other rows.',
    'It is a DStream, whose shuffles otherwise have the default parallelism.',
  ],

  holdsBack: [
    'The repartitioned RDD is cached, used twice or in a loop, or leaves the function.',
    'There is work between the two steps, or `groupBy` calls unknown code: that may be what the partitions are for.',
    'A fold adds a start value that is not empty, or a reducer subtracts or divides.',
    'The input has a partitioner, so that no shuffle may be left, and the steps since then have side effects or later code changes its cached objects.',
    'Later code depends on partitions that would change, or on the order within them.',
    'The other input of a join has a partitioner, or is repartitioned to a number that may be larger.',
    'The rows are records that Hadoop reuses.',
  ],

  limits: [
    'A join now runs with exactly the given number of partitions, even if its other input has more.',
    'Where `spark.default.parallelism` is set, it used to override the repartition. Now the given number counts.',
    'Rows are combined in the partitions that they come in. If those are very few or uneven, that stage has less parallelism.',
    'Rows, and the values of a group, may come in another order, which Spark never promised after `repartition`. Floating-point sums may round differently, and a `+` on values of unknown type is taken for a sum.',
    'Datasets are left alone: their joins take no number of partitions.',
  ],
};
