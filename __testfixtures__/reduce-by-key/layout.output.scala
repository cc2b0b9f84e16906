import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Main {
  def show(name: String, rdd: RDD[(String, Int)]): Unit = proof.show(name, rdd)

  def main(args: Array[String]): Unit = {
    val sales = SparkContext.getOrCreate().parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "b" -> 4, "a" -> 9), 2)

    show("a line that begins with a sign", sales.mapValues(n => (n * 2
      - 1)).reduceByKey(_ + _))
    show("or with a named operator", sales.mapValues(n => (n
      max 4)).reduceByKey((a, b) => List(a, b).sum))
    show("a body that needs its round brackets", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues(totals => totals._1
      + totals._2))
    show("one key, in two layouts", sales.reduceByKey((a, b) => if (a
      % 100 > b%100) a else b))
  }
}
