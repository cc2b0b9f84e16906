from functools import reduce

from pyspark import SparkContext

moves = SparkContext.getOrCreate().parallelize([("a", 4), ("b", -2), ("a", 4), ("b", -2)], 2)


def balance(amounts):
    held = 0
    for amount in amounts:
        held = max(0, held + amount)
    return held


def before_a_loss(amounts):
    count = 0
    for amount in amounts:
        if amount < 0:
            break
        count += 1
    return count


# assumes: the order within the groups
print(sorted(moves.repartition(3).groupByKey().mapValues(balance).collect()))
# assumes: the order within the groups
print(sorted(moves.repartition(3).groupByKey().mapValues(before_a_loss).collect()))
# assumes: the order within the groups
print(sorted(moves.repartition(3).groupByKey().mapValues(lambda xs: reduce(lambda a, b: a * 2 + b, xs)).collect()))
