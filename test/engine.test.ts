import { describe, expect, test } from 'vitest';
import { isTriggered } from '../src/engine/triggers.ts';
import { Progress } from '../src/report/progress.ts';
import { reduceByKey } from '../transforms/reduce-by-key/index.ts';
import { revised } from './support.ts';

/** A transform that replaces each call of one method, to put the engine itself to the test. */
function replacing(method, editsOf) {
  return {
    name: 'test',
    languages: ['python'],
    triggers: [method],
    options: {},
    *find(job) {
      for (const site of job.calls(method))
        yield { site, related: [], message: '', assumptions: [], edits: editsOf(site, job) };
    },
  };
}

describe('passes', () => {
  test('a fix that overlaps another waits, and is reported where it stood at first', async () => {
    const unwrap = replacing('old', (site, job) => [
      { start: site.start, end: site.end, text: `new(${job.textOf(site.argLists[0].args[0])})` },
    ]);
    const { text, verdicts } = await revised('sc.old(1)\nb.old(c.old(2))\n', '.py', { transform: unwrap });
    expect(text).toBe('new(1)\nnew(new(2))\n');
    expect(verdicts.map(({ start, said }) => [start, said.isTaken])).toEqual([
      [3, true],
      [12, true],
      [18, true],
    ]);
  });

  test.for([
    ['a syntax error', 'new((', 'sc.old(1)\nb.old()\n'],
    ['a lost comment', 'new()', 'sc.old(  # why\n1)\nb.old()\n'],
  ])('a fix that leaves %s is dropped and reported, and the others are made', async ([harm, replacement, source]) => {
    const careless = replacing('old', (site) => [
      { start: site.nameRange.start, end: site.end, text: site.start === 0 ? replacement : 'new()' },
    ]);
    const { text, verdicts } = await revised(source, '.py', { transform: careless });
    expect(text).toBe(source.replace('b.old', 'b.new'));
    expect(verdicts[0].said.reason).toContain(harm);
  });

  test('an edit that Scala 2 would read as two statements is not made', async () => {
    const transform = { ...replacing('old', (site) => [{ ...site, text: '{ 1\n  + 2 }' }]), languages: ['scala'] };
    const { text, verdicts } = await revised('sc.old()\n', '.scala', { transform });
    expect([text, verdicts[0].said.reason]).toEqual(['sc.old()\n', expect.stringContaining('ends too early')]);
  });

  test('edits that never settle are not made', async () => {
    const restless = replacing('old', (site) => [{ start: site.end, end: site.end, text: '[0]' }]);
    await expect(revised('sc.old()\n', '.py', { transform: restless })).rejects.toThrow('did not settle');
  });

  test('a syntax error costs only the definition around it', async () => {
    const edit = 'rdd.groupByKey().mapValues(max)';
    const { text, damagedAt } = await revised(
      `def good(rdd):\n    return ${edit}\n\ndef bad(rdd):\n    x = 1 $ 2\n    return ${edit}\n`,
      '.py',
    );
    expect([text.match(/\w+ByKey/g), damagedAt]).toEqual([['reduceByKey', 'groupByKey'], 5]);
  });

  test('no helper is added to a class whose end the parser had to guess', async () => {
    const code = `object Job {
  def joined(a: RDD[(Int, Int)], b: RDD[(Int, Int)]) = a.reduceByKey(_ + _, 4).join(b.reduceByKey(_ + _, 4)).count()
  def other = 1
  def broken = f(1 ]
}
`;
    const said = async (text) =>
      (await revised(text, '.scala', { transform: 'zip-join', unsafe: true })).verdicts[0].said;
    expect((await said(code.replace(']\n}', ')\n}'))).isTaken).toBe(true);
    expect((await said(code)).reason).toContain('no sure place');
  });

  test('an import is added once, in order, and goes when its last use does', async () => {
    const distinct = 'in.groupByKey().mapValues(Sets::newHashSet);';
    const imports = (...names) => names.map((name) => `import ${name};\n`).join('');
    const job = `class Job { List<Queue> all; void run(JavaPairRDD<String, Long> in) { ${distinct} ${distinct} } }\n`;
    const { text } = await revised(
      imports('com.google.common.collect.Sets', 'java.util.Date', 'java.util.List') + job,
      '.java',
    );
    expect(text.split('class ')[0]).toBe(imports('java.util.Date', 'java.util.HashSet', 'java.util.List'));
  });
});

describe('suppression comments', () => {
  const chain = 'rdd.groupByKey().mapValues(max)';
  test.for([
    [`x = ${chain}  # spark-mod: ignore`, true],
    [`# spark-mod: ignore\nx = ${chain}`, true],
    [`# spark-mod: ignore persist, reduce-by-key\n# A benchmark.\nx = ${chain}`, true],
    [`# spark-mod: ignore -- a benchmark\nx = ${chain}`, true],
    [`# spark-mod: ignore this is a benchmark\nx = ${chain}`, true],
    ['# spark-mod: ignore\nx = rdd \\\n  .cache() \\\n  .groupByKey() \\\n  .mapValues(max)', true],
    ['x = (rdd\n  # spark-mod: ignore\n  .groupByKey()\n  .mapValues(max))', true],
    ['groups = rdd.groupByKey()\ngroups.mapValues(max)  # spark-mod: ignore', true],
    [`x = ${chain}\n\n# spark-mod: ignore-file`, true],
    [`x = ${chain}  # spark-mod: ignore persist`, false],
    [`# spark-mod: ignore-file persist\nx = ${chain}`, false],
    [`# spark-mod: ignore\n\nx = ${chain}`, false],
    [`y = 1  # spark-mod: ignore\nx = ${chain}`, false],
    [`x = ${chain}, "# spark-mod: ignore"`, false],
  ])('%j', async ([source, isSuppressed]) => {
    expect((await revised(`${source}\n`, '.py')).verdicts).toHaveLength(isSuppressed ? 0 : 1);
  });

  test('work as block comments too', async () => {
    const source = 'def f(rdd: RDD[(Int, Int)]) =\n  /* spark-mod: ignore */\n  rdd.groupByKey().mapValues(_.sum)\n';
    expect((await revised(source, '.scala')).verdicts).toEqual([]);
  });
});

test.for([
  [true, 600, ['\r2 of 3 files', '\r\x1b[K']],
  [false, 600, []],
  [false, 11_000, ['2 of 3 files\n']],
])('progress, where isTTY is %s, after %i ms', ([isTTY, elapsed, expected]) => {
  const written = [];
  let now = 0;
  const progress = new Progress({ isTTY, write: (text) => written.push(text) }, 3, () => now);
  progress.advance();
  now = elapsed;
  progress.advance();
  progress.clear();
  expect(written).toEqual(expected);
});

test.for([
  ['rdd.groupBy(_.key)', true],
  ['rdd groupBy keyOf', true],
  ['rdd.groupBy("aeiou".contains(_))', true],
  ['rdd.groupBy("k" + _)', true],
  ['rdd.groupBy(f(1)).mapValues(_.sum).toDF().agg(max("n"))', true],
  ['df.groupBy("store", "day").count()', false],
  ['df.groupBy(col(name))\n  .agg(sum("n"))', false],
])('whether %j is worth parsing for reduce-by-key: %s', ([text, isWorth]) => {
  expect(isTriggered(reduceByKey, text)).toBe(isWorth);
});
