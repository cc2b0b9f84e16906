import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    show("rows", visits.mapValues(value => Map(value._1 -> value._2))
      .reduceByKey((a, b) => b.foldLeft(a) { case (table, (key, added)) =>
        table.updated(key, table.get(key).fold(added)(held => held + added))
      })
      .flatMapValues(sumByKey => sumByKey))
    show("sorted", sales.mapValues(value => Map(value -> 1))
      .reduceByKey((a, b) => b.foldLeft(a) { case (table, (key, added)) =>
        table.updated(key, table.get(key).fold(added)(held => held + added))
      })
      .mapValues(_.toList.sorted))
    show("printed", visits.mapValues(value => Map(value._1 -> 1))
      .reduceByKey((a, b) => b.foldLeft(a) { case (table, (key, added)) =>
        table.updated(key, table.get(key).fold(added)(held => held + added))
      })
      .mapValues(countByKey => countByKey.groupBy(_._1).map { case (page, rows) => (page, rows.head._2) }))
    show("means", visits.mapValues(value => (if (value._2 > 1) List(value._1 -> (value._2, 1)) else Nil).toMap)
      .reduceByKey((a, b) => b.foldLeft(a) { case (table, (key, added)) =>
        table.updated(key, table.get(key).fold(added)(held => (held._1 + added._1, held._2 + added._2)))
      })
      .mapValues { totalsByKey =>
        val means = totalsByKey.mapValues(rows => rows._1 / rows._2)
        means.values.sum
      })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
