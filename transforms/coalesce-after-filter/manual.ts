import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'A filter keeps the number of partitions, however few rows it lets through. Every later job then starts a task for each nearly empty partition, and a save writes a tiny file for each. `coalesce` merges them without a shuffle. The read and the filter run in fewer tasks too, so this pays only if the filter drops much of the data, and most where the result is cached or saved.',

  examples: [
    {
      language: 'scala',
      before: 'val lines = sc.textFile("logs")\nlines.filter(_.contains("ERROR")).saveAsTextFile("errors")\n',
      after:
        'val lines = sc.textFile("logs")\nlines.filter(_.contains("ERROR")).coalesce(math.max(1, lines.getNumPartitions / 2)).saveAsTextFile("errors")\n',
    },
    {
      language: 'python',
      before: 'sc.textFile("logs") \\\n    .filter(lambda line: "ERROR" in line) \\\n    .saveAsTextFile("errors")\n',
      after:
        'lines = sc.textFile("logs")\nlines \\\n    .filter(lambda line: "ERROR" in line) \\\n    .coalesce(max(1, lines.getNumPartitions() // 2)) \\\n    .saveAsTextFile("errors")\n',
    },
    {
      language: 'java',
      before:
        'JavaRDD<String> lines = sc.textFile("logs");\nlines.filter(line -> line.contains("ERROR"))\n    .saveAsTextFile("errors");\n',
      after:
        'JavaRDD<String> lines = sc.textFile("logs");\nlines.filter(line -> line.contains("ERROR"))\n    .coalesce(Math.max(1, lines.getNumPartitions() / 2))\n    .saveAsTextFile("errors");\n',
    },
  ],

  finds: [
    '`filter` on an RDD, and with the option `partitions` or an event log also `filter` and `where` on a Dataset. Of several filters in a row, the last.',
    'Without `partitions`, the number comes from the share of the rows that an event log shows to be left. Failing that, it is asked of the input when the job runs. An input that has no name gets a variable.',
    'What happens to the rows is followed through variables, helpers of the file and shuffles, which hand the number of partitions on.',
  ],

  needsReview: [
    'The rows leave the file, where anything may depend on their partitions.',
    'They are collected in their order, or saved from an input that may be sorted. Coalesce may reorder the partitions of a file or a cache.',
    'A reducer is not plainly a sum, a product, a minimum or the like.',
    '`take` or `first` follows a shuffle that does not sort, and may get other rows.',
    'A `foreachPartition` does more than loop over its rows.',
    'The file names a part file.',
    'PySpark must now pickle rows that come from unknown code.',
    'A function changes something that it captures, of which each task has a copy.',
    'The input is now listed earlier: before a write, or outside a `try`.',
  ],

  holdsBack: [
    'The input is sorted, has a partitioner, or has just been given its number of partitions.',
    'Values depend on the partitions: `zip` and its kin, `sample`, `glom`, `mapPartitionsWithIndex`, a `mapPartitions` that does more than map, `getNumPartitions`, the partition id, `rand`, a fold whose start value is not empty, a reducer that subtracts or divides, `take` or `first`.',
    'The filter drops only a header, comments, nulls, blanks, a -1, outliers, or one fold of a cross-validation.',
    'The rows are only shuffled, counted or peeked at, and are not cached.',
    'The filter runs in a loop on its own result.',
    'A Python function reads a variable that changes before the action, since `coalesce` pickles it at once.',
  ],

  limits: [
    'A save writes fewer part files.',
    'A later shuffle that is given no number of partitions inherits the smaller one.',
    'How much a filter drops can seldom be read from the code. If it drops little, the job loses parallelism and gets slower.',
  ],
};
