/** Tells code from its layout, in text that has no tree: code that has been moved, or put together. */
import type { Job } from '../job.ts';

/** Each matches a string, or else a run of white space and comments. Scala's `'name` has no closing quote. */
const PYTHON_PARTS = /("{3}|'{3}|"|')(?:\\[\s\S]|[^\\])*?\1|(?:\s|\\(?=[\r\n])|#.*)+/g;
const JVM_PARTS = /("{3})[\s\S]*?"{3,}|"(?:\\.|[^"\\\n])*"|'(?:\\.\w*|[^'\\])'|(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)+/g;

/** A line break that ends an expression of Scala's, in text whose brackets have been emptied. */
const SCALA_BREAK =
  /[^-+*/%&|^<>=!:~?,;.](?<!\b(?:(?:if|while|for) ?(?:\(\)|\{\})|else|yield|then))\n(?![.{]|(?:else|match|catch|finally|yield|with|then)\b)/;

function partsIn(job: Job): RegExp {
  return job.language.name === 'python' ? PYTHON_PARTS : JVM_PARTS;
}

function isQuoted(part: string): boolean {
  return /^["']/.test(part);
}

/** `fill` gets each gap between tokens, and the characters on its two sides. */
function withGaps(job: Job, text: string, fill: (gap: string, sides: string) => string): string {
  // In `s"${join(" ")}"`, only a parser can tell which quotes end a string.
  const isCutShort = ({ 0: part, index }: RegExpExecArray): boolean =>
    isQuoted(part) && /\w/.test(text[index - 1] ?? '') && part.replace(/\{[^{}]*\}/g, '').includes('{');
  if ([...text.matchAll(partsIn(job))].some(isCutShort)) return text;
  return text.replace(partsIn(job), (part: string, _quote: unknown, at: number) =>
    isQuoted(part) ? part : fill(part, (text[at - 1] ?? '(') + (text[at + part.length] ?? ')')),
  );
}

/** For comparing expressions, and not for writing. It does not show where a statement ends. */
export function withoutLayout(job: Job, text: string): string {
  // Brackets that only a line break needs are layout too.
  const inner = text.slice(1, -1);
  const bare = text.startsWith('(') && selfContained(job, inner) === text ? inner : text;
  return withGaps(job, bare, (_, sides) => (/^(\w\w|\+\+|--)$/.test(sides) ? ' ' : ''));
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
  const isBreak = (gap: string): boolean => /(?<!\\\r?)\n/.test(gap);
  const plain = text.replace(partsIn(job), (part) => (isQuoted(part) ? '""' : isBreak(part) ? '\n' : ' '));
  return (name === 'python' ? /\n/ : SCALA_BREAK).test(withEmptyBrackets(plain)) ? `(${text})` : text;
}

function withEmptyBrackets(text: string): string {
  let depth = 0;
  return text.replace(/[\s\S]/g, (character) => {
    if (')]}'.includes(character)) depth--;
    const kept = depth === 0 ? character : '';
    if ('([{'.includes(character)) depth++;
    return kept;
  });
}
