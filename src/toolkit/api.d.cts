// All that the package exports. Everything here is promised for good, so add to it only what a user needs.

export type Language = 'scala' | 'java' | 'python';

/** Checks a transform, and gives it back. */
export function defineTransform(transform: Transform): Transform;

export interface Transform {
  /** Lower-case words with hyphens, as reports and suppression comments give it. */
  name: string;
  /** One sentence on what it does. */
  summary: string;
  /** By default, all three. */
  languages?: Language[];
  /** A file that has none of these words is not parsed. */
  triggers?: string[];
  /** Called again after each round of edits, until it finds nothing more to edit. */
  find(job: Job): Iterable<Rewrite | NearMiss>;
}

/** One source file. */
export interface Job {
  readonly language: Language;
  /** Each `receiver.name(...)` with one of these names, in order. Scala's `a.name` and `a name b` count too. */
  calls(...names: string[]): Call[];
}

/** A piece of the file. */
export interface Code {
  readonly text: string;
}

export interface Expression extends Code {
  /** Undefined for any other value, and where the source does not show it. A DataFrame is a `Dataset`. */
  readonly type: 'RDD' | 'DStream' | 'Dataset' | 'SparkContext' | 'SparkSession' | undefined;
  /** The expression itself, if it is a call. This is the way up a chain. */
  readonly call: Call | undefined;
}

/** Its text begins with that of its receiver. */
export interface Call extends Expression {
  readonly receiver: Expression;
  readonly name: Code;
  readonly args: Expression[];
  /** The call without its receiver and its dot: `name(args)`. */
  readonly step: Code;
}

export interface Rewrite {
  at: Expression;
  /** Why the edit is worth making. */
  message: string;
  /** What must hold for the results to stay the same. With this the edit is `review`, and without it `safe`. */
  assumes?: string;
  /** Without this the finding is `advice`. */
  fix?(editor: Editor): void;
}

/** A place that was left alone, for `--why`. */
export interface NearMiss {
  at: Expression;
  reason: string;
}

/** The edits of one fix are made all together, or not at all. */
export interface Editor {
  replace(code: Code, text: string): void;
  /** Imports a qualified name unless the file has it already, and gives the way to write it there. */
  import(name: string): string;
}

/** As the flags of the same names. */
export interface Settings {
  unsafe?: boolean;
  sparkVersion?: string;
  platform?: 'classic' | 'connect' | 'serverless';
  /** For each transform, as in `spark-mod.json`. */
  options?: Record<string, Record<string, string | number | boolean>>;
}

export interface Run extends Settings {
  /** Names, and transforms of your own. By default, what the command would run. */
  transforms?: (string | Transform)[];
}

/** Edits a text. `path` gives its language and its name in the report, and no file is read. */
export function runTransforms(run: Run & { text: string; path: string }): Promise<Report & { text: string }>;
/** Reports on files and folders as the command does, and with `write` edits them. */
export function runTransforms(run: Run & { paths: string[]; write?: boolean; eventLogs?: string[] }): Promise<Report>;

/** What `--format json --why` prints. */
export interface Report {
  version: 1;
  findings: Finding[];
  declined: { transform: string; path: string; cell?: number; line: number; reason: string }[];
  skipped: { path: string; reason: string }[];
  summary: { ok: number; unmodified: number; skipped: number; errors: number };
  /** Only with `--event-log`: each run, the files that it was used for, and what kept it from more. */
  eventLogs?: { run: string; name: string; path: string; files: string[]; notices: string[] }[];
}

export interface Finding {
  id: string;
  transform: string;
  safety: 'safe' | 'review' | 'advice';
  path: string;
  /** In an `.ipynb` or a `.zpln` file, from 1. Lines then count within it. */
  cell?: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  assumes?: string;
  /** What a logged run showed, which the edit relies on. */
  evidence?: string;
  /** Of the stages that the code was part of in a logged run. `share` is of that run's task time, from 0 to 1. */
  cost?: {
    run: string;
    taskSeconds: number;
    share: number;
    inputBytes: number;
    shuffleBytes: number;
    spillBytes: number;
    text: string;
  };
  applied: boolean;
  diff: string;
}

/**
 * Declares a test for each of a transform's fixtures, in the `__testfixtures__` of `folder` or of its parent.
 * `test` is the runner's function: by default the global `it`, and without one that of `node:test`.
 */
export function defineTest(
  folder: string,
  transform: Transform,
  settings?: Settings & { test?: (title: string, body: () => Promise<void>) => unknown },
): void;
