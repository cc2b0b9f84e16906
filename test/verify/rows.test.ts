// The comparison of outputs and of standard output, on files that are written here.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areSame, compareBags } from '../../src/verify/bags.ts';
import { compare } from '../../src/verify/comparison.ts';
import { printedRowsIn } from '../../src/verify/rows/printed.ts';
import { rowOfText, textOf } from '../../src/verify/rows/row.ts';
import { project } from '../support.ts';

function compared(before, after, { path = 'out', tolerance = 1e-9 } = {}) {
  const [first, second] = [before, after].map((files) => project(files));
  const runOf = (side) => ({ stdout: side.path('stdout'), outputs: new Map([[path, side.folder]]) });
  return compare(runOf(first), runOf(second), path ?? undefined, { tolerance, scratch: project({}).folder });
}

const part = (text, ending = '') => ({ [`part-0${ending}`]: text });

describe('outputs', () => {
  test.for([
    ['other parts and markers', part('a\nb\n'), { 'part-0': 'b\n', 'part-1': 'a', _SUCCESS: '', '.part-0.crc': '\0' }],
    ['gzip', part('a\nb\n'), part(gzipSync('b\na\n'), '.gz')],
    ['floats in text', part('(a,0.3) 1.0E-5s\n'), part('(a,0.30000000000000004) 9.999999999999999E-6s\n')],
    ['floats at a rounding border', part('0.9999999999999\n0.1234567885\n'), part('1.0\n0.12345678849999\n')],
    ['rows that sort otherwise', part('1.0,7.5\n1.0000000000001,5.5\n'), part('1.0,5.5\n1.0000000000001,7.5\n')],
    ['the order of keys', part('{"a":1,"b":{"x":0.3,"y":2.5}}'), part('{"b":{"y":2.5,"x":0.30000000000000004},"a":1}')],
    ['repeated headers', part('k,n\na,1\nb,2\n', '.csv'), { 'part-0.csv': 'k,n\nb,2\n', 'part-1.csv': 'k,n\na,1\n' }],
    ['no header', part('x\ny\nx\n', '.csv'), { 'part-0.csv': 'x\ny\n', 'part-1.csv': 'x\n' }],
    ['partitions', { 'd=1/part-0': 'a\nb\n' }, { 'd=1/part-7': 'a\n', 'd=1/part-8': 'b\n' }],
  ])('are the same with %s', async ([, before, after]) => {
    expect(await compared(before, after)).toMatchObject({ isSame: true });
  });

  test.for([
    ['a duplicate', part('a\na\nb\n'), part('a\nb\nb\n')],
    ['a large integer', part('9007199254740993\n'), part('9007199254740992\n')],
    ['a long in JSON', part('{"n":9007199254740993}'), part('{"n":9007199254740992}')],
    ['a long decimal', part('12345678901234567890.01'), part('12345678901234567890.02')],
    ['an integer that became a float', part('1\n'), part('1.0\n')],
    ['a float', part('1.0\n'), part('1.00001\n')],
    ['floats that changed columns', part('1.5,2.5\n'), part('2.5,1.5\n')],
    ['an address', part('10.1.0.1\n'), part('10.10.0.1\n')],
    ['bytes that are not UTF-8', part(Buffer.from([0xe9])), part(Buffer.from([0xe8]))],
    ['a row in another partition', { 'd=1/part-0': 'a\n' }, { 'd=2/part-0': 'a\n' }],
    ['files that changed names', { 'min.txt': '1', 'max.txt': '2' }, { 'min.txt': '2', 'max.txt': '1' }],
    ['a header', part('k,n\na,1\n', '.csv'), part('k,m\na,1\n', '.csv')],
    ['null for an empty string', part('1,""\n', '.csv'), part('1,\n', '.csv')],
    ['quoted lines', part('1,"a\\"\nb"\n2,"c\nd"\n', '.csv'), part('1,"a\\"\nd"\n2,"c\nb"\n', '.csv')],
    ['doubled quotes', part('1,"a""x\nb"\n2,"c""x\nd"\n', '.csv'), part('1,"a""x\nd"\n2,"c""x\nb"\n', '.csv')],
  ])('differ by %s', async ([, before, after]) => {
    expect(await compared(before, after)).toMatchObject({ isSame: false });
  });

  test('tell the rows that differ, and count no header', async () => {
    const [before, after] = ['k,n\né,1.50\né,1.50\nb,2\n', 'k,n\nb,2\n'].map((text) => ({ 'd=1/part-0.csv': text }));
    expect(await compared(before, after)).toMatchObject({
      before: { rows: 3, unmatched: 2, examples: [{ row: 'd=1: é,1.50', times: 2 }] },
      after: { rows: 1, unmatched: 0 },
    });
  });

  test('take the tolerance that is given', async () => {
    expect((await compared(part('100.0'), part('100.9'), { tolerance: 0.01 })).isSame).toBe(true);
    expect((await compared(part('0.3'), part('0.30000000000000004'), { tolerance: 0 })).isSame).toBe(false);
  });

  test.for([
    [part('ORC', '.orc'), "out/part-0.orc can't be compared"],
    [part('SEQ\x06\0\0'), "out/part-0 can't be compared"],
    [part('PAR1\0 cut short', '.parquet'), 'out/part-0.parquet could not be read'],
    [part(gzipSync('a\n').subarray(0, 12), '.gz'), 'out/part-0.gz could not be read'],
  ])('are never passed unread (%#)', async ([files, message]) => {
    await expect(compared(files, files)).rejects.toThrow(message);
  });
});

