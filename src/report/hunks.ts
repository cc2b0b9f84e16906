import { structuredPatch } from 'diff';
import { editsByCell } from '../engine/places.ts';
import type { Finding } from '../engine/results.ts';
import { Lines } from '../source/lines.ts';
import { memoized } from '../source/memo.ts';
import { cellsOf } from '../source/notebooks/cells.ts';
import { applyEdits, type Edit, inOrder, shifted } from '../syntax/edit.ts';

/** Edits that are this many lines further apart than their context are compared separately. */
const MARGIN = 100;

/** The lines of a unified diff, without file headers. A line keeps its CR. */
export function hunksBetween(before: string, after: string, context: number, linesAbove = 0, linesAdded = 0): string[] {
  const range = (start: number, count: number): string => `${linesAbove + (count === 0 ? start - 1 : start)},${count}`;
  return structuredPatch('', '', before, after, undefined, undefined, { context }).hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart + linesAdded, hunk.newLines)} @@`,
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

/** Only the lines near the edits are compared, so that a file with many findings is not compared whole for each. */
function hunksFor(base: Lines, edits: Edit[], context: number): string[] {
  // A lone CR ends a line too, for a reader.
  const readable = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
  let linesAdded = 0;
  return clustersOf(base, edits, 2 * context + MARGIN).flatMap((cluster) => {
    let start = base.startOfLine(Math.min(...cluster.map((edit) => edit.start)));
    let end = base.startOfNextLine(Math.max(...cluster.map((edit) => edit.end)));
    for (let line = 0; line < context; line++)
      [start, end] = [base.startOfLine(Math.max(start - 1, 0)), base.startOfNextLine(end)];
    const old = base.text.slice(start, end);
    const [before, after] = [readable(old), readable(applyEdits(old, shifted(cluster, -start)))];
    const hunks = hunksBetween(before, after, context, base.lineOf(start) - 1, linesAdded);
    linesAdded += after.split('\n').length - before.split('\n').length;
    return hunks;
  });
}

function clustersOf(base: Lines, edits: Edit[], gap: number): Edit[][] {
  const clusters: Edit[][] = [];
  let reach = Number.NEGATIVE_INFINITY;
  for (const edit of inOrder(edits)) {
    if (base.lineOf(edit.start) > reach) clusters.push([]);
    clusters.at(-1)?.push(edit);
    reach = base.lineOf(edit.end) + gap;
  }
  return clusters;
}

export function withoutCr(line: string): string {
  return line.replace(/\r$/, '');
}
