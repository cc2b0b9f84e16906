package proof;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkContext$;

/**
 * Runs NAME.Main for each NAME. Keeps what it prints in NAME.out, what it cost in NAME.cost, a failure in NAME.failed.
 * Where there is a NAME.alone, the program starts Spark itself.
 */
public final class Runner {
    private static volatile Throwable schedulerFailure;
    private static volatile PrintStream printed = System.out;

    public static void main(String[] names) throws Exception {
        // When Spark's scheduler dies, as it does of a very deep lineage, the action would wait for ever.
        Thread runner = Thread.currentThread();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (!thread.getName().startsWith("dag-scheduler")) return;
            schedulerFailure = failure;
            runner.interrupt();
        });
        // In Scala a task's thread keeps the stream that it began with, so all programs print through one.
        PrintStream shared = new PrintStream(new OutputStream() {
            @Override
            public void write(int each) {
                printed.write(each);
            }
        }, true, "UTF-8");
        System.setOut(shared);
        scala.Console$.MODULE$.setOutDirect(shared);
        for (String name : names) {
            boolean isAlone = Files.exists(Path.of(name + ".alone"));
            if (isAlone) stopSpark();
            else SparkContext$.MODULE$.getOrCreate();
            try (PrintStream out = new PrintStream(new BufferedOutputStream(new FileOutputStream(name + ".out")))) {
                printed = out;
                Method main = Class.forName(name + ".Main").getMethod("main", String[].class);
                main.setAccessible(true);
                Meter.reset();
                long start = System.nanoTime();
                main.invoke(null, (Object) new String[0]);
                long millis = (System.nanoTime() - start) / 1_000_000;
                Files.writeString(Path.of(name + ".cost"), millis + "\n" + Meter.shuffled() + "\n" + Meter.read());
            } catch (ReflectiveOperationException | LinkageError failure) {
                try (PrintStream failed = new PrintStream(name + ".failed", "UTF-8")) {
                    Throwable own = failure.getCause() == null ? failure : failure.getCause();
                    (schedulerFailure == null ? own : schedulerFailure).printStackTrace(failed);
                }
            }
            if (isAlone || schedulerFailure != null) stopSpark();
            schedulerFailure = null;
        }
        // Spark's threads would keep the JVM alive.
        System.exit(0);
    }

    private static void stopSpark() {
        if (SparkContext$.MODULE$.getActive().isDefined()) SparkContext$.MODULE$.getActive().get().stop();
    }
}
