from pyspark import SparkContext

sc = SparkContext.getOrCreate()

days_parts = []
for index, n in enumerate([3, 1, 2]):
    days_parts.append(sc.parallelize([n, n+1],  # As above.
                                         2))
if days_parts:
    days = sc.union(days_parts)
print(days.collect())

weeks_parts = []
for n in [4, 5]:
    weeks_parts.append(sc.parallelize([n], 1))  # Two comments  # that come to share a line.
if weeks_parts:
    weeks = sc.union(weeks_parts)
print(weeks.collect())
