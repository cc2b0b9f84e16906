/** Takes the code out of a notebook that is stored as JSON, and puts it back. */
import { extname } from 'node:path';
import { type Node as Json, parseTree } from 'jsonc-parser';
import { editsBetween } from '../changes.ts';
import { FileError } from '../errors.ts';
import { checkJson } from '../json.ts';
import { Lines, type Range } from '../lines.ts';
import { type Cell, cellsOf, DIVIDER, dividerOf } from './cells.ts';
import { READERS, type StoredCell } from './formats.ts';
import { respelled, spellingsIn } from './strings.ts';

export const NOTEBOOK_EXTENSIONS: string[] = Object.keys(READERS);

type Replacement = Range & { text: string };

export interface Notebook {
  /** The file's own text. */
  lines: Lines;
  /** Its cells, each under a divider. */
  text: string;
  cells: Cell[];
  /** The file, with the cells of an edited `text`. */
  jsonWith(text: string): string;
  /** What changes in the file if one cell gets this body. */
  changesFor(cell: number, body: string): Replacement[];
  /** The line of the file that has this line of a cell. */
  lineInFile(cell: number, line: number): number;
}

/** Undefined for a file of another kind. */
export function notebookIn(path: string, json: string): Notebook | undefined {
  const read = READERS[extname(path)];
  if (!read) return undefined;
  checkJson(json);
  const stored = read(parseTree(json) as Json);
  const codes = stored.map(codeOf);
  // Each cell gets a line end of its own kind, which is taken off again.
  const endings = codes.map((code) => (code.includes('\r\n') ? '\r\n' : '\n'));
  const lines = new Lines(json);
  const text = stored.map(({ kind }, i) => dividerOf(i + 1, kind) + codes[i] + endings[i]).join('');
  const raw = ({ offset, length }: Json): string => json.slice(offset, offset + length);
  const spellings = spellingsIn(stored.flatMap(({ source }) => (source ? [raw(source)] : [])));
  const rewriting = (i: number, body: string): Replacement | undefined => {
    const { source } = stored[i] ?? {};
    if (!source || body === `${codes[i]}${endings[i]}`) return undefined;
    const written = respelled(json, source, body.replace(/\r?\n$/, ''), spellings);
    return { start: source.offset, end: source.offset + source.length, text: written };
  };
  return {
    lines,
    text,
    cells: cellsOf(text),
    jsonWith(edited) {
      const changes = cellsOf(edited).flatMap(({ start, end }, i) => rewriting(i, edited.slice(start, end)) ?? []);
      const parts = changes.map((change, i) => json.slice(changes[i - 1]?.end ?? 0, change.start) + change.text);
      return parts.join('') + json.slice(changes.at(-1)?.end ?? 0);
    },
    changesFor(cell, body) {
      const change = rewriting(cell - 1, body);
      return change ? narrowed(lines, change) : [];
    },
    lineInFile(cell, line) {
      const { source } = stored[cell - 1] ?? {};
      // An item is mostly one line, but need not be.
      let lineEnds = 0;
      const item = source?.children?.find(({ value }) => {
        lineEnds += value.split('\n').length - 1;
        return lineEnds >= (value.endsWith('\n') ? line : line - 1);
      });
      return lines.lineOf((item ?? source)?.offset ?? 0);
    },
  };
}

/** The lines that differ, where the source of a cell has several. */
function narrowed(lines: Lines, change: Replacement): Replacement[] {
  if (!change.text.includes('\n')) return [change];
  const [start, end] = [lines.startOfLine(change.start), lines.startOfNextLine(change.end)];
  const after = lines.text.slice(start, change.start) + change.text + lines.text.slice(change.end, end);
  return editsBetween(new Lines(lines.text.slice(start, end)), new Lines(after)).map((each) => ({
    ...each,
    start: start + each.start,
    end: start + each.end,
  }));
}

function codeOf({ source, kind }: StoredCell, i: number): string {
  if (!source || kind === 'prose') return '';
  const parts = source.type === 'array' ? (source.children ?? []) : [source];
  if (parts.some(({ type }) => type !== 'string')) throw new FileError(`the source of cell ${i + 1} is not text`);
  const code = parts.map(({ value }) => value).join('');
  if (`${code}\n`.search(DIVIDER) >= 0)
    throw new FileError(`cell ${i + 1} has a line that spark-mod keeps for dividing cells`);
  return code;
}
