import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def twice(x: Int): Int = x * 2

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    val inBlock: RDD[(String, Long)] = {
      val positive = sales.filter(_._2 > 0)
      positive.mapValues(_ => 1).reduceByKey(_ + _).mapValues(count => count)
    }
    show("a block", inBlock)
    val inBranch: RDD[(String, Double)] = if (args.isEmpty) sales.reduceByKey(_ + _).mapValues(sum => sum) else sc.emptyRDD
    show("a branch", inBranch)
    show("an operand", inBlock ++ sales.mapValues(_ => 1).reduceByKey(_ + _).mapValues(count => count))
    val wideKeys: RDD[(Long, Int)] = words.keyBy(_.length).mapValues(_ => 1)
      .reduceByKey(_ + _)
      .map { case (length, count) => (length, count) }
    show("the key", wideKeys)
    show("a function type", sales.reduceByKey(_ + _).mapValues(_.toDouble))
    val anything: RDD[(String, Set[Any])] = sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues(_.toSet)
    show("an invariant set", anything)
    show("a join", sales.reduceByKey(_ + _, 2)
      .map { case (key, sum) => (key, sum) }.join(sales.repartition(5)))
    show("a method value", sales.mapValues(twice(_)).reduceByKey(_ + _))
    show("a named maximum", sales.reduceByKey((a, b) => math.max(a, b)))
    show("starting from the size", sales.mapValues(amount => (1, amount))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues { case (count, sum) =>
        val score = count + sum
        score
      })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
