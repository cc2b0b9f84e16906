import org.apache.spark.api.java.JavaPairRDD;
import proof.Rows;
import scala.Tuple2;

/** The average sale of each store. */
class Main {
    public static void main(String[] args) {
        JavaPairRDD<String, Long> sales = Rows.context().textFile(System.getenv("SALES"), 8)
            .map(line -> line.split(","))
            .mapToPair(f -> new Tuple2<>(f[0], Long.valueOf(f[2])));
        JavaPairRDD<String, Long> averages = sales.groupByKey().mapValues(amounts -> {
            long total = 0;
            int count = 0;
            for (long amount : amounts) {
                total += amount;
                count++;
            }
            return total / count;
        });
        System.out.println(averages.map(row -> (long) row.hashCode()).reduce(Long::sum));
    }
}
