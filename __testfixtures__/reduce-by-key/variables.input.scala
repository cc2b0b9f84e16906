import org.apache.spark.HashPartitioner
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    val grouped: RDD[(String, Iterable[Int])] = sales.groupByKey() // one row a key
    val floor = 2
    show("defined between", grouped.mapValues(_.count(_ > floor)))

    val groupedDoubled: RDD[(String, Iterable[Int])] = sales.mapValues(_ * 2).groupByKey(numPartitions = 2)
    val totals: RDD[(String, Long)] = groupedDoubled.mapValues(_.sum)
    show("widened", totals)

    val byLength: RDD[(Int, Iterable[String])] = words.groupBy((word: String) => word.length, 2)
    show("by a function", byLength.map { case (length, found) => (found.size, length) })

    val lists: RDD[(String, List[Int])] = sales.groupByKey().mapValues(_.toList)
    show("through a list", lists.filter(_._2.size > 1).mapValues(_.max))

    var input = sales
    val early = input.groupByKey()
    input = input.mapValues(_ + 100)
    show("input changed", early.mapValues(_.sum))

    show("values", sales.groupByKey().values.map(_.sum))
    show("sorted", sales.groupByKey().sortByKey().mapValues(_.sum))
    show("unpacked", sales.groupByKey().map { row =>
      val (key, amounts) = row
      key * amounts.size
    })
    show("typed", sales.groupByKey().map((row: (String, Iterable[Int])) => row._1 + row._2.size))
    show("infix", sales groupByKey 2 mapValues (xs => xs.sum + xs.size))
    show("partitioner", sales.groupByKey(new HashPartitioner(2)).mapValues(_.size))

    val left = sales.groupByKey().map { case (key, amounts) => (key, amounts.sum) }
    val right = sales.groupByKey().map { case (key, amounts) => (key, amounts.max) }
    show("union sees the partitioner", left.union(right))
    show("twice", sales.groupByKey().mapValues(_.sum).map(_.swap).groupByKey().mapValues(_.size))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
