from functools import reduce

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

def main(limit, rows):
    # assumes: `limit` is at least 1
    show("unknown limit", sales.groupByKey().mapValues(lambda xs: sorted(xs)[:limit]))
    # assumes: joins no strings or lists
    show("unknown type", rows.groupByKey().mapValues(lambda xs: reduce(lambda a, b: a + b, xs)))
    # assumes: can be computed for every key
    show("sometimes", rows.groupByKey().map(lambda row: max(row[1]) if row[0] != "d" else 0))
    for floor in (1, 3):
        # assumes: before the loop changes `floor`
        show("in a loop", sales.groupByKey().mapValues(lambda xs: sum(x for x in xs if x > floor)))


def report(amounts):
    lines = [max(amounts)]
    lines.append(len(amounts))
    return lines


[main][0](2, sales)
# assumes: no other file calls `report`
show("public helper", sales.groupByKey().mapValues(report))
