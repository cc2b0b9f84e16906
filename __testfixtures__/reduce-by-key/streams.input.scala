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

    stream.groupByKey(new HashPartitioner(2)).mapValues(xs => xs.sum / xs.size).foreachRDD(rdd => keep(rdd.map(_.toString).collect()))
    stream.foreachRDD { rdd =>
      keep(rdd.groupBy(_._2 % 2).map(group => s"${group._1} ${group._2.size}").collect())
      done.countDown()
    }
    ssc.start()
    done.await()
    ssc.stop(stopSparkContext = false, stopGracefully = true)
    println(batch)
  }
}
