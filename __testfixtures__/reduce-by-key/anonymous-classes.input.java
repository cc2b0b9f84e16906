import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.PairFunction;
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

        // group by key
        JavaPairRDD<String, Iterable<Integer>> grouped = sales.groupByKey();
        JavaPairRDD<String, Double> means = grouped.mapValues(new Function<
                Iterable<Integer>, // input
                Double             // output
                >() {
            private static final long serialVersionUID = 1L;

            @Override
            public Double call(Iterable<Integer> amounts) {
                double total = 0;
                int count = 0;
                for (Integer amount : amounts) {
                    total += amount;
                    count++;
                }
                return total / count;
            }
        });
        show("mean", means);

        JavaPairRDD<String, Iterable<Integer>> groupedPositive = sales.filter(row -> row._2 > 0).groupByKey(2);
        show("pairs", groupedPositive.mapToPair(new PairFunction<Tuple2<String, Iterable<Integer>>, Long, String>() {
            public Tuple2<Long, String> call(Tuple2<String, Iterable<Integer>> row) {
                long product = 1;
                Iterator<Integer> it = row._2.iterator();
                while (it.hasNext()) {
                    product *= it.next();
                }
                return new Tuple2<Long, String>(product, row._1);
            }
        }));

        show("table", visits.groupByKey(new HashPartitioner(2)).mapValues(new Function<Iterable<Tuple2<String, Integer>>, Map<String, Integer>>() {
            public Map<String, Integer> call(Iterable<Tuple2<String, Integer>> pages) {
                Map<String, Integer> seconds = new HashMap<>();
                for (Tuple2<String, Integer> page : pages) {
                    Integer soFar = seconds.get(page._1);
                    if (soFar == null) {
                        seconds.put(page._1, page._2);
                    } else {
                        seconds.put(page._1, soFar + page._2);
                    }
                }
                return seconds;
            }
        }));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
