import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

case class Sale(cents: Int)

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    val baskets = sales.mapValues(x => List(x, x % 3))
    show("flatten", baskets.groupByKey().mapValues(_.flatten.toSet))
    show("flatMap", sales.groupByKey().mapValues(xs => (xs.flatMap(1 to _).sum, xs.filter(_ > 2).flatMap(1 to _).size)))
    show("collect", sales.groupByKey().mapValues(_.collect { case x if x > 2 => x * 1.5 }.sum))
    show("extractor", sales.mapValues(Sale(_)).groupByKey().mapValues(_.map { case Sale(cents) => cents }.max))
    show("type test", sales.mapValues(x => x: Any).groupByKey().mapValues(_.map { case x: Int => x }.sum))
    show("match", sales.groupByKey().map(row => row match { case (key, amounts) => key + amounts.sum }))
    show("repeated keys", sales.groupByKey().filter { case (_, amounts) => amounts.size > 1 }.keys)
    println(sales.groupByKey().filter(_._2.sum > 5).count())
    show("map, then take", visits.groupByKey().mapValues(_.toList.sortBy(_._2).map(_._1).take(2)))
    show("a field as the key", words.map(word => (word.split("")(0), word.length)).groupByKey().mapValues(_.sum[Int]))
    show("slice", sales.groupByKey().mapValues(_.toList.sorted.slice(0, 2)))
    show("aggregate", sales.groupByKey().mapValues(_.aggregate(0L)(_ + _, _ + _)))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
