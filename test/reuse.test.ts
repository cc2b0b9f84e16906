import { describe, expect, test } from 'vitest';
import { project, revised } from './support.ts';

const JOB = `from parsing import parse
rows = sc.textFile("in").map(parse)
print(rows.count(), rows.map(list).max())
`;

/** What persist says of the job, given the helper in another file. */
function verdictWith(helper) {
  const { findings, declined } = project({ 'job.py': JOB, 'parsing.py': helper }).json(
    '-t',
    'persist',
    '-d',
    '--why',
    '.',
  );
  return [...findings.map(({ safety }) => safety), ...declined.map(({ reason }) => reason)].join();
}

describe('persist reads a helper in another file', () => {
  test.for([
    ['a pure one', 'def parse(line):\n    return line.split(",")\n', 'safe'],
    ['one that calls unknown code', 'import geo\ndef parse(line):\n    return geo.locate(line)\n', 'review'],
    ['one that prints', 'def parse(line):\n    print(line)\n    return line\n', 'has a side effect'],
    ['one that gives a generator', 'def parse(line):\n    return (c for c in line)\n', 'in another file is a view'],
  ])('%s', ([, helper, expected]) => {
    expect(verdictWith(helper)).toContain(expected);
  });
});

test.for([
  ['reuse-rdd', (i) => `r${i} = pairs.reduceByKey(max)\nr${i}.saveAsTextFile("o${i}")\n`, 'reduceByKey'],
  ['reuse-rdd', (i) => `r${i} = pairs.reduceByKey(max).cache()\nr${i}.saveAsTextFile("o${i}")\n`, 'reduceByKey'],
  ['merge-reads', (i) => `print(sc.textFile("log").filter(lambda x: "${i}" in x).count())\n`, '"log"'],
])('%s merges more repeats than there are passes', async ([transform, lineOf, repeated]) => {
  const head =
    'from pyspark import SparkContext\nsc = SparkContext()\npairs = sc.textFile("in").map(lambda x: (x, 1))\n';
  const { text } = await revised(head + Array.from({ length: 120 }, (_, i) => lineOf(i)).join(''), '.py', {
    transform,
  });
  expect(text.split(repeated)).toHaveLength(2);
});
