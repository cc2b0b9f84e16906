import json
from collections import defaultdict, namedtuple

Store = namedtuple("Store", "name")
lines = sc.textFile("in")

constants = {"a": 1}
total = lines.count()
lines.map(lambda line: constants[line] / total).count()

on_driver = lines.collect()
print(sorted(["a"], key=lambda word: word in on_driver))

# why: is small
few = sc.parallelize([1, 2]).collect()
lines.filter(lambda line: line in few).count()

# why: changes `grown`
grown = lines.collect()
late = lines.filter(lambda line: line in grown)
grown.append("x")
late.count()

# why: changes `seen`
seen = set(lines.collect())
lines.foreach(lambda line: seen.add(line))

# why: changes on line
groups = lines.map(lambda line: (line, [])).collectAsMap()


def note(line):
    group = groups[line]
    group.append(1)
    return len(group)


lines.map(note).count()

# why: can't pickle `Store`
stores = lines.map(lambda line: (line, Store(line))).collectAsMap()
lines.map(lambda line: stores[line]).count()

# why: holds a function
counts = defaultdict(lambda: 0)
for each in lines.collect():
    counts[each] += 1
lines.map(lambda line: counts[line]).count()

centers = lines.collect()
for _ in range(3):
    # why: changes `centers`
    centers = lines.filter(lambda line: line in centers).collect()

# why: only fixed entries
settings = json.load(open("settings.json"))
lines.filter(lambda line: len(line) > settings["least"]).count()

# why: `tags` changes on line
tagged = lines.map(lambda line: (line, [])).collectAsMap()


def tags_of(line):
    return tagged[line] if line in tagged else []


def tag(line):
    tags = tags_of(line)
    tags.append(1)
    return len(tags)


lines.map(tag).count()


def priced(rdd, given):
    # why: `prices` changes on line
    known = given or {}
    return rdd.map(lambda line: known.get(line))


prices = lines.map(lambda line: (line, 1)).collectAsMap()
quotes = priced(lines, prices)
prices["a"] = 2
quotes.count()

# why: could not see a broadcast
table = lines.collect()


def is_known(line):
    return line in table


def main():
    lines.filter(is_known).count()


def through_a_list():
    # why: changes on line
    counts = lines.map(lambda line: (line, 1)).collectAsMap()
    tables = []
    tables.append(counts)
    found = lines.map(lambda line: counts.get(line))
    tables[0]["a"] = 2
    return found.collect()


def through_a_dict():
    # why: changes on line
    counts = lines.map(lambda line: (line, 1)).collectAsMap()
    tables = {"counts": counts}
    found = lines.map(lambda line: counts.get(line))
    tables["counts"]["a"] = 2
    return found.collect()


def through_a_bound_method():
    # why: changes on line
    known = lines.collect()
    add = known.append
    found = lines.filter(lambda line: line in known)
    add("a")
    return found.collect()


def through_a_part_of_a_list():
    # why: changes on line
    known = lines.collect()
    lists = [known] * 2
    found = lines.filter(lambda line: line in known)
    for each in lists:
        each += ["a"]
    return found.collect()
