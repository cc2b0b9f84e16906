from pyspark.sql import SparkSession


def keyed(line):
    return line.split(",")[0], line


def totals(sc):
    print(sc.textFile("FOLDER/sales.csv", 2)
          .map(lambda line: (line.split(",")[0], len(line)))
          # finds: reduce-by-key, this shuffle wrote
          .groupByKey()
          .mapValues(sum)
          .count())


def bets(spark):
    sc = spark.sparkContext
    by_store = sc.textFile("FOLDER/sales.csv", 3).map(keyed)
    stores = sc.textFile("FOLDER/stores.csv").map(keyed)
    # finds: broadcast-join, `stores` was .*B, and `by_store`
    print(by_store.join(stores).count())

    by_user = sc.textFile("FOLDER/hot.csv").map(keyed)
    users = sc.textFile("FOLDER/users.csv").map(keyed)
    # finds: salt-keys, the busiest of 4 tasks
    print(by_user.join(users).count())

    # finds: combine-small-files, 110 tasks
    print(sc.textFile("FOLDER/hours").count())

    facts = spark.read.csv("FOLDER/sales.csv", "store int, id int, note string")
    names = spark.read.csv("FOLDER/stores.csv", "store int, code int, name string")
    # finds: broadcast-join, `names` was .* in 50 rows
    print(len({row.note for row in facts.join(names, "store").collect()}))
    facts.write.json("FOLDER/out/python")


for codec in [CODECS]:
    spark = (SparkSession.builder
             .config("spark.eventLog.enabled", "true")
             .config("spark.eventLog.dir", f"FOLDER/logs/py/{codec}")
             .config("spark.eventLog.rolling.enabled", "false")
             .config("spark.eventLog.compress", str(codec != "plain"))
             .config("spark.eventLog.compression.codec", "zstd" if codec == "plain" else codec)
             .config("spark.sql.autoBroadcastJoinThreshold", "-1")
             .getOrCreate())
    totals(spark.sparkContext)
    if codec == "zstd":
        bets(spark)
    spark.stop()
