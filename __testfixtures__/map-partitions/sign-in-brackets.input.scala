import java.util.regex.Pattern
import org.apache.spark.rdd.RDD

object Main {
  def gaps(lines: RDD[String]): RDD[Int] =
    // why: line 9 begins with a sign
    lines.map(line =>
      Pattern.compile(" +").split(line).length
      -1
    )
}
