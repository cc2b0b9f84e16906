import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.StreamSupport;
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

        show("a named class", sales.groupByKey().mapValues(new Total()));
        show("exact size", sales.groupByKey().mapValues(amounts -> amounts.spliterator().getExactSizeIfKnown()));
        show("counting an iterator", sales.groupByKey().mapToDouble(row -> {
            int n = 0;
            Iterator<Integer> it = row._2().iterator();
            while (it.hasNext()) {
                it.next();
                n++;
            }
            return n;
        }));
        show("money", sales.groupByKey().mapValues(amounts -> {
            BigDecimal total = BigDecimal.ZERO;
            for (Integer cents : amounts) total = total.add(BigDecimal.valueOf(cents, 2));
            return total;
        }));
        show("money in a stream", sales.mapValues(cents -> BigDecimal.valueOf(cents)).groupByKey()
            .mapValues(amounts -> StreamSupport.stream(amounts.spliterator(), false).reduce(BigDecimal.ZERO, BigDecimal::add)));
        show("null at first", sales.groupByKey().mapValues(amounts -> {
            Integer best = null;
            for (Integer amount : amounts) {
                if (best == null || amount.compareTo(best) > 0) best = amount;
            }
            return best;
        }));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
