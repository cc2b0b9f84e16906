import java.util.*;
import java.util.stream.*;
import org.apache.spark.api.java.*;
import scala.Tuple2;

import static proof.Rows.*;

class Main {
    public static void main(String[] args) {
        JavaPairRDD<String, String> words = context().parallelizePairs(
            Arrays.asList(new Tuple2<>("a", "ant"), new Tuple2<>("a", "adder"), new Tuple2<>("b", "")), 2);

        show("unboxed", words.mapValues(w -> w.length()).reduceByKey(Integer::sum).mapValues(sum ->
            sum));
        show("widened", words.mapValues(w -> ((Integer) (-w.length())).longValue())
                .reduceByKey(Long::sum)
                .mapValues(sum ->
                sum));
        show("by a lambda", words.mapValues(value -> ((Integer) value.length()).longValue())
                .reduceByKey(Long::sum)
                .mapValues(sum ->
                sum));
        // Only the loop says what these values are, and one is null.
        show("gaps", words.aggregateByKey(0, (n, w) -> n + w.length(), Integer::sum)
            .mapValues(n -> n > 0 ? n : null).mapValues(n -> n != null ? n : 0)
            .reduceByKey(Integer::sum)
            .mapValues(sum -> {
                int total = sum;
                return total;
            }));
        // The wildcards bring two classes that are called Optional.
        show("shortest", words.mapValues(w -> w.length() < 5 ? w.length() : null)
                .reduceByKey((a, b) -> a == null ? b : b == null ? a : (Integer) Collections.min(Arrays.asList(a, b)))
                .mapValues(lowest -> {
                    return java.util.Optional.ofNullable(lowest).get();
                }));
        // For "b" this is 0.0, with no sign.
        show("debt", words.mapValues(w -> 0 - (double) w.length()).reduceByKey(Double::sum).mapValues(sum -> {
            double debt = sum;
            return debt;
        }));
    }
}
