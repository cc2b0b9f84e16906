import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

class Main {
    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));
        JavaPairRDD<String, Tuple2<String, Integer>> visits = sc
            .parallelize(Arrays.asList("ann,home,4 bob,cart,9 ann,cart,2 ann,home,7 bob,home,1 cy,help,5".split(" ")), 3)
            .map(line -> line.split(","))
            .mapToPair(fields -> new Tuple2<>(fields[0], new Tuple2<>(fields[1], Integer.valueOf(fields[2]))));

        show("count", sales.mapValues(value -> 1L)
                .reduceByKey(Long::sum)
                .mapValues(count -> (int) (long) count));
        show("size", sales.mapValues(value -> 1).reduceByKey(Integer::sum));
        show("long sum", sales.mapValues(x -> x > 1 ? x.longValue() : 0L).reduceByKey(Long::sum));
        show("average", visits.mapValues(value -> new Tuple2<>((double) value._2(), 1L))
                .reduceByKey((a, b) -> new Tuple2<>(a._1() + b._1(), a._2() + b._2()))
                .mapValues(totals -> totals._1() / totals._2()));
        show("max", sales.reduceByKey(Math::max));
        show("max of some", sales.mapValues(x -> x > 3 ? (double) x : null)
                .reduceByKey((a, b) -> a == null ? b : b == null ? a : (Double) Math.max(a, b))
                .mapValues(max -> max == null ? -1.0 : max));
        show("max by", visits
                .reduceByKey((a, b) -> Collections.max(Arrays.asList(a, b), Comparator.comparing(page -> page._2()))));
        show("reduce", sales.reduceByKey(Integer::sum));
        show("any", sales.mapValues(x -> x > 5).reduceByKey((a, b) -> a || b));
        show("distinct", sales.aggregateByKey(new HashSet<Integer>(), (distinct, value) -> {
            distinct.add(value);
            return distinct;
        }, (a, b) -> {
            a.addAll(b);
            return a;
        }).mapValues(distinct -> (long) distinct.size()));
        show("set", sales.aggregateByKey(new HashSet<Integer>(), (distinct, value) -> {
            distinct.add(value);
            return distinct;
        }, (a, b) -> {
            a.addAll(b);
            return a;
        }).mapValues(distinct -> (Set<Integer>) new HashSet<>(distinct)));
        show("counts", visits.aggregateByKey(new HashMap<String, Long>(), (counts, page) -> {
            counts.merge(page._1(), 1L, Long::sum);
            return counts;
        }, (a, b) -> {
            b.forEach((key, amount) -> a.merge(key, amount, Long::sum));
            return a;
        }).mapValues(counts -> (Map<String, Long>) new HashMap<>(counts)));
        show("top", sales.mapValues(value -> Collections.singletonList(value))
                .reduceByKey((a, b) -> Stream.concat(a.stream(), b.stream()).sorted().limit(2).collect(Collectors.toList()))
                .mapValues(top -> top.stream().collect(Collectors.toList())));
        show("list", sales.reduceByKey((a, b) -> Collections.min(Arrays.asList(a, b))));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
