/** Reads source files, and the files that flags name or jobs consult. */
import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { type Decoded, decode, skim } from './encoding.ts';
import { causeOf, FileError, UsageError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { NOTEBOOK_EXTENSIONS, type Notebook, notebookIn } from './notebooks/index.ts';

export interface SourceFile extends Decoded {
  path: string;
  bytes: Buffer;
  /** Where there is one, `text` is its code and not its JSON. */
  notebook?: Notebook;
}

export async function readSource(path: string): Promise<SourceFile> {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FileError('it is not a regular file', true);
    const largest = largestOf(path);
    if (stats.size > largest * 2 ** 20) throw new FileError(`it is larger than ${largest} MiB`, true);
    bytes = readFileSync(path);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`it could not be read: ${causeOf(error)}`);
  }
  const { text, encode } = await decode(bytes);
  const notebook = notebookIn(path, text);
  if (!notebook) return { path, bytes, text, encode };
  return { path, bytes, notebook, text: notebook.text, encode: (edited) => encode(notebook.jsonWith(edited)) };
}

/** The text of a file that a flag names. */
export async function readNamed(path: string): Promise<string> {
  try {
    return (await readSource(path)).text;
  } catch (error) {
    throw new UsageError(`${path}: ${(error as Error).message}`);
  }
}

/** The text of a file that is only consulted. One that can't be read says nothing. */
export function consult(path: string): string {
  const bytes = bytesOf(path, LIMITS.fileMiB);
  return bytes ? skim(bytes) : '';
}

export function bytesOf(path: string, largest: number = largestOf(path)): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= largest * 2 ** 20 ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function largestOf(path: string): number {
  return NOTEBOOK_EXTENSIONS.includes(extname(path)) ? LIMITS.notebookMiB : LIMITS.fileMiB;
}
