
from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
visits = sc.parallelize(
    [("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("cy", ("help", 5))], 2)

TOP = 2

show("slice", visits.mapValues(lambda value: [value])
    .reduceByKey(lambda a, b: sorted(a + b, key=lambda page: -page[1])[:TOP]))
show("from the end", sales.mapValues(lambda value: [value]).reduceByKey(lambda a, b: sorted(a + b)[-2:]))
show("reversed", sales.mapValues(lambda value: [value]).reduceByKey(lambda a, b: sorted(a + b)[::-1][:2]))
show("first", sales.mapValues(lambda value: [value])
    .reduceByKey(lambda a, b: sorted(a + b)[:1]).mapValues(lambda top: top[0]))
show("heap", sales.mapValues(lambda value: [value]).reduceByKey(lambda a, b: sorted(a + b, reverse=True)[:2]))



show("sorted in place", visits.mapValues(lambda value: [value])
    .reduceByKey(lambda a, b: sorted(a + b, key=lambda page: page[1], reverse=True)[:2])
    .map(lambda row: (row[0], [page for page, _ in row[1]])))
