/** `--format github`: workflow commands, which GitHub Actions shows beside the code. */

import type { FileResult, Finding } from '../engine/results.ts';
import { hunksOf, withoutCr } from './hunks.ts';
import { type Printer, printable, type Write } from './printer.ts';
import { measurementsOf } from './ranking.ts';

export function githubPrinter(write: Write): Printer {
  const annotate = (level: string, properties: Record<string, string | number>, lines: string[]): void => {
    const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
    write(
      `::${level} ${printable(pairs.join(','))}::${escaped(lines.map(printable).join('\n').trimEnd(), /[%\n]/g)}\n`,
    );
  };
  const print = ({ path: file }: FileResult, finding: Finding): void => {
    const { transform, safety, cell, lineInFile = 1, line, column, endLine, endColumn, message, assumes } = finding;
    // GitHub takes columns only within one line.
    const columns: Record<string, number> = line === endLine ? { col: column, endColumn } : {};
    const place = cell ? { line: lineInFile } : { line, endLine, ...columns };
    const title = `spark-mod ${transform} (${safety})${cell ? ` in cell ${cell}` : ''}`;
    annotate(safety === 'safe' ? 'warning' : 'notice', { file, ...place, title }, [
      message,
      ...measurementsOf(finding).map((parts) => parts.join(': ')),
      ...(assumes ? [`Assumes that ${assumes}`] : []),
      '',
      ...hunksOf(finding, 1).map(withoutCr),
    ]);
  };
  return {
    finding: print,
    file(result) {
      const { path: file, findings, problem, status } = result;
      if (problem) annotate(status === 'skipped' ? 'notice' : 'error', { file, title: 'spark-mod' }, [problem]);
      for (const finding of findings) print(result, finding);
    },
  };
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
