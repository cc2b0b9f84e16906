# run: {"target": {"sparkVersion": "3.5"}}
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

people = SparkSession.builder.getOrCreate().createDataFrame([(1, 3.5), (2, 1.0)], ["id", "score"])
wide = (
    people.withColumns({
        "a": F.col("id") + 1,
        # The first of two.
        "b": F.col("id") + 2,  # The second.
        "c": F.col("id") + 3,
        "d": F.col("id") + 4,
        "e": F.col("id") + 5,
    })
)
print(sorted(wide.collect()))
