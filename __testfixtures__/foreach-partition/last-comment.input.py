# run: {"options": {"batch-size": 2}}
import sqlite3
from database import Counted, fresh, report
from pyspark import SparkContext

db = fresh()
sales = SparkContext.getOrCreate().parallelize([(f"k{n}", n) for n in range(6)], 2)


def store(rows):
    with sqlite3.connect(db, factory=Counted) as connection:
        for row in rows:
            connection.execute("insert into sales values (?, ?)", row)  # The loop ends before this.


sales.foreachPartition(store)
report("stored", db, "trips")
