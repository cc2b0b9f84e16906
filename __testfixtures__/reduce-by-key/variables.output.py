from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)

rdd = sales
rdd = rdd.reduceByKey(max)
show("assigned again", rdd)

keyed = sales.filter(lambda row: row[1] > 0)  # no refunds
floor = 2
show("defined between", keyed.mapValues(lambda x: 1 if x > floor else 0)
    .reduceByKey(lambda a, b: a + b, numPartitions=3))

lists = sales.mapValues(lambda value: (1, value)).reduceByKey(lambda a, b: (a[0] + b[0], min(a[1], b[1])))
show("through a list", lists.filter(lambda row: row[1][0] > 1).map(lambda row: (row[0], row[1][1])))

show("parentheses", (
    sales
    .mapValues(lambda _: 1)  # one row a key
    # and its size
    .reduceByKey(lambda a, b: a + b)
))

backslashes = sales. \
    mapValues(lambda value: (value, 1)). \
    reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1])). \
    map(lambda row: (row[1][0], row[1][1]))
show("backslashes", backslashes)


def totals(pairs):
    # Nothing says whether this is an RDD or a DStream.
    return pairs.mapValues(lambda value: 0 + value).reduceByKey(lambda a, b: a + b)


show("either kind", [totals][0](sales.mapValues(lambda x: x < 0)))


class Job:
    def __init__(self, context):
        self.words = context.parallelize(["fig", "pear", "plum"])

    def run(self):
        return self.words.keyBy(len).mapValues(lambda _: 1).reduceByKey(lambda a, b: a + b)


show("an attribute", Job(sc).run())
