import org.apache.spark.HashPartitioner
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    // one row a key
    val floor = 2
    show("defined between", sales.mapValues(value => if (value > floor) 1 else 0).reduceByKey(_ + _))

    val groupedDoubled: RDD[(String, Int)] = sales.mapValues(_ * 2).reduceByKey(_ + _, 2)
    val totals: RDD[(String, Long)] = groupedDoubled.mapValues(sum => sum)
    show("widened", totals)

    val byLength: RDD[(Int, Int)] = words.keyBy((word: String) => word.length)
      .mapValues(_ => 1)
      .reduceByKey(_ + _, 2)
    show("by a function", byLength.map { case (length, count) => (count, length) })

    val lists: RDD[(String, (Int, Int))] = sales.mapValues(value => (1, value))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 max b._2))
    show("through a list", lists.filter(_._2._1 > 1).mapValues(_._2))

    var input = sales
    val early = input
    input = input.mapValues(_ + 100)
    show("input changed", early.reduceByKey(_ + _))

    show("values", sales.reduceByKey(_ + _).values.map(sum => sum))
    show("sorted", sales.reduceByKey(_ + _).sortByKey())
    show("unpacked", sales.mapValues(_ => 1).reduceByKey(_ + _).map { row =>
      val (key, count) = row
      key * count
    })
    show("typed", sales.mapValues(_ => 1)
      .reduceByKey(_ + _)
      .map((row) => row._1 + row._2))
    show("infix", sales mapValues(value => (value, 1)) reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2), 2) mapValues { case (sum, count) => sum + count })
    show("partitioner", sales.mapValues(_ => 1).reduceByKey(new HashPartitioner(2), _ + _))

    val left = sales.reduceByKey(_ + _).map { case (key, sum) => (key, sum) }
    val right = sales.reduceByKey(_ max _).map { case (key, max) => (key, max) }
    show("union sees the partitioner", left.union(right))
    show("twice", sales.reduceByKey(_ + _).map(_.swap).mapValues(_ => 1).reduceByKey(_ + _))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
