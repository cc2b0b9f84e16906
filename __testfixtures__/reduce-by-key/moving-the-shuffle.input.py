from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

def union(baskets):
    seen = set()
    for basket in baskets:
        seen.update(basket)
    return seen


column = 0
by_column = sales.map(lambda row: (row[column], 1)).groupByKey()
column = 1
show("captured before it changes", by_column.mapValues(len))

grouped = sales.groupByKey()
import math
show("an import between", grouped.map(lambda row: (sum(math.floor(x / 2) for x in row[1]), row[0])))


def totals(rdd):
    groups = rdd.groupByKey()
    del rdd
    return groups.mapValues(max)


show("a deleted input", totals(sales))
show("a union", sales.mapValues(lambda x: [x, x % 3]).groupByKey().mapValues(union))
