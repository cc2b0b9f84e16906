/** What a run found, in the terms that every report uses. */

import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { Lines, type Position } from '../source/lines.ts';
import { locator, type Whereabouts } from '../source/notebooks/cells.ts';
import type { Change } from '../source/writing.ts';
import type { Basis } from './cache.ts';
import { withCells } from './places.ts';
import { keyOf, type Proposal, type Revision, type Verdict } from './verdicts.ts';

/** `isTaken` says whether the run's selection includes it, written or not. */
export interface Finding extends Proposal, Whereabouts {
  id: string;
  /** Its verdict's, which tells it from the file's other findings. */
  key: string;
  transform: string;
  safety: 'safe' | 'review' | 'advice';
  column: number;
  endLine: number;
  endColumn: number;
  /** In a notebook, the line of its JSON. */
  lineInFile?: number;
  /** The line that the finding starts on. */
  sourceLine: string;
  /** Its edit by itself, in the file as it was read. Only there if the run was asked for it. */
  fix?: { from: Position; to: Position; text: string }[];
}

export interface Declined extends Whereabouts {
  transform: string;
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
  /** The suppression comments that a review has put into its change. */
  commentsAdded?: number;
  change?: Change;
  /** The file after its change. */
  text?: string;
  basis?: Basis;
}

/** A thread's message and the cache keep an object's fields, but not its class. */
export function revived(result: FileResult): FileResult {
  const { findings, change } = result;
  for (const { base } of findings) Object.setPrototypeOf(base, Lines.prototype);
  return { ...result, change: change && { before: Buffer.from(change.before), after: Buffer.from(change.after) } };
}

export function quietResult(path: string): FileResult {
  return { path, status: 'unmodified', findings: [], declined: [] };
}

export function isQuiet({ status, findings, declined }: FileResult): boolean {
  return status === 'unmodified' && findings.length + declined.length === 0;
}

/** A result has its file's text many times over, so this takes a tenth of the room. */
export function packed(result: FileResult): string {
  return brotliCompressSync(serialize(result), { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }).toString('latin1');
}

export function unpacked(result: string): FileResult {
  return revived(deserialize(brotliDecompressSync(Buffer.from(result, 'latin1'))));
}

/** Without the change itself, which needs the file's bytes. */
export function resultOf(path: string, text: string, { text: edited, verdicts, damagedAt }: Revision): FileResult {
  return {
    path,
    status: edited !== text ? 'ok' : damagedAt ? 'error' : 'unmodified',
    ...findingsOf(path, text, verdicts),
    problem: damagedAt
      ? withCells(
          `it could not be parsed at line ${damagedAt}, so the code around that line was left alone`,
          locator(new Lines(text)),
        )
      : undefined,
  };
}

function findingsOf(path: string, text: string, verdicts: Verdict[]): Pick<FileResult, 'findings' | 'declined'> {
  if (verdicts.length === 0) return { findings: [], declined: [] };
  const lines = new Lines(text);
  const locate = locator(lines);
  const findings: Finding[] = [];
  const declined: Declined[] = [];
  const repeats = new Map<string, number>();
  for (const verdict of verdicts) {
    const { transform, start, end, code, said } = verdict;
    const identity = [transform, path, code.replace(/\s+/g, '')].join('\n');
    repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    if ('reason' in said) {
      declined.push({ transform, ...locate(lines.lineOf(start)), reason: withCells(said.reason, locate) });
      continue;
    }
    const { line: endLine, column: endColumn } = lines.positionOf(end);
    findings.push({
      id: createHash('sha256')
        .update(`${identity}\n${repeats.get(identity)}`)
        .digest('hex')
        .slice(0, 16),
      key: keyOf(verdict),
      transform,
      safety: said.edits.length === 0 ? 'advice' : said.assumes ? 'review' : 'safe',
      ...lines.positionOf(start),
      ...locate(lines.lineOf(start)),
      endLine: locate(endLine).line,
      endColumn,
      sourceLine: lines.lineAt(start),
      ...said,
      message: withCells(said.message, locate),
      assumes: said.assumes && withCells(said.assumes, locate),
    });
  }
  return { findings, declined };
}
