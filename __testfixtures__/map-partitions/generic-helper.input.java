import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

class Main {
    static <K, V> long size(JavaPairRDD<K, V> pairs) {
        return pairs.count();
    }

    static long parts(JavaRDD<String> lines) {
        // why: Java needs
        return size(lines.mapToPair(line -> new Tuple2<>(line, Pattern.compile(",").split(line).length)));
    }
}
