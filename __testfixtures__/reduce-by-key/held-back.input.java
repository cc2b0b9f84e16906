import java.util.Arrays;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

class Main {
    static int seen = 0;

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));

        // why: each step rounds
        sales.mapValues(x -> x / 2.0).groupByKey().mapValues(amounts -> {
            int total = 0;
            for (double amount : amounts) total += amount;
            return total;
        });
        // why: depends on the values that came before
        sales.groupByKey().mapValues(amounts -> {
            int total = 0, peaks = 0;
            for (int amount : amounts) {
                total += amount;
                if (total > 5) peaks++;
            }
            return peaks;
        });
        // why: changed in several ways
        sales.groupByKey().mapValues(amounts -> {
            int score = 1;
            for (int amount : amounts) {
                score += amount;
                score *= 2;
            }
            return score;
        });
        // why: is done for each value
        sales.groupByKey().mapValues(amounts -> {
            int total = 0;
            for (int amount : amounts) {
                System.out.println(amount);
                total += amount;
            }
            return total;
        });
        // why: outlives the group
        sales.groupByKey().mapValues(amounts -> {
            for (int amount : amounts) seen++;
            return seen;
        });
        // why: may join the values
        sales.groupByKey().mapValues(amounts -> {
            String text = "";
            for (int amount : amounts) text += amount;
            return text;
        });
        JavaPairRDD raw = sales;
        // why: raw type
        raw.groupByKey().mapValues(amounts -> com.google.common.collect.Iterables.size((Iterable) amounts));
    }
}
