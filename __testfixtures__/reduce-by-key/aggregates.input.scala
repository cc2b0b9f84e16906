import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    show("product", sales.groupByKey.mapValues(_.product))
    show("extremes", sales.groupByKey().mapValues(xs => xs.max - xs.min))
    show("mean", sales.groupByKey().mapValues(xs => xs.sum / xs.size.toDouble))
    show("guarded mean", sales.groupByKey().mapValues(xs => if (xs.isEmpty) 0 else xs.sum / xs.size))
    show("count", sales.groupByKey().mapValues(_.count(_ > 2)))
    show("exists", sales.groupByKey().mapValues(_.exists(_ > 5)))
    show("forall", sales.groupByKey().mapValues(_.filter(_ > 0).forall(_ % 2 == 1)))
    show("contains", sales.groupByKey().mapValues(_.toList.contains(7)))
    show("set", sales.groupByKey().mapValues(_.toSet))
    show("filtered set", sales.groupByKey().mapValues(_.filterNot(_ < 3).toSet))
    show("distinct size", sales.groupByKey().mapValues(_.toList.distinct.size))
    show("distinct sorted", sales.groupByKey().mapValues(_.toArray.distinct.map(_ / 2).sorted))
    show("distinct seq", sales.groupByKey().mapValues(_.toSeq.distinct.sorted))
    show("maxBy", visits.groupByKey().mapValues(_.maxBy(_._2)._1))
    show("unzip", visits.groupByKey().mapValues(_.unzip._2.sum))
    show("filter, then max", sales.filter(_._2 > 0).groupByKey().mapValues(_.filter(_ != 9).max))
    show("nothing left", sales.groupByKey().mapValues(_.filter(_ > 3).reduceOption(_ + _)))
    show("shorts", sales.mapValues(_.toShort).groupByKey().mapValues(_.filter(_ > 1).sum))
    show("decimals", sales.mapValues(BigDecimal(_)).groupByKey().mapValues(_.sum))
    show("doubles", sales.mapValues(_ / 2.0).groupByKey().mapValues(xs => (xs.min, xs.max)))
    show("strings", words.groupBy(_.length).mapValues(_.min))
    show("comprehension", visits.groupByKey().mapValues(pages => (for ((page, seconds) <- pages if page != "cart") yield seconds * 2L).sum))
    show("in a string", sales.groupByKey().map { case (key, amounts) => s"$key: ${amounts.sum} in ${amounts.size}" })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
