import org.apache.hadoop.io.{IntWritable, Text}
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Main {
  def counts[T](items: RDD[T]) =
    // why: has no ClassTag
    items.groupBy(_.hashCode).mapValues(_.size)

  def unknown(source: Source) =
    // why: nothing in this file shows
    source.rows.groupBy(_.toString).mapValues(_.size)

  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    // why: is not associative
    sales.groupByKey().mapValues(_.reduce(_ - _))
    // why: not shown to be associative
    sales.groupByKey().mapValues(_.reduce((a, b) => (a + b) / 2))
    // why: not shown to be associative
    sales.groupByKey().mapValues(_.reduce((a, b) => a + b * b))
    // why: not shown to be associative
    sales.mapValues(x => (x, x)).groupByKey().mapValues(_.reduce((a, b) => (a._1 + b._2, a._2 + b._1)))
    // why: not shown to be associative
    visits.groupByKey().mapValues(_.reduce((a, b) => if (a._2 > b._1.length) a else b))
    // why: nothing would shrink
    words.groupBy(_.length).mapValues(_.reduce(_ + _))
    // why: may need every value
    sales.groupByKey().mapValues(_.mkString(","))
    // why: may need every value
    sales.groupByKey().mapValues(xs => xs.toList.sorted.apply(xs.size / 2))
    // why: order in which the values arrive
    sales.groupByKey().mapValues(_.take(2))
    // why: order in which the values arrive
    sales.groupByKey().mapValues(_.toList.distinct)
    // why: option top-limit
    sales.groupByKey().mapValues(_.toList.sorted.take(5000))
    // why: depends on the values that came before
    sales.groupByKey().mapValues(_.foldLeft(0)((hash, x) => hash * 31 + x))
    // why: depends on `key`
    sales.groupByKey().map { case (key, amounts) => amounts.count(_ > key.length) }
    // why: depends on `mean`
    sales.groupByKey().mapValues { xs => val mean = xs.sum / xs.size; xs.map(x => (x - mean) * (x - mean)).sum }
    // why: has a side effect
    sales.groupByKey().mapValues(_.map { x => println(x); x }.map(_ + math.random()).sum)
    // why: may be caught
    words.groupBy(_.length).mapValues(found => scala.util.Try(found.map(_.toInt).sum).getOrElse(0))
    // why: can be read only once
    sales.groupByKey().mapValues { xs => val it = xs.iterator; it.sum / it.size }
    // why: can be read only once
    sales.groupByKey().mapValues(_.iterator).mapValues(it => (it.sum, it.size))
    def totalAndCount(it: Iterator[Int]) = (it.sum, it.size)
    // why: can be read only once
    sales.groupByKey().mapValues(xs => totalAndCount(xs.iterator))
    // why: brings into scope
    sales.groupByKey().mapValues { xs => implicit val backwards: Ordering[Int] = Ordering.Int.reverse; xs.max }
    // why: go to `cache`
    sales.groupByKey().cache().mapValues(_.sum)
    // why: go to `collect`
    sales.groupByKey().mapValues(_.toList).collect()
    // why: and again on line
    val grouped = sales.groupByKey()
    grouped.mapValues(_.sum).join(grouped.mapValues(_.size))
    // why: may run many times
    val shared = sales.groupByKey()
    for (floor <- 1 to 3) shared.mapValues(_.count(_ > floor)).count()
    var floor = 1
    // why: gets another value
    val late = sales.groupByKey().mapValues(_.count(_ > floor))
    floor = 5
    // why: Hadoop reuses
    sc.sequenceFile("in", classOf[Text], classOf[IntWritable]).map(row => (row._1.toString, row._2)).groupByKey().mapValues(_.maxBy(_.get))
    // why: keys are arrays
    words.map(word => (word.split(""), 1)).groupByKey().mapValues(_.sum)
  }
}

object Holders {
  def throughAList(sales: RDD[(String, Int)]): Long = {
    val wanted = scala.collection.mutable.Buffer(1, 2)
    val lists = wanted :: Nil
    // why: gets another value
    val counts = sales.groupByKey().mapValues(_.count(wanted.contains(_)))
    lists(0) ++= 0 to 5
    counts.filter(_._2 > 0).count()
  }
}
