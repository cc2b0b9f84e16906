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
    show("flatten", baskets.mapValues(value => List(value).flatten.toSet).reduceByKey(_ ++ _))
    show("flatMap", sales
      .mapValues(value => (List(value).flatMap(1 to _).sum, (if (value > 2) List(value) else Nil).flatMap(1 to _).size))
      .reduceByKey((a, b) => (List(a._1, b._1).sum, a._2 + b._2)))
    show("collect", sales.mapValues(value => List(value).collect { case x if x > 2 => x * 1.5 }.sum)
      .reduceByKey((a, b) => List(a, b).sum))
    show("extractor", sales.mapValues(Sale(_)).mapValues(value => value match { case Sale(cents) => cents })
      .reduceByKey((a, b) => List(a, b).max))
    show("type test", sales.mapValues(x => x: Any).mapValues(x2 => x2 match { case x: Int => x }).reduceByKey(_ + _))
    show("match", sales.reduceByKey(_ + _).map(row => row match { case (key, sum) => key + sum }))
    show("repeated keys", sales.mapValues(_ => 1)
      .reduceByKey(_ + _)
      .filter { case (_, count) => count > 1 }.keys)
    println(sales.reduceByKey(_ + _).filter(_._2 > 5).count())
    show("map, then take", visits.mapValues(List(_))
      .reduceByKey((a, b) => (a ++ b).sortBy(_._2).take(2))
      .mapValues(top => top.map(_._1).take(2)))
    show("a field as the key", words.map(word => (word.split("")(0), word.length)).reduceByKey(_ + _))
    show("slice", sales.mapValues(List(_)).reduceByKey((a, b) => (a ++ b).sorted.take(2)))
    show("aggregate", sales.mapValues(_.toLong).reduceByKey(_ + _))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
