from pyspark.sql import SparkSession
from pyspark.sql import functions as F

people = SparkSession.builder.getOrCreate().createDataFrame([("Ann",), (None,)], "name string")

# May be null.
print(people.select(F.concat(F.col("name"), F.lit("!")).alias("tagged")).collect())
