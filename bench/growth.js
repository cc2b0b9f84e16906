// Shows how time grows with the input: each kind of large file at three sizes, and copies of a folder if one is named.
// Usage: node bench/growth.js [FOLDER]
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sparkMod } from './timing.js';

const repeated = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i)).join('');
const python = (body) =>
  `from pyspark import SparkContext\nfrom pyspark.sql import functions as F\n\nsc = SparkContext()\n${body}`;
const scala = (body) =>
  `import org.apache.spark.SparkContext\n\nobject Job {\n  val sc = new SparkContext()\n${body}}\n`;

/** Ten lines of plain work. One in a hundred has something to find. */
const pythonStage = (i) => `def stage${i}(path):
    lines = sc.textFile(path + "/${i}")
    pairs = lines.map(lambda line: (line[:${i}], len(line)))
    totals = pairs.${i % 100 ? 'reduceByKey(max)' : 'groupByKey().mapValues(max)'}
    for key, total in totals.collect():
        if total > ${i}:
            print(key, total)
    return ${i}


`;
const scalaStage = (i) => `  def stage${i}(path: String): Int = {
    val lines = sc.textFile(path + "/${i}")
    val pairs = lines.map(line => (line.take(${i}), line.length))
    val totals = pairs.${i % 100 ? 'reduceByKey(_ + _)' : 'groupByKey().mapValues(_.sum)'}
    for ((key, total) <- totals.collect()) {
      if (total > ${i}) println(key)
    }
    ${i}
  }

`;

const FILES = [
  ['Lines of Python', 20_000, 'job.py', (size) => python(repeated(size / 10, pythonStage))],
  ['Lines of Scala', 20_000, 'Job.scala', (size) => scala(repeated(size / 10, scalaStage))],
  [
    'Steps of an RDD chain',
    2000,
    'job.py',
    (size) =>
      python(
        `print(sc.textFile("in")\n${repeated(size, (i) => `  .map(lambda x: (x[0], ${i}))\n`)}  .groupByKey().mapValues(max).collect())\n`,
      ),
  ],
  [
    'Steps of a DataFrame chain',
    2000,
    'job.py',
    (size) =>
      python(
        `(spark.read.parquet("in")\n${repeated(size, (i) => `  .withColumn("c${i}", F.lit(${i}))\n`)}  .show())\n`,
      ),
  ],
  [
    'Findings in Python',
    1000,
    'job.py',
    (size) =>
      python(
        repeated(
          size,
          (i) => `print(sc.textFile("${i}").map(lambda x: (x, 1)).groupByKey().mapValues(sum).collect())\n`,
        ),
      ),
  ],
  [
    'Findings in Scala',
    1000,
    'Job.scala',
    (size) =>
      scala(repeated(size, (i) => `  sc.textFile("${i}").map((_, 1)).groupByKey().mapValues(_.sum).collect()\n`)),
  ],
];

function row(name, size, fill) {
  const folder = mkdtempSync(join(tmpdir(), 'spark-mod-bench-'));
  try {
    fill(folder);
    const { stdout, seconds, megabytes } = sparkMod(['--no-cache', '--spark-version=3.5', '--format=json', folder]);
    const { findings } = JSON.parse(stdout);
    console.log(`| ${name} | ${size} | ${findings.length} | ${seconds.toFixed(1)} s | ${megabytes} MB |`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

console.log('| Input | Size | Findings | Time | Peak memory |\n| --- | --- | --- | --- | --- |');
for (const [name, most, file, textOf] of FILES)
  for (const size of [most / 4, most / 2, most])
    row(name, size, (folder) => writeFileSync(join(folder, file), textOf(size)));

const [source] = process.argv.slice(2);
for (const copies of source ? [1, 10] : [])
  row('Copies of the folder', copies, (folder) => {
    for (let i = 0; i < copies; i++) cpSync(source, join(folder, String(i)), { recursive: true });
  });
