// Writes the README's picture: the real screen, on the jobs in examples/.
import { writeFileSync } from 'node:fs';
import { inTerminal } from '../test/terminal.js';
import { pictureOf } from './picture.js';

const background = 'dark';
const terminal = inTerminal([process.execPath, '../bin/spark-mod.cjs', '-i'], {
  cwd: 'examples',
  cols: 150,
  rows: 22,
  background,
});
await terminal.shows('0 of');
terminal.press('y');
await terminal.shows('1 accepted');
writeFileSync('docs/review.svg', pictureOf(terminal.screen, background));
terminal.press('\x03');
await terminal.ended;
