import java.util.*;
import java.util.stream.*;
import org.apache.spark.api.java.*;
import scala.Tuple2;

import static proof.Rows.*;

class Main {
    public static void main(String[] args) {
        JavaPairRDD<String, String> words = context().parallelizePairs(
            Arrays.asList(new Tuple2<>("a", "ant"), new Tuple2<>("a", "adder"), new Tuple2<>("b", "")), 2);

        show("unboxed", words.groupByKey().mapValues(all ->
            StreamSupport.stream(all.spliterator(), false).map(w -> w.length()).mapToInt(Integer::intValue).sum()));
        show("widened", words.groupByKey().mapValues(all ->
            StreamSupport.stream(all.spliterator(), false).map(w -> -w.length()).mapToLong(Integer::longValue).sum()));
        show("by a lambda", words.groupByKey().mapValues(all ->
            StreamSupport.stream(all.spliterator(), false).map(String::length).mapToLong(n -> n.longValue()).sum()));
        // Only the loop says what these values are, and one is null.
        show("gaps", words.aggregateByKey(0, (n, w) -> n + w.length(), Integer::sum)
            .mapValues(n -> n > 0 ? n : null).groupByKey().mapValues(all -> {
                int total = 0;
                for (Integer n : all) if (n != null) total += n;
                return total;
            }));
        // The wildcards bring two classes that are called Optional.
        show("shortest", words.groupByKey().mapValues(all -> {
            List<Integer> sizes = new ArrayList<>();
            for (String w : all) if (w.length() < 5) sizes.add(w.length());
            return Collections.min(sizes);
        }));
        // For "b" this is 0.0, with no sign.
        show("debt", words.groupByKey().mapValues(all -> {
            double debt = 0;
            for (String w : all) debt -= w.length();
            return debt;
        }));
    }
}
