import org.apache.spark.SparkContext

object Main {
  def main(args: Array[String]): Unit = {
    val visits = SparkContext.getOrCreate().textFile(args(0)).map((_, 1))
    // why: may need the implicit on line 8
    val totals = visits.reduceByKey(_ + _).collectAsMap()
    implicit val backwards: Ordering[Int] = Ordering.fromLessThan(_ > _)
    println(totals.values.toList.sorted)
  }
}
