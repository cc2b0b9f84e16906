import org.apache.spark.SparkContext

class Kept(sc: SparkContext) {
  private val totals = sc.parallelize(Seq(1 -> 2)).reduceByKey(_ + _, 2)
  private val plain = sc.parallelize(Seq(3 -> 4))

  // why: lets this union merge partitions
  def deduplicated = totals.distinct().union(totals).union(plain)

  def zipped = {
    val both = totals.zipPartitions(totals, true)(_ ++ _)
    // why: lets this union merge partitions
    both.union(totals).union(plain)
  }
}
