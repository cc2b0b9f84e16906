# run: {"target": {"sparkVersion": "3.5"}}
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
rows = spark.createDataFrame([(1,), (2,)], "a int")

# Had "a" been added under the other name, the later columns would read its new value.
names = ["x", "y"]
same = names
same.append("z")
new_columns = {}
for name in names:
    # assumes: no step reads a column that an earlier one wrote
    new_columns[name] = F.col("a") + 1
rows = rows.withColumns(new_columns)
rows.show()
