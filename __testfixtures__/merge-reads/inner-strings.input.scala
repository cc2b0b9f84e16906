import org.apache.spark.SparkContext

object Main {
  def folder(root: String): String = root

  def otherHosts(sc: SparkContext): Long =
    sc.textFile(s"${folder("hdfs://old")}/in").count() + sc.textFile(s"${folder("hdfs://new")}/in").count()

  def otherSeparators(sc: SparkContext, parts: List[String]): Long =
    sc.textFile(s"in/${parts.mkString(" ")}").count() + sc.textFile(s"in/${parts.mkString("")}").count()
}
