// Other ways to lay out the same code, as edits. Several may be for one place.
import { isStatement, outer } from '../../src/syntax/walk.ts';

const NOTE = 'a note';

export function layoutsOf(job) {
  const fixed = [...job.tree.comments, ...job.nodes.filter(({ kind }) => kind === 'literal')];
  const isFree = ({ start, end }) => !fixed.some((range) => range.start < end && start < range.end);
  const ways = job.nodes.flatMap((node) => [
    ...inChain(job, node),
    ...amongArguments(job, node),
    ...aroundOperator(job, node),
    ...aroundStatement(job, node),
  ]);
  return ways.filter(isFree);
}

/** The white space that ends at `end`, and what may stand in its place. */
function gapBefore({ text }, end, fillings) {
  let start = end;
  while (/\s/.test(text[start - 1] ?? '') || text.startsWith('\\\n', start - 1)) start--;
  // A line break that ends a comment must stay.
  return /(#|\/\/).*$/.test(text.slice(text.lastIndexOf('\n', start - 1) + 1, start))
    ? []
    : fillings.map((filling) => ({ start, end, text: filling }));
}

function breaksAt(job, node) {
  const { name, lineComment } = job.language;
  const next = `\n${job.lines.indentAt(node.start)}    `;
  return [next, ` ${lineComment} ${NOTE}${next}`, ...(name === 'python' ? [] : [` /* ${NOTE} */ `])];
}

function inChain(job, node) {
  const dot = node.kind === 'method' ? node.nameRange.start - 1 : -1;
  if (job.text[dot] !== '.') return [];
  const breaks = breaksAt(job, node);
  const needsBackslash = job.language.name === 'python' && !isBracketed(job, node);
  return gapBefore(job, dot, ['', ...(needsBackslash ? [` \\${breaks[0]}`] : breaks)]);
}

/** Whether the nearest brackets are round ones, in which a line break means nothing. */
function isBracketed(job, node) {
  const { parent } = node;
  if (node.parens) return true;
  if (!parent || isStatement(node) || node.kind === 'case') return false;
  const list = parent.argLists?.find(({ args }) => args.includes(node));
  return list ? job.text[list.start] === '(' && !parent.infix : isBracketed(job, parent);
}

function amongArguments(job, node) {
  const lists = (node.argLists ?? []).filter(({ start, args }) => job.text[start] === '(' && args.length > 0);
  return lists
    .flatMap(({ args, end }) => [...args.map((arg) => outer(arg).start), end - 1])
    .filter((at) => !lists.some(({ start }) => start === at))
    .flatMap((at) => gapBefore(job, at, ['', '  ', ...breaksAt(job, node)]));
}

function aroundOperator(job, node) {
  const right = node.kind === 'binary' ? node.right : /^(define|assign)$/.test(node.kind) ? node.value : undefined;
  if (!right || job.text[outer(right).start - 1] !== ' ') return [];
  // Scala 3 would take the lines that follow for part of a block.
  const endsLine = job.lines.lineOf(right.start) === job.lines.lineOf(right.end) && !job.lines.after(right.end).trim();
  const breaks = job.language.name === 'python' || !endsLine ? [] : breaksAt(job, node);
  const operator = node.kind === 'binary' ? job.text.indexOf(node.operator, outer(node.left).end) : -1;
  const leads = operator >= 0 && operator < right.start && isBracketed(job, node);
  return [
    ...gapBefore(job, outer(right).start, ['   ', ...breaks]),
    ...(leads ? gapBefore(job, operator, breaksAt(job, node)) : []),
  ];
}

function aroundStatement(job, node) {
  const { lines, language } = job;
  const { start, end } = outer(node);
  if (!isStatement(node) || lines.before(start).trim() !== '') return [];
  const [top, comment] = [lines.startOfLine(start), `${language.lineComment} ${NOTE}`];
  // A comment that speaks to spark-mod must stay next to its code.
  const isMarked = top > 0 && lines.lineAt(top - 1).includes('spark-mod:');
  const above = isMarked ? [] : ['\n', `${lines.indentAt(start)}${comment}\n`];
  const behind = /^;?\n/.exec(job.text.slice(end, end + 2));
  const last = end + (behind?.[0].length ?? 0) - 1;
  return [
    ...above.map((text) => ({ start: top, end: top, text })),
    ...(behind ? ['  ', `  ${comment}`] : []).map((text) => ({ start: last, end: last, text })),
  ];
}

/** Edits for every line: `indent` stands for each space that begins one. Text in quotes stays as it is. */
export function restyled(job, indent, ending) {
  const texts = job.nodes.filter(({ kind }) => kind === 'literal');
  return [...job.text.matchAll(/\n( *)/g)]
    .filter(({ index }) => !texts.some(({ start, end }) => start < index && index < end))
    .map(({ index, 0: all, 1: spaces }) => ({
      start: index,
      end: index + all.length,
      text: ending + indent.repeat(spaces.length),
    }));
}
