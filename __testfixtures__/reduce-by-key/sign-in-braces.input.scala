import org.apache.spark.rdd.RDD

object Main {
  def totals(sales: RDD[(String, Int)]): RDD[(String, Int)] =
    // why: line 8 begins with a sign
    sales.groupByKey().mapValues(_.map { n =>
      n * 2
      - 1
    }.sum)
}
