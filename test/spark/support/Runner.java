package proof;

import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Runs NAME.Main for each NAME, and keeps what it prints in NAME.out, and any failure in NAME.failed. */
public final class Runner {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            try (PrintStream out = new PrintStream(name + ".out", "UTF-8")) {
                System.setOut(out);
                scala.Console$.MODULE$.setOutDirect(out);
                Method main = Class.forName(name + ".Main").getMethod("main", String[].class);
                main.setAccessible(true);
                main.invoke(null, (Object) new String[0]);
            } catch (InvocationTargetException failure) {
                try (PrintStream failed = new PrintStream(name + ".failed", "UTF-8")) {
                    failure.getCause().printStackTrace(failed);
                }
            }
        }
        // Spark's threads would keep the JVM alive.
        System.exit(0);
    }
}
