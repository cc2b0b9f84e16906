"""A day's report with several common faults. docs/event-logs.md goes from its log to the edits."""
import json

from pyspark import SparkConf, SparkContext

sc = SparkContext(conf=SparkConf().setAppName("web-shop"))


def parse(line):
    order = json.loads(line)
    return order["store"], order["customer"], order["cents"], int(order["placed"][11:13])


orders = sc.textFile("input/orders").map(parse)
regions = sc.textFile("input/stores.csv").map(lambda line: (int(line.split(",")[0]), line.split(",")[1]))

print("orders:", orders.count())
print("large orders:", orders.filter(lambda order: order[2] > 15_000).count())

by_hour = orders.map(lambda order: (order[3], order[2])).groupByKey(4).mapValues(max)
print("largest by hour:", sorted(by_hour.collect()))

by_store = orders.map(lambda order: (order[0], order[2]))
by_region = by_store.join(regions).map(lambda row: (row[1][1], row[1][0])).groupByKey(4).mapValues(sum)
by_region.map(lambda row: f"{row[0]},{row[1]}").saveAsTextFile("output/regions")

sc.stop()
