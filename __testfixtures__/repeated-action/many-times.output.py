from pyspark import SparkContext

sc = SparkContext.getOrCreate()
words = sc.parallelize("fig pear plum kiwi fig apple".split(), 2)

words_count = words.count()
print("words", words_count)
print("pairs", words_count // 2)
print("triples", words_count // 3)
print("left over", words_count % 4)
print("is even", words_count % 2 == 0)
