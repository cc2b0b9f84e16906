/** Finds the logs under a path: one file, the rolling folder of one application, or a folder of either. */
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Log {
  path: string;
  /** In the order in which they were written. */
  parts: string[];
  /** What the names of the parts show to be missing. */
  flaws: string[];
}

const PART = /^events_(\d+)_/;
/** Databricks writes `eventlog`, and rolls it to `eventlog-2025-01-31--12-00.gz`. */
const DATED_PART = /^eventlog(-\d{4}-\d\d-\d\d--\d\d-\d\d)?(\.gz)?$/;
const DEEPEST = 4;

export function logsAt(path: string, depth = 0): Log[] {
  const stats = statSync(path, { throwIfNoEntry: depth === 0 });
  // A named pipe is read only if it is named.
  if (!stats?.isDirectory()) return depth === 0 || stats?.isFile() ? [{ path, parts: [path], flaws: [] }] : [];
  const names = readdirSync(path)
    .filter((name) => !/^[._]|\.crc$|^appstatus_/.test(name))
    .sort();
  if (names.some((name) => PART.test(name))) return [rolled(path, names)];
  const dated = names.filter((name) => DATED_PART.test(name) && statSync(join(path, name)).isFile());
  if (dated.length > 0) {
    const inOrder = dated.toSorted((a, b) => Number(!a.includes('-')) - Number(!b.includes('-')));
    return [{ path, parts: inOrder.map((name) => join(path, name)), flaws: [] }];
  }
  return depth < DEEPEST ? names.flatMap((name) => logsAt(join(path, name), depth + 1)) : [];
}

/** The history server may have put one compacted part in the place of the first few. */
function rolled(folder: string, names: string[]): Log {
  const indexOf = (name: string): number => Number(PART.exec(basename(name))?.[1]);
  const all = names.filter((name) => PART.test(name)).sort((a, b) => indexOf(a) - indexOf(b));
  const compacted = all.findLast((name) => name.endsWith('.compact'));
  const parts = compacted ? [compacted, ...all.filter((name) => indexOf(name) > indexOf(compacted))] : all;
  const first = compacted ? indexOf(compacted) : 1;
  const gap = parts.findIndex((name, i) => indexOf(name) !== first + i);
  return {
    path: folder,
    parts: parts.map((name) => join(folder, name)),
    flaws: [
      ...(compacted ? ['it has been compacted, so the jobs that had ended by then are missing'] : []),
      ...(gap >= 0 ? [`its part ${first + gap} is missing`] : []),
    ],
  };
}
