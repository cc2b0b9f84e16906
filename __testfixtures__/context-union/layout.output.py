from pyspark import SparkContext

sc = SparkContext.getOrCreate()

parts = []
for index, n in enumerate([3, 1, 2]):
    parts.append(sc.parallelize([n, n+1],  # As above.
                                         2))
if parts:
    days = sc.union(parts)
print(days.collect())
