import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val words = sc.parallelize("fig pear plum kiwi fig apple lime pear fig date".split(" ").toSeq, 3)

    show("counts", words.map(word => (word, word)).mapValues(_ => 1).reduceByKey(_ + _))
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
