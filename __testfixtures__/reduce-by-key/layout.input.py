from proof import show
from pyspark import SparkContext

sales = SparkContext.getOrCreate().parallelize([("a", 3), ("b", 7), ("a", 1), ("b", 4), ("a", 9)], 2)


def by_rest(amounts):
    counts = {}
    for amount in amounts:
        counts[amount % 3] = counts.get(amount%3, 0) + 1
    return sorted(counts.items())


def largest_double(amounts):
    best = 0
    for amount in amounts:
        if amount * 2 > best:
            best = amount*2
    return best


show("tally", sales.groupByKey().mapValues(by_rest))
show("best", sales.groupByKey().mapValues(largest_double))
