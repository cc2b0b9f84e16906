import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

class Main {
    private static Double meanOfLarge(Tuple2<Double, Integer> totals) {
        double total = totals._1();
        int n = totals._2();
        if (n == 0) return null;
        return total / n;
    }

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));

        show("null for none", sales
                .mapValues(amount -> new Tuple2<>(amount > 2 ? (double) amount : 0.0, amount > 2 ? 1 : 0))
                .reduceByKey((a, b) -> new Tuple2<>(a._1() + b._1(), a._2() + b._2()))
                .mapValues(Main::meanOfLarge));
        show("a long stream", sales.mapValues(x -> (long) ((long) x > 3 ? 1 : 0)).reduceByKey(Long::sum));
        show("int parameters", sales.reduceByKey((a, b) -> a + b));
        JavaPairRDD<String, Number> numbers = args.length > 0 ? null : sales.mapValues(value -> 1)
                .reduceByKey(Integer::sum)
                .mapValues(count -> count);
        show("a wider type", numbers);
        show("a list that is changed", sales.mapValues(value -> Collections.singletonList(value))
                .reduceByKey((a, b) -> Stream.concat(a.stream(), b.stream()).sorted().limit(2).collect(Collectors.toList()))
                .mapValues(top -> {
                    List<Integer> lowest = new ArrayList<>(top);
                    lowest.replaceAll(x -> -x);
                    return lowest.toString();
                }));
        show("a guarded best", sales.mapValues(amount -> amount < 100 && amount > 0 ? amount : 0)
                .reduceByKey((a, b) -> b > a ? b : a));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
