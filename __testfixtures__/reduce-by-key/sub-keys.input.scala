import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    show("rows", visits.groupByKey().flatMapValues(_.groupBy(_._1).mapValues(_.map(_._2).sum)))
    show("sorted", sales.groupByKey().mapValues(_.groupBy(identity).mapValues(_.size).toList.sorted))
    show("printed", visits.groupByKey().mapValues(_.groupBy(_._1).map { case (page, rows) => (page, rows.size) }))
    show("means", visits.groupByKey().mapValues { pages =>
      val means = pages.filter(_._2 > 1).groupBy(_._1).mapValues(rows => rows.map(_._2).sum / rows.size)
      means.values.sum
    })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
