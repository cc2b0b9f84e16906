/** Tells by their times of access which files a run never opened. Python leaves too little in a log to show that. */
import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const LONG_AGO = new Date('2000-01-01');

/** Gives a way to ask which of the files are still unread. Where the file system does not record reads, none is. */
export function watchReads(paths: string[], scratch: string): () => string[] {
  const probe = join(scratch, 'probe');
  writeFileSync(probe, 'probe');
  for (const path of [probe, ...paths]) utimesSync(path, LONG_AGO, statSync(path).mtime);
  readFileSync(probe);
  const recordsReads = !isUnread(probe);
  rmSync(probe);
  return () => (recordsReads ? paths.filter(isUnread) : []);
}

function isUnread(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.atimeMs === LONG_AGO.getTime();
}
