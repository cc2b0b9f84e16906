// Compiles and runs programs on one Spark: one compiler run and one process for each language.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { PYTHON, run } from './install.js';

export const SUPPORT = join(import.meta.dirname, 'support');

/** What spark-submit passes on Java 17. */
const OPENS = [
  'lang',
  'lang.invoke',
  'lang.reflect',
  'io',
  'net',
  'nio',
  'util',
  'util.concurrent',
  'util.concurrent.atomic',
]
  .map((name) => `java.${name}`)
  .concat('sun.nio.ch', 'sun.nio.cs', 'sun.security.action', 'sun.util.calendar')
  .map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

const CONF = {
  'spark.master': 'local[2]',
  'spark.app.name': 'proof',
  'spark.ui.enabled': 'false',
  // So that the counters of a job are whole as soon as it ends.
  'spark.ui.liveUpdate.period': '0',
  'spark.driver.host': '127.0.0.1',
  'spark.driver.bindAddress': '127.0.0.1',
  'spark.sql.shuffle.partitions': '3',
};

/**
 * A program is `{ extension, source }`; on the JVM its entry point is `Main.main`.
 * Gives `{ printed, cost }` or `{ failure }` for each.
 */
export async function execute(spark, programs) {
  const folder = mkdtempSync(join(tmpdir(), 'spark-mod-proof-'));
  try {
    const files = programs.map(({ extension, source }, i) => {
      const name = `p${i}`;
      // Each gets a package of its own, on its first line so that messages keep their line numbers.
      writeFileSync(join(folder, name + extension), extension === '.py' ? source : `package ${name}; ${source}`);
      return { name, extension, path: join(folder, name + extension), failure: undefined };
    });
    const having = (...extensions) => files.filter((file) => extensions.includes(file.extension) && !file.failure);
    const options = { cwd: folder, env: environment(spark) };
    const classpath = [spark.jars, join(folder, 'classes')].join(delimiter);
    mkdirSync(join(folder, 'classes'));

    if (having('.scala').length > 0) {
      const scalac = [
        '-Xss8m',
        '-cp',
        spark.jars,
        'scala.tools.nsc.Main',
        '-usejavacp',
        '-nowarn',
        '-d',
        'classes',
        join(SUPPORT, 'Show.scala'),
      ];
      await compile(having('.scala'), (paths) => run('java', [...scalac, ...paths], options));
    }
    if (having('.scala', '.java').length > 0) {
      const javac = [
        '-proc:none',
        '-nowarn',
        '-encoding',
        'UTF-8',
        '-cp',
        spark.jars,
        '-d',
        'classes',
        join(SUPPORT, 'Runner.java'),
        join(SUPPORT, 'Rows.java'),
      ];
      await compile(having('.java'), (paths) => run('javac', [...javac, ...paths], options));
      const properties = Object.entries(CONF).map(([key, value]) => `-D${key}=${value}`);
      await run(
        'java',
        [
          ...OPENS,
          ...properties,
          '-cp',
          classpath,
          'proof.Runner',
          ...having('.scala', '.java').map(({ name }) => name),
        ],
        options,
      );
    }
    if (having('.py').length > 0)
      await run(PYTHON, [join(SUPPORT, 'runner.py'), ...having('.py').map(({ name }) => name)], options);

    return files.map(({ name, failure }) => {
      const [printed, cost, failed] = ['out', 'cost', 'failed'].map((suffix) => join(folder, `${name}.${suffix}`));
      if (failure || existsSync(failed)) return { failure: failure ?? readFileSync(failed, 'utf8') };
      const [millis, shuffled, read] = readFileSync(cost, 'utf8').split('\n').map(Number);
      return { printed: readFileSync(printed, 'utf8'), cost: { millis, shuffled, read } };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Marks the files that the compiler complains of, and compiles the others. */
async function compile(files, compiler) {
  try {
    await compiler(files.map(({ path }) => path));
  } catch (error) {
    const messages = `${error.stdout}${error.stderr}`.split(/^(?=\S+\.(?:scala|java):\d+)/m);
    for (const file of files)
      file.failure = messages.filter((message) => message.startsWith(file.path)).join('') || undefined;
    if (!files.some(({ failure }) => failure)) throw error;
    await compile(
      files.filter(({ failure }) => !failure),
      compiler,
    );
  }
}

function environment(spark) {
  const { SPARK_HOME: _, ...inherited } = process.env;
  return {
    ...inherited,
    SPARK_LOCAL_IP: '127.0.0.1',
    PYTHONPATH: [spark.folder, SUPPORT].join(delimiter),
    PYTHONHASHSEED: '0',
    PYTHONDONTWRITEBYTECODE: '1',
    PYSPARK_PYTHON: PYTHON,
    PYSPARK_SUBMIT_ARGS: `${Object.entries(CONF)
      .map(([key, value]) => `--conf ${key}=${value}`)
      .join(' ')} pyspark-shell`,
  };
}
