/** What must hold of a file before and after an edit, whatever the transform believes. */

import { cellsThatBuildOnThemselves, cellsThatShow } from '../model/cells.ts';
import type { Document } from '../model/document.ts';
import { Job } from '../model/job.ts';
import { misreadOperatorsIn } from '../model/line-ends.ts';
import { lackOfPlatform } from '../model/project/platform.ts';
import { contains, type Range } from '../source/lines.ts';
import { cellAt } from '../source/notebooks/cells.ts';
import type { Edit } from '../syntax/edit.ts';
import type { Node } from '../syntax/tree.ts';
import { ancestors, statementOf } from '../syntax/walk.ts';

/** A syntax error in the definition around any of `places`, where the tree can't be trusted. */
export function damageNear(job: Document, places: Node[]): Range | undefined {
  const definitions = places.map(
    (place) => ancestors(place).findLast((parent) => parent.kind === 'function') ?? statementOf(place),
  );
  return job.tree.errors.find((error) =>
    definitions.some(({ start, end }) => error.start <= end && start <= error.end),
  );
}

/** Why `edits` can't be made in this file, or for its platform. */
export function obstacleTo(job: Document, site: Node, edits: Edit[]): string | undefined {
  if (edits.some((edit) => leavesItsCell(job, edit))) return 'the edit would run two cells of the notebook together';
  if (!(job instanceof Job)) return undefined;
  // Any other operator at the start of a line shows that the code is Scala 3.
  const sign = misreadOperatorsIn(job).find((at) => /^[-+][^-+:=<>*/%&|^!~]/.test(job.text.slice(at, at + 2)));
  if (sign) return `line ${job.lineAt(sign)} begins with a sign, and may or may not go on from the line above`;
  return lackOfPlatform(job, site, edits);
}

/** Whether an edit reaches beyond the code of one cell. */
export function leavesItsCell({ cells, language, text }: Document, edit: Edit): boolean {
  // An edit may take in the character before it and write that again, to keep other edits away.
  const start = edit.start + (edit.start < edit.end && edit.text[0] === text[edit.start] ? 1 : 0);
  const cell = cellAt(cells, start);
  return cells.length > 0 && !(cell?.kind === language.name && contains(cell.code, { start, end: edit.end }));
}

const OTHER_VALUE = 'a cell that shows another value';
const OTHER_RERUN = 'a cell that gives another result when it is run again';

/** Transforms need not know how cells are run, so these harms are no fault of theirs. */
export const HARMS_TO_CELLS: string[] = [OTHER_VALUE, OTHER_RERUN];

/** What an edit has broken, if anything. */
export function harmDone(before: Document, after: Document): string | undefined {
  if (after.tree.errors.length > before.tree.errors.length) return 'a syntax error';
  if (cellsThatShow(after).join() !== cellsThatShow(before).join()) return OTHER_VALUE;
  if (before instanceof Job && after instanceof Job) {
    if (misreadOperatorsIn(after).length > misreadOperatorsIn(before).length) return 'a line that ends too early';
    const already = cellsThatBuildOnThemselves(before);
    if ([...cellsThatBuildOnThemselves(after)].some((cell) => !already.has(cell))) return OTHER_RERUN;
  }
  // Two comments that come to share a line are both still there.
  const commentsOf = (job: Document): string[] =>
    job.tree.comments.flatMap((comment) =>
      job
        .textOf(comment)
        .replace(/\s+/g, ' ')
        .split(/ (?=#|\/\/)/),
    );
  const kept = new Map<string, number>();
  for (const comment of commentsOf(after)) kept.set(comment, (kept.get(comment) ?? 0) + 1);
  for (const comment of commentsOf(before)) kept.set(comment, (kept.get(comment) ?? 0) - 1);
  return [...kept.values()].some((count) => count < 0) ? 'a lost comment' : undefined;
}
