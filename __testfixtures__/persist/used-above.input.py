from pyspark import SparkContext

sc = SparkContext.getOrCreate()
sizes = words.map(len)
words = sc.textFile("in").flatMap(str.split)
words.cache()
print(sizes.sum(), words.map(str.upper).collect())
