import tempfile

from pyspark import SparkContext

sc = SparkContext.getOrCreate()
path = tempfile.mkdtemp() + "/words.txt"
with open(path, "w") as out:
    out.write("a b\nb c c\n")


def bytes_read():
    return sum(each.getBytesRead() for each in sc._jvm.org.apache.hadoop.fs.FileSystem.getAllStatistics())


before = bytes_read()
words = sc.textFile(path).flatMap(str.split)
sizes = words.map(len)
capitals = words.map(lambda word: word.upper())
words \
    .cache()
print(sizes.sum(), capitals.collect())
print(f"cost read: {bytes_read() - before}")
