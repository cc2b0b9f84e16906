import random
import sys

from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)
visits = sc.parallelize(
    [("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("cy", ("help", 5))], 2)

def last(amounts):
    found = None
    for amount in amounts:
        found = amount
    return found


def until_five(amounts):
    total = 0
    for amount in amounts:
        if amount > 5:
            break
        total += amount
    return total


def joined(found):
    text = ""
    for word in found:
        text += word
    return text


def after_loop(amounts):
    total = 0
    for amount in amounts:
        total += amount
    return total, amount


def first_large(amounts):
    for amount in amounts:
        if amount > 5:
            return amount
    return 0


def latest(pages):
    seconds = {}
    for page in pages:
        seconds[page[0]] = page[1]
    return seconds


def shadowed(sales, sum):
    # why: is not in this file
    return sales.groupByKey().mapValues(sum)


# why: whichever value comes last
sales.groupByKey().mapValues(last)
# why: stops early
sales.groupByKey().mapValues(until_five)
# why: may join the values
words.groupBy(len).mapValues(joined)
# why: whichever value came last
sales.groupByKey().mapValues(after_loop)
# why: whichever value comes first
sales.groupByKey().mapValues(first_large)
# why: does more than add to one entry
visits.groupByKey().mapValues(latest)
# why: may join the values
sales.mapValues(lambda x: [x]).groupByKey().mapValues(lambda xs: sum(xs, []))
# why: does not keep a fixed number
sales.groupByKey().mapValues(lambda xs: sorted(xs)[:-1])
# why: order in which the values arrive
sales.groupByKey().mapValues(lambda xs: list(xs)[0])
# why: gives another value each time
sales.groupByKey().mapValues(lambda xs: sum(x * random.random() for x in xs))
# why: passes the whole group on
sales.groupByKey().map(lambda row: (row, len(row[1])))
# why: gets another value
later = sales.groupByKey().mapValues(lambda xs: sum(x * rate for x in xs))
rate = 2
if len(sys.argv) > 1:
    # why: may hold something else
    either = sales.groupByKey()
else:
    either = sales.mapValues(lambda x: [x])
either.mapValues(sum)

def total_and_count(amounts):
    return sum(amounts), sum(1 for _ in amounts)

# why: can be read only once
sales.groupByKey().mapValues(lambda xs: total_and_count(x * 2 for x in xs))
# why: can be read only once
sales.groupByKey().map(lambda kv: (kv[0], iter(kv[1]))).map(lambda kv: (sum(kv[1]), sum(kv[1])))
# why: may use them up
sales.groupByKey().mapValues(lambda xs: map(abs, xs)).filter(lambda kv: sum(kv[1]) > 1).mapValues(sum)

def largest(amounts):
    amounts.sort(reverse=True)
    return amounts[0]

def spread(amounts):
    ranked = sorted(amounts)
    return largest(ranked) - ranked[0]

def both_ends(amounts):
    ranked = sorted(amounts)
    lowest = ranked
    ranked.sort(reverse=True)
    return lowest[:1], ranked[:1]

def is_large(row):
    row[1].sort(reverse=True)
    return row[1][0] > 3

# why: may hold that list too
sales.groupByKey().mapValues(spread)
# why: may hold that list too
sales.groupByKey().mapValues(both_ends)
# why: may hold that list too
sales.groupByKey().mapValues(sorted).filter(is_large).mapValues(lambda xs: xs[:1])

def with_each_bonus(amounts):
    sizes = []
    for bonus in (10, 20):
        seen = set(amounts)
        seen.add(bonus)
        sizes.append(len(seen))
    return sizes

def with_each_bonus_by_loop(amounts):
    sizes = []
    for bonus in (10, 20):
        seen = set()
        for amount in amounts:
            seen.add(amount)
        seen.add(bonus)
        sizes.append(len(seen))
    return sizes

def best_then_next(orders):
    best = max(orders)
    best[0] = 0
    return max(orders)

# why: a new collection each time
sales.groupByKey().mapValues(with_each_bonus)
# why: a new collection each time
sales.groupByKey().mapValues(with_each_bonus_by_loop)
# why: a new collection each time
sales.groupByKey().mapValues(lambda xs: [sorted(xs)[:2] for _ in range(2)])
# why: may change a value of the group
sales.mapValues(lambda amount: [amount]).groupByKey().mapValues(best_then_next)

floors = [1]
same_floors = floors
# why: gets another value
above_floor = sales.groupByKey().mapValues(lambda xs: sum(1 for x in xs if x > floors[0]))
same_floors[0] = 5
