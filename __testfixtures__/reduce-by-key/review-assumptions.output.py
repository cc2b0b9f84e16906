
from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

def main(limit, rows):
    # assumes: `limit` is at least 1
    show("unknown limit", sales.mapValues(lambda value: [value]).reduceByKey(lambda a, b: sorted(a + b)[:limit]))
    # assumes: joins no strings or lists
    show("unknown type", rows.reduceByKey(lambda a, b: a + b))
    # assumes: can be computed for every key
    show("sometimes", rows.reduceByKey(max).map(lambda row: row[1] if row[0] != "d" else 0))
    for floor in (1, 3):
        # assumes: before the loop changes `floor`
        show("in a loop", sales.mapValues(lambda x: x if x > floor else 0).reduceByKey(lambda a, b: a + b))


def report(totals):
    lines = [totals[0]]
    lines.append(totals[1])
    return lines


[main][0](2, sales)
# assumes: no other file calls `report`
show("public helper", sales.mapValues(lambda value: (value, 1))
    .reduceByKey(lambda a, b: (max(a[0], b[0]), a[1] + b[1]))
    .mapValues(report))
