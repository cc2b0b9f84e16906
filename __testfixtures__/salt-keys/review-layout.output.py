from proof import show
from pyspark import SparkContext, TaskContext

sales = SparkContext.getOrCreate().parallelize([("a", 1), ("a", 2), ("b", 3), ("a", 4)], 2)

# assumes: hot key
show("short, on many lines", sales.map(lambda row: ((row[0], TaskContext.get().partitionId() % 8), row[1]))
    .reduceByKey(lambda a, b: max(
    a,
    b,
))
    .map(lambda row: (row[0][0], row[1]))
    .reduceByKey(lambda a, b: max(
    a,
    b,
)))
