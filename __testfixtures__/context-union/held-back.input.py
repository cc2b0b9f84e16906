from functools import reduce


def frames(spark, paths):
    rows = spark.read.csv("first")
    for path in paths:
        rows = rows.union(spark.read.csv(path))
    return reduce(lambda a, b: a.union(b), [rows, rows, rows]).union(rows).union(rows)


def unknown(a, b, c):
    return a.union(b).union(c), a + b + c


def streams(ssc):
    lines = ssc.socketTextStream("localhost", 9999)
    return lines.union(lines).union(lines)


def partitioned(sc):
    counts = sc.textFile("in").map(lambda word: (word, 1)).reduceByKey(max)
    # why: would be lost
    return counts.union(counts).union(counts)


def named_function(sc, base):
    def shift(x):
        return x + step

    rows = sc.emptyRDD()
    for step in range(3):
        # why: changes `step`
        rows = rows.union(sc.parallelize(base).map(shift))
    return rows


def grown_set(sc, words):
    seen = set()
    rows = sc.emptyRDD()
    for word in words:
        seen.add(word)
        # why: changes `seen`
        rows = rows.union(sc.textFile("in").filter(lambda line: line in seen))
    return rows


def lazy_generator(sc):
    base = sc.parallelize([1])
    # why: only the last `n`
    return reduce(lambda a, b: a + b, (base.map(lambda x: x + n) for n in range(3)))


def skips_missing(sc, paths):
    rows = sc.emptyRDD()
    for path in paths:
        try:
            # why: catches that
            rows = rows.union(sc.textFile(path))
        except Exception:
            pass
    return rows


def rebound(sc):
    step = 1
    base = sc.parallelize([1]).map(lambda x: x + step)
    twice = base.union(base)
    step = 2
    return twice.union(base)


def joined_already(ctx, parts, more):
    return ctx.union(parts).union(more.rdd)


def hooked(sc, paths):
    logs = sc.emptyRDD()
    sizes = (logs.count() for _ in paths)
    for path in paths:
        # why: while the loop runs
        logs = logs.union(sc.textFile(path))
        print(next(sizes))
    return logs


def suppressed(sc, paths):
    from contextlib import suppress

    logs = sc.emptyRDD()
    with suppress(Exception):
        for path in paths:
            # why: cut short
            logs = logs.union(sc.textFile(path))
    return logs


def first_is_late(sc, factors):
    scaled = None
    for factor in factors:
        rows = sc.parallelize([1]).map(lambda n: n * factor)
        # why: changes `factor`
        scaled = rows if scaled is None else scaled.union(rows)
    return scaled


def changed_under_another_name(sc, paths):
    weights = [1]
    same = weights
    weighted = sc.emptyRDD()
    for path in paths:
        # why: `weights`
        weighted = weighted.union(sc.textFile(path).map(lambda line: weights[0]))
        same[0] += 1
    return weighted
