from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sales = sc.parallelize([("a", 3), ("b", 7), ("a", 1), ("c", 2), ("b", 4), ("a", 9), ("a", 3), ("d", -5), ("b", 7)], 2)

def parse(texts):
    total = 0
    for text in texts:
        number = int(text)
        if text != "7":
            total += number
    return total


def extend(values):
    values += [9]


texts = sales.mapValues(str)
skipped = [7]
# assumes: can be computed for every key
show("None", sales.mapValues(lambda value: (value == None, value))
    .reduceByKey(lambda a, b: (a[0] or b[0], a[1] + b[1]))
    .mapValues(lambda totals: None if totals[0] else totals[1]))
# assumes: can be computed for every key
show("a chained comparison", sales.mapValues(lambda x: (1, 100 // x))
    .reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]))
    .mapValues(lambda totals: 1 < totals[0] < totals[1]))
# assumes: always a tuple or a list of 2
show("unpacking", texts.mapValues(lambda text: [text, 2])
    .aggregateByKey(0, lambda total, value: total + value[1], lambda a, b: a + b))
# assumes: evaluated for fewer values
show("a parse before a test", texts.mapValues(lambda text: int(text) if text != "7" else 0)
    .reduceByKey(lambda a, b: a + b))
# assumes: `lookup` on line
print(texts.mapValues(lambda x: int(x)).reduceByKey(lambda a, b: a + b).lookup("a"))
# assumes: does not change `skipped`
show("handed on", sales.mapValues(lambda x: x if x not in skipped else 0).reduceByKey(lambda a, b: a + b))
extend(skipped)
