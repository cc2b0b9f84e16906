from pyspark import SparkContext

sc = SparkContext.getOrCreate()
merges = sc.accumulator(0)
pairs = sc.parallelize([(1, 2), (1, 3)])


def add(a, b):
    merges.add(1)
    return a + b


# why: has a side effect
print(pairs.aggregateByKey(0, add, add).count() == 0)
# why: has a side effect
print(pairs.foldByKey(0, add, 4).count() == 0)
