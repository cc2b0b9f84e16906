package proof;

import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.apache.spark.SparkContext;
import org.apache.spark.status.api.v1.ExecutorSummary;

/** Runs NAME.Main for each NAME. Keeps what it prints in NAME.out, what it cost in NAME.cost, a failure in NAME.failed. */
public final class Runner {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            try (PrintStream out = new PrintStream(name + ".out", "UTF-8");
                 PrintStream cost = new PrintStream(name + ".cost", "UTF-8")) {
                System.setOut(out);
                scala.Console$.MODULE$.setOutDirect(out);
                Method main = Class.forName(name + ".Main").getMethod("main", String[].class);
                main.setAccessible(true);
                long[] before = counters();
                main.invoke(null, (Object) new String[0]);
                long[] after = counters();
                for (int i = 0; i < after.length; i++) cost.println(after[i] - before[i]);
            } catch (InvocationTargetException failure) {
                try (PrintStream failed = new PrintStream(name + ".failed", "UTF-8")) {
                    failure.getCause().printStackTrace(failed);
                }
            }
        }
        // Spark's threads would keep the JVM alive.
        System.exit(0);
    }

    /** Milliseconds, bytes shuffled and bytes read, so far. */
    private static long[] counters() throws Exception {
        SparkContext context = SparkContext.getOrCreate();
        context.listenerBus().waitUntilEmpty();
        ExecutorSummary executor = context.statusStore().executorSummary("driver");
        return new long[] {System.nanoTime() / 1_000_000, executor.totalShuffleWrite(), executor.totalInputBytes()};
    }
}
