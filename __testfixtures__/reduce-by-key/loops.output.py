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


def _report(totals):
    seen = totals[0]
    large = totals[1]
    lines = sorted(seen)
    lines.append(large)
    return lines


show("mean", sales.mapValues(lambda amount: (amount if not amount < 0 else 0, 1 if not amount < 0 else 0))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]))
    .mapValues(lambda totals: (0.0 + totals[0]) / totals[1] if totals[1] else None))
show("early return", sales.mapValues(lambda amount: amount < 0).reduceByKey(lambda a, b: a or b))
show("best", visits.reduceByKey(lambda a, b: b if b[1] > a[1] else a))
show("table", visits.aggregateByKey(
    {},
    lambda counts, value: counts.update({value[0]: counts.get(value[0], 0) + value[1]}) or counts,
    lambda a, b: a.update({key: a.get(key, 0) + amount for key, amount in b.items()}) or a))
show("default table", sales.aggregateByKey(
    {},
    lambda counts, amount: counts.update({amount: counts.get(amount, 0) + 1}) or counts,
    lambda a, b: a.update({key: a.get(key, 0) + amount for key, amount in b.items()}) or a).map(lambda row: (row[0], defaultdict(int, row[1]))))
show("edited in place", sales.mapValues(lambda amount: ({amount % 3}, amount > 5))
    .reduceByKey(lambda a, b: (a[0].update(b[0]) or a[0], a[1] or b[1]))
    .mapValues(_report))
