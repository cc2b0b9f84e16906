# run: {"target": {"sparkVersion": "3.5"}}
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

people = SparkSession.builder.getOrCreate().createDataFrame([(1, 3.5), (2, 1.0)], ["id", "score"])
wide = (
    people.withColumn("a", F.col("id") + 1)
    .withColumn("b",  # The first of two.
                F.col("id") + 2)  # The second.
    .withColumn("c", F.col("id") + 3)
    .withColumn("d", F.col("id") + 4)
    .withColumn("e", F.col("id") + 5)
)
print(sorted(wide.collect()))
