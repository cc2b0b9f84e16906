import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Main {
  def show(name: String, rdd: RDD[(String, Int)]): Unit = proof.show(name, rdd)

  def main(args: Array[String]): Unit = {
    val sales = SparkContext.getOrCreate().parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "b" -> 4, "a" -> 9), 2)

    show("a line that begins with a sign", sales.groupByKey().mapValues(_.map(n => n * 2
      - 1).sum))
    show("or with a named operator", sales.groupByKey().mapValues(_.map(n => (n
      max 4)).sum))
    show("a body that needs its round brackets", sales.groupByKey().mapValues(xs => xs.sum
      + xs.size))
    show("one key, in two layouts", sales.groupByKey().mapValues(_.reduce((a, b) => if (a
      % 100 > b%100) a else b)))
  }
}
