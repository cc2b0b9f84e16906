import java.util.*;
import org.apache.spark.api.java.JavaRDD;

class Main {
    static class Holder {
        final List<String> words;

        Holder(List<String> words) {
            this.words = words;
        }
    }

    long throughAView(JavaRDD<String> lines) {
        // why: changes on line
        List<String> known = new ArrayList<>(lines.collect());
        List<String> firstTwo = known.subList(0, 2);
        JavaRDD<String> found = lines.filter(line -> known.contains(line));
        firstTwo.clear();
        return found.count();
    }

    long throughAnObject(JavaRDD<String> lines) {
        // why: changes on line
        List<String> known = new ArrayList<>(lines.collect());
        Holder holder = new Holder(known);
        JavaRDD<String> found = lines.filter(line -> known.contains(line));
        holder.words.add("a");
        return found.count();
    }
}
