/** The rows of standard output: what the job printed, without what Spark, the JVM and the build did. */
import { stripVTControlCharacters } from 'node:util';
import { linesIn, rowOfLine } from './lines.ts';
import type { Row } from './row.ts';

const LOG_LINE =
  /^\[?(?:\d\d)?(\d\d)[-/](\d\d)[-/](\d\d)[ T]\d\d:\d\d:\d\d\S*\s+(?:\[.*?\]\s+|- (?:\S+ - )?)?\[?(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL)\b/;
const JSON_LOG_LINE = /^\{"ts": ?"\d\d(\d\d)-(\d\d)-(\d\d)[^"]*", ?"level":/;
const STACK_TRACE =
  /^(\s+at \S|\s+\.\.\. \d+ |\s*(Caused by|Suppressed): |([\w$]+\.)+[\w$]*(Exception|Error|Throwable)(:|$))/;
const PROGRESS_BAR = /\r?(\[Stage \d+:[=> ]*\(\d+ \+ -?\d+\) \/ \d+\])+|\r +\r/g;
/** Time zones, and a long run, put a log line this far from today. */
const RECENT_MS = 3 * 24 * 3600 * 1000;

const NOTICES = [
  /^(Setting default log level to|To adjust logging level use|Using Spark's default log4j profile|:: loading settings ::)/,
  /^(Picked up \w*JAVA\w*_OPTIONS:|NOTE: Picked up JDK_JAVA_OPTIONS|WARNING: Using incubator modules|SLF4J(\(\w\))?: )/,
  // The collector's log, which gc-logging turns on.
  /^(\[[\d:.T+-]+s?\])+\[(info|warning|debug) *\]\[|^([\d:.T+-]+: )*\[(Full )?GC \(/,
  /^(> Task :|BUILD SUCCESSFUL in |\d+ actionable tasks?: |Starting a Gradle Daemon|\[success\] (Total|elapsed) time: )/,
  /^(\[INFO\] )?Download(ing|ed) from \S+: |^Progress \(\d+\): /,
];

/** A job may print "[INFO]" too, so a prefix marks chatter only from the line on that shows who is speaking. */
const SPEAKERS: { from: RegExp; chatter: RegExp; prefix?: RegExp }[] = [
  { from: /^\[INFO\] (--- (exec|scala)\S*:(java|exec|run) |Finished at: )/, chatter: /^\[(WARNING\]|INFO\] *-*$)/ },
  {
    from: /^\[INFO\] (Scanning for projects|--- |-+< |Reactor Summary|BUILD SUCCESS)/,
    chatter: /^\[(INFO|WARNING|WARN|ERROR)\]/,
  },
  { from: /^\[info\] (welcome to sbt|loading (settings|project|global)) /i, chatter: /^\[(info|warn|error|success)\]/ },
  // sbt marks the standard output of a forked job as info, and its standard error as error.
  { from: /^\[info\] running (\(fork\) )?[\w.$]+/i, chatter: /^\[(warn|error|success)\]/, prefix: /^\[info\] ?/ },
];

export async function* printedRowsIn(path: string): AsyncGenerator<Row> {
  let speaker: (typeof SPEAKERS)[number] | undefined;
  let isInLog = false;
  for await (const raw of linesIn(path)) {
    const whole = stripVTControlCharacters(raw)
      .replace(PROGRESS_BAR, '')
      .replace(/^\r+|\r+$/g, '');
    const next = SPEAKERS.find(({ from }) => from.test(whole));
    speaker = next ?? speaker;
    const line = speaker?.prefix ? whole.replace(speaker.prefix, '') : whole;
    const isChatter = next !== undefined || speaker?.chatter.test(whole);
    isInLog = isChatter || isLogLine(line) || (isInLog && STACK_TRACE.test(line));
    if (!isInLog && line.trim() && !NOTICES.some((notice) => notice.test(line))) yield rowOfLine(unpadded(line));
  }
}

/** One of another day is data: many jobs read logs. */
function isLogLine(line: string): boolean {
  const [, year, month, day] = LOG_LINE.exec(line) ?? JSON_LOG_LINE.exec(line) ?? [];
  return year !== undefined && Math.abs(Date.parse(`20${year}-${month}-${day}`) - Date.now()) < RECENT_MS;
}

/** `show()` makes a column as wide as its longest float. */
function unpadded(line: string): string {
  if (/^\+[-+]+\+$/.test(line)) return line.replace(/-+/g, '-');
  return /^\|.*\|$/.test(line)
    ? line
        .split('|')
        .map((cell) => cell.trim())
        .join('|')
    : line;
}
