import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: '`collect()` computes every row and sends it to the driver, which may not have the memory. Where only their number or the first few are used, Spark can give just that. `first()` is never written, since it fails in another way, or not at all, where there are no rows.',

  examples: [
    {
      language: 'python',
      before:
        'orders = spark.read.parquet("orders")\nprint(len(orders.collect()))\nlargest = orders.orderBy("cents", ascending=False).collect()[0]\n',
      after:
        'orders = spark.read.parquet("orders")\nprint(orders.count())\nlargest = orders.orderBy("cents", ascending=False).take(1)[0]\n',
    },
    {
      language: 'scala',
      before:
        'val counts = sc.textFile("in").map((_, 1)).reduceByKey(_ + _)\ncounts.sortBy(_._2, ascending = false).take(10).foreach(println)\n',
      after:
        'val counts = sc.textFile("in").map((_, 1)).reduceByKey(_ + _)\ncounts.top(10)(Ordering.by(_._2)).foreach(println)\n',
    },
  ],

  finds: [
    'The size of `collect()`, `collectAsList()` or `toPandas()`, which becomes `count()`. On the JVM it stays an `Int` wherever that could show.',
    'An index, a `head` or a slice from the start, which becomes `take`. Both also through a variable of which nothing else is asked but whether it is empty.',
    "An RDD that is sorted, by Spark or on the driver, and then cut short. That becomes `takeOrdered` or `top`. In Java it must be Spark's sort, by a number or a text.",
    '`count`, `isEmpty` or `collect` on the `rdd` of a Dataset.',
  ],

  needsReview: [
    'The first rows of a Dataset are taken after a shuffle and without a sort, and may be others.',
    'The bound of a slice is not a constant, and may be negative.',
    "Scala's sort on the driver keeps ties in their order. Or the key or the ordering of a sort uses something that must now go to the executors.",
    'In Python, only its name suggests that the value is a DataFrame or an RDD.',
    "PySpark's `top` would be given an RDD from files or from unknown code. It fails where there are no partitions, as from an empty file.",
    '`toPandas().head(n)`, since the types of the columns depend on the rows.',
    'An RDD comes from unknown code, or passes through some, or the action stands in a `try`.',
  ],

  holdsBack: [
    'The rows are used in another way too.',
    'They are a one-row aggregate, or limited already.',
    'The action fills a cache or a checkpoint, or a step has a side effect.',
    'Which rows are malformed depends on the columns that are read.',
  ],

  limits: [
    'A bad row, or a column that a count does not need, may no longer be computed, and then no longer fails the job here.',
    "Rows that tie in one of Spark's sorts may come in another order.",
  ],
};
