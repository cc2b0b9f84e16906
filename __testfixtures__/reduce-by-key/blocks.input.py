import contextlib

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

with contextlib.nullcontext():
    grouped = sales.groupByKey()
show("the only statement of a block", grouped.mapValues(sum))


def flagged(amounts):
    result = sum(amounts)
    for amount in amounts:
        if amount < 0:
            result = -1
    return result


def extremes(amounts):
    low, high = 100, 0
    for amount in amounts:
        low, high = min(low, amount), max(high, amount)
    return high - low


show("starting from an aggregate", sales.groupByKey().mapValues(flagged))
show("two at once", sales.groupByKey().mapValues(extremes))
show("not in", sales.groupByKey().mapValues(lambda xs: 7 not in xs))
