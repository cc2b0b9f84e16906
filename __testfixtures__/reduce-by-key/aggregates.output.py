import operator
from collections import Counter
from functools import reduce

import numpy as np

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)
visits = sc.parallelize(
    [("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("cy", ("help", 5))], 2)

show("extremes", sales.mapValues(lambda value: (value, value))
    .reduceByKey(lambda a, b: (min(a[0], b[0]), max(a[1], b[1]))))
show("mean", sales.mapValues(lambda value: (value, 1))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]), 3)
    .map(lambda row: (row[0], row[1][0] / row[1][1])))
show("guarded mean", sales.mapValues(lambda value: (value, 1))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]))
    .mapValues(lambda totals: totals[0] / totals[1] if totals[1] > 0 else 0))
show("a lone True", sales.mapValues(lambda x: x < 0).foldByKey(0, lambda a, b: a + b))
show("True and a count", sales.mapValues(lambda x: x < 0).aggregateByKey(
    (0, 0),
    lambda totals, value: (totals[0] + value, totals[1] + 1),
    lambda a, b: (a[0] + b[0], a[1] + b[1])))
show("from ten", sales.reduceByKey(lambda a, b: a + b).mapValues(lambda total: 10 + total))
show("filtered", sales.mapValues(lambda x: 1 if x > 2 else 0).reduceByKey(lambda a, b: a + b))
show("any and all", sales.mapValues(lambda x: (bool(x - 2), x > 1, x == 7))
    .reduceByKey(lambda a, b: (a[0] or b[0], a[1] and b[1], a[2] or b[2])))
show("set", sales.mapValues(lambda value: {value}).reduceByKey(lambda a, b: a.update(b) or a))
show("set of some", visits.mapValues(lambda value: {value[0]} if value[1] > 2 else set())
    .reduceByKey(lambda a, b: a.update(b) or a))
show("frozenset", sales.mapValues(lambda value: {value})
    .reduceByKey(lambda a, b: a.update(b) or a)
    .mapValues(frozenset))
show("counter", sales.aggregateByKey(
    {},
    lambda counts, value: counts.update({value: counts.get(value, 0) + 1}) or counts,
    lambda a, b: a.update({key: a.get(key, 0) + amount for key, amount in b.items()}) or a).mapValues(Counter))
show("key", visits.reduceByKey(lambda a, b: max(a, b, key=lambda page: page[1])))
show("default", sales.mapValues(lambda x: [x] if x > 3 else [])
    .reduceByKey(lambda a, b: [max(a[0], b[0])] if a and b else a or b)
    .mapValues(lambda highest: highest[0] if highest else None))
show("map and filter", sales.mapValues(lambda x: x * x if x > 1 else 0).reduceByKey(lambda a, b: a + b))
show("reduce", sales.reduceByKey(operator.mul))
show("fold", sales.mapValues(lambda value: value * value)
    .reduceByKey(lambda a, b: a + b)
    .mapValues(lambda total: 1 + total))
show("numpy", sales.mapValues(lambda value: (value, 1))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1])).mapValues(lambda totals: np.float64(totals[0] / totals[1])))
show("by a function", words.keyBy(lambda word: word[0]).mapValues(lambda _: 1).reduceByKey(lambda a, b: a + b, 3))
show("in a string", sales.reduceByKey(lambda a, b: a + b).map(lambda row: f"{row[0]}: {row[1]}"))
