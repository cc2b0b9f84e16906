// Runs the command, or its peer, once, and gives the time and the memory that it took.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../bin/spark-mod.cjs');
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export function timed(command, args, env = {}) {
  const start = performance.now();
  const options = { encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, ...env } };
  const { error, status, stdout, stderr } = spawnSync(command, args, options);
  if (error || ![0, 1].includes(status)) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function sparkMod(args, env) {
  const run = timed(process.execPath, ['--import', PEAK, BIN, ...args], env);
  const peaks = [...run.stderr.matchAll(/^peak (\d+)/gm)].map(([, kilobytes]) => Number(kilobytes));
  return { ...run, megabytes: Math.round(Math.max(...peaks) / 1024) };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
