/** Tells code from its layout, in text that has no tree: code that has been moved, or put together. */
import type { Job } from '../job.ts';

const STRING = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'/.source;
/** A string, or else a run of white space and comments. */
const PYTHON_PARTS = new RegExp(`(${STRING})|(?:\\s|\\\\(?=[\\r\\n])|#.*)+`, 'g');
const JVM_PARTS = new RegExp(`(${STRING})|(?:\\s|//.*|/\\*[\\s\\S]*?\\*/)+`, 'g');

/** `fill` gets each gap between tokens, and the characters on its two sides. */
function withGaps(job: Job, text: string, fill: (gap: string, sides: string) => string): string {
  return text.replace(
    job.language.name === 'python' ? PYTHON_PARTS : JVM_PARTS,
    (gap: string, string: string | undefined, at: number) =>
      string ?? fill(gap, (text[at - 1] ?? '(') + (text[at + gap.length] ?? ')')),
  );
}

/** For comparing, and not for writing. */
export function withoutLayout(job: Job, text: string): string {
  return withGaps(job, text, (_, sides) => (/^\w\w$/.test(sides) ? ' ' : ''));
}

export function areAlike(job: Job, a: { text: string }, b: { text: string } | undefined): boolean {
  return b !== undefined && withoutLayout(job, a.text) === withoutLayout(job, b.text);
}

/** An expression without its comments and its line breaks, but for those in strings. */
export function onOneLine(job: Job, text: string): string {
  return withGaps(job, text, (gap, sides) => (gap === ' ' || !/^[([{.]|[.,)\]}]$/.test(sides) ? ' ' : ''));
}

/**
 * An expression that is fit to stand outside the brackets that it was in. There a line break would end it in Python,
 * and in Scala one before an operator would, silently.
 */
export function selfContained(job: Job, text: string): string {
  const { name } = job.language;
  if (name === 'java' || !text.includes('\n')) return text;
  const isBreak = (gap: string, sides: string): boolean =>
    name === 'python' ? /(?<!\\\r?)\n/.test(gap) : gap.includes('\n') && /^[\w)\]"'][-+*/%&|^<>=!:]$/.test(sides);
  const marked = withGaps(job, text, (gap, sides) => (isBreak(gap, sides) ? '\n' : ' '));
  let depth = 0;
  for (const character of marked.replace(new RegExp(STRING, 'g'), '')) {
    if (character === '\n' && depth === 0) return `(${text})`;
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
  }
  return text;
}
