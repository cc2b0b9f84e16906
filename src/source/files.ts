/** Reads a source file, and writes it back so that it is at every moment wholly old or wholly new. */
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { type Decoded, decode } from './encoding.ts';
import { causeOf, FileError } from './errors.ts';

const LARGEST_MIB = 4;

export interface SourceFile extends Decoded {
  path: string;
  bytes: Buffer;
}

export async function readSource(path: string): Promise<SourceFile> {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FileError('it is not a regular file', true);
    if (stats.size > LARGEST_MIB * 2 ** 20) throw new FileError(`it is larger than ${LARGEST_MIB} MiB`, true);
    bytes = readFileSync(path);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`it could not be read: ${causeOf(error)}`);
  }
  return { path, bytes, ...(await decode(bytes)) };
}

export async function writeSource({ path, bytes }: SourceFile, edited: Buffer): Promise<void> {
  // Loaded late, since it hooks the process's exit and most runs write nothing.
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    // A rename would go through even where the file itself may not be written.
    accessSync(path, constants.W_OK);
    if (!readFileSync(path).equals(bytes)) throw new Error('it has changed since it was read');
    writeFileAtomic.sync(path, edited);
  } catch (error) {
    throw new FileError(`it was not written: ${causeOf(error)}`);
  }
}
