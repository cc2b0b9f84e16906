package examples;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** The share of slow requests for each endpoint, from lines of `endpoint millis`. */
public final class SlowEndpoints {
    private static final int SLOW_MILLIS = 500;

    public static void main(String[] args) {
        try (JavaSparkContext sc = new JavaSparkContext(new SparkConf().setAppName("slow-endpoints"))) {
            JavaPairRDD<String, Integer> timings = sc.textFile(args[0])
                .map(line -> line.split(" "))
                .mapToPair(fields -> new Tuple2<>(fields[0], Integer.parseInt(fields[1])));

            JavaPairRDD<String, Iterable<Integer>> byEndpoint = timings.groupByKey();
            JavaPairRDD<String, Double> slowShare = byEndpoint.mapValues(requests -> {
                int slow = 0;
                int all = 0;
                for (int millis : requests) {
                    if (millis > SLOW_MILLIS) slow++;
                    all++;
                }
                return (double) slow / all;
            });
            slowShare.saveAsTextFile(args[1]);
        }
    }
}
