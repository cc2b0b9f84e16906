import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Document } from '../../src/model/document.ts';
import { isOlder } from '../../src/model/project/spark-version.ts';
import { type Edit, insert, replace } from '../../src/syntax/edit.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import { ancestors, hasRole } from '../../src/syntax/walk.ts';
import { manual } from './manual.ts';
import { type Option, type Submission, spellingsOf, submissionAt, valuesOf } from './submission.ts';

/** Java 8 does not start with `-Xlog`, and later ones not with `PrintGCTimeStamps`. */
const FLAGS = {
  modern: '-Xlog:gc*:stderr:time,uptime',
  old: '-verbose:gc -XX:+PrintGCDetails -XX:+PrintGCTimeStamps',
  either: '-verbose:gc -XX:+PrintGCDetails',
};
const LOGS_GC = /-verbose:gc|-Xlog(gc|:[^ ]*gc)|\+PrintGC/;
const SETTING = 'spark.driver.extraJavaOptions';

export const gcLogging: Transform = {
  name: 'gc-logging',
  summary: "Log the driver's garbage collections.",
  languages: ['shell'],
  bet: "you want the driver's GC log, and the cluster's `spark-defaults.conf` gives the driver no Java options",
  triggers: ['-submit'],
  options: {},
  manual,

  *find(script: Document) {
    for (const submission of script.nodes.flatMap((node) => submissionAt(script, node) ?? []))
      if (!logsAlready(script, submission)) yield outcomeAt(submission.site, () => logGc(script, submission));
  },
};

function logsAlready(script: Document, { options, unread }: Submission): boolean {
  const own = options.filter(({ name }) => /^--driver-java-options$|^spark\.driver\.\w+JavaOptions$/.test(name));
  const words = [...own.map(({ word }) => word), ...(unread ? [unread] : []), ...valuesOf(script, 'SPARK_SUBMIT_OPTS')];
  return words.some((word) => spellingsOf(script, word).some((text) => LOGS_GC.test(text)));
}

function logGc(script: Document, submission: Submission): Omit<Rewrite, 'site'> {
  const { site, options, unread } = submission;
  const last = (...names: string[]): Option | undefined => options.findLast(({ name }) => names.includes(name));
  const modes = [last('--deploy-mode', 'spark.submit.deployMode'), last('--master', 'spark.master')];
  if (
    modes.some((mode) => mode && spellingsOf(script, mode.word).some((text) => /(^|yarn-|=|:-)cluster\}?$/.test(text)))
  )
    refuse('its driver runs on the cluster');
  // The flag and the setting are one to the launcher: the last wins, also over a file of settings.
  const existing = last('--driver-java-options', SETTING);
  if (unread && spellingsOf(script, unread).some((text) => /driver-java-options|driver\.extraJavaOptions/.test(text)))
    refuse(`\`${unread.text}\` gives the driver options, which ours would replace`);

  const java = javaOf(script);
  const isConfigured =
    last('--properties-file') ||
    script.place?.project.hasFileWith(SETTING, (path) => /\.(conf|properties)$/.test(path));
  const assumptions = [
    !existing && unread && `\`${unread.text}\` gives the driver no Java options`,
    !existing && isConfigured && `no file of settings has \`${SETTING}\` for this job, since the flag replaces it`,
    java !== 'modern' &&
      ancestors(site).some((node) => hasRole(node, 'yield')) &&
      'what reads its output can skip the lines of the log',
  ];
  return {
    related: [],
    message: 'nothing shows how long the driver pauses for garbage collection; with these flags it logs each pause',
    assumptions: assumptions.filter((assumption) => typeof assumption === 'string'),
    edits: [existing ? merged(script, existing, FLAGS[java]) : added(script, submission, FLAGS[java])],
  };
}

/** Spark 2 runs only on Java 8, and Spark 4 only from 17 on. */
function javaOf(script: Document): keyof typeof FLAGS {
  const [home, ...others] = valuesOf(script, 'JAVA_HOME');
  const major =
    home &&
    others.length === 0 &&
    !home.parts?.length &&
    /(?:jdk|java|jre|temurin|zulu|corretto)-?(?:1\.)?(\d+)/i.exec(home.text)?.[1];
  if (major) return Number(major) > 8 ? 'modern' : 'old';
  // A build may be older than the Spark that its jar is launched on, but hardly newer.
  const { sparkVersion, target } = script;
  if (sparkVersion && !isOlder(sparkVersion, '4.0')) return 'modern';
  return target.sparkVersion && isOlder(target.sparkVersion, '3.0') ? 'old' : 'either';
}

function merged(script: Document, { word, value }: Option, flags: string): Edit {
  const text = script.textOf(word);
  if (/["']$/.test(text)) return insert(word.end - 1, value === '' ? flags : ` ${flags}`);
  if (/["'\\$`]/.test(text)) return insert(word.end, `" ${flags}"`);
  return replace({ start: word.end - value.length, end: word.end }, `"${value} ${flags}"`);
}

/** On a line of its own where the other options have theirs. */
function added({ lines }: Document, { launcher, first, options }: Submission, flags: string): Edit {
  const option = `--driver-java-options "${flags}"`;
  const below = [first, ...options.map(({ flag }) => flag)].find(({ start }) => lines.before(start).trim() === '');
  if (!below) return insert(first.start, `${option} `);
  return insert(below.start, `${option} \\${lines.endingAt(launcher.end)}${lines.indentAt(below.start)}`);
}
