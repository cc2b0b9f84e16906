/** Where a path leads. */
import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

const MOST_LINKS = 40;

/** A folder is within itself. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Where a write to the path would land, whether or not anything is there yet. */
export function destinationOf(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
  }
  const folder = destinationOf(dirname(path), links);
  try {
    if (links < MOST_LINKS) return destinationOf(resolve(folder, readlinkSync(path)), links + 1);
  } catch {
    // It is no link.
  }
  return join(folder, basename(path));
}
