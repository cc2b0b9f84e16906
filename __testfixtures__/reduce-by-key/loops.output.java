import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;
import scala.Tuple3;

class Main {
    static Integer wanted(int n) {
        return 450 * n;
    }

    static long total(Iterable<Integer> amounts) {
        long sum = 0;
        for (int amount : amounts) sum += amount;
        return sum;
    }

    public static void main(String[] args) throws Exception {
        JavaSparkContext sc = Rows.context();
        JavaPairRDD<String, Integer> sales = sc.parallelize(Arrays.asList("a,3 b,7 a,1 c,2 b,4 a,900 a,3 d,-5 b,7 c,1".split(" ")), 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], Integer.valueOf(line.split(",")[1])));
        JavaPairRDD<String, Tuple2<String, Integer>> visits = sc
            .parallelize(Arrays.asList("ann,home,4 bob,cart,9 ann,cart,2 ann,home,7 bob,home,1 cy,help,5".split(" ")), 3)
            .map(line -> line.split(","))
            .mapToPair(fields -> new Tuple2<>(fields[0], new Tuple2<>(fields[1], Integer.valueOf(fields[2]))));

        int a = 2;
        show("extremes", sales.mapValues(amount -> new Tuple2<>(amount, amount > 0 ? amount : 0))
                .reduceByKey((a2, b) -> new Tuple2<>(Math.min(a2._1(), b._1()), b._2() > a2._2() ? b._2() : a2._2()))
                .mapValues(totals -> {
                    int low = totals._1(), high = totals._2();
                    return high - low;
                }));
        show("boxed compare", sales.mapValues(amount -> (int) amount == wanted(a) ? 1 : 0).reduceByKey(Integer::sum));
        show("early return", sales
                .mapValues(amount -> new Tuple3<>(amount != 2 ? (long) amount : 0L, amount != 2 ? (long) Integer.MAX_VALUE : 0L, amount == 2))
                .reduceByKey((a2, b) -> new Tuple3<>(a2._1() + b._1(), a2._2() + b._2(), a2._3() || b._3()))
                .mapValues(totals -> {
                    long total = 5 + totals._1() + totals._2();
                    if (totals._3()) {
                        return -1L;
                    }
                    return total;
                }));
        show("flag", sales.mapValues(amount -> amount > 5).reduceByKey((a2, b) -> a2 || b).mapValues(found -> {
            boolean small = !found;
            return small;
        }));
        show("best", visits
                .mapValues(page -> page._2() > 4.5 ? new Tuple2<>((double) page._2(), page._1()) : new Tuple2<>(4.5, (String) null))
                .reduceByKey((a2, b) -> b._1() > a2._1() ? b : a2)
                .mapValues(best -> {
                    String name = best._2();
                    double longest = best._1();
                    return name + " " + longest;
                }));
        show("set and count", sales
                .mapValues(amount -> new Tuple2<>(amount > 1 ? new HashSet<>(Collections.singleton(amount)) : new HashSet<Integer>(), 1))
                .reduceByKey((a2, b) -> {
                    a2._1().addAll(b._1());
                    return new Tuple2<>(a2._1(), a2._2() + b._2());
                })
                .mapValues(totals -> {
                    Set<Integer> seen = new TreeSet<>(totals._1());
                    int n = totals._2();
                    return seen + " of " + n;
                }));
        show("merge", sales.aggregateByKey(new HashMap<Integer, Long>(), (counts, amount) -> {
            counts.merge(amount, 1L, Long::sum);
            return counts;
        }, (a2, b) -> {
            b.forEach((key, amount) -> a2.merge(key, amount, Long::sum));
            return a2;
        }).mapValues(counts2 -> {
            Map<Integer, Long> counts = new TreeMap<>(counts2);
            return counts;
        }));
        show("top two", sales.mapValues(amount -> Collections.singletonList(amount))
                .reduceByKey((a2, b) -> Stream.concat(a2.stream(), b.stream()).sorted(Collections.reverseOrder()).limit(2).collect(Collectors.toList()))
                .mapValues(top -> {
                    return new ArrayList<>(top);
                }));
        show("helper", sales.mapValues(amount -> (long) amount).reduceByKey(Long::sum));
        show("by a function", sales.values().keyBy(amount -> amount % 2).mapValues(amount -> (long) amount)
                .reduceByKey(Long::sum)
                .map(row -> row._1() + ":" + row._2()));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
