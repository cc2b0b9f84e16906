import org.apache.spark.SparkContext

/** Each store's takings by product. */
object Main {
  case class Sale(store: String, product: Int, cents: Long)

  def main(args: Array[String]): Unit = {
    val lines = SparkContext.getOrCreate().textFile(sys.env("SALES"), 8)
    val sales = lines.map(_.split(',')).map(f => Sale(f(0), f(1).toInt, f(2).toLong))
    val result = sales.groupBy(_.store).flatMapValues(_.groupBy(_.product).mapValues(_.map(_.cents).sum))
    println(result.map(_.hashCode.toLong).reduce(_ + _))
  }
}
