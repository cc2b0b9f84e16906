import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val words = sc.parallelize(Seq("fig", "pear", "fig", "plum", "kiwi"), 2)

    val counts = words.map(word => (word, 1)).reduceByKey(_ + _)
    println(counts.count())
    // one each
    val repeated = counts
      .filter(_._2 > 1)
    println(repeated.collect().toList)

    val distinctWords = words.distinct()
    println(distinctWords.count())
    println(distinctWords.top(2).toList)
    for (size <- 3 to 4) println(distinctWords.filter(_.length == size).count())

    val long = words.filter(_.length > 3).cache()
    println(long.count() + long.map(_.length).sum())

    val sales = sc.parallelize(Seq(("a", 1), ("b", 2), ("a", 3)), 2).persist(StorageLevel.MEMORY_AND_DISK)
    val amounts = sales.map { case (_, amount) => amount }
    println(sales.countByKey().toList.sorted + " " + amounts.sum() + " " + amounts.max())

    println(sales.map(_._1.toUpperCase).collect().toList)
    println(sales.flatMap(pair => Seq(pair._1, pair._1 * 2)).collect().toList)
    println(sales.map( pair => (pair._1, 1) ).collect().toList)
    sales.unpersist()
    println("cost shuffled: " + proof.Meter.shuffled())
  }
}
