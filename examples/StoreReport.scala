package examples

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession

/** The daily report on a chain of stores, from lines of `store,product,cents`. */
object StoreReport {
  case class Sale(store: String, product: String, cents: Long)

  def main(args: Array[String]): Unit = {
    val Array(input, output) = args
    val spark = SparkSession.builder().appName("store-report").getOrCreate()

    val sales = spark.sparkContext.textFile(input).map(_.split(',')).map(f => Sale(f(0), f(1), f(2).toLong))

    // Takings and the average basket of each store.
    val byStore: RDD[(String, Iterable[Long])] = sales.map(sale => (sale.store, sale.cents)).groupByKey()
    byStore
      .map { case (store, amounts) => s"$store,${amounts.sum},${amounts.sum / amounts.size}" }
      .saveAsTextFile(s"$output/takings")

    // The three largest sales of each product.
    sales
      .groupBy(_.product)
      .mapValues(_.toList.sortBy(-_.cents).take(3))
      .saveAsTextFile(s"$output/largest")

    // A median needs every value, so this grouping stays.
    sales
      .map(sale => (sale.product, sale.cents))
      .groupByKey()
      .mapValues(amounts => amounts.toVector.sorted.apply(amounts.size / 2))
      .saveAsTextFile(s"$output/medians")

    spark.stop()
  }
}
