/** Runs the user's command on one version of the source, in a fresh copy. */
import { closeSync, mkdirSync, openSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { launch } from '../source/processes.ts';
import { Copier, mirrored, remove, type Tree, type Version } from './copies.ts';
import { loggingTo } from './logging.ts';
import { type Output, putBy, stampsOf } from './outputs.ts';
import { watchReads } from './reads.ts';
import { linesIn } from './rows/lines.ts';

export interface Setting {
  command: string;
  tree: Tree;
  outputs: Output[];
  scratch: string;
  timeoutSeconds?: number;
  /** Whether each copy stays, beside what its run wrote. */
  keep: boolean;
}

export interface Run {
  /** The paths of its standard output, of each named output, and of its event logs. */
  stdout: string;
  outputs: Map<string, string>;
  logs: string;
  /** The edited files that it is known not to have opened, by their paths in the copy. */
  unread: string[];
  millis: number;
  failure?: Failure;
}

export interface Failure {
  reason: string;
  lastLines: string[];
}

/** Spark's shutdown hooks remove its temporary files in this time. */
const GRACE_MS = 5000;
const LAST_LINES = 15;

/** Every run has its copy at this one place, so that a path in what it prints is no difference. */
export function placeOfCopies({ scratch }: Pick<Setting, 'scratch'>): string {
  return join(scratch, 'run', 'copy');
}

export async function runOn(version: Version, name: string, setting: Setting): Promise<Run> {
  const { tree, outputs, scratch, keep } = setting;
  const [stage, kept, root] = [join(scratch, 'run'), join(scratch, name), placeOfCopies(setting)];
  mkdirSync(join(stage, 'logs'), { recursive: true });
  await new Copier(tree, root, version, [scratch, ...outputs.map(({ path }) => path)]).copy();
  const places = outputs.map((output, i) => {
    const path = output.isShared ? output.path : mirrored(output.path, root);
    return { output, path, stamps: stampsOf(path), keptAs: `output-${i + 1}` };
  });

  const unreadNow = watchReads(
    [...version.keys()].map((path) => mirrored(path, root)),
    stage,
  );
  const started = performance.now();
  const failure = await execute(setting, mirrored(tree.folder, root), stage);
  const millis = Math.round(performance.now() - started);
  const unread = unreadNow();

  if (!failure)
    for (const { output, path, stamps, keptAs } of places) await putBy(output, path, join(stage, keptAs), stamps);
  if (!keep) remove(root);
  renameSync(stage, kept);
  const written = new Map(places.map(({ output, keptAs }) => [output.name, join(kept, keptAs)]));
  return { stdout: join(kept, 'stdout'), outputs: written, logs: join(kept, 'logs'), unread, millis, failure };
}

async function execute({ command, timeoutSeconds }: Setting, cwd: string, stage: string): Promise<Failure | undefined> {
  const logging = loggingTo(join(stage, 'logs'), join(stage, 'conf'), cwd, process.env);
  // With the seed that spark-submit sets, Python prints a set in the same order each time.
  const env = { PYTHONHASHSEED: '0', ...process.env, ...logging, PWD: cwd };
  const [stdout, stderr] = [join(stage, 'stdout'), join(stage, 'stderr')];
  const into: [number, number] = [openSync(stdout, 'a'), openSync(stderr, 'a')];
  const how = { cwd, env, into, shell: true, graceMs: GRACE_MS, timeoutMs: timeoutSeconds && timeoutSeconds * 1000 };
  const { status, isLate } = await launch(command, [], how).finally(() => into.map((file) => closeSync(file)));
  if (status === 0 && !isLate) return undefined;
  const reason = isLate
    ? `did not end in ${timeoutSeconds} s`
    : status === null
      ? 'was killed'
      : `exited with ${status}`;
  return { reason, lastLines: [...(await lastLinesOf(stdout)), ...(await lastLinesOf(stderr))] };
}

/** A stack's frames, and Spark's farewells, would push the cause out of sight. */
async function lastLinesOf(path: string): Promise<string[]> {
  const last: string[] = [];
  for await (const raw of linesIn(path)) {
    const line = stripVTControlCharacters(raw).trimEnd().split('\r').at(-1);
    if (line && !/^\s+(at |\.\.\. )|^\S+ \S+ INFO |^Picked up /.test(line) && last.push(line) > LAST_LINES)
      last.shift();
  }
  return last;
}
