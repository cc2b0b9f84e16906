import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    val limit = args.length + 2
    val none = args.length
    show("list", sales.mapValues(List(_)).reduceByKey((a, b) => (a ++ b).sorted.reverse.take(2)))
    show("seq", sales.mapValues(Seq(_)).reduceByKey((a, b) => (a ++ b).sortBy(-_).take(2)))
    show("array", visits.mapValues(value => List(value).take(limit))
      .reduceByKey((a, b) => (a ++ b).sortBy(_._2)(Ordering.Int.reverse).take(limit))
      .map { case (user, top) => (user, top.toArray) })
    show("none at all", sales.mapValues(value => List(value).take(none))
      .reduceByKey((a, b) => (a ++ b).sorted.take(none)))
    show("from the end", sales.mapValues(List(_))
      .reduceByKey((a, b) => (a ++ b).sorted.takeRight(2))
      .mapValues(_.toVector))
    show("head", visits.mapValues(List(_))
      .reduceByKey((a, b) => (a ++ b).sortBy(_._2).take(1))
      .mapValues(_.head))
    show("filtered seq", sales.mapValues(value => if (value > 2) Seq(value) else Nil)
      .reduceByKey((a, b) => (a ++ b).sorted.take(2)))
    show("filtered", sales.mapValues(value => if (value > 2) List(value) else Nil)
      .reduceByKey((a, b) => (a ++ b).sorted.take(2)))
    show("two steps", sales.mapValues(List(_)).reduceByKey((a, b) => (a ++ b).sorted.take(2)))
    show("with a total", sales.mapValues(value => (value, List(value)))
      .reduceByKey((a, b) => (a._1 + b._1, (a._2 ++ b._2).sorted.take(2)))
      .mapValues { case (total, top) =>
        top.map(_ * 100 / total)
      })
    val longest = visits.mapValues(List(_)).reduceByKey((a, b) => (a ++ b).sortWith {
      case (left, right) => {
        left._2 > right._2 // longest first
      }
    }.take(2))
    show("braces", longest)
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
