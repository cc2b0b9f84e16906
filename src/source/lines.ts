/** Half-open offsets into a text, in UTF-16 units. */
export interface Range {
  start: number;
  end: number;
}

export interface Position {
  line: number;
  column: number;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Where `test` begins to hold, in a list in which it then holds to the end. The length if it never does. */
export function firstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A text seen as lines, whatever mix of line ends it has. Lines and columns count from 1. */
export class Lines {
  readonly text: string;
  private readonly starts: number[] = [0];

  constructor(text: string) {
    this.text = text;
    for (const lineEnd of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineEnd.index + lineEnd[0].length);
  }

  lineOf(offset: number): number {
    return firstIndex(this.starts, (start) => start > offset) || 1;
  }

  positionOf(offset: number): Position {
    return { line: this.lineOf(offset), column: offset - this.startOfLine(offset) + 1 };
  }

  get count(): number {
    return this.starts.length - (this.starts.at(-1) === this.text.length ? 1 : 0);
  }

  /** Each with its line end. */
  split(): string[] {
    return this.starts.slice(0, this.count).map((start, i) => this.text.slice(start, this.starts[i + 1]));
  }

  offsetOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  startOfLine(offset: number): number {
    return this.starts[this.lineOf(offset) - 1] ?? 0;
  }

  startOfNextLine(offset: number): number {
    return this.starts[this.lineOf(offset)] ?? this.text.length;
  }

  /** What stands on the line before `offset`. */
  before(offset: number): string {
    return this.text.slice(this.startOfLine(offset), offset);
  }

  /** What stands on the line from `offset` on, without the line end. */
  after(offset: number): string {
    return this.text.slice(offset, this.startOfNextLine(offset)).replace(/\r?\n$|\r$/, '');
  }

  lineAt(offset: number): string {
    return this.after(this.startOfLine(offset));
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.lineAt(offset))?.[0] ?? '';
  }

  /** The line end in use near `offset`: the last line may have none of its own. */
  endingAt(offset: number): string {
    const next = this.starts[this.lineOf(offset)] ?? this.startOfLine(offset);
    return /\r\n$|[\r\n]$/.exec(this.text.slice(Math.max(0, next - 2), next))?.[0] ?? '\n';
  }

  /** Where each line begins that begins inside `range`. */
  startsWithin(range: Range): number[] {
    return this.starts.slice(this.lineOf(range.start), this.lineOf(range.end));
  }
}
