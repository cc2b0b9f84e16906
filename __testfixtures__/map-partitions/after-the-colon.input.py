import re

from proof import show
from pyspark import SparkContext


def vowels(word):  # Y does not count.
    pattern = re.compile("[aeiou]")
    return len(pattern.findall(word))


words = SparkContext.getOrCreate().parallelize(["yoyo", "b2b", "eagle"], 2)
show("vowels", words.map(vowels))
