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

    show("max", sales.groupByKey().mapValues(_.reduce((a, b) => math.max(a, b))))
    show("method", sales.groupByKey().mapValues(_.reduceLeft(add)))
    show("method and count", sales.groupByKey(2).mapValues(_.reduce(add)))
    show("choice", visits.groupByKey().mapValues(_.reduce((a, b) => if (a._2 > b._2) a else b)))
    val counted = sales.mapValues(x => (x, 1))
    show("tuples", counted.groupByKey().mapValues(_.reduce((a, b) => (a._1 + b._1, a._2 + b._2))))
    show("key kept", sales.groupBy(_._1).map(_._2.reduce((a, b) => (a._1, a._2 + b._2))))
    show("records", sales.mapValues(x => Stat(x, x)).groupByKey().mapValues(_.reduce((a, b) => Stat(a.total + b.total, a.peak max b.peak))))
    show("sets", sales.mapValues(Set(_)).groupByKey().mapValues(_.reduce(_ ++ _)))
    show("beside a size", sales.groupByKey().mapValues(xs => xs.reduce(_ * _) + xs.size))
    show("fold", sales.groupByKey().mapValues(_.foldLeft(0L)(_ + _)))
    show("fold from ten", sales.groupByKey().mapValues(_.fold(10)(_ + _)))
    show("fold right", sales.groupByKey().mapValues(_.foldRight(0.0)((x, total) => total + x * x)))
    show("fold a pair", sales.groupByKey().mapValues(_.foldLeft((0, 0)) { case ((total, n), x) => (total + x, n + 1) }))
    show("fold if", sales.groupByKey().mapValues(_.foldLeft(0)((n, x) => if (x > 2) n + 1 else n)))
    show("fold max", sales.groupByKey().mapValues(_.foldLeft(0)(_ max _)))
    show("fold a set", sales.groupByKey().mapValues(_.foldLeft(Set.empty[Int])(_ + _)))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
