import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

class Main {
    public static void main(String[] args) {
        for (String codec : new String[] {CODECS}) {
            SparkConf conf = new SparkConf()
                .set("spark.eventLog.enabled", "true")
                .set("spark.eventLog.dir", "FOLDER/logs/java/" + codec)
                .set("spark.eventLog.rolling.enabled", "true")
                .set("spark.eventLog.compress", String.valueOf(!codec.equals("plain")))
                .set("spark.eventLog.compression.codec", codec.equals("plain") ? "zstd" : codec);
            JavaSparkContext sc = new JavaSparkContext(conf);
            totals(sc);
            if (codec.equals("zstd")) bets(sc);
            sc.stop();
        }
    }

    static void totals(JavaSparkContext sc) {
        System.out.println(sc.textFile("FOLDER/sales.csv", 3)
            .mapToPair(line -> new Tuple2<>(line.split(",")[0], line.length()))
            // finds: reduce-by-key, this shuffle wrote
            .groupByKey()
            .mapValues(lengths -> {
                int total = 0;
                for (int length : lengths) total += length;
                return total;
            })
            .count());
    }

    static void bets(JavaSparkContext sc) {
        JavaPairRDD<String, String> stores =
            sc.textFile("FOLDER/stores.csv").mapToPair(line -> new Tuple2<>(line.split(",")[0], line));
        JavaPairRDD<String, String> byStore =
            sc.textFile("FOLDER/sales.csv", 4).mapToPair(line -> new Tuple2<>(line.split(",")[0], line));
        // finds: broadcast-join, `stores` was .* in 50 rows
        System.out.println(stores.join(byStore).count());

        sc.textFile("FOLDER/sales.csv", 12)
            // finds: coalesce-after-filter, 2% of 40,000 rows
            .filter(line -> line.startsWith("7,"))
            .saveAsTextFile("FOLDER/out/java");
    }
}
