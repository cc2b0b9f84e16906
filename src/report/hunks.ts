import { structuredPatch } from 'diff';
import type { Finding } from '../engine/results.ts';
import { applyEdits } from '../syntax/edit.ts';

/** The lines of a unified diff, without file headers. A line keeps its CR. */
export function hunksBetween(before: string, after: string, context: number): string[] {
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return structuredPatch('', '', before, after, undefined, undefined, { context }).hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

export function hunksOf({ base, edits }: Finding, context: number): string[] {
  // A lone CR ends a line too, for a reader.
  const readable = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
  return hunksBetween(readable(base), readable(applyEdits(base, edits)), context);
}
