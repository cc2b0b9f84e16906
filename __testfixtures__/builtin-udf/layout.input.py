from pyspark.sql import SparkSession
from pyspark.sql import functions as F

people = SparkSession.builder.getOrCreate().createDataFrame([("Ann",), (None,)], "name string")
tagged = F.udf(lambda name: None if name is None else name + "!")

print(people.select(tagged(F.col(  # May be null.
    "name"
)).alias("tagged")).collect())
