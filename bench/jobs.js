// Runs each job in bench/jobs/ on Spark, before and after spark-mod's own edit, and prints paired medians.
// Arguments narrow it to the jobs whose path has one of them.
import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { execute } from '../test/spark/execute.js';
import { installSpark, SPARK_VERSIONS } from '../test/spark/install.js';

const JOBS = join(import.meta.dirname, 'jobs');
const BIN = join(import.meta.dirname, '..', 'bin', 'spark-mod.cjs');
const [ROWS, STORES, PRODUCTS] = [5_000_000, 1000, 50];
/** After one more pair, which warms the JVM up. */
const PAIRS = 3;

const scratch = mkdtempSync(join(tmpdir(), 'spark-mod-bench-'));
try {
  process.env.SALES = writeSales(join(scratch, 'sales.csv'));
  const spark = await installSpark(SPARK_VERSIONS.at(-1));
  const wanted = process.argv.slice(2);
  const jobs = readdirSync(JOBS).flatMap((transform) =>
    readdirSync(join(JOBS, transform)).map((file) => [transform, file]),
  );
  console.log('| Job | Seconds | Speed-up | Shuffled MB | Read MB |\n|---|---|---|---|---|');
  for (const [transform, file] of jobs) {
    if (wanted.length === 0 || wanted.some((part) => `${transform}/${file}`.includes(part)))
      console.log(await measure(spark, transform, file));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

/** Lines of `store,product,cents`, the same on every run. */
function writeSales(path) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const sale = () => `store-${below(STORES)},${below(PRODUCTS)},${below(100_000)}\n`;
  for (let written = 0; written < ROWS; written += 100_000)
    appendFileSync(path, Array.from({ length: 100_000 }, sale).join(''));
  return path;
}

async function measure(spark, transform, file) {
  const [original, edited] = [join(JOBS, transform, file), join(scratch, file)];
  copyFileSync(original, edited);
  execFileSync(process.execPath, [BIN, `--transform=${transform}`, edited]);
  const pair = [original, edited].map((path) => ({ extension: extname(file), source: readFileSync(path, 'utf8') }));
  if (pair[0].source === pair[1].source) throw new Error(`${file} got no edit`);

  const runs = (await execute(spark, Array.from({ length: PAIRS + 1 }, () => pair).flat())).slice(2);
  const odd = runs.find((run) => run.failure || run.printed !== runs[0].printed);
  if (odd) throw new Error(`${file}: ${odd.failure ?? 'the results differ'}`);
  const [before, after] = [0, 1].map((side) => runs.filter((_, i) => i % 2 === side).map(({ cost }) => cost));
  const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
  const change = (key, unit, digits) =>
    [before, after].map((costs) => (median(costs.map((cost) => cost[key])) / unit).toFixed(digits)).join(' → ');
  const speedUp = median(before.map((cost, i) => cost.millis / after[i].millis));
  return `| ${transform}/${file} | ${change('millis', 1e3, 1)} | ${speedUp.toFixed(1)}× | ${change('shuffled', 1e6, 2)} | ${change('read', 1e6, 0)} |`;
}
