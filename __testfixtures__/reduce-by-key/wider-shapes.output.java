import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import proof.Rows;
import scala.Tuple2;

class Main {
    static class Total implements Function<Iterable<Integer>, Long> {
        public Long call(Iterable<Integer> amounts) {
            long total = 0;
            for (int amount : amounts) total += amount;
            return total;
        }
    }

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));

        show("a named class", sales.mapValues(amount -> (long) amount).reduceByKey(Long::sum));
        show("exact size", sales.mapValues(value -> 1L).reduceByKey(Long::sum));
        show("counting an iterator", sales.mapValues(value -> 1).reduceByKey(Integer::sum).mapToDouble(row -> {
            int n = row._2();
            return n;
        }));
        show("money", sales.mapValues(cents -> BigDecimal.valueOf(cents, 2))
                .reduceByKey((a, b) -> a.add(b))
                .mapValues(sum -> {
                    BigDecimal total = BigDecimal.ZERO.add(sum);
                    return total;
                }));
        show("money in a stream", sales.mapValues(cents -> BigDecimal.valueOf(cents)).reduceByKey((a, b) -> a.add(b))
            .mapValues(sum -> BigDecimal.ZERO.add(sum)));
        show("null at first", sales.reduceByKey((a, b) -> b.compareTo(a) > 0 ? b : a));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
