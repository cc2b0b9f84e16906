/** Reads Spark's event logs. */
import { resolve } from 'node:path';
import { causeOf, FileError, UsageError } from '../source/errors.ts';
import type { Application } from './application.ts';
import { type Log, logsAt } from './files.ts';
import { readLines } from './lines.ts';
import { Recorder } from './recorder.ts';

const NO_LOG = 'it is not an event log of Spark';

/**
 * The runs that are logged under `paths`, oldest first. A path without any is a wrong call. Within a folder, a file
 * that is no log or can't be read is only told of.
 */
export async function readApplications(
  paths: string[],
  onSkip: (notice: string) => void = () => {},
): Promise<Application[]> {
  const byRun = new Map<string, Application>();
  for (const path of new Map(paths.map((each) => [resolve(each), each])).values()) {
    const logs = logsIn(path);
    const skipped: string[] = [];
    for (const log of logs) {
      try {
        const application = await read(log);
        const key = `${application.id} ${application.startedAt}`;
        // A copy that was taken while the job ran may lie beside the whole log.
        if (application.work.tasks >= (byRun.get(key)?.work.tasks ?? 0)) byRun.set(key, application);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        skipped.push(`${log.path}: ${error.message}`);
      }
    }
    if (logs.length === 1 && skipped[0]) throw new UsageError(skipped[0]);
    if (skipped.length === logs.length) throw new UsageError(`${path}: it has no event log of Spark`);
    for (const notice of skipped) onSkip(notice);
  }
  return [...byRun.values()].sort((a, b) => a.startedAt - b.startedAt);
}

function logsIn(path: string): Log[] {
  if (/^[a-z][a-z\d]+:\/\//.test(path))
    throw new UsageError(`${path}: copy the log to this machine, and name its path`);
  try {
    return logsAt(path);
  } catch (error) {
    throw new UsageError(`${(error as NodeJS.ErrnoException).path ?? path}: ${causeOf(error)}`);
  }
}

async function read({ path, parts, flaws }: Log): Promise<Application> {
  const recorder = new Recorder(path);
  const found = [...flaws];
  const take = (line: Buffer): void => {
    recorder.take(line);
    // A folder may have large files of other kinds.
    if (!recorder.hasEvents && recorder.unreadable > 10) throw new FileError(NO_LOG);
  };
  for (const part of parts) found.push(...(await readLines(part, take)));
  if (!recorder.hasEvents) throw new FileError(found.at(-1) ?? `${NO_LOG}, or has no event yet`);
  return recorder.finish(found);
}
