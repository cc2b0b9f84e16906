import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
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

        show("count", sales.groupByKey().mapValues(xs -> (int) StreamSupport.stream(xs.spliterator(), false).count()));
        show("size", sales.groupByKey().mapValues(Iterables::size));
        show("long sum", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).filter(x -> x > 1).mapToLong(Integer::longValue).sum()));
        show("average", visits.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).mapToInt(Tuple2::_2).average().orElse(0)));
        show("max", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).mapToInt(x -> x).max().getAsInt()));
        show("max of some", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).filter(x -> x > 3).mapToDouble(x -> x).max().orElse(-1)));
        show("max by", visits.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).max(Comparator.comparing(page -> page._2())).get()));
        show("reduce", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).reduce(0, Integer::sum)));
        show("any", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).anyMatch(x -> x > 5)));
        show("distinct", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).distinct().count()));
        show("set", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).collect(Collectors.toSet())));
        show("counts", visits.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).collect(Collectors.groupingBy(page -> page._1(), Collectors.counting()))));
        show("top", sales.groupByKey().mapValues(xs -> StreamSupport.stream(xs.spliterator(), false).sorted().limit(2).collect(Collectors.toList())));
        show("list", sales.groupByKey().mapValues(xs -> Collections.min(Lists.newArrayList(xs))));
    }

    static void show(String name, JavaRDDLike<?, ?> rdd) {
        Rows.show(name, rdd);
    }
}
