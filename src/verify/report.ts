/** The outcome, for people and for programs. The JSON is promised for good. */
import type { Colors } from 'picocolors/types.ts';
import { bytes, duration, number } from '../event-logs/units.ts';
import { counted, printable } from '../report/printer.ts';
import type { Side } from './bags.ts';
import type { Edits } from './edits.ts';
import type { Figures } from './figures.ts';
import type { Failure } from './runs.ts';
import type { Outcome } from './verification.ts';

const FIGURES: [label: string, key: keyof Figures, spell: (figure: number) => string][] = [
  ['time of the command', 'millis', duration],
  ['time in tasks', 'taskMillis', duration],
  ['shuffle', 'shuffleBytes', bytes],
  ['input', 'inputBytes', bytes],
  ['spill', 'spillBytes', bytes],
];
const WIDTH = { label: 20, figure: 10, row: 300 };

export function jsonOf({ verdict, outputs, failure, atFault, figures, notes }: Outcome, { made }: Edits): string {
  const compared = outputs.map(({ path = null, isSame, isMissing, isReordered, varies, before, after }) => {
    const result = varies ? 'not-deterministic' : isMissing ? 'missing' : isReordered ? 'reordered' : undefined;
    return { path, result: result ?? (isSame ? 'same' : 'different'), before, after };
  });
  const report = { version: 1, verdict, atFault, failure, edits: made, outputs: compared, figures, notes };
  return `${JSON.stringify(report, null, 2)}\n`;
}

export function textOf(outcome: Outcome, edits: Edits, colors: Colors): string {
  const { outputs, failure, figures, notes } = outcome;
  const blocks = [
    failure
      ? [`The edited copy ${failure.reason}.`, ...lastWordsOf(failure)]
      : outputs.flatMap((each) => linesOf(each, colors)),
    tableOf(figures),
    notes.map((note) => colors.dim(printable(note))),
    conclusionOf(outcome, edits, colors),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `\n${lines.join('\n')}\n` : [])).join('');
}

export function lastWordsOf({ lastLines }: Failure): string[] {
  return lastLines.map((line) => `  ${shortened(line)}`);
}

function linesOf(output: Outcome['outputs'][number], colors: Colors): string[] {
  const { path = 'standard output', isSame, isMissing, isReordered, varies, before, after } = output;
  const name = colors.bold(`${printable(path)}:`);
  const rows = `${number(before.rows)} ${before.rows === 1 ? 'row' : 'rows'}`;
  if (isSame) return [`${name} same, ${rows}${isReordered ? ', but in another order' : ''}`];
  if (isMissing) return [`${name} different, ${rows} before, and not written after`];
  const from = startOfDifference(before.examples[0]?.row ?? '', after.examples[0]?.row ?? '');
  return [
    `${name} ${varies ? 'not deterministic' : 'different'}, ${rows} before and ${number(after.rows)} after`,
    ...examplesOf(before, '-', 'before', from).map(colors.red),
    ...examplesOf(after, '+', 'after', from).map(colors.green),
  ];
}

/** Wide rows are shown from a little before the place where they part. */
function startOfDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at < WIDTH.row ? 0 : at - WIDTH.row / 2;
}

function examplesOf({ unmatched, examples }: Side, sign: string, when: string, from: number): string[] {
  const more = examples.reduce((left, { times }) => left - times, unmatched);
  return [
    ...examples.map(
      ({ row, times }) => `  ${sign} ${shortened(row, from)}${times > 1 ? `  (${number(times)} times)` : ''}`,
    ),
    ...(more > 0 ? [`  ${sign} and ${number(more)} more only ${when}`] : []),
  ];
}

function shortened(text: string, from = 0): string {
  const start = from < text.length ? from : 0;
  const end = start + WIDTH.row;
  return `${start > 0 ? '…' : ''}${printable(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}

function tableOf({ before, after }: Outcome['figures']): string[] {
  if (!after) return [];
  const line = (label: string, ...cells: string[]): string =>
    label.padEnd(WIDTH.label) + cells.map((cell) => cell.padStart(WIDTH.figure)).join('');
  return [
    line('', 'before', 'after'),
    ...FIGURES.map(([label, key, spell]) => line(label, spell(before[key]), spell(after[key]))),
  ];
}

function conclusionOf({ verdict, atFault }: Outcome, { made, transforms }: Edits, colors: Colors): string[] {
  if (verdict === 'same')
    return [`${colors.green('Same')} results after ${counted(made.length, 'edit')} by ${transforms.join(', ')}.`];
  if (verdict === 'not-deterministic')
    return [
      `${colors.yellow('Not deterministic:')} two runs of the original differ too, so the edits can't be judged.`,
    ];
  const places = made.filter(({ transform }) => transform === atFault);
  return [
    `${colors.red('Different')} results. The original repeats its own, and ${atFault} is at fault. It edited:`,
    ...places.map(({ path, cell, line }) => `  ${printable(path)}${cell ? `, cell ${cell}, line ` : ':'}${line}`),
  ];
}
