"""The average sale of each store."""
import os
import zlib

from pyspark import SparkContext

fields = SparkContext.getOrCreate().textFile(os.environ["SALES"], 8).map(lambda line: line.split(","))
result = fields.map(lambda f: (f[0], int(f[2]))).groupByKey().mapValues(lambda xs: sum(xs) // len(xs))
print(result.map(lambda row: zlib.crc32(repr(row).encode())).sum())
