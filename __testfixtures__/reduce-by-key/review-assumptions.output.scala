import java.math.BigInteger
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

case class Tally(var total: Int, var n: Int)

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    // assumes: neither cached nor shared
    show("mutating", sales.mapValues(x => Tally(x, 1)).reduceByKey { (a, b) =>
      a.total = a.total + b.total
      a.n += b.n
      a
    })
    // assumes: is associative
    show("unseen reducer", sales.mapValues(BigInteger.valueOf(_)).reduceByKey(_.gcd(_)))
    // assumes: has no side effects
    show("unseen call", sales.mapValues(x => Set(Integer.bitCount(x))).reduceByKey(_ ++ _))
    // assumes: can be computed for every key
    show("sometimes", sales.mapValues(value => 100 / value)
      .reduceByKey(_ + _)
      .map { case (key, sum) => if (key == "d") 0 else sum })
    // assumes: never fails
    show("dropped", sales.mapValues(_ => 1).reduceByKey(_ + _))
    // assumes: consistent order
    show("two keys", visits.mapValues(List(_))
      .reduceByKey((a2, b2) => (a2 ++ b2).sortWith((a, b) => if (a._1 == b._1) a._2 < b._2 else a._1 < b._1).take(2)))
    // assumes: order of keys within a partition
    show("indexed", sales.reduceByKey(_ + _).zipWithIndex().values)
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
