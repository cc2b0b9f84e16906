/** The rows of Parquet, with every digit of its longs, decimals and timestamps. */
import {
  asyncBufferFromFile,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { decoded, holeFor, inAnyOrder, type Row } from './row.ts';

/** A whole row group would take gigabytes as objects. */
const SLICE = { rows: 100_000, bytes: 16 * 2 ** 20 };

const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => instant(millis, 3),
  timestampFromMicroseconds: (micros) => instant(micros, 6),
  timestampFromNanoseconds: (nanos) => instant(nanos, 9),
  stringFromBytes: (bytes) => bytes && decoded(bufferOf(bytes).toString('latin1')),
};

type Fields = Record<string, unknown>;

export async function* parquetRowsIn(path: string): AsyncGenerator<Row> {
  const file = await asyncBufferFromFile(path);
  const stored = await parquetMetadataAsync(file);
  const schema = parquetSchema(stored);
  yield { shape: `columns ${typeOf(schema)}`, floats: [], isHeading: true };

  const metadata = { ...stored, schema: stored.schema.map(undecorated) };
  const options = { file, metadata, compressors, parsers: PARSERS, utf8: false, useOffsetIndex: true };
  let rowStart = 0;
  for (const group of stored.row_groups) {
    const rows = Number(group.num_rows);
    const step = Math.min(SLICE.rows, Math.ceil((rows * SLICE.bytes) / Number(group.total_byte_size)));
    for (const end = rowStart + rows; rowStart < end; rowStart = Math.min(end, rowStart + step))
      for (const value of await parquetReadObjects({ ...options, rowStart, rowEnd: Math.min(end, rowStart + step) })) {
        const floats: string[] = [];
        yield { shape: shapeOf(value, schema, floats), floats };
      }
  }
}

/** The library would round a decimal to a double, and make a string of a map's key. */
function undecorated(element: SchemaElement): SchemaElement {
  const isLossy = ['DECIMAL', 'MAP', 'MAP_KEY_VALUE'].includes(element.converted_type ?? '');
  return isLossy ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

/** Without what is nullable, which follows the plan and not the data. */
function typeOf(node: SchemaTree): string {
  const { type, converted_type: converted, logical_type: logical, precision, scale = 0 } = node.element;
  if (converted === 'DECIMAL') return `decimal(${precision},${scale})`;
  if (converted === 'LIST') return `array<${typeOf(itemOf(node))}>`;
  if (converted === 'MAP') return `map<${node.children[0]?.children.map(typeOf)}>`;
  if (!type) return `{${node.children.map((child) => `${JSON.stringify(child.element.name)}:${typeOf(child)}`)}}`;
  const zone = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC ? '_ntz' : '';
  return (converted ?? logical?.type ?? type).toLowerCase() + zone;
}

/** The legacy format has no group around a list's element. */
function itemOf({ children }: SchemaTree): SchemaTree {
  const repeated = children[0] as SchemaTree;
  const isWrapper = repeated.children.length === 1 && !/^array$|_tuple$/.test(repeated.element.name);
  return isWrapper ? (repeated.children[0] as SchemaTree) : repeated;
}

function shapeOf(value: unknown, node: SchemaTree, floats: string[]): string {
  const { type, converted_type: converted, logical_type: logical, scale = 0 } = node.element;
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value) && logical?.type !== 'VARIANT')
    return `[${value.map((item) => shapeOf(item, converted === 'LIST' ? itemOf(node) : node, floats))}]`;
  if (converted === 'MAP') return mapOf(value as Fields, node.children[0] as SchemaTree, floats);
  if (converted === 'DECIMAL') return decimal(value as Uint8Array | bigint | number, scale);
  if (type === 'DOUBLE' || type === 'FLOAT') return holeFor(String(value), floats);
  if (value instanceof Uint8Array) return `0x${bufferOf(value).toString('hex')}`;
  if (value instanceof Date) return value.toJSON()?.replace(/T00:00:00.000Z/, '') ?? 'a date out of range';
  if (typeof value === 'bigint') return String(value);
  if (type || logical?.type === 'VARIANT')
    return JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each));
  const fields = node.children.map((child) => {
    const { name } = child.element;
    return `${JSON.stringify(name)}:${shapeOf((value as Fields)[name], child, floats)}`;
  });
  return `{${fields}}`;
}

function mapOf(value: Fields, { element, children }: SchemaTree, floats: string[]): string {
  const entries = ((value[element.name] ?? []) as Fields[]).map((entry): Row => {
    const own: string[] = [];
    return { shape: children.map((child) => shapeOf(entry[child.element.name], child, own)).join(':'), floats: own };
  });
  return inAnyOrder(entries, floats);
}

function decimal(value: Uint8Array | bigint | number, scale: number): string {
  const unscaled =
    value instanceof Uint8Array
      ? BigInt.asIntN(value.length * 8, BigInt(`0x0${bufferOf(value).toString('hex')}`))
      : BigInt(value);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return (unscaled < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

function instant(ticks: bigint, digits: number): string {
  const second = 10n ** BigInt(digits);
  const fraction = ((ticks % second) + second) % second;
  const whole = new Date(Number((ticks - fraction) / second) * 1000).toJSON();
  return whole ? `${whole.slice(0, -4)}${String(fraction).padStart(digits, '0')}` : String(ticks);
}

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
