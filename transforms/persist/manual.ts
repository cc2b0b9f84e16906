import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'An RDD is a recipe. Each action on it, or on anything made from it, reads the source and runs every step again. A persisted RDD is computed by the first action and read back by the others. The level is serialized and spills to disk, so the cache is small and nothing is computed twice for lack of memory.',

  examples: [
    {
      language: 'scala',
      before:
        'import org.apache.spark.SparkContext\n\nobject Report {\n  def print(sc: SparkContext, path: String): Unit = {\n    val sizes = sc.textFile(path).map(_.length)\n    println(sizes.count())\n    println(sizes.max())\n  }\n}\n',
      after:
        'import org.apache.spark.SparkContext\nimport org.apache.spark.storage.StorageLevel\n\nobject Report {\n  def print(sc: SparkContext, path: String): Unit = {\n    val sizes = sc.textFile(path).map(_.length).persist(StorageLevel.MEMORY_AND_DISK_SER)\n    println(sizes.count())\n    println(sizes.max())\n    sizes.unpersist()\n  }\n}\n',
    },
    {
      language: 'python',
      before:
        'from pyspark import SparkContext\n\nlines = sc.textFile("app.log")\nfor level in ["WARN", "ERROR"]:\n    print(lines.filter(lambda line: level in line).count())\n',
      after:
        'from pyspark import SparkContext, StorageLevel\n\nlines = sc.textFile("app.log").persist(StorageLevel.MEMORY_AND_DISK)\nfor level in ["WARN", "ERROR"]:\n    print(lines.filter(lambda line: level in line).count())\nlines.unpersist()\n',
    },
    {
      language: 'java',
      before:
        'long longest(JavaSparkContext sc, String path) {\n    JavaRDD<Integer> sizes = sc.textFile(path).map(String::length);\n    System.out.println(sizes.count());\n    sizes.cache();\n    return sizes.reduce(Math::max);\n}\n',
      after:
        'long longest(JavaSparkContext sc, String path) {\n    JavaRDD<Integer> sizes = sc.textFile(path).map(String::length);\n    sizes.cache();\n    System.out.println(sizes.count());\n    return sizes.reduce(Math::max);\n}\n',
    },
  ],

  finds: [
    'A variable whose RDD is computed in full twice or more on every way through the code that computes it at all: by several actions, by one in a loop, or by two branches that meet in a join. Uses are followed through children, aliases, temporary views that `spark.sql` reads, and the helpers of the file. Only the variable nearest the actions is persisted.',
    'With `--event-log`, also an RDD of a JVM job that the log shows to have been computed twice, whichever way the code went.',
    '`unpersist()` is added after the last action on it or on anything made from it, where all of those are in sight and a statement can follow.',
    'A `cache()` that stands after the first action, or in PySpark after a child has been defined, is moved up. An `unpersist()` that stands before the last action is moved down.',
  ],

  needsReview: [
    'The steps that would no longer run again call code that is not in the project, or start from an RDD that is made out of sight.',
    'The class of the elements may not be serializable, has transient fields, or Kryo requires registration.',
    'Between the actions, a file of unknown name is written, or an object that the steps capture is handed to unknown code.',
    'The source is a table or a database.',
    'It is a Dataset. Only one with a join, an aggregate, a sort, a window or a UDF, in code or in SQL, is proposed, since a cache keeps filters and columns from reaching the source.',
  ],

  holdsBack: [
    'The actions exclude each other, or read little (`first`, `take`, `show`, `display`).',
    'Little would be saved: it comes straight from a shuffle, a cache or `parallelize`, or its rows are written out in the code.',
    "It may be cached elsewhere: it is returned, passed to code out of sight, or is the caller's. A second storage level would throw.",
    'Its steps add to an accumulator, print, draw random numbers, read the clock or run a program.',
    'Its source, or a variable or an object that its steps capture, changes between the actions.',
    'Its elements are not serializable, are views or generators, are objects that Hadoop or the code reuses, or are changed or compared by identity in a later step.',
    'It is a Dataset, and a setting is changed, or SQL changes one of its tables, between the actions.',
    'It is a Dataset, and the file asks for `input_file_name()` or `_metadata`, which a cache forgets.',
    'It is part of a stream, or the platform is `serverless`.',
  ],

  limits: [
    'A cache costs memory and disk, and is written by the first action. For a small input, or steps that cost next to nothing, the job can be slower.',
    'With dynamic allocation, an executor that holds part of a cache is not given back until the cache is released.',
    'An RDD is not followed through an attribute that a method sets (`self.rows`), a tuple, a collection or `randomSplit`.',
    'A Dataset is not followed through `transform`, and a `%sql` cell does not count as an action on its view.',
    'The size of the data is not known, and neither is whether another program changes the source while the job runs.',
  ],
};
