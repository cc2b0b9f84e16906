/** Switches Spark's event log on from outside a job, and leaves its other settings as they are. */
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const DEFAULTS = 'spark-defaults.conf';

/** The variables to add for a run in `cwd`. `conf` is a free path, for a folder of settings if one is needed. */
export function loggingTo(logs: string, conf: string, cwd: string, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // As a URL it has no space, and without quotes the JVM takes it as it is.
  const url = pathToFileURL(logs).href.replaceAll("'", '%27');
  const settings = ['spark.eventLog.enabled=true', `spark.eventLog.dir=${url}`];
  // Every JVM reads this, whoever starts it, and SparkConf reads the JVM's properties.
  const JAVA_TOOL_OPTIONS = [env.JAVA_TOOL_OPTIONS ?? [], settings.map((each) => `-D${each}`)].flat().join(' ');

  // Spark's own defaults win over properties, so where they speak of the log they need a last word.
  const theirs = confFolder(cwd, env);
  const defaults = theirs && existsSync(join(theirs, DEFAULTS)) ? readFileSync(join(theirs, DEFAULTS), 'latin1') : '';
  if (!theirs || !/^\s*spark\.eventLog\.(enabled|dir)\b/m.test(defaults)) return { JAVA_TOOL_OPTIONS };
  mkdirSync(conf);
  for (const name of readdirSync(theirs)) if (name !== DEFAULTS) symlinkSync(join(theirs, name), join(conf, name));
  writeFileSync(join(conf, DEFAULTS), [defaults, '', ...settings, ''].join('\n'), 'latin1');
  return { JAVA_TOOL_OPTIONS, SPARK_CONF_DIR: conf };
}

function confFolder(cwd: string, { SPARK_CONF_DIR, SPARK_HOME, PATH = '' }: NodeJS.ProcessEnv): string | undefined {
  if (SPARK_CONF_DIR) return resolve(cwd, SPARK_CONF_DIR);
  if (SPARK_HOME) return resolve(cwd, SPARK_HOME, 'conf');
  const submit = PATH.split(delimiter)
    .map((folder) => resolve(cwd, folder, 'spark-submit'))
    .find(existsSync);
  return submit && join(realpathSync(submit), '..', '..', 'conf');
}
