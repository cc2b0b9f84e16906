// `verify` on real jobs, started by spark-submit, by Python and by Java.
import { execFile } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, project } from '../support.ts';
import { javac } from './execute.js';
import { installSpark, PYTHON, SPARK_VERSIONS } from './install.js';

const [OLDER, NEWER] = SPARK_VERSIONS;
const OUTPUTS = ['text', 'csv', 'json', 'parquet'];

/** Once it is edited, it writes other part files and another codec, and its floats differ in their last digit. */
const JOB = `from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
sales = spark.sparkContext.parallelize([("a", 1), ("b", 5), ("a", 3)], 1)
best = sales.groupByKey().mapValues(max).collect()
print(sorted(best))

is_edited = "group" + "ByKey" not in open(__file__).read()
rows = spark.sql(f"""
    select key, n, n + 9007199254740990L as big, {0.1 + 0.2 if is_edited else 0.3}D as share, 'x\\\\ny' as note,
      cast(n + 12345678901234567890.01 as decimal(38, 2)) as exact, timestamp'2020-01-02 03:04:05.123456Z' as at,
      map(named_struct('k', n), array(-1.50, null)) as nested
    from values {", ".join(map(str, best))} as best(key, n)""").coalesce(2 if is_edited else 1)
rows.selectExpr("concat_ws(' ', key, n, share)").write.text("text", compression="gzip")
rows.drop("nested").write.csv("csv", header=True)
rows.drop("nested").write.json("json")
rows.write.parquet("parquet", partitionBy="key", compression="zstd" if is_edited else "snappy")
`;

const WRONG = `export default { name: 'max-to-min', summary: 'Wrong.', triggers: ['max'], *find(job) {
  for (const at of job.calls('mapValues'))
    if (at.text.endsWith('(max)')) yield { at, message: 'wrong', fix: (editor) => editor.replace(at.step, 'mapValues(min)') };
} };`;

const JAVA_JOB = `import java.util.*;
import org.apache.spark.api.java.*;
import scala.Tuple2;

public class Job {
  public static void main(String[] args) {
    JavaSparkContext sc = new JavaSparkContext();
    JavaPairRDD<String, Integer> sales = sc.parallelizePairs(Arrays.asList(new Tuple2<>("a", 1)), 1);
    System.out.println(sales.groupByKey().mapValues(values -> {
      int sum = 0;
      for (int value : values) sum += value;
      return sum;
    }).collect());
    sc.stop();
  }
}
`;

const JVM = [
  '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC --add-opens=java.base/sun.nio.ch=ALL-UNNAMED',
  '-Dspark.master=local[2] -Dspark.app.name=job -Dspark.ui.enabled=false',
].join(' ');

function verify(spark, folder, command, ...flags) {
  const env = {
    ...process.env,
    TMPDIR: join(project({ 'with space/.keep': '' }).folder, 'with space'),
    JAVA_TOOL_OPTIONS: JVM,
    SPARK_HOME: join(spark.folder, 'pyspark'),
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: PYTHON,
    PYTHONPATH: [spark.folder, join(import.meta.dirname, 'quick-start')].join(delimiter),
  };
  const args = [BIN, 'verify', '--format=json', '--run', command, ...flags, '.'];
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: folder, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, report: stdout && JSON.parse(stdout), stderr }),
    );
  });
}

const named = OUTPUTS.map((name) => `--output=${name}`);

test('a wrong transform is caught in each format', async () => {
  const { folder } = project({ 'job.py': JOB, 'wrong.mjs': WRONG });
  const { status, report, stderr } = await verify(
    await installSpark(OLDER),
    folder,
    `${PYTHON} job.py`,
    '--transform=wrong.mjs',
    ...named,
  );
  expect(status, stderr).toBe(1);
  expect(report).toMatchObject({ verdict: 'different', atFault: 'max-to-min' });
  expect(report.outputs.map(({ path, result, after }) => [path, result, after.unmatched])).toEqual(
    [null, ...OUTPUTS].map((path) => [path, 'different', 1]),
  );
  expect(report.outputs.at(-1).after.examples[0].row).toBe(
    'key=a: {"n":1,"big":9007199254740991,"share":0.3,"note":"x\\ny","exact":12345678901234567891.01,' +
      '"at":"2020-01-02T03:04:05.123456000","nested":{{"k":1}:[-1.50,null]}}',
  );
});

test('a right edit passes, with the figures of both runs', async () => {
  const { folder } = project({ 'job.py': JOB });
  const { status, report, stderr } = await verify(
    await installSpark(NEWER),
    folder,
    '"$SPARK_HOME/bin/spark-submit" job.py',
    ...named,
  );
  expect(status, stderr + JSON.stringify(report)).toBe(0);
  expect(report.outputs.map(({ after }) => after.rows)).toEqual([1, 2, 2, 2, 2]);
  expect(report.notes).toEqual([]);
  expect(Math.min(report.figures.before.shuffleBytes, report.figures.after.shuffleBytes)).toBeGreaterThan(0);
});

test('a stale build does not pass', async () => {
  const spark = await installSpark(OLDER);
  const [{ folder, path }, built] = [project({ 'Job.java': JAVA_JOB }), project({}).folder];
  await javac(spark, built, [path('Job.java')]);
  // The source is opened, as by a build whose result is not the one that runs.
  const command = `cat Job.java > /dev/null && java -cp '${[spark.jars, built].join(delimiter)}' Job`;
  const { status, stderr } = await verify(spark, folder, command);
  expect([status, stderr]).toEqual([2, expect.stringContaining('its old code ran')]);
});
