from proof import show
from pyspark import SparkContext

moves = SparkContext.getOrCreate().parallelize([("a", 4), ("b", -2), ("a", -1), ("b", 7)], 2)


def turnover(amounts):
    total = 0
    for amount in amounts:
        size = abs(amount)
        total += size
    return total


show("turnover", moves.groupByKey(3).mapValues(turnover))
