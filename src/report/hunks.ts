import { structuredPatch } from 'diff';
import { editsByCell } from '../engine/places.ts';
import type { Finding } from '../engine/results.ts';
import { Lines } from '../source/lines.ts';
import { memoized } from '../source/memo.ts';
import { cellsOf } from '../source/notebooks/cells.ts';
import { applyEdits, type Edit, shifted } from '../syntax/edit.ts';

/** The lines of a unified diff, without file headers. A line keeps its CR. */
export function hunksBetween(before: string, after: string, context: number, linesAbove = 0): string[] {
  const range = (start: number, count: number): string => `${linesAbove + (count === 0 ? start - 1 : start)},${count}`;
  return structuredPatch('', '', before, after, undefined, undefined, { context }).hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

const cellsIn = memoized(({ text }: Lines) => cellsOf(text));

/** In a notebook that is stored as JSON, a hunk names its cell, and its lines count within that. */
export function hunksOf({ base, edits, cell }: Finding, context: number): string[] {
  if (!cell) return hunksFor(base, edits, context);
  return editsByCell(cellsIn(base), edits).flatMap(([{ number, start, end }, own]) => {
    const hunks = hunksFor(new Lines(base.text.slice(start, end)), own, context);
    return hunks.map((line) => (line.startsWith('@@') ? `${line} cell ${number}` : line));
  });
}

function hunksFor(base: Lines, edits: Edit[], context: number): string[] {
  if (edits.length === 0) return [];
  // Only the lines near the edits are compared, so that a file with many findings is not compared whole for each.
  let start = base.startOfLine(Math.min(...edits.map((edit) => edit.start)));
  let end = base.startOfNextLine(Math.max(...edits.map((edit) => edit.end)));
  for (let line = 0; line < context; line++)
    [start, end] = [base.startOfLine(Math.max(start - 1, 0)), base.startOfNextLine(end)];
  const before = base.text.slice(start, end);
  const after = applyEdits(before, shifted(edits, -start));
  // A lone CR ends a line too, for a reader.
  const readable = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
  return hunksBetween(readable(before), readable(after), context, base.lineOf(start) - 1);
}

export function withoutCr(line: string): string {
  return line.replace(/\r$/, '');
}
