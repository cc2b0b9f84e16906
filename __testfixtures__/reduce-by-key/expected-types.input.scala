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
      positive.groupByKey().mapValues(_.size)
    }
    show("a block", inBlock)
    val inBranch: RDD[(String, Double)] = if (args.isEmpty) sales.groupByKey().mapValues(_.sum) else sc.emptyRDD
    show("a branch", inBranch)
    show("an operand", inBlock ++ sales.groupByKey().mapValues(_.size))
    val wideKeys: RDD[(Long, Int)] = words.groupBy(_.length).map { case (length, found) => (length, found.size) }
    show("the key", wideKeys)
    val total: Iterable[Int] => Double = amounts => amounts.sum
    show("a function type", sales.groupByKey().mapValues(total))
    val anything: RDD[(String, Set[Any])] = sales.groupByKey().mapValues(_.toSet)
    show("an invariant set", anything)
    show("a join", sales.groupByKey(2).map { case (key, amounts) => (key, amounts.sum) }.join(sales.repartition(5)))
    show("a method value", sales.groupByKey().mapValues(_.map(twice _).sum))
    show("a named maximum", sales.groupByKey().mapValues(_.foldLeft(Int.MinValue)(math.max)))
    show("starting from the size", sales.groupByKey().mapValues { amounts =>
      var score = amounts.size
      for (amount <- amounts) score += amount
      score
    })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
