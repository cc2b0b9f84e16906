/** The report for people. */

import type { Colors } from 'picocolors/types.ts';
import { placeIn } from '../engine/places.ts';
import type { FileResult, Finding } from '../engine/results.ts';
import { hunksOf, withoutCr } from './hunks.ts';
import { type Printer, printable, type Write } from './printer.ts';
import { measurementsOf } from './ranking.ts';

export interface TextStyle {
  colors: Colors;
  /** After a review, a line for each edit that was accepted is enough. Advice was not part of it. */
  findings: 'all' | 'taken' | 'none';
  why: boolean;
  /** Whether every file is listed. */
  verbose: boolean;
}

/** A minified line would fill the screen. */
const LONGEST_EXCERPT = 160;

export function textPrinter(write: Write, { colors, findings, why, verbose }: TextStyle): Printer {
  const linesOf = (result: FileResult, finding: Finding): string[] => {
    const heading = headingOf(finding, result, colors);
    if (findings === 'all' || (findings === 'taken' && finding.safety === 'advice'))
      return [heading, ...describe(finding, colors), ''];
    return findings === 'taken' && finding.isTaken ? [heading] : [];
  };
  const print = (lines: string[]): void => void (lines.length > 0 && write(`${lines.join('\n')}\n`));
  return {
    finding: (result, finding) => print(linesOf(result, finding)),
    file(result) {
      const path = printable(result.path);
      const lines = verbose ? [colors.dim(`${result.status.padEnd(10)} ${path}`)] : [];
      lines.push(...result.findings.flatMap((finding) => linesOf(result, finding)));
      for (const { transform, reason, ...at } of why ? result.declined : []) {
        lines.push(
          `${colors.bold(placeIn(path, at))} ${colors.cyan(transform)} ${colors.dim('left alone')}`,
          `  ${printable(reason)}`,
          '',
        );
      }
      print(lines);
    },
  };
}

function headingOf(finding: Finding, { path, isWritten }: FileResult, colors: Colors): string {
  const { column, transform, safety, isTaken } = finding;
  const grade =
    { safe: colors.green, review: colors.yellow, advice: colors.blue }[safety](safety) +
    (isTaken && isWritten ? ', applied' : '');
  return `${colors.bold(placeIn(printable(path), finding, column))} ${colors.cyan(transform)} ${grade}`;
}

function describe(finding: Finding, colors: Colors): string[] {
  const { message, assumes } = finding;
  const paint = (text: string): string =>
    (text.startsWith('+') ? colors.green : text.startsWith('-') ? colors.red : colors.dim)(text);
  return [
    ...excerpt(finding, colors),
    `  ${printable(message)}`,
    ...measurementsOf(finding).map(([label, text]) => `  ${colors.magenta(`${label}:`)} ${printable(text)}`),
    ...(assumes ? [`  ${colors.yellow('Assumes that')} ${printable(assumes)}`] : []),
    ...(finding.edits.length > 0 ? [''] : []),
    ...hunksOf(finding, 1).map((text) => `  ${paint(printable(withoutCr(text)))}`),
  ];
}

/** The line, with the operator underlined. */
function excerpt({ sourceLine, line, column, endLine, endColumn }: Finding, colors: Colors): string[] {
  const from = Math.max(
    sourceLine.length - sourceLine.trimStart().length,
    sourceLine.length > LONGEST_EXCERPT ? column - LONGEST_EXCERPT / 2 : 0,
  );
  const shown = (start: number, end: number): string =>
    printable(sourceLine.slice(start, Math.min(end, from + LONGEST_EXCERPT))).replaceAll('\t', ' ');
  const [lead, marked] = [shown(from, column - 1), shown(column - 1, endLine === line ? endColumn - 1 : Infinity)];
  const gutter = (label: string): string => colors.dim(`  ${label.padStart(String(line).length)} |`);
  return [
    `${gutter(String(line))} ${shown(from, Infinity)}`,
    `${gutter('')} ${' '.repeat(widthOf(lead))}${colors.yellow('^'.repeat(widthOf(marked)))}`,
  ];
}

/** East Asian characters take two columns. */
export function widthOf(text: string): number {
  return (
    text.length + (text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0)
  );
}
