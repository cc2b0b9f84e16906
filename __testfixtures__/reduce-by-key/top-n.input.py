import heapq

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
visits = sc.parallelize(
    [("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("cy", ("help", 5))], 2)

TOP = 2

show("slice", visits.groupByKey().mapValues(lambda pages: sorted(pages, key=lambda page: -page[1])[:TOP]))
show("from the end", sales.groupByKey().mapValues(lambda xs: sorted(xs)[-2:]))
show("reversed", sales.groupByKey().mapValues(lambda xs: sorted(xs)[::-1][0:2]))
show("first", sales.groupByKey().mapValues(sorted).mapValues(lambda xs: xs[0]))
show("heap", sales.groupByKey().mapValues(lambda xs: heapq.nlargest(2, xs)))


def _best(row):
    user, pages = row
    ranked = list(pages)
    ranked.sort(key=lambda page: page[1], reverse=True)
    return user, [page for page, _ in ranked[:2]]


show("sorted in place", visits.groupByKey().map(_best))
