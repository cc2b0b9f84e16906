/** Every output is a printer: it is told of each file, and then of the whole. */
import type { FileResult } from '../engine/results.ts';
import type { Totals } from './totals.ts';

export type Write = (output: string | Buffer) => void;

export interface Printer {
  file(result: FileResult): void;
  end(totals: Totals): void;
}

/** Text from a user's file or path, with nothing left in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (control) => `\\u{${control.charCodeAt(0).toString(16)}}`,
  );
}
