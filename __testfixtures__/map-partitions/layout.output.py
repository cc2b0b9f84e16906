import re
from proof import show
from pyspark import SparkContext

words = SparkContext.getOrCreate().parallelize(["ab", "b", "aab"], 2)

def map_partition(records):
    pattern = re.compile("a+")
    for word in records:
        yield (pattern
                                                 .sub("-", word)
                                                 + "!")


show("lines without brackets", words.mapPartitions(map_partition))
