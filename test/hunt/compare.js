// Runs programs before and after their edits, and tells which differ.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { execute, SUPPORT } from '../spark/execute.js';
import { CACHE } from '../spark/install.js';

const PASSED = join(CACHE, 'passed');
const HARNESS = [
  import.meta.filename,
  join(SUPPORT, '../execute.js'),
  ...readdirSync(SUPPORT).map((name) => join(SUPPORT, name)),
].map((path) => readFileSync(path, 'utf8'));

/** Each run has its own copy of these, in the folder that a program calls `scratch/`. */
const FILES = {
  'a.txt': 'ant\nbee\nant\n\ncrow\nbee\nant\nemu\n',
  'b.txt': 'bee\ndodo\ndodo\nAnt\n',
  'c.txt.gz': gzipSync('emu\nant\nemu\ncrow\n'),
  'empty.txt': '',
  'days/1.txt': 'ant\ncrow\n',
  'days/2.txt': 'crow\nbee\nbee\n',
};

const JVM = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:ReservedCodeCacheSize=256m',
  '-Xms1g',
  `-Dlog4j2.configurationFile=${join(import.meta.dirname, 'quiet.properties')}`,
  '-Dspark.shuffle.compress=false',
  '-Dspark.broadcast.compress=false',
  '-Dspark.sql.codegen.wholeStage=false',
];

/** A message of a compiler, or of Python about a program that no compiler would have let through. */
const INVALID = /^\S+\.(scala|java):\d+|^(Syntax|Indentation|Tab|Name|UnboundLocal)Error/m;

/**
 * A pair is `{ extension, input, output }`. Gives for each a `verdict`: `same`, `fails` (before and after),
 * `invalid` (before the edit), or `differs`; the last two with a `detail`.
 */
export async function compare(spark, pairs) {
  const markOf = ({ extension, input, output }) =>
    join(
      PASSED,
      createHash('sha256')
        .update(JSON.stringify([spark.version, HARNESS, extension, input, output]))
        .digest('hex'),
    );
  const open = pairs.filter((pair) => !pair.crash && !existsSync(markOf(pair)));
  const results = await runAll(
    spark,
    open.flatMap(({ extension, input, output }) => [input, output].map((source) => ({ extension, source }))),
  );
  const outcomes = new Map(open.map((pair, i) => [pair, outcomeOf(results[2 * i], results[2 * i + 1])]));
  mkdirSync(PASSED, { recursive: true });
  for (const [pair, { verdict, detail }] of outcomes) if (!detail) writeFileSync(markOf(pair), verdict);
  for (const pair of pairs) if (pair.crash) outcomes.set(pair, differs(`crashes the tool:\n${pair.crash}`));
  return pairs.map((pair) => outcomes.get(pair) ?? { verdict: readFileSync(markOf(pair), 'utf8') });
}

async function runAll(spark, programs) {
  const scratch = mkdtempSync(join(tmpdir(), 'spark-mod-hunt-'));
  try {
    const placed = programs.map(({ extension, source }, i) => {
      const folder = join(scratch, String(i));
      for (const [name, text] of source.includes('scratch/') ? Object.entries(FILES) : []) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
      }
      return { extension, source: source.replaceAll('scratch/', `${folder}/`) };
    });
    return await execute(spark, placed, { jvm: JVM });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const differs = (detail) => ({ verdict: 'differs', detail });

function outcomeOf(before, after) {
  if (INVALID.test(before.failure ?? '')) return { verdict: 'invalid', detail: before.failure };
  // Whether that is noticed depends on how many of the splits an action reads, which edits may change.
  if (before.failure?.includes('Cannot seek after EOF'))
    return { verdict: 'invalid', detail: 'shortens a file that an RDD has listed already' };
  if (INVALID.test(after.failure ?? '')) return differs(`is not valid after the edit:\n${after.failure}`);
  if (before.failure) return after.failure ? { verdict: 'fails' } : differs(`no longer fails:\n${before.failure}`);
  if (after.failure) return differs(`fails after the edit:\n${after.failure}`);
  if (before.printed === '') return { verdict: 'invalid', detail: 'prints nothing, so it proves nothing' };
  const [was, is] = [before, after].map(({ printed }) => linesOf(printed).join('\n'));
  return was === is ? { verdict: 'same' } : differs(`prints something else:\n${was}\n--- after the edit:\n${is}`);
}

/** Tasks print in no certain order, so each run of their lines is sorted. */
function linesOf(printed) {
  return printed.split(/((?:^task .*\n)+)/m).flatMap((part, i) => (i % 2 ? part.split('\n').sort() : part));
}
