/** Sorts more than fits in memory: sorted runs go to disk, and are merged from there. */
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';

const RUN_BYTES = 32 * 2 ** 20;
const READ_BYTES = 32 * 2 ** 10;

/** The items must survive JSON. */
export class Sorter<T> {
  private items: T[] = [];
  private bytes = 0;
  private readonly runs: string[] = [];

  constructor(
    private readonly order: (a: T, b: T) => number,
    private readonly folder: string,
    private readonly runBytes: number = RUN_BYTES,
  ) {}

  add(item: T, bytes: number): void {
    this.items.push(item);
    this.bytes += bytes;
    if (this.bytes < this.runBytes) return;
    const path = join(this.folder, String(this.runs.length));
    const lines = this.items.sort(this.order).map((each) => `${JSON.stringify(each)}\n`);
    writeFileSync(path, lines.join(''));
    this.runs.push(path);
    this.items = [];
    this.bytes = 0;
  }

  sorted(): IterableIterator<T> {
    return this.merged([...this.runs.map((path) => itemsIn<T>(path)), this.items.sort(this.order).values()]);
  }

  private *merged(runs: IterableIterator<T>[]): Generator<T> {
    if (runs.length === 1) return yield* runs[0] as IterableIterator<T>;
    const left = this.merged(runs.slice(0, runs.length >> 1));
    const right = this.merged(runs.slice(runs.length >> 1));
    let [a, b] = [left.next(), right.next()];
    while (!(a.done && b.done)) {
      if (b.done || (!a.done && this.order(a.value, b.value) <= 0)) {
        yield a.value;
        a = left.next();
      } else {
        yield b.value;
        b = right.next();
      }
    }
  }
}

/** The file is open only during a read, for there may be more runs than a process may have open files. */
function* itemsIn<T>(path: string): Generator<T> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const decoder = new StringDecoder();
  let rest = '';
  for (let position = 0; ; ) {
    const file = openSync(path, 'r');
    const length = readSync(file, buffer, 0, buffer.length, position);
    closeSync(file);
    if (length === 0) return;
    position += length;
    const lines = decoder.write(buffer.subarray(0, length)).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}
