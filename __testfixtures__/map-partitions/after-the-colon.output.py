import re

from proof import show
from pyspark import SparkContext


def vowels(records):
    pattern = re.compile("[aeiou]")
    for word in records:
        # Y does not count.
        yield len(pattern.findall(word))


words = SparkContext.getOrCreate().parallelize(["yoyo", "b2b", "eagle"], 2)
show("vowels", words.mapPartitions(vowels))
