// Times --event-log on long logs, which are made by running the jobs of a short one again and again.
// Usage: node bench/event-log.js LOG SOURCE, where LOG is one uncompressed file.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sparkMod } from './timing.js';

const ID =
  /("(?:Job ID|Stage ID|RDD ID|Task ID|executionId|spark\.sql\.execution\.id)":"?)(\d+)|("(?:Parent|Stage) IDs":\[)([\d,]+)/g;

const [log, source] = process.argv.slice(2);
if (!source) throw new Error('Name an uncompressed event log, and the source of its job.');
const lines = readFileSync(log, 'utf8').trimEnd().split('\n');
const first = lines.findIndex((line) => /JobStart|SQLExecutionStart/.test(line.slice(0, 100)));
const [head, jobs, end] = [lines.slice(0, first), lines.slice(first, -1), lines.slice(-1)].map(
  (part) => `${part.join('\n')}\n`,
);

const folder = mkdtempSync(join(tmpdir(), 'spark-mod-bench-'));
try {
  console.log('| Log | Time | Peak memory |\n| --- | --- | --- |');
  for (const gigabytes of [0.5, 1, 2]) {
    const path = join(folder, 'log');
    const file = openSync(path, 'w');
    let size = writeSync(file, head);
    for (let shift = 0; size < gigabytes * 2 ** 30; shift += 10_000) {
      const shifted = (_, key, id, listKey, ids) =>
        (key ?? listKey) + (id ?? ids).split(',').map((each) => Number(each) + shift);
      size += writeSync(file, jobs.replace(ID, shifted));
    }
    writeSync(file, end);
    closeSync(file);
    const { stdout, stderr, seconds, megabytes } = sparkMod(['--event-log', path, source]);
    if (!stdout.includes('1 of 1 run used')) throw new Error(`The log was not used: ${stderr}`);
    console.log(`| ${gigabytes} GB | ${seconds.toFixed(1)} s | ${megabytes} MB |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
