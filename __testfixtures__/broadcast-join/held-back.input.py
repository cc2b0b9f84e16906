import os
from collections import namedtuple

Store = namedtuple("Store", "name")
big = sc.textFile("big").map(lambda line: (line[0], line))
small = sc.parallelize([("a", 1)])

print(", ".join(["a"]), os.path.join("a", "b"))

stores = sc.parallelize([("a", Store("x"))])
# why: can't pickle `Store`
big.join(stores).count()

rules = sc.parallelize([("a", lambda line: line)])
# why: can't pickle
big.join(rules).count()

# why: has partitioned the big side
big.partitionBy(4).join(small.partitionBy(4)).count()

least = "a"
# why: changes `least`
late = big.filter(lambda row: row[1] > least).join(small)
least = "b"
late.count()

# why: no statement can be put just before it
total = big.join(small).count() if os.environ else 0

# why: joins data with itself
big.join(big).count()

# why: depends on the partitions
big.join(small).mapPartitions(lambda rows: {key for key, _ in rows}).count()


def tag(row):
    key, (line, tags) = row
    tags.append(line)
    return len(tags)


# why: changes its elements
big.join(sc.parallelize([("a", [])])).map(tag).sum()


def tag_through_a_list(row):
    lists = [row[1][1]]
    lists[0].append(row[1][0])
    return len(row[1][1])


# why: changes its elements
big.join(sc.parallelize([("a", [])])).map(tag_through_a_list).sum()
