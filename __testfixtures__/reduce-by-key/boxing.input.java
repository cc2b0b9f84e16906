import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

class Main {
    private static Double meanOfLarge(Iterable<Integer> amounts) {
        double total = 0;
        int n = 0;
        for (int amount : amounts) {
            if (amount > 2) {
                total += amount;
                n++;
            }
        }
        if (n == 0) return null;
        return total / n;
    }

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));

        show("null for none", sales.groupByKey().mapValues(Main::meanOfLarge));
        show("a long stream", sales.groupByKey().mapValues(
            xs -> StreamSupport.stream(xs.spliterator(), false).mapToLong(x -> x).map(x -> x > 3 ? 1 : 0).sum()));
        show("int parameters", sales.groupByKey().mapValues(
            xs -> StreamSupport.stream(xs.spliterator(), false).mapToInt(x -> x).reduce((int a, int b) -> a + b).getAsInt()));
        JavaPairRDD<String, Number> numbers = args.length > 0 ? null : sales.groupByKey().mapValues(xs -> Iterables.size(xs));
        show("a wider type", numbers);
        show("a list that is changed", sales.groupByKey().mapValues(amounts -> {
            List<Integer> all = Lists.newArrayList(amounts);
            Collections.sort(all);
            List<Integer> lowest = all.subList(0, Math.min(2, all.size()));
            lowest.replaceAll(x -> -x);
            return lowest.toString();
        }));
        show("a guarded best", sales.groupByKey().mapValues(amounts -> {
            int best = 0;
            for (int amount : amounts) if (amount < 100 && amount > best) best = amount;
            return best;
        }));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
