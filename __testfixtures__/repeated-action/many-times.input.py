from pyspark import SparkContext

sc = SparkContext.getOrCreate()
words = sc.parallelize("fig pear plum kiwi fig apple".split(), 2)

print("words", words.count())
print("pairs", words.count() // 2)
print("triples", words.count() // 3)
print("left over", words.count() % 4)
print("is even", words.count() % 2 == 0)
