/** `--format json`. Programs rely on these fields: add to them, and never change one. */

import type { Match } from '../engine/evidence.ts';
import type { FileResult } from '../engine/results.ts';
import type { Report } from '../toolkit/api.d.cts';
import { hunksOf } from './hunks.ts';
import { atTheEnd, type Printer, type Write } from './printer.ts';
import { ranked } from './ranking.ts';
import { Totals } from './totals.ts';

export function jsonPrinter(write: Write, why: boolean, matches?: Match[]): Printer {
  return atTheEnd(write, (results) =>
    JSON.stringify({ ...reportOf(results, matches), ...(why ? {} : { declined: [] }) }, null, 2),
  );
}

export function reportOf(results: FileResult[], matches?: Match[]): Report {
  return {
    version: 1,
    findings: ranked(results).map(([{ path, isWritten = false }, finding]) => {
      const { id, transform, safety, cell, line, column, endLine, endColumn, message, assumes, isTaken } = finding;
      return {
        id,
        transform,
        safety,
        path,
        ...(cell && { cell }),
        line,
        column,
        endLine,
        endColumn,
        message,
        ...(assumes && { assumes }),
        ...(finding.evidence && { evidence: finding.evidence }),
        ...(finding.cost && { cost: finding.cost }),
        applied: isTaken && isWritten,
        diff: hunksOf(finding, 3)
          .map((each) => `${each}\n`)
          .join(''),
      };
    }),
    declined: results.flatMap(({ path, declined }) =>
      declined.map(({ transform, cell, line, reason }) => ({ transform, path, ...(cell && { cell }), line, reason })),
    ),
    skipped: results.flatMap(({ path, problem }) => (problem ? { path, reason: problem } : [])),
    summary: new Totals(results).files,
    ...(matches && {
      eventLogs: matches.map(({ application: { id, name, path }, files, notices }) => ({
        run: id,
        name,
        path,
        files,
        notices,
      })),
    }),
  };
}
