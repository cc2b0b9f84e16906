import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val words = sc.parallelize(Seq("fig", "pear", "fig", "plum", "kiwi"), 2)

    val counts = words.map(word => (word, 1)).reduceByKey(_ + _)
    println(counts.count())
    val repeated = words
      .map(w => (w, 1)) // one each
      .reduceByKey(_ + _)
      .filter(_._2 > 1)
    println(repeated.collect().toList)

    println(words.distinct().count())
    println(words.distinct().top(2).toList)
    for (size <- 3 to 4) println(words.distinct().filter(_.length == size).count())

    val long = words.filter(_.length > 3).cache()
    println(long.count() + words.filter(_.length > 3).map(_.length).sum())

    val sales = sc.parallelize(Seq(("a", 1), ("b", 2), ("a", 3)), 2).persist(StorageLevel.MEMORY_AND_DISK)
    val amounts = sales.map { case (_, amount) => amount }
    amounts.persist(StorageLevel.MEMORY_AND_DISK)
    println(sales.countByKey().toList.sorted + " " + amounts.sum() + " " + amounts.max())
    amounts.unpersist()

    val stores = sales.keys
    println(stores.map(_.toUpperCase).collect().toList)
    println(stores.flatMap(store => Seq(store, store * 2)).collect().toList)
    println(stores.map( (_, 1) ).collect().toList)
    sales.unpersist()
    println("cost shuffled: " + proof.Meter.shuffled())
  }
}
