/** Streams the lines of one file of a log. */
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { causeOf, FileError } from '../source/errors.ts';
import { decoderFor, type Sink, startsWith } from './codecs.ts';

/** A line is held several times over while it is parsed. Only the plan of a huge query is as long as this. */
const LONGEST_LINE = 24 * 2 ** 20;
const NEWLINE = 10;

/** A line is given without its end. The last one may be a torn one. Gives what went wrong part of the way, if anything. */
export async function readLines(path: string, onLine: (line: Buffer) => void): Promise<string[]> {
  const lines = new Splitter(onLine);
  const flaws: string[] = [];
  try {
    let decode: Sink | undefined;
    for await (const chunk of unzipped(path)) {
      if (!decode && startsWith(chunk, 'PK\x03\x04')) throw new FileError('it is a zip archive: unpack it first');
      decode ??= decoderFor(chunk, lines.add);
      decode(chunk);
    }
  } catch (error) {
    if (error instanceof FileError) throw error;
    if ((error as NodeJS.ErrnoException).syscall) throw new FileError(causeOf(error));
    flaws.push(`it is damaged (${(error as Error).message}), and was read up to there`);
  }
  lines.end();
  return lines.hasSkipped ? [...flaws, 'an event of over 24 MB was left out'] : flaws;
}

/** Spark writes no gzip, but Databricks does, and so do people. */
async function* unzipped(path: string): AsyncGenerator<Buffer> {
  const file = createReadStream(path, { highWaterMark: 2 ** 18 });
  try {
    for await (const head of file.iterator({ destroyOnReturn: false })) {
      file.unshift(head);
      if (!startsWith(head, '\x1f\x8b')) break;
      const plain = createGunzip({ chunkSize: 2 ** 18 });
      return yield* file.on('error', (error) => plain.destroy(error)).pipe(plain);
    }
    yield* file;
  } finally {
    file.destroy();
  }
}

class Splitter {
  hasSkipped = false;
  private pieces: Buffer[] = [];
  private length = 0;

  constructor(private readonly onLine: (line: Buffer) => void) {}

  readonly add: Sink = ({ buffer, byteOffset, byteLength }) => {
    const chunk = Buffer.from(buffer, byteOffset, byteLength);
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      if (this.length === 0) this.onLine(chunk.subarray(start, end));
      else this.end(chunk.subarray(start, end));
      start = end + 1;
    }
    this.length += chunk.length - start;
    // A copy, since a decoder may fill the same memory again.
    if (start < chunk.length && this.length <= LONGEST_LINE) this.pieces.push(Buffer.from(chunk.subarray(start)));
  };

  end(last: Buffer = Buffer.alloc(0)): void {
    const { pieces, length } = this;
    [this.pieces, this.length] = [[], 0];
    if (length > LONGEST_LINE) this.hasSkipped = true;
    else if (length > 0) this.onLine(Buffer.concat([...pieces, last]));
  }
}
