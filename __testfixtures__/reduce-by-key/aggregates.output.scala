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

    show("product", sales.reduceByKey(_ * _))
    show("extremes", sales.mapValues(value => (value, value))
      .reduceByKey((a, b) => (a._1 max b._1, a._2 min b._2))
      .mapValues { case (max, min) => max - min })
    show("mean", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues { case (sum, count) => sum / count.toDouble })
    show("guarded mean", sales.mapValues(value => (1, value))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues { case (count, sum) => if (count == 0) 0 else sum / count })
    show("count", sales.mapValues(value => if (value > 2) 1 else 0).reduceByKey(_ + _))
    show("exists", sales.mapValues(_ > 5).reduceByKey(_ || _))
    show("forall", sales.mapValues(value => !(value > 0) || value % 2 == 1).reduceByKey(_ && _))
    show("contains", sales.mapValues(_ == 7).reduceByKey(_ || _))
    show("set", sales.mapValues(Set(_)).reduceByKey(_ ++ _))
    show("filtered set", sales.mapValues(value => (if (!(value < 3)) List(value) else Nil).toSet).reduceByKey(_ ++ _))
    show("distinct size", sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues(_.size))
    show("distinct sorted", sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues(distinct => distinct.toArray.map(_ / 2).sorted))
    show("distinct seq", sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues(distinct => Seq(distinct.toList: _*).sorted))
    show("maxBy", visits.reduceByKey((a, b) => List(a, b).maxBy(_._2)).mapValues(_._1))
    show("unzip", visits.mapValues(_._2).reduceByKey(_ + _))
    show("filter, then max", sales.filter(_._2 > 0).mapValues(value => if (value != 9) Some(value) else None)
      .reduceByKey((a, b) => (a ++ b).reduceOption(_ max _))
      .mapValues(_.get))
    show("nothing left", sales.mapValues(value => if (value > 3) Some(value) else None)
      .reduceByKey((a, b) => (a ++ b).reduceOption(_ + _)))
    show("shorts", sales.mapValues(_.toShort).mapValues(value => (if (value > 1) List(value) else Nil).sum)
      .reduceByKey((a, b) => List(a, b).sum))
    show("decimals", sales.mapValues(BigDecimal(_)).reduceByKey(_ + _))
    show("doubles", sales.mapValues(_ / 2.0).mapValues(value => (value, value))
      .reduceByKey((a, b) => (List(a._1, b._1).min, a._2 max b._2)))
    show("strings", words.keyBy(_.length).reduceByKey((a, b) => List(a, b).min))
    show("comprehension", visits.mapValues(value => if (value._1 != "cart") value._2 * 2L else 0L).reduceByKey(_ + _))
    show("in a string", sales.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .map { case (key, (sum, count)) => s"$key: ${sum} in ${count}" })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
