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


show("defaults", sales.aggregateByKey(
    (0, 0),
    lambda totals, amount: (totals[0] + (amount * 1 if amount > 2 else 0), totals[1] + (amount * 10 if amount > 2 else 0)),
    lambda a, b: (a[0] + b[0], a[1] + b[1])))
show("a list as a set", sales.mapValues(lambda amount: {amount})
    .reduceByKey(lambda a, b: a.update(b) or a)
    .mapValues(lambda distinct: len(list(distinct))))


def totals():
    def summarize(amounts):
        return sum(amounts)

    return sales.reduceByKey(lambda a, b: a + b)


def kinds():
    def summarize(amounts):
        return [(floor in set(amounts), len(set(amounts)) - floor) for floor in (1, 2)]

    return sales.mapValues(lambda value: ({value}, {value})) \
        .reduceByKey(lambda a, b: (a[0].update(b[0]) or a[0], a[1].update(b[1]) or a[1])) \
        .mapValues(lambda totals: [(floor in totals[0], len(totals[1]) - floor) for floor in (1, 2)])


show("inner helpers of one name", totals().join(kinds()))
