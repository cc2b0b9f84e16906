import java.sql.{Connection, DriverManager, SQLException, Statement}
import org.apache.spark.SparkContext
import proof.Database

class Sink(url: String) {
  def send(amount: Int): Unit = Sink.sent.addAndGet(amount)
  def close(): Unit = Sink.closed.incrementAndGet()
}

object Sink {
  val sent = new java.util.concurrent.atomic.AtomicInteger
  val closed = new java.util.concurrent.atomic.AtomicInteger
}

object Main {
  def main(args: Array[String]): Unit = {
    val sc = SparkContext.getOrCreate()
    val amounts = sc.parallelize(10 to 17, 2)

    // The second URL has no driver, and the handler takes that too.
    for (url <- Seq(Database.fresh(), "jdbc:none:")) {
      val failures = sc.longAccumulator
      amounts.foreach(amount => {
        var connection: Connection = null
        var statement: Statement = null
        try {
          connection = DriverManager.getConnection(url)
          statement = // Below a comment, the value is a block.
            connection.createStatement()
          statement.executeUpdate(s"insert into sales values ('x', $amount)")
        } catch {
          case _: SQLException => failures.add(1)
        } finally {
          if (statement != null) {
            statement.close()
          }
          if (connection != null) {
            connection.close()
          }
        }
      })
      Database.report(s"${failures.value} failed", if (url == Database.URL) "connections" else "")
    }

    amounts.foreach {
      case 13 =>
      case amount =>
        val sink = new Sink("local")
        sink.send(amount)
        sink.close()
    }
    println(s"sent ${Sink.sent}")
    println(s"cost sinks: ${Sink.closed}")
  }
}
