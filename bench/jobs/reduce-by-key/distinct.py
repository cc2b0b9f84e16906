"""How many products each store sells."""
import os
import zlib

from pyspark import SparkContext

fields = SparkContext.getOrCreate().textFile(os.environ["SALES"], 8).map(lambda line: line.split(","))
result = fields.map(lambda f: (f[0], f[1])).groupByKey().mapValues(lambda products: len(set(products)))
print(result.map(lambda row: zlib.crc32(repr(row).encode())).sum())
