import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    val grouped = sales.groupByKey()
    import scala.math.abs
    show("an import between", grouped.map { case (key, amounts) => key + amounts.map(x => abs(x)).sum })

    val byLength: RDD[(Long, Iterable[String])] = words.groupBy(_.length)
    show("a key that is widened", byLength.map { case (length, found) => length * found.size })

    show("a union", sales.mapValues(x => List(x, x % 3)).groupByKey().mapValues { baskets =>
      var seen = Set.empty[Int]
      for (basket <- baskets) seen ++= basket
      seen
    })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
