from proof import show
from pyspark import SparkContext

sales = SparkContext.getOrCreate().parallelize([("a", 1), ("a", 2), ("b", 3), ("a", 4)], 2)

# assumes: hot key
show("short, on many lines", sales.reduceByKey(lambda a, b: max(
    a,
    b,
)))
