import java.util.concurrent.CountDownLatch
import org.apache.spark.HashPartitioner
import org.apache.spark.SparkContext
import org.apache.spark.streaming.{Milliseconds, StreamingContext}
import scala.collection.mutable

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)

    val ssc = new StreamingContext(sc, Milliseconds(200))
    val stream = ssc.queueStream(mutable.Queue(sales))
    val done = new CountDownLatch(1)
    val batch = mutable.Buffer[String]()
    def keep(rows: Array[String]): Unit = if (done.getCount > 0) batch ++= rows.sorted

    stream.mapValues(value => (value, 1))
      .reduceByKey((a, b) => (List(a._1, b._1).sum, a._2 + b._2), new HashPartitioner(2))
      .mapValues { case (sum, count) => sum / count }.foreachRDD(rdd => keep(rdd.map(_.toString).collect()))
    stream.foreachRDD { rdd =>
      keep(rdd.keyBy(_._2 % 2).mapValues(_ => 1)
        .reduceByKey(_ + _)
        .map(group => s"${group._1} ${group._2}").collect())
      done.countDown()
    }
    ssc.start()
    done.await()
    ssc.stop(stopSparkContext = false, stopGracefully = true)
    println(batch)
  }
}
