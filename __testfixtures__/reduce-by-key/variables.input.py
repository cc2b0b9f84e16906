from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)

rdd = sales
rdd = rdd.groupByKey()
rdd = rdd.mapValues(max)
show("assigned again", rdd)

grouped = sales.filter(lambda row: row[1] > 0).groupByKey(numPartitions=3)  # no refunds
floor = 2
show("defined between", grouped.mapValues(lambda xs: sum(1 for x in xs if x > floor)))

lists = sales.groupByKey().map(lambda row: (row[0], list(row[1])))
show("through a list", lists.filter(lambda row: len(row[1]) > 1).map(lambda row: (row[0], min(row[1]))))

show("parentheses", (
    sales
    .groupByKey()  # one row a key
    # and its size
    .mapValues(len)
))

backslashes = sales. \
    groupByKey(). \
    map(lambda row: (sum(row[1]), len(row[1])))
show("backslashes", backslashes)


def totals(pairs):
    # Nothing says whether this is an RDD or a DStream.
    return pairs.groupByKey().mapValues(sum)


show("either kind", [totals][0](sales.mapValues(lambda x: x < 0)))


class Job:
    def __init__(self, context):
        self.words = context.parallelize(["fig", "pear", "plum"])

    def run(self):
        return self.words.groupBy(len).mapValues(len)


show("an attribute", Job(sc).run())
