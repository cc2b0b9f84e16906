from pyspark.sql.functions import *


def totals(sales, frame):
    frame.groupBy("key").agg(sum("amount"))
    # why: an `import *` replaces it
    return sales.groupByKey().mapValues(sum)
