from pyspark import SparkContext

sc = SparkContext.getOrCreate()

for index, n in enumerate([3, 1, 2]):
    if index == 0:
        days = sc.parallelize([n, n + 1], 2)
    else:
        days = days.union(sc.parallelize([n, n+1],  # As above.
                                         2))
print(days.collect())

started = False
for n in [4, 5]:
    if started:
        weeks = weeks.union(sc.parallelize([n], 1))
    else:
        weeks = sc.parallelize([n], 1)  # Two comments
    started = True  # that come to share a line.
print(weeks.collect())
