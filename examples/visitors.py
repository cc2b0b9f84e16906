"""Counts the distinct visitors of each page, from lines of `page user`."""
import sys

from pyspark.sql import SparkSession


def main(source, target):
    spark = SparkSession.builder.appName("visitors").getOrCreate()
    visitors = (
        spark.sparkContext.textFile(source)
        .map(lambda line: tuple(line.split()))
        .groupByKey()
        .mapValues(lambda users: len(set(users)))
    )
    visitors.saveAsTextFile(target)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
