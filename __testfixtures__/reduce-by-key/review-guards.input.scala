import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    // assumes: can be computed for every key
    show("nulls", words.groupBy(_.length).mapValues(found => if (found.exists(_ == null)) -1 else found.map(_.length).sum))
    // assumes: can be computed for every key
    show("a key left out", words.map(word => (word.head, word)).groupByKey().filter(_._1 != 'f').mapValues(_.map(_.trim).toSet))
    // assumes: can be computed for every key
    show("by name", sales.groupByKey().map { case (key, amounts) => Map("c" -> 0).getOrElse(key, amounts.map(100 / _).sum) })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
