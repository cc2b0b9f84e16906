/** The rows of an output, however they are dealt into part files. */
import { readdirSync, statSync } from 'node:fs';
import { basename, extname, join, posix } from 'node:path';
import { causeOf, UsageError } from '../../source/errors.ts';
import { headerOf, mayBeData, recordsIn } from './csv.ts';
import { bytesIn, linesIn, rowOfLine } from './lines.ts';
import { parquetRowsIn } from './parquet.ts';
import { type Row, rowOfText } from './row.ts';

interface Part {
  path: string;
  /** As messages name it. */
  shown: string;
  /** Where its rows are in the output: its folders, and its name unless that is only a serial one. */
  place: string;
  /** The same for all partitions of one result. */
  table: string;
  format: 'parquet' | 'csv' | 'lines';
  /** The start of a CSV file. */
  head: string;
}

const SERIAL_NAME = /^part-|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/;
/** Spark's own rule, which covers _SUCCESS and checksums. */
const HIDDEN = /^(\.|_[^=]*$)/;
const OTHER_FORMATS = /\.(orc|avro|bz2|snappy|lz4|lzo|zst|zstd|xz|zip)$/;
const HEAD_BYTES = 16_384;

/** The files at a path, relative to it. For a file that is '', and where there is nothing there are none. */
export function dataFilesIn(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [''] : [];
  return readdirSync(path)
    .filter((name) => !HIDDEN.test(name))
    .sort()
    .flatMap((name) => dataFilesIn(join(path, name)).map((inner) => posix.join(name, inner)));
}

/** `name` is the output's, for messages. */
export async function partsOf(name: string, path: string): Promise<Part[]> {
  const parts: Part[] = [];
  for (const file of dataFilesIn(path)) parts.push(await partOf(name, path, file));
  return parts;
}

/** What two runs left of an output. They are opened together to agree on what is a header. */
export async function rowsOfBoth(
  name: string,
  first: string,
  second: string,
): Promise<[AsyncIterable<Row>, AsyncIterable<Row>]> {
  const sides = [await partsOf(name, first), await partsOf(name, second)] as const;
  const csv = sides.flat().filter(({ format }) => format === 'csv');
  const headers = new Map<string, string | undefined>();
  for (const table of new Set(csv.map((part) => part.table))) {
    const parts = csv.filter((part) => part.table === table);
    headers.set(table, await headerOf(parts.map((part) => guarded(part, recordsIn(part.path, part.head)))));
  }
  return [rowsOf(sides[0], headers), rowsOf(sides[1], headers)];
}

async function partOf(name: string, root: string, file: string): Promise<Part> {
  const [path, shown] = [join(root, file), posix.join(name, file)];
  const folders = file.split('/').filter((each, i, all) => each && (i < all.length - 1 || !SERIAL_NAME.test(each)));
  const [place, table] = [folders.join('/'), folders.filter((each) => !each.includes('=')).join('/')];
  let head = '';
  for await (const chunk of guarded<Buffer>({ shown }, bytesIn(path))) {
    head += chunk.toString('latin1', 0, HEAD_BYTES);
    if (head.length >= HEAD_BYTES) break;
  }
  if (head.startsWith('PAR1') && head.includes('\0')) return { path, shown, place, table, format: 'parquet', head: '' };
  if (OTHER_FORMATS.test(path) || head.includes('\0') || extname(path) === '.parquet')
    throw new UsageError(
      `${shown} can't be compared: its format is not text, CSV, JSON lines (each plain or gzip) or Parquet`,
    );
  const isCsv = /\.[ct]sv(\.gz|\.deflate)?$/.test(basename(path));
  return { path, shown, place, table, format: isCsv ? 'csv' : 'lines', head: isCsv ? head : '' };
}

async function* rowsOf(parts: Part[], headers: Map<string, string | undefined>): AsyncGenerator<Row> {
  const headings = new Set<string>();
  for (const part of parts) {
    const header = part.format === 'csv' ? headers.get(part.table) : undefined;
    let isHeader = header !== undefined;
    for await (const row of guarded(part, rowsIn(part))) {
      const isHeading = isHeader || row.isHeading;
      const place = isHeading ? part.table : part.place;
      const shape = place ? `${place}: ${row.shape}` : row.shape;
      if (!isHeading) yield { shape, floats: row.floats };
      else if (!headings.has(shape)) {
        headings.add(shape);
        yield { shape, floats: row.floats, isHeading: !(header && mayBeData(header)) };
      }
      isHeader = false;
    }
  }
}

async function* rowsIn({ format, path, head }: Part): AsyncGenerator<Row> {
  if (format === 'parquet') yield* parquetRowsIn(path);
  else if (format === 'csv') for await (const record of recordsIn(path, head)) yield rowOfText(record);
  else for await (const line of linesIn(path)) yield rowOfLine(line);
}

async function* guarded<T>({ shown }: Pick<Part, 'shown'>, items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    throw new UsageError(`${shown} could not be read: ${causeOf(error)}`);
  }
}
