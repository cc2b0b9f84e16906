/** The records of CSV. Each stays as it was written, so that null and "" differ and the dialect hardly matters. */
import { pipeline } from 'node:stream';
import { parse } from 'csv-parse';
import { bytesIn } from './lines.ts';
import { decoded } from './row.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const NUMBER = /^-?[\d.]+$/;
const RECORDS_TO_JUDGE_BY = 1000;

/** `head` is the start of the file. */
export async function* recordsIn(path: string, head: string): AsyncGenerator<string> {
  const doublesQuotes = !head.includes('\\"') && /\w ?""|"" ?\w/.test(head);
  const parser = parse({
    encoding: 'latin1',
    delimiter: DELIMITERS,
    escape: doublesQuotes ? '"' : '\\',
    raw: true,
    relax_quotes: true,
    relax_column_count: true,
  });
  for await (const { raw } of pipeline(bytesIn(path), parser, () => {}) as AsyncIterable<{ raw: string }>)
    yield decoded(raw.replace(/\r?\n$|\r$/, ''));
}

/** Nothing marks a header. It is a record that begins every part, does not come again, and is more than numbers. */
export async function headerOf(parts: AsyncIterable<string>[]): Promise<string | undefined> {
  let header: string | undefined;
  for (const records of parts) {
    let seen = 0;
    for await (const record of records) {
      header ??= record;
      if ((record === header) !== (seen === 0)) return undefined;
      if (++seen === RECORDS_TO_JUDGE_BY) break;
    }
  }
  return header !== undefined && fieldsOf(header).every((field) => NUMBER.test(field)) ? undefined : header;
}

/** A pivot's header has numbers, but so has the only row of a result. */
export function mayBeData(header: string): boolean {
  return fieldsOf(header).some((field) => NUMBER.test(field));
}

function fieldsOf(record: string): string[] {
  return record.split(/[,;\t|]/);
}
