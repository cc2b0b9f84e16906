// Times --event-log on long logs, which are made by running the jobs of a short one again and again.
// Usage: node bench/event-log.js LOG SOURCE, where LOG is one uncompressed file.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../bin/spark-mod.cjs');
const ID =
  /("(?:Job ID|Stage ID|RDD ID|Task ID|executionId|spark\.sql\.execution\.id)":"?)(\d+)|("(?:Parent|Stage) IDs":\[)([\d,]+)/g;
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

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
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, ['--import', PEAK, BIN, '--event-log', path, source], {
      encoding: 'utf8',
    });
    if (!stdout.includes('1 of 1 run used')) throw new Error(`The log was not used: ${stderr}`);
    const peak = Number(/peak (\d+)/.exec(stderr)[1]) / 1024;
    console.log(`| ${gigabytes} GB | ${((performance.now() - start) / 1000).toFixed(1)} s | ${Math.round(peak)} MB |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
