import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    import scala.math.abs
    show("an import between", sales.mapValues(abs(_))
      .reduceByKey(_ + _)
      .map { case (key, sum) => key + sum })

    val byLength: RDD[(Long, String)] = words.keyBy(_.length)
    show("a key that is widened", byLength.mapValues(_ => 1)
      .reduceByKey(_ + _)
      .map { case (length, count) => length * count })

    show("a union", sales.mapValues(x => List(x, x % 3)).mapValues(_.toSet).reduceByKey(_ ++ _).mapValues { distinct =>
      val seen = Set.empty[Int] ++ distinct
      seen
    })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
