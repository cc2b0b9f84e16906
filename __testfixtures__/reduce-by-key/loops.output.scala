import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.collection.mutable
import scala.reflect.runtime.universe.TypeTag

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val sales = sc.parallelize(Seq("a" -> 3, "b" -> 7, "a" -> 1, "c" -> 2, "b" -> 4, "a" -> 9, "a" -> 3, "d" -> -5, "b" -> 7, "c" -> 1), 3)
    val visits = sc.parallelize(
      Seq(("ann", ("home", 4)), ("bob", ("cart", 9)), ("ann", ("cart", 2)), ("ann", ("home", 7)), ("bob", ("home", 1)), ("cy", ("help", 5))), 3)

    // widened
    show("sum and count", sales.mapValues(amount => (amount.toDouble, 1))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues { case (total, n) =>
        // every amount counts
        total / n
      })
    show("foreach", visits
      .mapValues(value => (if (value._1 == "home") value._2 else 0, if (value._1 != "home") -(value._2 * 2) else 0))
      .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
      .mapValues { case (sum, sum2) =>
        val balance = 100 + sum + sum2
        balance
      })
    show("best", visits
      .mapValues(value => if (value._1 != "cart" && value._2 > 4) (value._2, value._1) else (4, "none"))
      .reduceByKey((a, b) => if (b._1 > a._1) b else a)
      .mapValues { best =>
        val longest = best._1
        val name = best._2
        s"$name $longest"
      })
    show("iterator", sales.mapValues(amount => (amount, amount < 0))
      .reduceByKey((a, b) => (math.min(a._1, b._1), a._2 || b._2)))
    show("set", sales.mapValues(Set(_)).reduceByKey(_ ++ _).mapValues { distinct =>
      val seen = mutable.Set[Int]() ++= distinct
      seen.size
    })
    show("table", visits.mapValues(page => Map(page._1 -> page._2))
      .reduceByKey((a, b) => b.foldLeft(a) { case (table, (key, added)) =>
        table.updated(key, table.get(key).fold(added)(held => held + added))
      })
      .mapValues { sumByKey =>
        val seconds = mutable.Map[String, Int]() ++= sumByKey
        seconds.toList.sorted
      })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
