import org.apache.spark.sql.SparkSession

object Main {
  def main(args: Array[String]): Unit = for (codec <- Seq(CODECS)) {
    val spark = SparkSession.builder
      .config("spark.eventLog.enabled", "true")
      .config("spark.eventLog.dir", s"FOLDER/logs/scala/$codec")
      .config("spark.eventLog.compress", (codec != "plain").toString)
      .config("spark.eventLog.compression.codec", if (codec == "plain") "zstd" else codec)
      .config("spark.sql.autoBroadcastJoinThreshold", "-1")
      .getOrCreate()
    totals(spark)
    if (codec == "zstd") bets(spark, args.isEmpty)
    spark.stop()
  }

  def totals(spark: SparkSession): Unit = {
    val sales = spark.sparkContext.textFile("FOLDER/sales.csv", 3).map { line =>
      (line.split(",")(0), line.length)
    }
    println(sales
      // finds: reduce-by-key, this shuffle wrote
      .groupByKey()
      .mapValues(_.sum)
      .count())
  }

  def bets(spark: SparkSession, isVerbose: Boolean): Unit = {
    val sc = spark.sparkContext
    val byStore = sc.textFile("FOLDER/sales.csv", 4).map(line => (line.split(",")(0), line))
    val stores = sc.textFile("FOLDER/stores.csv").map(line => (line.split(",")(0), line))
    // finds: broadcast-join, `stores` was .* in 50 rows
    println(byStore.join(stores).count())

    val byUser = sc.textFile("FOLDER/hot.csv", 4).map(line => (line.split(",")(0), line))
    val users = sc.textFile("FOLDER/users.csv").map(line => (line.split(",")(0), line))
    // finds: salt-keys, the busiest of 4 tasks read 8\d%
    println(byUser.join(users).count())

    val left = sc.textFile("FOLDER/sales.csv", 6).map(line => (line.split(",")(1), line))
    val right = sc.textFile("FOLDER/hot.csv", 6).map(line => (line.split(",")(1), line))
    // declines: broadcast-join, neither side was small
    // declines: salt-keys, it would not pay
    println(left.join(right).count())

    // finds: coalesce-after-filter, 2% of 40,000 rows
    sc.textFile("FOLDER/sales.csv", 12).filter(_.startsWith("7,")).saveAsTextFile("FOLDER/out/seven")
    // declines: coalesce-after-filter, 98% of 40,000 rows
    sc.textFile("FOLDER/sales.csv", 13).filter(!_.startsWith("7,")).saveAsTextFile("FOLDER/out/others")

    // finds: combine-small-files, 110 tasks
    println(sc.textFile("FOLDER/hours").count())

    // finds: repartition-sql, one task on 2 cores
    println(sc.textFile("FOLDER/notes.gz").map(digest).filter(_ > 0).count())

    // finds: persist, computed in full 3 times
    val fields = sc.textFile("FOLDER/hot.csv", 5).map(_.split(",").toList)
    if (isVerbose) println(fields.count())
    if (isVerbose) println(fields.filter(_.head == "0").count())
    if (isVerbose) println(fields.map(_.size).sum())

    // finds: task-size, 40 tasks read
    println(sc.textFile("FOLDER/users.csv").distinct(40).count())

    val facts = spark.read.schema("store int, id int, note string").csv("FOLDER/sales.csv")
    val names = spark.read.schema("store int, code int, name string").csv("FOLDER/stores.csv")
    // finds: broadcast-join, `names` was .* in 50 rows
    facts.join(names, "store").write.parquet("FOLDER/out/named")
  }

  def digest(line: String): Int = {
    var bytes = line.getBytes
    for (_ <- 1 to 800) bytes = java.security.MessageDigest.getInstance("SHA-256").digest(bytes)
    bytes(0)
  }
}
