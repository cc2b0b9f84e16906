import org.apache.spark.SparkContext
import org.apache.spark.sql.SparkSession

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    val spark = SparkSession.builder().getOrCreate()
    import spark.implicits._
    sales.toDS().groupByKey(_._1).mapValues(_._2).reduceGroups(_ + _)
    val typed = Seq("fig").toDS()
    typed.foreachPartition((rows: Iterator[String]) => ())
    typed.groupByKey(_.length).mapValues(_.size)
    sales.toDF("key", "amount").groupBy($"key").count()
    sales.collect().groupBy(_._1).mapValues(_.length)
    words.mapPartitions(_.toList.groupBy(_.length).mapValues(_.size).iterator)
    List(1, 2, 3).groupBy(_ % 2).mapValues(_.sum)
  }
}
