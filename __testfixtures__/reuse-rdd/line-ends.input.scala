import org.apache.spark.SparkContext

object Main {
  def otherStatements(sc: SparkContext): Double = {
    val numbers = sc.parallelize(1 to 9)
    val less = numbers.map { n =>
      n -
        1
    }.distinct()
    val constant = numbers.map { n =>
      n
      -1
    }.distinct()
    less.sum() + constant.sum()
  }
}
