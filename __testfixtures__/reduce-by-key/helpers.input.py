from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

def above(amounts, floor=2, weight=1):
    return sum(amount * weight for amount in amounts if amount > floor)


def how_many_kinds(amounts):
    seen = []
    for amount in amounts:
        if amount not in seen:
            seen.append(amount)
    return len(seen)


show("defaults", sales.groupByKey().mapValues(lambda xs: (above(xs), above(xs, weight=10))))
show("a list as a set", sales.groupByKey().mapValues(how_many_kinds))


def totals():
    def summarize(amounts):
        return sum(amounts)

    return sales.groupByKey().mapValues(summarize)


def kinds():
    def summarize(amounts):
        return [(floor in set(amounts), len(set(amounts)) - floor) for floor in (1, 2)]

    return sales.groupByKey().mapValues(summarize)


show("inner helpers of one name", totals().join(kinds()))
