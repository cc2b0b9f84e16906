from pyspark import SparkContext

sc = SparkContext.getOrCreate()
stock = sc.parallelize([3, 1, 2], 2)

# Both items become one list, so a change to either would show in the other.
snapshots = []
snapshots.append(stock.collect())
# assumes: is not changed where it goes
snapshots.append(stock.collect())
print(snapshots)
