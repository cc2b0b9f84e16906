# run: {"target": {"sparkVersion": "3.5"}}
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
rows = spark.createDataFrame([(1,), (2,)], "a int")

# Had "a" been added under the other name, the later columns would read its new value.
names = ["x", "y"]
same = names
same.append("z")
for name in names:
    # assumes: no step reads a column that an earlier one wrote
    rows = rows.withColumn(name, F.col("a") + 1)
rows.show()
