import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def load(sc: SparkContext) = sc.parallelize(1 to 9, 3)

  def mean(amounts: Iterable[Int]): Double = {
    val total: Double = amounts.sum
    total / amounts.size
  }

  def asLongs(totals: RDD[(String, Long)]) = totals

  def above(amounts: Iterable[Int], floor: Int): Long = amounts.count(_ > floor)

  private def describe(amounts: Iterable[Int]): String = {
    val text = new StringBuilder
    text.append(amounts.sum)
    text.append("/" + amounts.size)
    text.toString
  }

  private def noResult(amounts: Iterable[Int]): Unit = {
    val total = amounts.sum
  }

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)

    show("named", sales.groupByKey().mapValues(mean))
    show("called", sales.groupByKey().map { case (key, amounts) => (key, above(amounts, 2) + 1) })
    show("edited in place", sales.groupByKey().mapValues(describe))
    show("from a method", load(sc).groupBy(_ % 2).mapValues(_.sum))
    val spread = (amounts: Iterable[Int]) => amounts.max - amounts.min
    show("a function value", sales.groupByKey().mapValues(spread))
    show("a constant", sales.groupByKey().mapValues { amounts =>
      val keep = 2
      amounts.toList.sorted.take(keep)
    })
    show("widened by a parameter", asLongs(sales.groupByKey().mapValues(_.sum)))
    println(sales.groupByKey().mapValues(noResult).count())
    show("names in use", sales.groupByKey().map { case (sum, count) => (sum, count.sum, count.size) })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
