import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'A join shuffles both of its sides, so that equal keys meet. If one side is small, every executor can have a copy of it, and the big side can stay where it is. For RDDs the small side becomes a broadcast map with a list of rows for each key: `collectAsMap` alone would lose the rows of a repeated key. A DataFrame only needs the `broadcast` hint.',

  examples: [
    {
      language: 'scala',
      before:
        'def report(sc: SparkContext, visits: RDD[(String, Int)]): Long = {\n  val names = sc.parallelize(Seq("de" -> "Germany", "fr" -> "France"))\n  visits.join(names).count()\n}\n',
      after:
        'def report(sc: SparkContext, visits: RDD[(String, Int)]): Long = {\n  val names = sc.parallelize(Seq("de" -> "Germany", "fr" -> "France"))\n  val namesByKey = sc.broadcast(names.collect().toList.groupBy(_._1))\n  visits.flatMap { case (key, value) =>\n    namesByKey.value.getOrElse(key, Nil).map { case (_, other) => (key, (value, other)) }\n  }.count()\n}\n',
    },
    {
      language: 'python',
      before:
        'from pyspark.sql import functions as F\n\nstores = spark.table("stores")  # spark-mod: small\nspark.table("sales").join(stores, "store", "left").write.parquet("out")\n',
      after:
        'from pyspark.sql import functions as F\n\nstores = spark.table("stores")  # spark-mod: small\nspark.table("sales").join(F.broadcast(stores), "store", "left").write.parquet("out")\n',
    },
  ],

  finds: [
    '`join`, `leftOuterJoin` and `rightOuterJoin` of RDDs, and `join`, `joinWith` and `crossJoin` of Datasets, with a small side on the left or on the right.',
    'Small is a collection or a range that is written out, or a `limit` or a `take`, of at most 100,000 rows. So is whatever has the comment `spark-mod: small` above or after its definition, which may be a variable, a parameter or a function.',
    'With `--event-log`, so is a side that shuffled little in every logged run, where the other shuffled ten times as much.',
    'Data stays small through variables, helpers of the file, unions, and steps that add no rows, such as `filter`, `map`, `select` and aggregations.',
  ],

  needsReview: [
    'Neither side is known to be small. This is offered only when the transform is named, and takes the side that a log shows smaller, else the right side, or the left side of a right join.',
    'The rows leave the file, where anything may depend on their partitions.',
    '`take`, `first`, `limit` or `show` follows without a sort, and may get other rows. So may the top few of an RDD, where rows tie.',
    'A reducer is not plainly a sum, a product, a minimum or the like, or a `foreachPartition` does more than loop over its rows.',
    'A join of RDDs is given a number of partitions, which the lookup drops.',
    'In Scala, the keys may be floating-point numbers, or numbers of several types. A map compares those in another way than a shuffle.',
    'The small RDD comes from unknown code, or is now computed before a write or outside a `try`. The same goes for the big one, if it is now computed more than once.',
  ],

  holdsBack: [
    'Both sides are small, or one has a hint already.',
    'Spark has its own estimate for a small Dataset: after a `limit`, or for a range or a JVM collection. It gets the hint only when the transform is named, or the file sets `autoBroadcastJoinThreshold`.',
    'The join keeps the unmatched rows of the small side.',
    'Values depend on the partitions: `zip` and its kin, `sample`, `glom`, `mapPartitionsWithIndex`, `getNumPartitions`, the partition id, `rand`.',
    'The big RDD has a partitioner, the join is given one, or the next step would shuffle in its place.',
    'Later code changes the rows, which tasks would now share, or Hadoop reuses them.',
    'An RDD has side effects that would happen at another time, or a variable that it reads changes before the action.',
    "In Python, the small RDD holds functions, or objects of the file's own classes, which a broadcast can't pickle.",
    'The join is part of a stream of RDDs.',
  ],

  limits: [
    'The small RDD is collected where the join stands, and not at the first action.',
    'The result has the partitions of the big side, so a save writes other part files, with the rows in another order. The rows of one key are no longer next to each other.',
    'Spark broadcasts a Dataset by itself if it estimates it at under 10 MB, and then the hint gains nothing. It has no estimate for one that PySpark makes from a list, or for one that is made from an RDD.',
    "Java's outer joins fail on a matched null value. The lookup gives an empty `Optional` for it.",
  ],
};
