import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

case class Stat(total: Int, peak: Int)

object Main {
  def add(a: Int, b: Int): Int = a + b

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    show("max", sales.reduceByKey((a, b) => math.max(a, b)))
    show("method", sales.reduceByKey(add))
    show("method and count", sales.reduceByKey((a, b) => add(a, b), 2))
    show("choice", visits.reduceByKey((a, b) => if (a._2 > b._2) a else b))
    val counted = sales.mapValues(x => (x, 1))
    show("tuples", counted.reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2)))
    show("key kept", sales.keyBy(_._1).reduceByKey((a, b) => (a._1, a._2 + b._2))
      .map(_._2))
    show("records", sales.mapValues(x => Stat(x, x)).reduceByKey((a, b) => Stat(a.total + b.total, a.peak max b.peak)))
    show("sets", sales.mapValues(Set(_)).reduceByKey(_ ++ _))
    show("beside a size", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 * b._1, a._2 + b._2))
      .mapValues { case (reduced, count) => reduced + count })
    show("fold", sales.mapValues(_.toLong).reduceByKey(_ + _))
    show("fold from ten", sales.reduceByKey(_ + _).mapValues(sum => 10 + sum))
    show("fold right", sales.mapValues(value => (value * value).toDouble).reduceByKey(_ + _))
    show("fold a pair", sales.mapValues(value => (value, 1)).reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2)))
    show("fold if", sales.mapValues(value => if (value > 2) 1 else 0).reduceByKey(_ + _))
    show("fold max", sales.mapValues(value => 0 max value).reduceByKey(_ max _))
    show("fold a set", sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues(distinct => Set.empty[Int] ++ distinct))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
