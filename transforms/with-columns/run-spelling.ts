/** Writes one call in place of several that follow one another, with each comment beside its column. */
import type { Job } from '../../src/model/job.ts';
import { indentUnit } from '../../src/model/writing/layout.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { contains, type Range } from '../../src/source/lines.ts';
import type { Edit } from '../../src/syntax/edit.ts';
import { argumentsOf, outer } from '../../src/syntax/walk.ts';
import { allColumns, Copier, listMap, WIDEST_LINE } from './entries.ts';
import { type Form, methodOf } from './forms.ts';
import { type Link, spellingOf, storeOf } from './runs.ts';

interface Entry {
  code: string;
  above: Range[];
  beside: Range[];
}

/** They speak to a tool, about the line or the cell that they are on. */
const DIRECTIVE = /spark-mod|DBTITLE|COMMAND -|MAGIC|^# ?%%|^#!|\b(noqa|fmt|pylint|type):?\s/;

export function spellRun(job: Job, links: Link[], form: Form): Edit[] {
  const { lines } = job;
  const [first, last] = [links[0] as Link, links.at(-1) as Link];
  const { call } = first.step;
  const patch = new Patch(job, call);
  const [open, close] = bracketsOf(job, patch, form);
  const indent = lines.indentAt(call.nameRange.start);
  const inner = indent + indentUnit(job);
  const copier = new Copier(job, inner);
  const entries: Entry[] = links.map(({ step }) => ({ code: copier.entry(form, step), above: [], beside: [] }));

  // The parentheses around the first statement's chain stay, and those of the others go.
  const isOneChain = first.statement === last.statement;
  const firstChainEnd = (links.findLast(({ statement }) => statement === first.statement) ?? first).step.call;
  const end = isOneChain ? last.step.call.end : outer(last.step.call).end;
  const range = { start: call.nameRange.start, end };
  const closing = ')'.repeat(
    links
      .filter(({ step, statement }) => statement === first.statement && (!isOneChain || step !== last.step))
      .reduce((count, { step }) => count + depthOf(job, step.call), 0),
  );
  const isClosedBelow = !isOneChain && closing && lines.before(outer(firstChainEnd).end - 1).trim() === '';

  placeComments(job, patch, links, entries, range);
  if (form === 'append') entries.unshift({ code: allColumns(job, patch, call), above: [], beside: [] });
  const ending = lines.endingAt(range.start);
  const head = `${methodOf(form)}(${open}`;
  const inOneLine = `${head}${entries.map(({ code }) => code).join(', ')}${close})`;
  const fits =
    form === 'drop' &&
    entries.every(({ above, beside }) => above.length + beside.length === 0) &&
    lines.before(range.start).length + inOneLine.length <= WIDEST_LINE;
  const rows = entries.flatMap(({ code, above, beside }, i) => {
    const comma = i < entries.length - 1 || job.language.name === 'python' ? ',' : '';
    const gap = job.language.name === 'python' ? '  ' : ' ';
    // Two comments on one line would be one.
    const textsOf = (comments: Range[]): string[] => comments.map((each) => job.textOf(each));
    return [...textsOf([...above, ...beside.slice(0, -1)]), [code + comma, ...textsOf(beside.slice(-1))].join(gap)];
  });
  const merged = fits
    ? inOneLine
    : `${head}${rows.map((row) => ending + inner + row).join('')}${ending}${indent}${close})`;
  patch.replaceExactly(range, merged + (isClosedBelow ? ending + lines.indentAt(first.statement.start) : '') + closing);

  // The last variable that was new is the one that the code goes on with.
  const heir = links.findLast(({ statement, frame }) => {
    const target = storeOf(statement)?.target;
    return statement !== first.statement && target && spellingOf(job, target) !== job.textOf(frame);
  });
  const headOf = ({ statement }: Link): Range => ({
    start: statement.start,
    end: outer(storeOf(statement)?.value ?? statement).start,
  });
  if (heir) patch.replaceExactly(headOf(first), job.textOf(headOf(heir)));
  return patch.finish();
}

/** How many pairs of parentheses stand around a call. */
function depthOf(job: Job, call: Link['step']['call']): number {
  return job.text.slice(call.end, outer(call).end).replace(/(#|\/\/).*|[^)]/g, '').length;
}

function bracketsOf(job: Job, patch: Patch, form: Form): [string, string] {
  if (!methodOf(form).startsWith('with')) return ['', ''];
  if (job.language.name === 'python') return ['{', '}'];
  if (job.language.name === 'java') return [`${patch.nameFor('java.util.Map')}.of(`, ')'];
  return [`${form === 'add' ? listMap(patch) : patch.nameFor('scala.collection.immutable.Map')}(`, ')'];
}

function placeComments(job: Job, patch: Patch, links: Link[], entries: Entry[], range: Range): void {
  const { lines } = job;
  const copied = links.flatMap(({ step }) =>
    argumentsOf(step.call).map((arg) => outer(arg.kind === 'named' ? arg.value : arg)),
  );
  for (const comment of job.tree.comments) {
    if (!contains(range, comment) || copied.some((arg) => contains(arg, comment))) continue;
    const next = links.findIndex(({ step }) => step.call.end > comment.start);
    const [link, previous] = next < 0 ? [undefined, entries.at(-1)] : [links[next], entries[next - 1]];
    const followsCode = lines.before(comment.start).trim() !== '';
    const isInCall = link !== undefined && comment.start > link.step.call.nameRange.start;
    if (!isInCall && followsCode) previous?.beside.push(comment);
    else if (link && comment.start > (link.step.value ?? link.step.key).end) entries[next]?.beside.push(comment);
    else (entries[next]?.above ?? previous?.beside)?.push(comment);
  }

  // Those of the last column and of the first lie outside the calls.
  const trailing = job.tree.comments.find(({ start }) => start >= range.end);
  const gap = trailing && job.text.slice(range.end, trailing.start);
  if (trailing && /^[ \t;)]*$/.test(gap ?? '') && !DIRECTIVE.test(job.textOf(trailing))) {
    entries.at(-1)?.beside.push(trailing);
    patch.replaceExactly({ start: range.end + (gap ?? '').trimEnd().length, end: trailing.end }, '');
  }
  const lineStart = lines.startOfLine(range.start);
  const leading = job.tree.comments.find(({ end }) => end < lineStart && lines.startOfNextLine(end) === lineStart);
  // A comment above a statement may be about all that follow, unless most have their own.
  const headings = entries.filter(({ above }) => above.length > 0).length;
  const areHeadings = lines.before(range.start).trim() === '.' ? headings > 0 : headings * 2 >= entries.length - 1;
  if (leading && areHeadings && lines.before(leading.start).trim() === '' && !DIRECTIVE.test(job.textOf(leading))) {
    const isAlone = !job.tree.comments.some(
      ({ end }) => lines.startOfNextLine(end) === lines.startOfLine(leading.start),
    );
    if (!isAlone) return;
    entries[0]?.above.unshift(leading);
    patch.replaceExactly({ start: lines.startOfLine(leading.start), end: lineStart }, '');
  }
}
