/**
 * Writes a file so that it is at every moment wholly old or wholly new: a draft is filled beside it, and renamed over
 * it. Not write-file-atomic, which takes a short write for a whole one, and so cuts the file off when the disk fills.
 *
 * Runs need no lock, which a killed one would leave behind. Each removes the other drafts of a file before it checks
 * that the file is unchanged. So a rival has either renamed its draft, which the check sees, or can no longer do so.
 */
import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { causeOf, FileError } from './errors.ts';

/** After the prefix come a hash of the file's name, and a UUID. */
const DRAFT = /^\.spark-mod-([\da-f]{16}-)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const MOST_ATTEMPTS = 10;
const CHANGED = 'it has changed since it was read';

export interface Change {
  before: Buffer;
  after: Buffer;
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch (error) {
    return isGone(error);
  }
}

export function writeSource(path: string, change: Change): void {
  try {
    const target = realpathSync(path);
    // A rename would go through even where the file itself may not be written.
    accessSync(target, constants.W_OK);
    if (!isWritable(dirname(target))) throw new Error('its folder is read-only');
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) if (replace(target, change)) return;
    throw new Error('another program keeps writing it');
  } catch (error) {
    throw new FileError(`it was not written: ${causeOf(error)}`);
  }
}

/** Removes what killed runs have left beside these files. A live run that loses its draft makes another. */
export function removeDraftsBeside(paths: string[]): void {
  for (const folder of new Set(paths.map((path) => dirname(path))))
    ifAllowed(() => {
      for (const draft of draftsIn(folder)) ifAllowed(() => rmSync(draft));
    });
}

/** False if something came between, and it must be tried again. */
function replace(target: string, { before, after }: Change): boolean {
  const original = statSync(target);
  if (!original.isFile()) throw new Error(CHANGED);
  const hash = createHash('sha256').update(basename(target)).digest('hex').slice(0, 16);
  const prefix = join(dirname(target), `.spark-mod-${hash}-`);
  const draft = prefix + randomUUID();
  try {
    fill(draft, after, original);
    for (const rival of draftsIn(dirname(target)))
      if (rival !== draft && rival.startsWith(prefix)) rmSync(rival, { force: true });
    const current = readFileSync(target);
    // Another run has made the same edits.
    if (current.equals(after)) return true;
    if (!current.equals(before)) throw new Error(CHANGED);
    // Reading takes long enough for an editor to save meanwhile.
    const { ino, ctimeMs } = statSync(target);
    if (ino !== original.ino || ctimeMs !== original.ctimeMs) return false;
    renameSync(draft, target);
    return true;
  } catch (error) {
    if (isGone(error)) return false;
    throw error;
  } finally {
    ifAllowed(() => rmSync(draft, { force: true }));
  }
}

function fill(draft: string, bytes: Buffer, { uid, gid, mode }: Stats): void {
  const descriptor = openSync(draft, 'wx', 0o600);
  try {
    writeFileSync(descriptor, bytes);
    // Only root may give a file away. Anyone else becomes its owner, as with any editor, but may keep its group.
    ifAllowed(() => fchownSync(descriptor, -1, gid));
    ifAllowed(() => fchownSync(descriptor, uid, -1));
    fchmodSync(descriptor, mode);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function draftsIn(folder: string): string[] {
  return readdirSync(folder).flatMap((name) => (DRAFT.test(name) ? join(folder, name) : []));
}

function isGone(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

function ifAllowed(step: () => void): void {
  try {
    step();
  } catch {
    // The file is whole without it.
  }
}
