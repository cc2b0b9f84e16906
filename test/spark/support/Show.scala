package proof

import org.apache.spark.rdd.RDD
import scala.reflect.runtime.universe.{typeOf, TypeTag}

/** Prints an RDD's static type, its number of partitions, and its rows. */
object show {
  def apply[T: TypeTag](name: String, rdd: RDD[T]): Unit = {
    val static = typeOf[T].map(_.dealias).toString.replaceAll("""\bp\d+\.""", "")
    println(s"$name: $static in ${rdd.getNumPartitions}: ${rdd.map(describe).collect().sorted.mkString(" ")}")
  }

  private def describe(value: Any): String = value match {
    case array: Array[_] => array.map(describe).mkString("Array(", ",", ")")
    case set: collection.Set[_] => set.toList.map(describe).sorted.mkString("Set(", ",", ")")
    case (key, value) => s"(${describe(key)},${describe(value)})"
    case other => String.valueOf(other)
  }
}
