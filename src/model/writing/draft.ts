/** Source code that is being rearranged. Any piece of it can be read back, with its changes, to be written elsewhere. */

import { contains, type Range } from '../../source/lines.ts';
import { indented } from '../../syntax/code.ts';
import { applyEdits, type Edit, overlaps, replace } from '../../syntax/edit.ts';
import { hasHole, verbatim } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { findAll, outer, statementsOf, unbraced } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { indentUnit } from './layout.ts';
import { selfContained } from './white-space.ts';

export class Draft {
  private edits: Edit[];
  private readonly removed = new Set<Node>();

  constructor(
    private readonly job: Job,
    code: Node,
  ) {
    if (hasHole(job.textOf(code))) refuse(`line ${job.lineOf(code)} holds a Unicode noncharacter`);
    const isText = (node: Node): boolean => job.textOf(node).endsWith('"""');
    // Python's adjacent strings are one literal, with line ends between them that mean nothing.
    const spansLines = (node: Node): boolean =>
      job.language.name !== 'python' || /"""|'''|\\[\r\n]/.test(job.textOf(node));
    const strings = [...findAll(code, 'literal').filter(spansLines), ...findAll(code, 'opaque').filter(isText)];
    const ends = strings.flatMap((string) =>
      [...job.textOf(string).matchAll(/[\r\n]/g)].map(({ index }) => string.start + index),
    );
    this.edits = [...new Set(ends)].map((start) => ({ start, end: start + 1, text: verbatim(job.text.charAt(start)) }));
  }

  /** The text of `range` as new code: its lines are indented as if the first began in column 1. */
  textOf(range: Range, indent: string = this.job.lines.indentAt(range.start)): string {
    const isCut = (edit: Edit): boolean => overlaps(range, edit) && !contains(range, edit) && !contains(edit, range);
    if (this.edits.some((edit) => edit.text !== '' && isCut(edit)))
      refuse('a part of the edit would have been lost, which is a fault in spark-mod');
    const inside = this.edits
      .filter((edit) => contains(range, edit) || (edit.text === '' && overlaps(range, edit)))
      .map(({ start, end, text }) => ({
        start: Math.max(start, range.start) - range.start,
        end: Math.min(end, range.end) - range.start,
        text,
      }));
    return applyEdits(this.job.textOf(range), inside)
      .split(/\r\n?|\n/)
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()))
      .map((line) => (line.trim() ? line : ''))
      .join('\n')
      .trim();
  }

  /** The statements of a body and the comments among them, without its braces. */
  inside(body: Node): string {
    const { lines } = this.job;
    const statements = statementsOf(body);
    const leading = statements.find((each) => lines.before(outer(each).start).trim() === '');
    const indent = lines.indentAt((leading ?? statements[0] ?? body).start);
    const [only, ...others] = body.kind === 'block' ? body.statements : [];
    if (only?.kind === 'block' && others.length === 0 && this.isBraced(only)) return this.inside(only);
    if (this.isBraced(body)) return this.textOf({ start: body.start + 1, end: body.end - 1 }, indent);
    const text = this.textOf(this.withComments(body, true), indent);
    if (body.kind === 'block') return text;
    const own = this.textOf(outer(body), indent);
    return text.replace(own, () => selfContained(this.job, own));
  }

  replace(range: Range, code: string): void {
    const unit = indentUnit(this.job);
    const text = code.replace(/(?<=\n)\t+/g, (tabs) => unit.repeat(tabs.length));
    this.put(replace(range, indented(text, this.job.lines.indentAt(range.start))));
  }

  /** Replaces a statement, with the semicolon that ends it. */
  replaceStatement(statement: Node, code: string): void {
    this.replace(this.extentOf(statement), code);
  }

  /** Takes a statement out, and leaves the comments around it. */
  remove(statement: Node, range: Range = this.extentOf(statement)): void {
    const { lines, language } = this.job;
    const { parent } = statement;
    this.removed.add(statement);
    if (parent?.kind !== 'block') this.replace(range, language.name === 'scala' ? '()' : '{}');
    else if (language.name === 'python' && this.isEmptied(parent)) this.replace(range, 'pass');
    else {
      const rest = lines.after(range.end);
      const hasOwnLines = lines.before(range.start).trim() === '' && rest.trim() === '';
      const gone = hasOwnLines
        ? { start: lines.startOfLine(range.start), end: lines.startOfNextLine(range.end) }
        : { start: range.start, end: range.end + rest.length - rest.trimStart().length };
      this.put(replace(hasOwnLines ? this.withNeedlessBlanks(gone) : gone, ''));
    }
  }

  /** Takes a statement out with the comments that are about it, and gives their text. `code` can stand in for it. */
  take(statement: Node, code?: string): string {
    if (code !== undefined) this.replaceStatement(statement, code);
    const range = this.withComments(statement, false);
    const text = this.textOf(range);
    this.remove(statement, range);
    return text;
  }

  isEmptied(body: Node): boolean {
    return (
      this.removed.has(unbraced(body)) ||
      (body.kind === 'block' && statementsOf(body).every((statement) => this.removed.has(statement)))
    );
  }

  extentOf(statement: Node): Range {
    const { start, end } = outer(statement);
    return { start, end: end + (/^[ \t]*;/.exec(this.job.lines.after(end))?.[0].length ?? 0) };
  }

  /** With the comments right above and at the end of the line. A whole body also has those that trail it. */
  withComments(node: Node, isBody: boolean): Range {
    const { text, lines, tree, language } = this.job;
    let { start, end } = this.extentOf(node);
    const depth = lines.indentAt(start).length;
    const above = isBody ? /^\s*$/ : /^[ \t]*(\r\n?|\n)[ \t]*$/;
    for (const comment of tree.comments.filter((each) => each.end <= start).reverse()) {
      const isAbove =
        above.test(text.slice(comment.end, start)) && (isBody || lines.before(comment.start).trim() === '');
      if (!isAbove) break;
      start = comment.start;
    }
    for (const comment of tree.comments.filter((each) => each.start >= end)) {
      const gap = text.slice(end, comment.start);
      const isWithin = isBody && (language.name !== 'python' || lines.indentAt(comment.start).length >= depth);
      if (gap.trim() !== '' || (/[\r\n]/.test(gap) && !isWithin)) break;
      end = comment.start + this.job.textOf(comment).trimEnd().length;
    }
    return { start, end };
  }

  /** Lines that go must leave no blank line at the start or the end of a block, and no two in a row. */
  private withNeedlessBlanks({ start, end }: Range): Range {
    const { text } = this.job;
    const gone = this.edits.filter((edit) => edit.text === '');
    for (const edit of gone.toSorted((a, b) => b.start - a.start))
      if (edit.start < start && edit.end >= start) start = edit.start;
    for (const edit of gone.toSorted((a, b) => a.start - b.start))
      if (edit.end > end && edit.start <= end) end = edit.end;
    const [before, after] = [text.slice(Math.max(0, start - 200), start), text.slice(end, end + 200)];
    const above = /(?<=\n)([ \t]*\r?\n)+$/.exec(before)?.[0].length ?? 0;
    const below = /^([ \t]*\r?\n)+/.exec(after)?.[0].length ?? 0;
    const isLast = /^\s*\}/.test(after);
    const isFirst = /([{:]|=>)\s*$/.test(before);
    return { start: isLast ? start - above : start, end: isFirst || above > 0 ? end + below : end };
  }

  private isBraced(body: Node): boolean {
    return body.kind === 'block' && this.job.text[body.start] === '{' && body.statements[0]?.start !== body.start;
  }

  /** An edit takes the place of those inside it. A removal of whole lines may reach past it, and is cut back. */
  private put(edit: Edit): void {
    const others = this.edits.flatMap((each) => {
      if (!overlaps(edit, each)) return [each];
      const around = [
        { ...each, end: edit.start },
        { ...each, start: edit.end },
      ];
      return around.filter(({ start, end, text }) => start < end && text === '');
    });
    this.edits = [...others, edit];
  }
}
