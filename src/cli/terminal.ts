import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.ts';

/** A pipe gets no control codes, whatever the environment says. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/** `spark-mod | head` closes the pipe. The files still get their edits, and the rest of the report goes nowhere. */
export function surviveClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exitCode = 2;
    });
  }
}
