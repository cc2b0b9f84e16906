from pyspark import SparkContext

sc = SparkContext.getOrCreate()
numbers = sc.range(100)

print(sc.parallelize(numbers.takeSample(False, 3)).sum())
# why: may draw other rows each time
print(sc.parallelize(numbers.takeSample(False, 3)).sum())
