import contextlib

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

with contextlib.nullcontext():
    keyed = sales
show("the only statement of a block", keyed.reduceByKey(lambda a, b: a + b))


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


show("starting from an aggregate", sales.mapValues(lambda amount: (amount, amount < 0))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] or b[1]))
    .mapValues(lambda totals: -1 if totals[1] else totals[0]))
show("two at once", sales.mapValues(lambda amount: (min(100, amount), max(0, amount)))
    .reduceByKey(lambda a, b: (min(a[0], b[0]), max(a[1], b[1])))
    .mapValues(lambda totals: totals[1] - totals[0]))
show("not in", sales.mapValues(lambda value: value != 7).reduceByKey(lambda a, b: a and b))
