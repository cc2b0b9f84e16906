/** From the flags to what the engine is asked for. */
import { existsSync } from 'node:fs';
import { TRANSFORMS } from '../../transforms/index.ts';
import type { Choices } from '../engine/plans.ts';
import type { Request } from '../engine/run.ts';
import type { Application } from '../event-logs/application.ts';
import { printable } from '../report/printer.ts';
import { skim } from '../source/encoding.ts';
import { causeOf, UsageError } from '../source/errors.ts';
import { loadTransform } from '../toolkit/load.ts';
import type { Flags, PlanFlags } from './flags.ts';

export function isWriting(flags: Flags): boolean {
  const isAsked = flags.transform !== undefined || flags.interactive === true;
  return isAsked && !(flags.dry || flags.dryRun || flags.diff || flags.check);
}

/** An empty list on standard input means no file, not every file. */
export async function pathsFor(named: string[], flags: Flags): Promise<string[]> {
  if (flags.stdin) {
    const listed = (await standardInput()).split(/\r\n?|[\n\0]/).filter((line) => line.trim() !== '');
    // The `echo` of Windows leaves a space at the end.
    return [...named, ...listed.map((line) => (existsSync(line) ? line : line.trim()))];
  }
  if (named.length === 0 && isWriting(flags) && !flags.interactive)
    throw new UsageError('name the files or folders to edit, such as "."');
  return named.length > 0 ? named : ['.'];
}

export async function standardInput(): Promise<string> {
  try {
    return skim(Buffer.concat(await process.stdin.toArray()));
  } catch (error) {
    throw new UsageError(`standard input: ${causeOf(error)}`);
  }
}

/** A thread is given the applications, so that each log is read once. */
export async function choicesFor(flags: PlanFlags, applications?: Application[]): Promise<Choices> {
  return {
    available: TRANSFORMS,
    transforms: flags.transform && (await Promise.all(flags.transform.map(loadTransform))),
    options: flags.option ?? [],
    target: { sparkVersion: flags.sparkVersion, platform: flags.platform },
    unsafe: flags.unsafe ?? false,
    applications: applications ?? (flags.eventLog && (await applicationsAt(flags.eventLog))),
  };
}

async function applicationsAt(paths: string[]): Promise<Application[]> {
  const { readApplications } = await import('../event-logs/index.ts');
  return readApplications(paths, (notice) => process.stderr.write(`skipped: ${printable(notice)}\n`));
}

export async function requestFor(paths: string[], flags: Flags, applications?: Application[]): Promise<Request> {
  return {
    ...(await choicesFor(flags, applications)),
    paths,
    configPath: flags.config,
    ignorePatterns: flags.ignorePattern,
    ignoreFiles: flags.ignoreConfig,
    extensions: flags.extensions,
    changedSince: flags.changedSince,
    usesCache: flags.cache,
    needsFixes: flags.format === 'sarif',
  };
}
