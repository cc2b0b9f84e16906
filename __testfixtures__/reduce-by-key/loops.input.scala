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

    show("sum and count", sales.groupByKey().mapValues { amounts =>
      var total = 0.0
      var n = 0
      // every amount counts
      for (amount <- amounts) {
        total += amount // widened
        n = n + 1
      }
      total / n
    })
    show("foreach", visits.groupByKey().mapValues { pages =>
      var balance = 100
      pages.foreach { case (page, seconds) =>
        if (page == "home") balance += seconds else balance -= seconds * 2
      }
      balance
    })
    show("best", visits.groupByKey().mapValues { pages =>
      var longest = 4
      var name = "none"
      for ((page, seconds) <- pages if page != "cart") {
        if (seconds > longest) {
          longest = seconds
          name = page
        }
      }
      s"$name $longest"
    })
    show("iterator", sales.groupByKey().mapValues { amounts =>
      val it = amounts.iterator
      var lowest = Int.MaxValue
      var negative = false
      while (it.hasNext) {
        val amount = it.next()
        lowest = math.min(lowest, amount)
        if (amount < 0) negative = true
      }
      (lowest, negative)
    })
    show("set", sales.groupByKey().mapValues { amounts =>
      val seen = mutable.Set[Int]()
      amounts.foreach(seen += _)
      seen.size
    })
    show("table", visits.groupByKey().mapValues { pages =>
      val seconds = mutable.Map[String, Int]()
      for (page <- pages) seconds(page._1) = seconds.getOrElse(page._1, 0) + page._2
      seconds.toList.sorted
    })
  }

  def show[T: TypeTag](name: String, rdd: RDD[T]): Unit = proof.show(name, rdd)
}
