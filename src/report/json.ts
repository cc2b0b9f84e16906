/** `--format json`. Programs rely on these fields: add to them, and never change one. */
import { hunksOf } from './hunks.ts';
import type { Printer, Write } from './printer.ts';

export function jsonPrinter(write: Write, why: boolean): Printer {
  const report = { version: 1, findings: [] as object[], declined: [] as object[], skipped: [] as object[] };
  return {
    file({ path, findings, declined, problem, isWritten = false }) {
      for (const finding of findings) {
        const { id, transform, safety, line, column, endLine, endColumn, message, assumes, isTaken } = finding;
        const diff = `${hunksOf(finding, 3).join('\n')}\n`;
        report.findings.push({
          id,
          transform,
          safety,
          path,
          line,
          column,
          endLine,
          endColumn,
          message,
          assumes,
          applied: isTaken && isWritten,
          diff,
        });
      }
      if (why)
        report.declined.push(...declined.map(({ transform, line, reason }) => ({ transform, path, line, reason })));
      if (problem) report.skipped.push({ path, reason: problem });
    },
    end(totals) {
      write(`${JSON.stringify({ ...report, summary: totals.files }, null, 2)}\n`);
    },
  };
}
