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

show("extremes", sales.groupByKey().mapValues(lambda xs: (min(xs), max(xs))))
show("mean", sales.groupByKey(3).map(lambda row: (row[0], sum(list(row[1])) / len(list(row[1])))))
show("guarded mean", sales.groupByKey().mapValues(lambda xs: sum(xs) / len(xs) if xs else 0))
show("a lone True", sales.mapValues(lambda x: x < 0).groupByKey().mapValues(sum))
show("True and a count", sales.mapValues(lambda x: x < 0).groupByKey().mapValues(lambda xs: (sum(xs), len(xs))))
show("from ten", sales.groupByKey().mapValues(lambda xs: sum(xs, 10)))
show("filtered", sales.groupByKey().mapValues(lambda xs: len([x for x in xs if x > 2])))
show("any and all", sales.groupByKey().mapValues(lambda xs: (any(x - 2 for x in xs), all(x > 1 for x in xs), 7 in xs)))
show("set", sales.groupByKey().mapValues(set))
show("set of some", visits.groupByKey().mapValues(lambda pages: {page for page, seconds in pages if seconds > 2}))
show("frozenset", sales.groupByKey().mapValues(frozenset))
show("counter", sales.groupByKey().mapValues(Counter))
show("key", visits.groupByKey().mapValues(lambda pages: max(pages, key=lambda page: page[1])))
show("default", sales.groupByKey().mapValues(lambda xs: max((x for x in xs if x > 3), default=None)))
show("map and filter", sales.groupByKey().mapValues(lambda xs: sum(map(lambda x: x * x, filter(lambda x: x > 1, xs)))))
show("reduce", sales.groupByKey().mapValues(lambda xs: reduce(operator.mul, xs)))
show("fold", sales.groupByKey().mapValues(lambda xs: reduce(lambda total, x: total + x * x, xs, 1)))
show("numpy", sales.groupByKey().mapValues(list).mapValues(np.mean))
show("by a function", words.groupBy(lambda word: word[0], 3).mapValues(len))
show("in a string", sales.groupByKey().map(lambda row: f"{row[0]}: {sum(row[1])}"))
