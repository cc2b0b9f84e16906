// A run that uses the cache must say and do just what one without it does.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, project, TOTAL, top, topEdited } from './support.ts';

/** Tells when the main thread loads a grammar. */
const SPY = `data:text/javascript,
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (target, args) => (console.error('parsing'), new target(...args)),
  })`;

function cached(files) {
  const tree = project(files);
  const home = project({}).folder;
  const run = (...args) => {
    const env = { ...process.env, XDG_CACHE_HOME: home };
    const options = { cwd: tree.folder, encoding: 'utf8', env };
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', SPY, BIN, ...args], options);
    return { status, stdout, hasParsed: stderr.includes('parsing') };
  };
  /** Checks the report against one that is made without the cache. */
  const report = (...args) => {
    const [used, unused] = [[], ['--no-cache']].map((flag) => run(...flag, '--why', '--format=json', ...args));
    expect(used.stdout).toBe(unused.stdout);
    return used;
  };
  const stored = () => readdirSync(join(home, 'spark-mod')).map((name) => join(home, 'spark-mod', name));
  return { ...tree, home, run, report, stored };
}

test('a second run parses nothing, and the cache is outside the tree and private', () => {
  const { report, folder, stored } = cached({ 'a.py': top(), 'b.py': TOTAL, 'broken.py': `${top()}def (:\n` });
  const first = report();
  expect([first.hasParsed, report()]).toEqual([true, { ...first, hasParsed: false }]);
  expect(readdirSync(folder)).toEqual(['a.py', 'b.py', 'broken.py']);
  expect(stored().map((path) => statSync(path).mode & 0o777)).toEqual([0o600]);
});

test('an edit is made from the cache, and not made again', () => {
  const { run, read } = cached({ 'a.py': top() });
  run('-t', 'default', '--dry', '.');
  expect([run('-t', 'default', '.').hasParsed, read('a.py')]).toEqual([false, topEdited()]);
  expect(run('-t', 'default', '--check', '.').status).toBe(0);
});

test('--no-cache stores nothing', () => {
  const { run, home } = cached({ 'a.py': top() });
  expect([run('--no-cache').status, readdirSync(home)]).toEqual([0, []]);
});

test.for([
  ['--unsafe', '-t', 'default', '--dry', '.'],
  ['--option', 'reduce-by-key.top-limit=1'],
  ['--platform', 'connect'],
  ['-t', 'persist', '--dry', '.'],
  ['--format=sarif'],
])('a run with %s is not answered from one without', (flags) => {
  const best = 'def best(rdd):\n    return rdd.groupByKey().mapValues(lambda xs: sorted(xs)[:3])\n';
  const { report } = cached({ 'a.py': best, 'b.py': TOTAL });
  expect(report().stdout).not.toBe(report(...flags).stdout);
});

const sale = (type) => `package etl\ncase class Sale(store: String, cents: ${type})\n`;
const inputs = (type) => `package etl\nobject Inputs { def sales(): ${type}[Sale] = ??? }\n`;
const SCALA = {
  'Sale.scala': sale('Long'),
  'Inputs.scala': inputs('RDD'),
  'Job.scala': `package etl
object Job { val totals = Inputs.sales().map(s => (s.store, s.cents)).groupByKey().mapValues(_.sum) }
`,
};
const WIDE = `from pyspark.sql import functions as F
spark.read.parquet("in")${[...'abcdef'].map((name) => `.withColumn("${name}", F.lit(1))`).join('')}.show()
`;
const HELPER = `def top(rdd):
    return rdd.groupByKey().mapValues(max)

top(sc.textFile("in").map(lambda line: (line, 1))).saveAsTextFile("out")
`;

// From 50 files on, a project is checked by one fingerprint first.
describe.for([0, 60])('among %i other files, a result is worked out again', (count) => {
  const others = Object.fromEntries(Array.from({ length: count }, (_, i) => [`lib/m${i}.py`, `x = ${i}\n`]));

  test.for([
    ['the file changes but keeps its size', { 'a.py': top() }, { 'a.py': top().replace('max', 'min') }],
    ['a class in another file changes', SCALA, { 'Sale.scala': sale('Money') }],
    ['a helper in another file changes', SCALA, { 'Inputs.scala': inputs('Dataset') }],
    ['a file that it needs is deleted', SCALA, { 'Sale.scala': undefined }],
    ['a file that it needs appears', { ...SCALA, 'Sale.scala': '' }, { 'Model.scala': sale('Long') }],
    ['a build names a version', { 'job.py': WIDE }, { 'requirements.txt': 'pyspark==3.5.1\n' }],
    ['its config changes', { 'job.py': HELPER }, { 'spark-mod.json': '{ "transforms": ["persist"] }' }],
    [
      'another file begins to give it an RDD',
      {
        'Inputs.scala': 'package etl\nobject Inputs { def lines(): List[String] = Nil }\n',
        'Job.scala': 'package etl\nobject Job { val any = Inputs.lines().count() > 0 }\n',
      },
      { 'Inputs.scala': 'package etl\nobject Inputs { def lines(): RDD[String] = ??? }\n' },
    ],
  ])('when %s', ([, files, changes]) => {
    const { report, write, path } = cached({ ...others, ...files });
    const said = () => (({ findings, declined }) => [findings, declined])(JSON.parse(report().stdout));
    const before = said();
    for (const [name, text] of Object.entries(changes)) text === undefined ? rmSync(path(name)) : write(name, text);
    expect(said()).not.toEqual(before);
  });

  test('but not when a file changes that it did not consult', () => {
    const { report, write } = cached({ ...others, ...SCALA, 'notes.py': 'x = 1\n' });
    report();
    write('notes.py', 'x = 2\n');
    expect(report().hasParsed).toBe(false);
  });
});

test.for([
  ['emptied', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, -9)],
  ['changed by a bit', (bytes) => bytes.map((byte, i) => (i === bytes.length - 40 ? byte ^ 1 : byte))],
])('a cache that is %s is thrown away, and made again', ([, damaged]) => {
  const { report, stored } = cached({ 'a.py': top() });
  report();
  for (const path of stored()) writeFileSync(path, damaged(readFileSync(path)));
  expect([report().hasParsed, report().hasParsed]).toEqual([true, false]);
});

test('a cache that cannot be written is done without', () => {
  const { report, home } = cached({ 'a.py': top() });
  writeFileSync(join(home, 'spark-mod'), '');
  expect([report().status, report().hasParsed]).toEqual([0, true]);
});

test('what threads have worked out is kept too', () => {
  const { report, run } = cached({ ...SCALA, 'a.py': top(), 'b.py': TOTAL });
  run('-c2', '--why', '--format=json');
  expect(report().hasParsed).toBe(false);
});

test("a user's own transform is run every time", () => {
  const own = "export default { name: 'own', summary: 'Looks.', triggers: ['groupBy'], find: () => [] };";
  const { run } = cached({ 'a.py': top(), 'own.mjs': own });
  expect([1, 2].map(() => run('-t', './own.mjs', '.').hasParsed)).toEqual([true, true]);
});
