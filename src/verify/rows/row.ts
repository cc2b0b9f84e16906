/** A row of any format, split into what must be equal and what must be close. */
import { isUtf8 } from 'node:buffer';

export interface Row {
  /** Its text, with a hole for each float. */
  shape: string;
  /** As they were spelled. */
  floats: string[];
  /** It tells the types of the columns, and is no data. */
  isHeading?: boolean;
}

const HOLE = '\0';

/** Not a part of a name, an address, a version or a time of day. */
const FLOAT = /(?<![\w.]|\d\d:(?=\d\d\.))-?(?:\d+\.\d+(?:[eE][-+]?\d+)?|\d[eE][-+]\d+)(?!\d|\.\d|[a-fA-F]\w)/g;
/** A number with more digits than this is a decimal, and exact. */
const DIGITS_OF_A_DOUBLE = 17;

export function rowOfText(text: string): Row {
  const floats: string[] = [];
  return { shape: text.replaceAll(HOLE, '\\0').replace(FLOAT, (number) => holeFor(number, floats)), floats };
}

/** Takes the number into `floats`, if it is one. */
export function holeFor(number: string, floats: string[]): string {
  const isDecimal = number.length > DIGITS_OF_A_DOUBLE && digitsOf(number) > DIGITS_OF_A_DOUBLE;
  if (isDecimal || !Number.isFinite(Number(number))) return number;
  floats.push(number);
  return HOLE;
}

function digitsOf(number: string): number {
  return number.replace(/e.*|\D/gi, '').replace(/^0+/, '').length;
}

export function textOf({ shape, floats }: Row): string {
  let next = 0;
  return shape.replaceAll(HOLE, () => floats[next++] ?? '');
}

export function areAlike(a: Row, b: Row, tolerance: number): boolean {
  return a.shape === b.shape && a.floats.every((each, i) => areClose(Number(each), Number(b.floats[i]), tolerance));
}

function areClose(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
}

/** From bytes that were read as Latin-1. Those that are not UTF-8 are spelled out, so that no two become one. */
export function decoded(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const bytes = Buffer.from(raw, 'latin1');
  return isUtf8(bytes)
    ? bytes.toString()
    : raw.replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

/** The entries of a map or an object, whose order means nothing. */
export function inAnyOrder(entries: Row[], floats: string[]): string {
  entries.sort((a, b) =>
    a.shape === b.shape ? Number(a.floats[0]) - Number(b.floats[0]) : a.shape < b.shape ? -1 : 1,
  );
  for (const entry of entries) for (const float of entry.floats) floats.push(float);
  return `{${entries.map(({ shape }) => shape).join(',')}}`;
}
