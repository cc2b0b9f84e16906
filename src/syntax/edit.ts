import MagicString from 'magic-string';
import { firstIndex, type Range } from '../source/lines.ts';
import { memoized } from '../source/memo.ts';

/** Replaces a range, which may be empty, with text, which may be empty. */
export interface Edit extends Range {
  text: string;
  /** Several fixes may need it, as with an import. It is made once. */
  isShared?: boolean;
}

export function replace(range: Range, text: string): Edit {
  return { start: range.start, end: range.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

/** In source order; insertions at one place keep the order they were given in. */
export function inOrder(edits: Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: Edit[]): string {
  const result = new MagicString(text);
  let reached = 0;
  for (const edit of inOrder(edits)) {
    if (edit.start < reached) throw new Error(`two edits overlap at offset ${edit.start}`);
    reached = edit.end;
    if (edit.start === edit.end) result.appendLeft(edit.start, edit.text);
    else if (edit.text === '') result.remove(edit.start, edit.end);
    else result.update(edit.start, edit.end, edit.text);
  }
  return result.toString();
}

/** Where a range of the edited text was before the edits. An end that lies in new text widens to all that it replaced. */
export function rangeBefore({ start, end }: Range, edits: Edit[]): Range {
  return { start: characterBefore(start, edits).start, end: characterBefore(end - 1, edits).end };
}

/** Where the text of each edit begins once all are made. Every site of a file asks, so it is worked out once. */
const placesOf = memoized((edits: Edit[]): { edit: Edit; at: number }[] => {
  let growth = 0;
  return inOrder(edits).map((edit) => {
    const at = edit.start + growth;
    growth += edit.text.length - (edit.end - edit.start);
    return { edit, at };
  });
});

function characterBefore(offset: number, edits: Edit[]): Range {
  const places = placesOf(edits);
  const last = places[firstIndex(places, ({ at }) => at > offset) - 1];
  const past = last ? offset - last.at - last.edit.text.length : offset;
  const start = (last?.edit.end ?? 0) + past;
  return last && past < 0 ? last.edit : { start, end: start + 1 };
}

/** The ranges that fixes have claimed, no two of which overlap. */
export class Reservations {
  private readonly ranges: Range[] = [];

  /** Takes all of `wanted`, or none. */
  claim(wanted: Range[]): boolean {
    const placeOf = ({ start }: Range): number => firstIndex(this.ranges, ({ end }) => end > start);
    if (wanted.some((range) => (this.ranges[placeOf(range)]?.start ?? Infinity) < range.end)) return false;
    for (const range of wanted) this.ranges.splice(placeOf(range), 0, range);
    return true;
  }
}

export function shifted(edits: Edit[], by: number): Edit[] {
  return edits.map((edit) => ({ ...edit, start: edit.start + by, end: edit.end + by }));
}
