import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import proof.Rows;
import scala.Tuple2;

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
        show("extremes", sales.groupByKey().mapValues(amounts -> {
            int low = Integer.MAX_VALUE, high = 0;
            for (int amount : amounts) {
                low = Math.min(low, amount);
                high = amount > high ? amount : high;
            }
            return high - low;
        }));
        show("boxed compare", sales.groupByKey().mapValues(amounts -> {
            int matches = 0;
            for (int amount : amounts) if (amount == wanted(a)) matches++;
            return matches;
        }));
        show("early return", sales.groupByKey().mapValues(amounts -> {
            long total = 5;
            for (Integer amount : amounts) {
                if (amount == 2) return -1L;
                total = total + amount + Integer.MAX_VALUE;
            }
            return total;
        }));
        show("flag", sales.groupByKey().mapValues(amounts -> {
            boolean small = true;
            for (int amount : amounts) {
                if (amount > 5) {
                    small = false;
                    break;
                }
            }
            return small;
        }));
        show("best", visits.groupByKey().mapValues(pages -> {
            String name = null;
            double longest = 4.5;
            for (Tuple2<String, Integer> page : pages) {
                if (page._2() > longest) {
                    longest = page._2();
                    name = page._1();
                }
            }
            return name + " " + longest;
        }));
        show("set and count", sales.groupByKey().mapValues(amounts -> {
            Set<Integer> seen = new TreeSet<>();
            int n = 0;
            for (Integer amount : amounts) {
                if (amount > 1) seen.add(amount);
                n += 1;
            }
            return seen + " of " + n;
        }));
        show("merge", sales.groupByKey().mapValues(amounts -> {
            Map<Integer, Long> counts = new TreeMap<>();
            amounts.forEach(amount -> counts.merge(amount, 1L, Long::sum));
            return counts;
        }));
        show("top two", sales.groupByKey().mapValues(amounts -> {
            List<Integer> all = new ArrayList<>();
            for (Integer amount : amounts) all.add(amount);
            Collections.sort(all, Collections.reverseOrder());
            return new ArrayList<>(all.subList(0, Math.min(2, all.size())));
        }));
        show("helper", sales.groupByKey().mapValues(Main::total));
        show("by a function", sales.values().groupBy(amount -> amount % 2).map(row -> row._1() + ":" + total(row._2())));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
