from collections import defaultdict

from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
visits = sc.parallelize(
    [("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("cy", ("help", 5))], 2)

def mean(amounts):
    """The mean of one key's amounts."""
    total, n = 0.0, 0
    for amount in amounts:
        if amount < 0:
            continue
        total += amount
        n += 1
    return total / n if n else None


def has_refund(amounts):
    for amount in amounts:
        if amount < 0:
            return True
    return False


def longest(pages):
    best = None
    for page in pages:
        if best is None or page[1] > best[1]:
            best = page
    return best


def seconds_by_page(pages):
    totals = {}
    for page, seconds in pages:
        if page not in totals:
            totals[page] = 0
        totals[page] += seconds
    return totals


def frequencies(amounts):
    counts = defaultdict(int)
    for amount in amounts:
        counts[amount] += 1
    return counts


def _report(amounts):
    seen = set()
    large = False
    for amount in amounts:
        seen.add(amount % 3)
        if amount > 5:
            large = True
    lines = sorted(seen)
    lines.append(large)
    return lines


show("mean", sales.groupByKey().mapValues(mean))
show("early return", sales.groupByKey().mapValues(has_refund))
show("best", visits.groupByKey().mapValues(longest))
show("table", visits.groupByKey().mapValues(seconds_by_page))
show("default table", sales.groupByKey().map(lambda row: (row[0], frequencies(row[1]))))
show("edited in place", sales.groupByKey().mapValues(_report))
