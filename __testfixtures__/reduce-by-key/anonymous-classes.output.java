import java.util.Arrays;
import java.util.HashMap;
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
        JavaPairRDD<String, Tuple2<Double, Integer>> grouped = sales.mapValues(amount -> new Tuple2<>((double) amount, 1))
                .reduceByKey((a, b) -> new Tuple2<>(a._1() + b._1(), a._2() + b._2()));
        JavaPairRDD<String, Double> means = grouped.mapValues(new Function<
                Tuple2<Double, Integer>, // input
                Double             // output
                >() {
            private static final long serialVersionUID = 1L;

            @Override
            public Double call(Tuple2<Double, Integer> totals) {
                double total = totals._1();
                int count = totals._2();
                return total / count;
            }
        });
        show("mean", means);

        JavaPairRDD<String, Long> groupedPositive = sales.filter(row -> row._2 > 0)
                .mapValues(value -> (long) value)
                .reduceByKey((a, b) -> a * b, 2);
        show("pairs", groupedPositive.mapToPair(new PairFunction<Tuple2<String, Long>, Long, String>() {
            public Tuple2<Long, String> call(Tuple2<String, Long> row) {
                long product = row._2();
                return new Tuple2<Long, String>(product, row._1);
            }
        }));

        show("table", visits.aggregateByKey(new HashMap<String, Integer>(), new HashPartitioner(2), (counts, page) -> {
            counts.merge(page._1, page._2, Integer::sum);
            return counts;
        }, (a, b) -> {
            b.forEach((key, amount) -> a.merge(key, amount, Integer::sum));
            return a;
        }).mapValues(new Function<HashMap<String, Integer>, Map<String, Integer>>() {
            public Map<String, Integer> call(HashMap<String, Integer> counts) {
                Map<String, Integer> seconds = new HashMap<>(counts);
                return seconds;
            }
        }));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
