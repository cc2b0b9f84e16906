from pyspark import SparkContext


def numbered(sc: SparkContext, folder, number):
    # why: `mapPartitionsWithSplit` on line 6 depends on the partitions
    return sc.textFile(folder).mapPartitionsWithSplit(number).count()


def stratified(sc: SparkContext, folder, parse):
    # why: `sampleBy` on line 11 depends on the partitions
    return sc.textFile(folder).map(parse).toDF().sampleBy("kind", {"a": 0.1}, 7).count()


def quartiles(sc: SparkContext, folder, parse):
    # why: `summary` on line 16 depends on the partitions
    return sc.textFile(folder).map(parse).toDF().summary().collect()


def drawn_in_sql(sc: SparkContext, folder, parse):
    # why: `where` on line 21 depends on the partitions
    return sc.textFile(folder).map(parse).toDF().where("RAND (7) < 0.5").count()
