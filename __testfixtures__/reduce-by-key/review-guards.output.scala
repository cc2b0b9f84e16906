import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    // assumes: can be computed for every key
    show("nulls", words.keyBy(_.length).mapValues(value => (value == null, value.length))
      .reduceByKey((a, b) => (a._1 || b._1, a._2 + b._2))
      .mapValues { case (found, sum) => if (found) -1 else sum })
    // assumes: can be computed for every key
    show("a key left out", words.map(word => (word.head, word)).mapValues(value => Set(value.trim))
      .reduceByKey(_ ++ _)
      .filter(row => row._1 != 'f'))
    // assumes: can be computed for every key
    show("by name", sales.mapValues(value => 100 / value)
      .reduceByKey(_ + _)
      .map { case (key, sum) => Map("c" -> 0).getOrElse(key, sum) })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
