import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def load(sc: SparkContext) = sc.parallelize(1 to 9, 3)

  def mean(amounts: Iterable[Int]): Double = {
    val total: Double = amounts.sum
    total / amounts.size
  }

  def asLongs(totals: RDD[(String, Long)]) = totals

  def above(amounts: Iterable[Int], floor: Int): Long = amounts.count(_ > floor)

  private def describe(totals: (Int, Int)): String = {
    val text = new StringBuilder
    text.append(totals._1)
    text.append("/" + totals._2)
    text.toString
  }

  private def noResult(total: Int): Unit = {
  }

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)

    show("named", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues(totals => totals._1.toDouble / totals._2))
    show("called", sales.mapValues(value => if (value > 2) 1 else 0)
      .reduceByKey(_ + _)
      .map { case (key, count) => (key, count.toLong + 1) })
    show("edited in place", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues(describe))
    show("from a method", load(sc).keyBy(_ % 2).reduceByKey(_ + _))
    show("a function value", sales.mapValues(value => (value, value))
      .reduceByKey((a, b) => (a._1 max b._1, a._2 min b._2))
      .mapValues(totals => totals._1 - totals._2))
    show("a constant", sales.mapValues(List(_)).reduceByKey((a, b) => (a ++ b).sorted.take(2)))
    show("widened by a parameter", asLongs(sales.reduceByKey(_ + _).mapValues(sum => sum)))
    println(sales.reduceByKey(_ + _).mapValues(noResult).count())
    show("names in use", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .map { case (sum, (sum2, count)) => (sum, sum2, count) })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
