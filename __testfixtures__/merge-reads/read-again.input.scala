import java.nio.file.Files

import org.apache.spark.SparkContext

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val file = Files.write(Files.createTempFile("stock", ".txt"), "nut\nbolt\n".getBytes)
    val stockPath = file.toString
    println(sc.textFile(stockPath).count() + " from " + sc.textFile(stockPath).first())
    Files.write(file, "washer\n".getBytes)
    // The file has changed, so these two share a read of their own.
    println(sc.textFile(stockPath).count() + " from " + sc.textFile(stockPath).first())
  }
}
