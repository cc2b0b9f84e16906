/** Every output is a printer: it is told of each file, and then that there are no more. */
import type { FileResult, Finding } from '../engine/results.ts';

export type Write = (output: string | Buffer) => void;

export interface Printer {
  file(result: FileResult): void;
  /** Prints one finding out of turn. */
  finding?(result: FileResult, finding: Finding): void;
  end?(): void;
}

/** A printer of one document. It is given no file's new text, which is too much to keep. */
export function atTheEnd(write: Write, documentOf: (results: FileResult[]) => string): Printer {
  const results: FileResult[] = [];
  return {
    file: ({ text: _, change: __, ...result }) => void results.push(result),
    end: () => write(`${documentOf(results)}\n`),
  };
}

/** Text from a user's file or path, with nothing left in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (control) => `\\u{${control.charCodeAt(0).toString(16)}}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