test('bags that spill to disk match under noise, and lose exactly the row that is taken out', async () => {
  const scratch = project({}).folder;
  const row = fc.tuple(fc.constantFrom('a', 'é"\n'), fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 3 }));
  const noisy = fc.array(fc.tuple(row, fc.integer({ min: -9, max: 9 })), { minLength: 1, maxLength: 80, size: 'max' });
  async function* rowsOf(rows, scale) {
    for (const [[key, values], noise] of rows)
      yield rowOfText(`${key} ${values.map((each, i) => (each * (1 + noise * scale * (-1) ** i)).toFixed(14))}`);
  }
  const how = { tolerance: 1e-9, scratch, runBytes: 3000 };
  const property = fc.asyncProperty(noisy, async (rows) => {
    expect(areSame(await compareBags(rowsOf(rows, 1e-11), rowsOf(rows.toReversed(), -3e-11), how))).toBe(true);
    const { before, after } = await compareBags(rowsOf(rows, 1e-11), rowsOf(rows.slice(1), 0), how);
    expect([before.unmatched, after.unmatched]).toEqual([1, 0]);
  });
  await fc.assert(property);
});

describe('standard output', () => {
  const today = new Date().toISOString().slice(0, 10);
  const stamp = `${today.slice(2).replaceAll('-', '/')} 10:00:00`;

  test.for([
    [
      'log4j',
      `${stamp} WARN Task: lost\njava.io.IOException: x\n\tat a.B.c(B.java:1)\nCaused by: y\n\t... 3 more\nrow`,
    ],
    ['JSON logs', `{"ts":"${today}T10:00:00.000Z","level":"INFO","msg":"x","logger":"y"}\nrow`],
    ['a progress bar', '\r[Stage 0:>   (0 + 2) / 2]\r[Stage 1:==>  (1 + 1) / 2]\r     \rrow'],
    ['the collector', '[0.012s][info][gc] Using G1\nrow'],
    [
      'sbt',
      '[info] welcome to sbt 1.9.9\n[info] compiling 1 Scala source\n[warn] unused\n[info] running (fork) Job\n' +
        `[error] ${stamp} INFO x\n[info] row\n[success] Total time: 9 s, completed today`,
    ],
    [
      'Maven',
      '[\x1b[1;34mINFO\x1b[m] Scanning for projects...\n[WARNING] old\n[INFO] --- exec:3.1.0:java (default-cli) @ job ---\n' +
        'row\n[INFO] -------\n[INFO] BUILD SUCCESS\n[INFO] Total time:  3.1 s\n[INFO] Finished at: now\n[INFO] -------\n' +
        '[WARNING] \njava.lang.NoClassDefFoundError: Hook\n    at a.B.run (B.java:95)',
    ],
  ])('is read without %s', async ([, stdout]) => {
    const rows = [];
    for await (const row of printedRowsIn(project({ stdout }).path('stdout'))) rows.push(textOf(row));
    expect(rows).toEqual(['row']);
  });

  const printed = (before, after) => compared({ stdout: before }, { stdout: after }, { path: null });

  test.for(['15/03/01 10:00:00 ERROR disk', '[INFO] total', 'java.io.IOException:'])('keeps %s', async (line) => {
    expect((await printed(`${line} 1`, `${line} 2`)).isSame).toBe(false);
  });

  test('is the same in another order, and says so', async () => {
    expect(await printed('a\nb\n', 'b\na\n')).toMatchObject({ isSame: true, isReordered: true });
  });

  test('is the same in a wider table', async () => {
    const wide = '+-------------------+\n|0.30000000000000004|\n|                1.5|';
    expect(await printed('+---+\n|0.3|\n|1.5|', wide)).toMatchObject({ isSame: true, isReordered: false });
  });
});
