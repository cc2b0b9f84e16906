/** `--output`: where a run writes each, and how what it wrote is put by. */
import { existsSync, lstatSync, statSync } from 'node:fs';
import { cp, rename } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { UsageError } from '../source/errors.ts';
import type { Tree } from './copies.ts';
import { destinationOf, isWithin } from './paths.ts';
import { dataFilesIn } from './rows/folders.ts';

export interface Output {
  /** As it was given. */
  name: string;
  /** Where it is when the command runs in the user's own folder. */
  path: string;
  /** Whether every run writes to that very place, and not to one in its copy. */
  isShared: boolean;
}

export function outputsNamed(names: string[], tree: Tree, edited: { path: string }[]): Output[] {
  const outputs = [...new Map(names.map((name) => outputNamed(name, tree)).map((each) => [each.path, each])).values()];
  for (const output of outputs) {
    const inner = outputs.find((other) => other !== output && isWithin(other.path, output.path));
    if (inner) throw new UsageError(`--output ${output.name} holds ${inner.name}. Name only one of them.`);
    if (edited.some(({ path }) => isWithin(path, output.path)))
      throw new UsageError(`--output ${output.name} holds source files. Name only what the job writes.`);
  }
  return outputs;
}

function outputNamed(name: string, { folder, top }: Tree): Output {
  const refuse = (reason: string): never => {
    throw new UsageError(`--output ${name} ${reason}`);
  };
  if (/^\w{2,}:\//.test(name)) refuse('is a URL. Name a path on this machine.');
  const spelled = resolve(folder, name);
  // A link at the end of a relative path is old output too, and is not copied.
  const path = isAbsolute(name) ? destinationOf(spelled) : join(destinationOf(dirname(spelled)), basename(spelled));
  if (isWithin(folder, path)) refuse('holds the whole project. Name only what the job writes.');
  if (isAbsolute(name) && isWithin(path, top))
    refuse('is in your own tree, which a run must not touch. Give it, and the job, a relative path.');
  const leavesByLink = isWithin(spelled, folder) && !isWithin(path, top);
  return { name, path, isShared: isAbsolute(name) || leavesByLink };
}

/** Tells each file from any that is written later. */
export function stampsOf(path: string): Map<string, string> {
  return new Map(
    dataFilesIn(path).map((file) => {
      const { ino, ctimeNs } = statSync(join(path, file), { bigint: true });
      return [file, `${ino} ${ctimeNs}`];
    }),
  );
}

/** `earlier` are its stamps before the run. A shared output is only ever read. */
export async function putBy(output: Output, from: string, to: string, earlier: Map<string, string>): Promise<void> {
  if (!existsSync(from)) return;
  const old = [...stampsOf(from)].find(([file, stamp]) => earlier.get(file) === stamp);
  if (old)
    throw new UsageError(
      `${join(output.name, old[0])} was there before the run, and would be compared with itself. Have --run remove it first, or use a relative path.`,
    );
  // The copy that a link would point into is about to go.
  const hasLinks = ['', ...dataFilesIn(from)].some((file) => lstatSync(join(from, file)).isSymbolicLink());
  if (output.isShared || hasLinks) await cp(from, to, { recursive: true, dereference: true });
  else await rename(from, to);
}
