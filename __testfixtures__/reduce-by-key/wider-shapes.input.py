import statistics

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)

def highest(amounts):
    best = None
    for amount in amounts:
        if best is None:
            best = amount
        elif amount > best:
            best = amount
    return best


show("nested", words.groupBy(len).mapValues(lambda found: {letter for word in found if word != "kiwi" for letter in word}))
show("nested sum", sales.groupByKey().mapValues(lambda xs: sum(i for x in xs for i in range(x) if i % 2)))
show("floats", sales.mapValues(lambda x: x / 2).groupByKey().mapValues(statistics.mean))
show("a list for a row", sales.groupByKey().map(lambda row: [row[0], list(row[-1])]).map(lambda row: sum(row[1])))
show("repeated keys", sales.groupByKey().filter(lambda row: len(row[1]) > 1).keys())
show("map, then slice", sales.groupByKey().mapValues(lambda xs: [str(x) for x in sorted(xs)][:2]))
show("first, then better", sales.groupByKey().mapValues(highest))
