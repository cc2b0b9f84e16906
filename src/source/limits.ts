/** What is too much for one file. Each limit is a count and not a time, so that every machine refuses the same files. */
import { FileError } from './errors.ts';

export const LIMITS = {
  fileMiB: 4,
  /** Most of a large notebook is its outputs. */
  notebookMiB: 64,
  lineLength: 100_000,
  brackets: 500,
  /** Levels of the syntax tree. A step of a chain takes two. */
  depth: 10_000,
  parserMiB: 512,
  parserSteps: 5_000_000,
  /** Of those, the ones spent on finding a way past syntax errors, which take far longer. */
  recoverySteps: 200_000,
  /** Looking ahead, the parser reads some text many times: in Python, a block of comments once for each of its lines. */
  charactersRead: 100_000_000,
  jsonDepth: 500,
  jsonValues: 5_000_000,
} as const;

/** Code within the limits can overflow the stack of Node's main thread, though not that of our own threads. */
export const THREAD_STACK_MIB = 256;
export const OUT_OF_STACK = 'its code is nested too deeply';

export function isOutOfStack(error: unknown): boolean {
  return error instanceof RangeError && /call stack/.test(error.message);
}

class PastLimit extends FileError {}

/** `figure` stands for the `#` in `cause`. */
export function pastLimit(cause: string, figure: number): FileError {
  return new PastLimit(cause.replace('#', figure.toLocaleString('en-US')));
}

export function unlessPastLimit<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof PastLimit) return undefined;
    throw error;
  }
}
