/** The cells of a notebook. Each can be run again by itself, and shows its last value. */

import { basename, extname } from 'node:path';
import { firstIndex } from '../source/lines.ts';
import { memoized } from '../source/memo.ts';
import { cellAt } from '../source/notebooks/cells.ts';
import type { Node } from '../syntax/tree.ts';
import { calledName, statementOf } from '../syntax/walk.ts';
import type { Document } from './document.ts';
import type { Job } from './job.ts';
import { writesOf } from './names/flow.ts';

export function isNotebook(job: Document): boolean {
  return job.cells.length > 0;
}

export function areInOneCell(job: Document, first: Node, last: Node): boolean {
  if (isNotebook(job)) return cellAt(job.cells, first.start) === cellAt(job.cells, last.start);
  // Cells that were copied out of Databricks without the notebook's first line.
  return !job.tree.comments.some(
    (comment) =>
      comment.start > first.start && comment.start < last.start && /^(#|\/\/) COMMAND -{10}/.test(job.textOf(comment)),
  );
}

/** The statements at the top of the cell around `place`, or of a file that has no cells. */
export function statementsBeside(job: Document, place: Node): Node[] {
  const { statements } = job.tree.root;
  const cell = cellAt(job.cells, place.start);
  if (!cell) return statements;
  const [first, next] = [cell.start, cell.end].map((offset) => firstIndex(statements, ({ start }) => start >= offset));
  return statements.slice(first, next);
}

/** Whether a statement is a magic. New code goes below those that open a cell, since they may install what it needs. */
export function isMagicLine(job: Document, statement: Node): boolean {
  return isNotebook(job) && statement.kind === 'opaque' && /^([%!:]|pip |conda )/.test(job.textOf(statement));
}

/** The call that stands for a magic or for a cell in another language, or one that runs another notebook. */
export function isMagic(node: Node): boolean {
  if (node.kind === 'method')
    return /^run(Multiple)?$/.test(node.name) && node.receiver.kind === 'method' && node.receiver.name === 'notebook';
  return node.kind === 'call' && /^[%!:]./.test(calledName(node) ?? '');
}

/** Whether another notebook gets the variables of this one, with `%run`. */
export const isRunByOthers = memoized((job: Document): boolean => {
  const { project, path = '' } = job.place ?? {};
  if (!project || !isNotebook(job)) return false;
  return project.runsNotebook(basename(path, extname(path)));
});

/** The numbers of the cells that read a variable and then set it, so that a second run starts from the first's result. */
export function cellsThatBuildOnThemselves(job: Job): Set<number> {
  const numbers = new Set<number>();
  const bindings = isNotebook(job) ? job.nodes.map((node) => job.scopes.bindingOf(node)) : [];
  for (const binding of new Set(bindings)) {
    if (binding?.scope !== job.tree.root) continue;
    // What a magic may set is a guess, and a function may name itself.
    const writes = writesOf(binding).filter((write) => /^(define|assign)$/.test(statementOf(write).kind));
    const firsts = new Map(writes.toReversed().map((write) => [cellAt(job.cells, write.start), statementOf(write)]));
    for (const read of binding.references) {
      const cell = cellAt(job.cells, read.start);
      const isTarget = read.parent?.kind === 'assign' && read.parent.target === read && !read.parent.operator;
      if (cell && !isTarget && read.start < (firsts.get(cell)?.end ?? 0)) numbers.add(cell.number);
    }
  }
  return numbers;
}

/** For each cell, whether it ends in an expression. */
export function cellsThatShow(job: Document): boolean[] {
  const lasts = new Map(job.tree.root.statements.map((each) => [cellAt(job.cells, each.start), each.kind]));
  return job.cells.map((cell) =>
    /^(name|method|call|binary|unary|index|slice|tuple|collection|comprehension)$/.test(lasts.get(cell) ?? ''),
  );
}
