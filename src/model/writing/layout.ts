/** The file's own way of laying out code. */
import { memoized } from '../../source/memo.ts';
import type { Edit } from '../../syntax/edit.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors, isStatement, outer } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';

/** One level of indentation: what the file most often adds where a block begins. */
export const indentUnit = memoized((job: Job): string => {
  const counts = new Map<string, number>();
  for (const node of job.nodes) {
    const owner = isStatement(node) && (node.parent?.kind === 'class' ? node.parent : node.parent?.parent);
    if (!owner || node.parent?.children.find(isStatement) !== node) continue;
    const [around, own] = [job.lines.indentAt(owner.start), job.lines.indentAt(node.start)];
    const step = own.startsWith(around) ? own.slice(around.length) : '';
    if (step && step.length <= 8) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [job.language.name === 'scala' ? '  ' : '    '];
  return commonest;
});

/** New code as it must be written at `offset`: each leading tab is one level, beyond `indent`. */
export function laidOut(job: Job, text: string, offset: number, indent: string = job.lines.indentAt(offset)): string {
  const ending = job.lines.endingAt(offset);
  return text.replace(
    /\n(\t*)(?=(.?))/g,
    (_, tabs: string, next: string) => ending + (next ? indent + indentUnit(job).repeat(tabs.length) : ''),
  );
}

/** Takes a statement out, with its line if it has that to itself. A comment after it stays. */
export function removal(job: Job, statement: Node, withBlankLine = true): Edit {
  const { lines } = job;
  const { start, end: bare } = outer(statement);
  const end = bare + (/^[ \t]*;?[ \t]*/.exec(lines.after(bare))?.[0].length ?? 0);
  if (lines.before(start).trim() !== '' || lines.after(end) !== '') return { start, end, text: '' };
  const [first, next] = [lines.startOfLine(start), lines.startOfNextLine(end)];
  const leavesGap =
    withBlankLine &&
    first > 0 &&
    /(^|[{:]|=>)\s*$/.test(lines.lineAt(first - 1)) &&
    next < job.text.length &&
    lines.lineAt(next).trim() === '';
  return { start: first, end: leavesGap ? lines.startOfNextLine(next) : next, text: '' };
}

/** The nearest statement around `node` that begins a line. */
export function lineStatementOf(job: Job, node: Node): Node {
  return (
    [node, ...ancestors(node)].find((each) => isStatement(each) && job.lines.before(outer(each).start).trim() === '') ??
    job.tree.root
  );
}

/** Whether a Python line may end at `node` without a backslash. */
export function isInBrackets(node: Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (inner.parens) return true;
    if (isStatement(inner)) return false;
    const isArgument =
      (parent.kind === 'method' || parent.kind === 'call') &&
      parent.children[0] !== inner &&
      parent.argLists[0]?.start !== parent.start;
    if (isArgument || parent.kind === 'collection' || parent.kind === 'comprehension') return true;
  }
  return false;
}
