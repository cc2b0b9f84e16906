/** Runs other programs, none of which may outlive the run. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
  isLate: boolean;
}

export interface Launch {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string;
  shell?: boolean;
  timeoutMs?: number;
  /** Only this many characters from the end of each stream are kept. */
  keep?: number;
  /** Open files that take the streams instead. */
  into?: [stdout: number, stderr: number];
  /** The time that it gets to tidy up before it is killed. What it leaves running gets as long, and is then ended. */
  graceMs?: number;
}

/** A build may leave a daemon behind that holds its output open. */
const LAST_WORDS_MS = 2000;
const POLL_MS = 50;
const HAS_GROUPS = process.platform !== 'win32';

const running = new Set<() => void>();

/** Each has a session of its own, so that it can be ended with its children, and so that ssh has no terminal to ask at. */
export async function launch(
  command: string,
  args: string[],
  { cwd, env, input, shell, timeoutMs, keep, into, graceMs = 0 }: Launch,
): Promise<Ended> {
  const child = spawn(command, args, { cwd, env, shell, detached: HAS_GROUPS, stdio: into && ['ignore', ...into] });
  const said = { stdout: '', stderr: '', isLate: false };
  for (const name of ['stdout', 'stderr'] as const)
    child[name]?.setEncoding('utf8').on('data', (text: string) => {
      said[name] = (said[name] + text).slice(keep ? -keep : 0);
    });
  child.stdin?.on('error', () => {}).end(input);
  const stop = (): void => end(child.pid, graceMs);
  const giveUp = (): void => {
    said.isLate = true;
    stop();
  };
  running.add(stop);
  const limit = timeoutMs && globalThis.setTimeout(giveUp, timeoutMs);
  try {
    const closed = new Promise((resolve) => child.on('close', resolve));
    const [status] = (await once(child, 'exit')) as [number | null];
    clearTimeout(limit);
    await (shell ? Promise.race([closed, setTimeout(LAST_WORDS_MS, undefined, { ref: false })]) : closed);
    // PySpark's JVM outlives its script, and only then finishes its log.
    for (let left = graceMs; left > 0 && groupsOf(child.pid).length > 0; left -= POLL_MS) await setTimeout(POLL_MS);
    if (graceMs > 0) stop();
    return { status, ...said };
  } finally {
    clearTimeout(limit);
    running.delete(stop);
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
  }
}

export function endProcesses(): void {
  for (const stop of running) stop();
}

/** On Ctrl-C and its like: ends every program, calls `last`, and exits. A second one must not cut that short. */
export function onInterrupt(last: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => {
      endProcesses();
      last();
      process.exit(128 + constants.signals[signal]);
    });
}

/** It blocks, so that nothing new starts meanwhile. */
function end(leader: number | undefined, graceMs: number): void {
  if (graceMs > 0) for (const group of groupsOf(leader)) send(group, 'SIGTERM');
  for (let left = graceMs; left > 0 && groupsOf(leader).length > 0; left -= POLL_MS)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  for (const group of groupsOf(leader)) send(group, 'SIGKILL');
}

/** The live groups of a session. `timeout` and PySpark's workers start their own, which only Linux tells of. */
function groupsOf(leader: number | undefined): number[] {
  if (!leader) return [];
  if (process.platform !== 'linux') return send(leader, 0) ? [leader] : [];
  const groups = readdirSync('/proc').flatMap((name) => {
    const [state, , group, session] = /^\d+$/.test(name) ? statusOf(name) : [];
    return Number(session) === leader && state !== 'Z' ? Number(group) : [];
  });
  return [...new Set(groups)];
}

function statusOf(pid: string): string[] {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
  } catch {
    return [];
  }
}

function send(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(HAS_GROUPS ? -group : group, signal);
  } catch {
    // It has just ended by itself.
    return false;
  }
}
