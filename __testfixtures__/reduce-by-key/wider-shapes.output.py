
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


show("nested", words.keyBy(len).mapValues(lambda word: set([letter for letter in word] if word != "kiwi" else []))
    .reduceByKey(lambda a, b: a.update(b) or a))
show("nested sum", sales.mapValues(lambda x: sum([i for i in range(x) if i % 2])).reduceByKey(lambda a, b: a + b))
show("floats", sales.mapValues(lambda x: x / 2).mapValues(lambda value: (value, 1))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]))
    .mapValues(lambda totals: totals[0] / totals[1]))
show("a list for a row", sales.reduceByKey(lambda a, b: a + b)
    .map(lambda row: [row[0], row[1]]).map(lambda row: row[1]))
show("repeated keys", sales.mapValues(lambda _: 1)
    .reduceByKey(lambda a, b: a + b)
    .filter(lambda row: row[1] > 1).keys())
show("map, then slice", sales.mapValues(lambda value: [value])
    .reduceByKey(lambda a, b: sorted(a + b)[:2])
    .mapValues(lambda top: [str(x) for x in top][:2]))
show("first, then better", sales.reduceByKey(lambda a, b: b if b > a else a))
