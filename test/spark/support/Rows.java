package proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Product;

/** What the Java fixtures share. */
public final class Rows {
    public static JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate());
    }

    /** Prints the number of partitions, and the rows with the class of each value. */
    public static void show(String name, JavaRDDLike<?, ?> rdd) {
        List<String> rows = new ArrayList<>();
        for (Object row : rdd.collect()) rows.add(describe(row));
        Collections.sort(rows);
        System.out.println(name + " in " + rdd.getNumPartitions() + ": " + rows);
    }

    private static String describe(Object value) {
        if (!(value instanceof Product)) return value == null ? "null" : value + ":" + value.getClass().getSimpleName();
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < ((Product) value).productArity(); i++) parts.add(describe(((Product) value).productElement(i)));
        return parts.toString();
    }
}
