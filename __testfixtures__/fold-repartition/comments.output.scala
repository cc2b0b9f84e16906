import org.apache.spark.SparkContext

object Main {
  def main(args: Array[String]): Unit = {
    val sales = SparkContext.getOrCreate().parallelize(Seq("a" -> 1, "b" -> 2, "a" -> 3), 2)
    // One for each core.
    println(sales.reduceByKey(_ + _, 4).collect().sorted.toList)
  }
}
