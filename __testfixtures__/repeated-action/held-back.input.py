import time

table = spark.table("events")
before = table.count()
spark.sql("DELETE FROM events WHERE old")
# why: changes a setting, or the catalog
print(before - table.count())

queue = spark.table("queue")
# why: may be waiting
while queue.count() < 10:
    pass

files = spark.read.text("in")
print(files.count())
files.write.mode("append").text("in")
# why: may change what line
print(files.count())

words = sc.textFile("words")
first = words.collect()
first.sort()
# why: changes the result
print(words.collect())

slow = spark.read.json("slow")
print(slow.count())
slow.cache()
# why: to fill the cache
print(slow.count())

least = 0
long = sc.textFile("lines").filter(lambda line: len(line) > least)
print(long.count())
least = 5
# why: `least` changes on line
print(long.count())

maybe = spark.read.json("maybe")
if verbose:
    print(maybe.count())
print(maybe.count())
maybe = maybe.dropna()
print(maybe.count())
for name in names:
    maybe = maybe.drop(name)
    print(maybe.count())


def guarded(files: DataFrame):
    for name in names:
        if name is None:
            continue
        print(files.count())
    print([files.count() for name in names if name])
    return (files.count() for name in names)


for name in names:
    # why: has a side effect, or gives another value
    print(files.filter(files.value == names.pop()).count())
for name in names:
    # why: may run a command
    print(spark.sql("INSERT INTO log VALUES (1)").collect())

items = sc.textFile("items")
kept = items.collect() or []
kept.sort()
# why: changes the result
print(items.collect())


def lines_of(place):
    return sc.textFile(place)


def rewritten(report, other):
    lines = lines_of(report)
    print(lines.count(), lines_of(other).first())
    open(report, "w").close()
    # why: may change what line
    print(lines.count())
