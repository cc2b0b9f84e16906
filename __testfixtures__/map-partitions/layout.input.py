import re
from proof import show
from pyspark import SparkContext

words = SparkContext.getOrCreate().parallelize(["ab", "b", "aab"], 2)

show("lines without brackets", words.map(lambda word: re.compile("a+")
                                         .sub("-", word)
                                         + "!"))
