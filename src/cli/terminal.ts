import { fstatSync, writeFileSync } from 'node:fs';
import type { Writable } from 'node:stream';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.ts';
import { causeOf } from '../source/errors.ts';
import { EXIT } from './exit.ts';

/** A pipe gets no control codes, whatever the environment says. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/**
 * The files still get their edits when the report can't be written. `spark-mod | head` closes the pipe, which is no
 * failure. A full disk is one.
 */
export function guardOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    if (fstatSync(stream.fd).isFile()) writeWholly(stream);
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE' || process.exitCode === EXIT.failed) return;
      process.exitCode = EXIT.failed;
      if (stream === process.stdout) process.stderr.write(`error: the output was cut short: ${causeOf(error)}\n`);
    });
  }
}

/** Node's own stream for a file takes a short write for a whole one. */
function writeWholly(stream: Writable & { fd: number }): void {
  stream._write = (chunk, _encoding, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
