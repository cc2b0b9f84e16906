import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

class Main {
    record Cell(int row) {}

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));

        // why: is not serializable
        sales.groupByKey().mapValues(amounts -> {
            Set<Cell> cells = new HashSet<>();
            for (int amount : amounts) cells.add(new Cell(amount / 10));
            return cells.size();
        });
        // why: unequal keys
        sales.mapValues(x -> BigDecimal.valueOf(x, x % 2)).groupByKey().mapValues(amounts -> {
            Map<BigDecimal, Integer> counts = new TreeMap<>();
            for (BigDecimal amount : amounts) counts.merge(amount, 1, Integer::sum);
            return counts;
        });
        // why: may be null
        sales.groupByKey().mapValues(amounts -> {
            int total = 0;
            for (int amount : amounts) {
                Integer bonus = null;
                if (amount > 5) bonus = amount * 2;
                if (bonus != null) total += bonus;
            }
            return total;
        });
        // why: depends on `weights`
        sales.groupByKey().mapValues(amounts -> {
            int[] weights = {1, 2};
            int total = 0;
            for (int amount : amounts) total += weights[amount & 1];
            return total;
        });
    }
}
