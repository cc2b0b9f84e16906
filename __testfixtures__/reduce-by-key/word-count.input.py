from proof import show
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(), 2)

show("counts", words.map(lambda word: (word, 1)).groupByKey().mapValues(sum))
