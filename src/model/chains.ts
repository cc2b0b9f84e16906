/** Puts new steps into a chain of calls, in the style that the chain has. */
import { withoutHoles } from '../syntax/holes.ts';
import type { Method } from '../syntax/tree.ts';
import { outer, statementOf } from '../syntax/walk.ts';
import type { Job } from './job.ts';
import { indentUnit, isInBrackets, laidOut } from './layout.ts';
import type { Patch } from './patch.ts';

const WIDTH = 120;

/**
 * Writes `steps`, such as `mapValues(f)`, in place of the call `step`, or in front of it. `neighbour` is another call
 * of the same chain, whose line break is copied if `step` has none.
 */
export function writeSteps(
  job: Job,
  patch: Patch,
  step: Method,
  steps: string[],
  where: 'instead' | 'before',
  neighbour?: Method,
): void {
  const { start } = step.nameRange;
  const range = { start, end: where === 'instead' ? step.end : start };
  const all = where === 'instead' ? steps : [...steps, ''];
  const oneLine = job.lines.before(start) + withoutHoles(all.join('.')).split('\n')[0] + job.lines.after(range.end);
  const isTooLong = oneLine.length > Math.max(WIDTH, job.lines.lineAt(start).length) && steps.length > 0;
  const separator = step.infix
    ? ' '
    : (lineBreakBefore(job, step) ??
      (neighbour && lineBreakBefore(job, neighbour)) ??
      (isTooLong ? newLineBreak(job, step) : '.'));
  const continued = /[\r\n]([ \t]*)\.?$/.exec(separator)?.[1];
  const text = all.map((code, i) => laidOut(job, code, start, i > 0 ? continued : undefined)).join(separator);
  patch.replaceExactly(range, text, step);
}

/** Takes a call out of its chain. */
export function removeStep(patch: Patch, step: Method): void {
  patch.replaceExactly({ start: outer(step.receiver).end, end: step.end }, '');
}

/** What stands between a call and its receiver, without comments, if a line ends there. */
function lineBreakBefore(job: Job, step: Method): string | undefined {
  const [from, to] = [outer(step.receiver).end, step.nameRange.start];
  const between = job.text.slice(from, to);
  if (!/[\r\n]/.test(between) || step.infix) return undefined;
  const lead = /^[ \t]*\.?[ \t]*\\|^[ \t]*\./.exec(between)?.[0] ?? '';
  return lead + job.lines.endingAt(from) + job.lines.indentAt(to) + (lead.includes('.') ? '' : '.');
}

function newLineBreak(job: Job, step: Method): string {
  const { start } = step.nameRange;
  const levels = job.language.name === 'java' && indentUnit(job) !== '\t' ? 2 : 1;
  const lineBreak = job.lines.endingAt(start) + job.lines.indentAt(start) + indentUnit(job).repeat(levels);
  if (job.language.name === 'python') return `${isInBrackets(step) ? '' : ' \\'}${lineBreak}.`;
  // A Scala shell takes a line that could be whole as whole.
  return statementOf(step).parent === job.tree.root ? `.${lineBreak}` : `${lineBreak}.`;
}
