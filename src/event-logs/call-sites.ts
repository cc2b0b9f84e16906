/** Reads the places that Spark records: `map at Job.scala:12`, and stack traces. */
import type { CallSite } from './application.ts';

/** Where Spark takes its own code or the JDK's for the caller, as it does for most calls from Python. */
const NOT_A_CALLER =
  /^(<unknown>|(\w+Accessor(Impl)?|FutureTask|CompletableFuture|ThreadPoolExecutor|Thread)\.java|(PythonRDD|SparkHadoopWriter|SerDeUtil|PythonMLLibAPI)\.scala)$/;
const FRAME = /^(?:\S*\/)?(?:(\S+)\.)?[^.\s]+\.([^.\s]+)\((.+):(\d+)\)$/;

export function callSiteIn(text: string | undefined): CallSite | undefined {
  const [, operator, file, line] = /^(\S+) at (.+):(\d+)$/.exec(text ?? '') ?? [];
  return operator && file && Number(line) > 0 && !NOT_A_CALLER.test(file)
    ? { operator, file, line: Number(line) }
    : undefined;
}

/** The first line of a trace is Spark's method, and the second is its caller. */
export function callSiteOfTrace(trace: string): CallSite | undefined {
  const [called, caller] = trace.split('\n', 2).map((line) => FRAME.exec(line));
  return called && caller ? callSiteIn(`${called[2]} at ${caller[3]}:${caller[4]}`) : undefined;
}

/** Each file of a trace, with its package. */
export function filesOfTrace(trace: string): [file: string, inPackage: string][] {
  return trace.split('\n').flatMap((line) => {
    const [, inPackage = '', , file] = FRAME.exec(line) ?? [];
    return file ? [[file, inPackage]] : [];
  });
}
