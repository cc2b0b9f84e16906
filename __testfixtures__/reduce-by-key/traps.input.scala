import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

class Plain(val cents: Int)

trait Counting {
  type Item
  // why: has no ClassTag
  def counts(items: RDD[Item]) = items.groupBy(_.hashCode).mapValues(_.size)
}

object Main {
  def orZero(attempt: => Int): Int = try attempt catch { case _: NumberFormatException => 0 }

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    // why: in sorted order
    visits.groupByKey().mapValues(_.toList.sortBy(_._1).maxBy(_._2))
    // why: in sorted order
    visits.groupByKey().mapValues(_.toList.sortBy(_._1).map(page => (page._2, page._2)).reduce((a, b) => (a._1, b._2)))
    // why: in sorted order
    sales.groupByKey().flatMapValues(_.toList.sorted.distinct)
    // why: is not serializable
    sales.groupByKey().mapValues(_.map(x => new Plain(x)).maxBy(_.cents).cents)
    // why: may be caught
    words.groupBy(_.length).mapValues(found => orZero(found.map(_.toInt).sum))
    // why: depends on `skipped`
    sales.groupByKey().mapValues { amounts =>
      val skipped = scala.collection.mutable.Set[Int]()
      Seq(7, 9).foreach(skipped.add)
      amounts.filterNot(x => skipped.contains(x)).sum
    }
    // why: `keyBy` would lose
    sales.sortByKey().groupBy(_._1).mapValues(_.size).take(2)
    // why: part of a pattern
    sales.groupByKey().mapValues(_.map(_ + 1).map(x => 3 match { case `x` => 1; case _ => 0 }).sum)
  }
}
