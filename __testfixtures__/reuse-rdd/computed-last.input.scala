import org.apache.spark.rdd.RDD

object Main {
  def run(words: RDD[String]): Unit = {
    var weight = 1
    val late = words.map(word => (word, weight)).reduceByKey(_ + _)
    // why: changes on line
    val early = words.map(word => (word, weight)).reduceByKey(_ + _)
    println(early.collect().toList)
    weight = 2
    println(late.collect().toList)
  }
}
