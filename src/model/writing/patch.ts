/** Gathers the edits of one fix, and sees to what every fix needs: layout, imports and comments. */
import { contains, type Range } from '../../source/lines.ts';
import { type Edit, insert, replace } from '../../syntax/edit.ts';
import { fill, hasHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { findAll, outer } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { checkImplicits } from './implicits.ts';
import { reach } from './imports.ts';
import { laidOut, lineStatementOf, removal } from './layout.ts';

export class Patch {
  private readonly edits: Edit[] = [];
  private readonly removed = new Set<Node>();
  private readonly imports = new Map<string, Edit>();

  /** Comments that lose their place go above the statement around `place`. */
  constructor(
    private readonly job: Job,
    private readonly place: Node,
  ) {}

  /** Writes new code in the file's own layout. */
  replace(range: Range, code: string, near: Node = this.place): void {
    this.replaceExactly(range, laidOut(this.job, code, range.start), near);
  }

  replaceExactly(range: Range, text: string, near: Node = this.place): void {
    const spelled = fill(text, 'character', (code) => String.fromCharCode(Number(code)));
    const reached = fill(spelled, 'library', (qualified) => this.nameFor(qualified, near));
    if (hasHole(reached)) throw new Error(`new code was left unfinished: ${reached}`);
    if (reached === this.job.textOf(range)) return;
    if (isEchoed(this.job, range)) refuse('an f-string prints this code along with its value');
    checkImplicits(this.job, near, reached);
    this.edits.push(replace(range, reached));
  }

  /** The way to write a library's name here, once it is imported. */
  nameFor(qualified: string, near: Node = this.place): string {
    const { name, edit } = reach(this.job, qualified, near);
    if (edit) this.imports.set(qualified, edit);
    return name;
  }

  /** Writes whole lines above the code that begins at `offset`, after some blank ones. */
  insertAbove(offset: number, code: string, near: Node = this.place, blankLines = 0): void {
    const { lines } = this.job;
    const start = lines.startOfLine(offset);
    // Like an import, the gap is made once however many fixes need it.
    if (blankLines > 0)
      this.edits.push({ ...insert(start, lines.endingAt(offset).repeat(blankLines)), isShared: true });
    const text = laidOut(this.job, code, offset) + lines.endingAt(offset) + lines.indentAt(offset);
    this.replaceExactly({ start: offset, end: offset }, text, near);
  }

  remove(statement: Node): void {
    this.removed.add(statement);
    const { parent } = statement;
    if (this.job.language.name === 'python' && parent?.children.every((sibling) => this.removed.has(sibling))) {
      refuse(`the block on line ${this.job.lineOf(parent)} would be left empty`);
    }
    this.edits.push(removal(this.job, statement));
  }

  /** Moves the lines that begin in `range` to the right, but not those inside a string or a removal. */
  indent(range: Range, within: Node, extra: string): void {
    const { job } = this;
    const strings = findAll(within, 'literal');
    for (const start of extra ? job.lines.startsWithin(range) : []) {
      const around = (each: Range): boolean => each.start < start && start < each.end;
      const isRemoved = this.edits.some(
        (edit) => around(edit) || (edit.start === start && edit.end > start && edit.text === ''),
      );
      if (isRemoved || strings.some(around) || job.lines.after(start).trim() === '') continue;
      this.edits.push(insert(start, extra));
    }
    for (const edit of this.edits)
      if (contains(range, edit)) edit.text = edit.text.replace(/(\r\n?|\n)(?=[^\r\n])/g, `$1${extra}`);
  }

  finish(): Edit[] {
    return [...this.imports.values(), ...this.rescuedComments(), ...this.edits];
  }

  private rescuedComments(): Edit[] {
    const { job } = this;
    const squeezed = (text: string): string => text.replace(/\s+/g, ' ');
    let written = squeezed(this.edits.map((edit) => edit.text).join('\n'));
    const lost = job.tree.comments.filter((comment) => {
      if (!this.edits.some((edit) => contains(edit, comment))) return false;
      const before = written;
      written = written.replace(squeezed(job.textOf(comment)), '');
      return written === before;
    });
    const { start } = outer(lineStatementOf(job, this.place));
    const [indent, ending] = [job.lines.indentAt(start), job.lines.endingAt(start)];
    // The statement may go with its whole line.
    const at = this.edits.find((edit) => edit.start < start && start < edit.end)?.start ?? start;
    const [before, after] = job.lines.before(at) === '' ? [indent, ending] : ['', ending + indent];
    return lost.length > 0 ? [insert(at, lost.map((comment) => before + job.textOf(comment) + after).join(''))] : [];
  }
}

const ECHO = /[^=!<>]=\s*(![rsa])?(:[^{}\n]*)?\}/;

/** Python's `f"{code=}"`. */
function isEchoed(job: Job, range: Range): boolean {
  if (job.language.name !== 'python' || !job.mentions(ECHO)) return false;
  return job.nodes.some(
    (node) => node.parent?.kind === 'literal' && contains(node, range) && ECHO.test(job.textOf(node)),
  );
}
