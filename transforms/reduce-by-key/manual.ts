import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: '`groupByKey` sends every value across the network and holds each group in memory. Where the code only aggregates a group, the values can be combined on the machine that has them, and one partial result for each key and partition is shuffled instead.',

  examples: [
    {
      language: 'scala',
      before: 'def totals(sales: RDD[(String, Int)]) =\n  sales.groupByKey().mapValues(_.sum)\n',
      after: 'def totals(sales: RDD[(String, Int)]) =\n  sales.reduceByKey(_ + _)\n',
    },
    {
      language: 'python',
      before:
        'def spreads(readings):\n    return readings.groupByKey() \\\n        .mapValues(lambda values: max(values) - min(values))\n',
      after:
        'def spreads(readings):\n    return readings.mapValues(lambda value: (value, value)) \\\n        .reduceByKey(lambda a, b: (max(a[0], b[0]), min(a[1], b[1]))) \\\n        .mapValues(lambda totals: totals[0] - totals[1])\n',
    },
    {
      language: 'java',
      before:
        'JavaPairRDD<String, Long> totals(JavaPairRDD<String, Integer> sales) {\n    return sales.groupByKey().mapValues(amounts -> {\n        long total = 0;\n        for (int amount : amounts) total += amount;\n        return total;\n    });\n}\n',
      after:
        'JavaPairRDD<String, Long> totals(JavaPairRDD<String, Integer> sales) {\n    return sales.mapValues(amount -> (long) amount).reduceByKey(Long::sum);\n}\n',
    },
  ],

  finds: [
    '`groupByKey` and `groupBy(f)` on an RDD, and `groupByKey` on a DStream, chained or through variables. The partition argument and the type of the result are kept, and declared types are corrected.',
    'Aggregates: sum, product, count, min, max, minBy, maxBy, average, exists, forall, distinct set, top-N, totals by sub-key, an associative `reduce`, and a `fold`; any `map` or `filter` before them, and a `flatMap` before a set, a sum or a count; any number of them in one function.',
    'The same written as a `for`, `foreach` or iterator loop, a Java stream, a comprehension, or a helper in the file.',
    'Consumers: `mapValues`, `flatMapValues`, `map`, `mapToPair`, `flatMap`, `flatMapToPair` and `foreach`, and `keys` or `count` after a `filter`; also behind `filter`, `sortBy`, `sortByKey`, `values` or a step that only makes a list. Their function may be a lambda, a case pattern, an anonymous class or a named function.',
  ],

  needsReview: [
    "The reducer's code is not in the file, adds values of unknown type, or changes one of its arguments.",
    'Code that moves ahead of the shuffle calls something that may have side effects.',
    'Code that can fail would run for more keys or values than today, or for fewer.',
    'Python unpacks values that are not known to be tuples.',
    'Another file may use the variable or the helper whose type changes.',
    '`zipWithIndex`, `sample` or the like sees the order of keys within a partition.',
  ],

  holdsBack: [
    'The groups have another use, are cached, or are collected, saved or returned whole.',
    'Nothing would shrink: a median, a sorted list, joined strings.',
    'What would be shuffled is not serializable.',
    '`groupBy(f)` inherits a range or custom partitioner, which `keyBy` would lose.',
    'The result depends on the order of the values, or on a sort, or the reducer is not associative.',
    'The aggregate depends on the key, or on a variable that changes before the job runs.',
    'A failure of the aggregate is caught.',
    'The records are objects that Hadoop reuses, or the keys are arrays.',
    'The platform is `connect` or `serverless`, which have no RDDs.',
  ],

  limits: [
    'A key with a single value is never merged. So a failure that only the merge has (a null in a Java sum, a `key=` function that throws) no longer happens for that key.',
    'Floating-point sums may round differently, or keep the sign of a zero. Ties, and the order of a set or a map, may fall differently where the order of a group decided them, which Spark never promised.',
    'Where nearly every key is unique there is little to combine, and the job can be slightly slower.',
  ],
};
