/** What a run found, in the terms that every report uses. */
import { createHash } from 'node:crypto';
import { Lines } from '../source/lines.ts';
import type { Edit } from '../syntax/edit.ts';
import type { Verdict } from './passes.ts';

export interface Finding {
  id: string;
  transform: string;
  safety: 'safe' | 'review';
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  assumes?: string;
  /** Whether the run's selection includes it, written or not. */
  isTaken: boolean;
  /** The line that the finding starts on. */
  sourceLine: string;
  base: Lines;
  edits: Edit[];
}

export interface Declined {
  transform: string;
  line: number;
  reason: string;
}

export interface FileResult {
  /** Relative to the working folder, with `/`. */
  path: string;
  status: 'ok' | 'unmodified' | 'skipped' | 'error';
  findings: Finding[];
  declined: Declined[];
  /** Why the file, or a part of it, was left out. */
  problem?: string;
  /** A failed write or a fault of ours, which fails the run. */
  isFatal?: boolean;
  isWritten?: boolean;
  change?: { before: Buffer; after: Buffer };
}

export function resultsOf(path: string, text: string, verdicts: Verdict[]): Pick<FileResult, 'findings' | 'declined'> {
  if (verdicts.length === 0) return { findings: [], declined: [] };
  const lines = new Lines(text);
  const findings: Finding[] = [];
  const declined: Declined[] = [];
  const repeats = new Map<string, number>();
  for (const { transform, start, end, code, said } of verdicts) {
    const identity = [transform, path, code.replace(/\s+/g, '')].join('\n');
    repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    if ('reason' in said) {
      declined.push({ transform, line: lines.lineOf(start), reason: said.reason });
      continue;
    }
    const { assumptions, ...proposal } = said;
    const { line: endLine, column: endColumn } = lines.positionOf(end);
    findings.push({
      id: createHash('sha256')
        .update(`${identity}\n${repeats.get(identity)}`)
        .digest('hex')
        .slice(0, 16),
      transform,
      safety: assumptions.length > 0 ? 'review' : 'safe',
      ...lines.positionOf(start),
      endLine,
      endColumn,
      assumes: assumptions.join('; and ') || undefined,
      sourceLine: lines.lineAt(start),
      ...proposal,
    });
  }
  return { findings, declined };
}
