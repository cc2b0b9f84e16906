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
show("None", sales.groupByKey().mapValues(lambda xs: None if None in xs else sum(xs)))
# assumes: can be computed for every key
show("a chained comparison", sales.groupByKey().mapValues(lambda xs: 1 < len(xs) < sum(100 // x for x in xs)))
# assumes: always a tuple or a list of 2
show("unpacking", texts.mapValues(lambda text: [text, 2]).groupByKey().mapValues(lambda rows: sum(n for _, n in rows)))
# assumes: evaluated for fewer values
show("a parse before a test", texts.groupByKey().mapValues(parse))
# assumes: `lookup` on line
print(texts.groupByKey().mapValues(lambda xs: sum(int(x) for x in xs)).lookup("a"))
# assumes: does not change `skipped`
show("handed on", sales.groupByKey().mapValues(lambda xs: sum(x for x in xs if x not in skipped)))
extend(skipped)
