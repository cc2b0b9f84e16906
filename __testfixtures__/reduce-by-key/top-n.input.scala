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
    show("list", sales.groupByKey().mapValues(_.toList.sorted.reverse.take(2)))
    show("seq", sales.groupByKey().mapValues(_.toSeq.sortBy(-_).take(2)))
    show("array", visits.groupByKey().map { case (user, pages) => (user, pages.toArray.sortBy(_._2)(Ordering.Int.reverse).take(limit)) })
    show("none at all", sales.groupByKey().mapValues(_.toList.sorted.take(none)))
    show("from the end", sales.groupByKey().mapValues(_.toVector.sorted.takeRight(2)))
    show("head", visits.groupByKey().mapValues(_.toList.sortBy(_._2).head))
    show("filtered seq", sales.groupByKey().mapValues(_.filter(_ > 2).toSeq.sorted.take(2)))
    show("filtered", sales.groupByKey().mapValues(_.filter(_ > 2).toList.sorted.take(2)))
    show("two steps", sales.groupByKey().mapValues(_.toList.sorted).mapValues(_.take(2)))
    show("with a total", sales.groupByKey().mapValues { amounts =>
      val total = amounts.sum
      amounts.toList.sorted.take(2).map(_ * 100 / total)
    })
    val longest = visits.groupByKey().mapValues {
      pages => {
        pages.toList.sortWith {
          case (left, right) => {
            left._2 > right._2 // longest first
          }
        }
      }.take(2)
    }
    show("braces", longest)
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
