/** The rows of text and of JSON lines. */
import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { decoded, holeFor, inAnyOrder, type Row, rowOfText } from './row.ts';

const ZIPPED = ['.gz', '.deflate'];

export function bytesIn(path: string): Readable {
  const file = createReadStream(path);
  // A failure reaches whoever reads the last stream.
  return ZIPPED.includes(extname(path)) ? pipeline(file, createUnzip(), () => {}) : file;
}

export async function* linesIn(path: string): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of bytesIn(path).setEncoding('latin1') as AsyncIterable<string>) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) yield decoded(line);
  }
  if (rest) yield decoded(rest);
}

/** JSON is told by the line and not by the file's name, since an RDD saves it as text. */
export function rowOfLine(line: string): Row {
  const errors: ParseError[] = [];
  const tree = line.startsWith('{"') && parseTree(line, errors, { disallowComments: true });
  if (!tree || errors.length > 0) return rowOfText(line);
  const floats: string[] = [];
  return { shape: shapeOf(tree, line, floats), floats };
}

/** `JSON.parse` would round a long. */
function shapeOf({ type, children = [], offset, length, value }: Node, line: string, floats: string[]): string {
  switch (type) {
    case 'object':
      return inAnyOrder(
        children.map((property) => {
          const own: string[] = [];
          return { shape: shapeOf(property, line, own), floats: own };
        }),
        floats,
      );
    case 'property':
      return children.map((child) => shapeOf(child, line, floats)).join(':');
    case 'array':
      return `[${children.map((child) => shapeOf(child, line, floats)).join(',')}]`;
    case 'number': {
      const number = line.slice(offset, offset + length);
      return /[.eE]/.test(number) ? holeFor(number, floats) : number;
    }
    default:
      return JSON.stringify(value);
  }
}
