import org.apache.spark.SparkContext

object Main {
  def main(args: Array[String]): Unit = {
    val sales = SparkContext.getOrCreate().parallelize(Seq("a" -> 1, "b" -> 2, "a" -> 3), 2)
    val spread = sales.repartition( // One for each core.
      4)
    println(spread.reduceByKey(_ + _).collect().sorted.toList)
  }
}
