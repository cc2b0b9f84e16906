/** What is kept of one run of one Spark application. It is plain data, and stays small however long the log is. */

/** Where Spark says that an operator was called: `map at Job.scala:12`. */
export interface CallSite {
  operator: string;
  /** A bare name on the JVM, and a path in Python. */
  file: string;
  line: number;
}

/** What tasks did. */
export interface Work {
  tasks: number;
  /** Time on an executor's thread. */
  millis: number;
  /** From files and from caches. */
  inputBytes: number;
  inputRows: number;
  outputBytes: number;
  outputRows: number;
  shuffleReadBytes: number;
  shuffleReadRows: number;
  shuffleWriteBytes: number;
  shuffleWriteRows: number;
  /** To disk. */
  spillBytes: number;
  /** Sent to the driver. */
  resultBytes: number;
}

export interface Rdd {
  site?: CallSite;
  /** The operator or plan node that made it. For the reads of files, that is more telling than its class. */
  scope: string;
  /** Its class. Empty if it was given a name, as a read is. */
  name: string;
  /** Those in the same stage, as indexes. */
  parents: number[];
  /** Whether its rows were read from a cache. Its parents are then left out. */
  isCached: boolean;
}

/** One run of a stage in which each partition was computed, counting only the tasks that succeeded. */
export interface WholeRun {
  work: Work;
  /** The most that any one task had of each figure. */
  greatest: Work;
  /** Where the stage is a union, as that of a PySpark join is: the work for each input. */
  branches?: Work[];
}

/** All runs of the stages that have the same RDDs from the same lines, such as those of a loop. */
export interface Stage {
  /** The one that the stage computes comes first. */
  rdds: Rdd[];
  /** The action that it ran for. */
  action?: CallSite;
  /** The operator whose shuffle it writes, and which input of that it is. */
  feeds?: { site?: CallSite; input: number };
  /** Whether it is part of a query. Its RDDs then have the call site of the action, not their own. */
  isSql: boolean;
  runs: number;
  work: Work;
  /** The whole run that handled the most bytes. */
  most?: WholeRun;
}

/** A node of a physical plan, without those that only wrap another. */
export interface PlanNode {
  name: string;
  /** As `explain` prints it, cut short. */
  text: string;
  /** By Spark's name for each, the most that it reached in any run. */
  metrics: Record<string, number>;
  children: PlanNode[];
}

/** All runs of one plan for one action on a Dataset. */
export interface Query {
  action?: CallSite;
  plan: PlanNode;
  runs: number;
}

export interface Application {
  id: string;
  name: string;
  sparkVersion?: string;
  startedAt: number;
  /** The log, as messages name it. */
  path: string;
  /** False for a log that is still being written, or was cut short. */
  isFinished: boolean;
  /** What was wrong with the log, short of making it useless. */
  flaws: string[];
  /** Only those about executors. Others may hold secrets. */
  settings: Record<string, string>;
  /** The script that spark-submit was given, or the class. */
  main?: string;
  /** Of all executors together, and of the largest. */
  cores: { total: number; each: number };
  /** For each JVM source file in a stack trace, the packages that it was seen in. */
  packages: Record<string, string[]>;
  /** All tasks, failed ones too. */
  work: Work;
  stages: Stage[];
  queries: Query[];
  /** For each call site, as `keyOf` spells it, how often one of its RDDs was computed in full at most. */
  computations: Record<string, number>;
  /** The largest broadcast variable in memory. Spark logs that only with `spark.eventLog.logBlockUpdates.enabled`. */
  largestBroadcast: number;
}

export function keyOf({ operator, file, line }: CallSite): string {
  return `${operator} at ${file}:${line}`;
}
