import contextlib
from collections import Counter

from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)

def parsed(texts):
    with contextlib.suppress(ValueError):
        return sum(int(text) for text in texts)


def read_twice(rows):
    total = 0
    for row in rows:
        cells = map(len, row)
        total += sum(cells) + sum(cells)
    return total


def aliased(rows):
    total = 0
    for row in rows:
        same = row
        same += ["x"]
        total += len(row)
    return total


def carried_over(amounts):
    total = 0
    for amount in amounts:
        if amount > 5:
            weight = 2
        total += amount * weight
    return total


def build():
    # why: `LIMIT` gets another value
    return sales.groupByKey().mapValues(lambda xs: sum(x for x in xs if x > LIMIT))


rows = words.map(lambda word: (len(word), list(word)))
settings = {"limits": {"low": 1}}
# why: may be caught
words.groupBy(len).mapValues(parsed)
# why: changes as it is read
rows.groupByKey().mapValues(read_twice)
# why: is done for each value
rows.groupByKey().mapValues(aliased)
# why: depends on `weight`
sales.groupByKey().mapValues(carried_over)
# why: in sorted order
sales.groupByKey().mapValues(lambda xs: Counter(sorted(xs)).most_common(1))
# why: `settings` gets another value
above = sales.groupByKey().mapValues(lambda xs: sum(x for x in xs if x > settings["limits"]["low"]))
settings["limits"]["low"] = 5
# why: not indexed
words.map(lambda word: map(ord, word[:2])).groupByKey().mapValues(len)
built = build()
LIMIT = 3
