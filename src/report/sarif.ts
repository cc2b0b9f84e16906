/** `--format sarif`: SARIF 2.1.0, with all that GitHub's code scanning requires. */
import type { FileResult, Finding } from '../engine/results.ts';
import type { Transform } from '../engine/transform.ts';
import type { Position } from '../source/lines.ts';
import { manualOf } from './manual.ts';
import { atTheEnd, type Printer, type Write } from './printer.ts';
import { measurementsOf, ranked } from './ranking.ts';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function sarifPrinter(write: Write, transforms: Transform[], version: string): Printer {
  return atTheEnd(write, (results) => {
    const run = {
      tool: { driver: { name: 'spark-mod', version, rules: transforms.map(ruleOf) } },
      columnKind: 'utf16CodeUnits',
      newlineSequences: ['\r\n', '\n', '\r'],
      invocations: [
        {
          executionSuccessful: !results.some(({ isFatal }) => isFatal),
          toolExecutionNotifications: results.filter(({ problem }) => problem).map(notificationOf),
        },
      ],
      results: ranked(results).map(([{ path }, finding]) => resultOf(path, finding, transforms)),
    };
    return JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, null, 2);
  });
}

function ruleOf(transform: Transform): object {
  const { name, summary, manual } = transform;
  // GitHub takes no longer descriptions.
  const described = (text: string): object => ({ text: text.slice(0, 1024) });
  return {
    id: name,
    shortDescription: described(summary),
    fullDescription: described(manual.why.split('\n\n')[0] ?? summary),
    help: { text: manual.why, markdown: manualOf(transform) },
    properties: { tags: ['performance'] },
  };
}

function resultOf(path: string, finding: Finding, transforms: Transform[]): object {
  const { id, transform, safety, line, column, endLine, endColumn, message, assumes, fix = [] } = finding;
  const { cell, lineInFile, cost, evidence } = finding;
  const region = cell ? { startLine: lineInFile } : regionOf({ line, column }, { line: endLine, column: endColumn });
  const said = [
    (cell ? `Cell ${cell}, line ${line}: ` : '') + message,
    ...measurementsOf(finding).map((parts) => parts.join(': ')),
  ].join('. ');
  const replacements = fix.map(({ from, to, text }) => ({
    deletedRegion: regionOf(from, to),
    insertedContent: { text },
  }));
  return {
    ruleId: transform,
    ruleIndex: transforms.findIndex(({ name }) => name === transform),
    level: safety === 'safe' ? 'warning' : 'note',
    message: messageOf(assumes ? `${said}. The edit assumes that ${assumes}.` : said),
    locations: [{ physicalLocation: { artifactLocation: locationOf(path), region } }],
    // GitHub's own key is left for its upload action to fill, which warns of any value but its own.
    partialFingerprints: { 'sparkModId/v1': id },
    fixes:
      safety === 'advice'
        ? undefined
        : [
            {
              description: messageOf(assumes ? `Apply ${transform}, if ${assumes}` : `Apply ${transform}`),
              artifactChanges: [{ artifactLocation: locationOf(path), replacements }],
            },
          ],
    rank: cost && Math.round(cost.share * 100),
    properties: { safety, assumes, cost, evidence },
  };
}

function notificationOf({ path, problem = '', status }: FileResult): object {
  return {
    level: status === 'skipped' ? 'note' : 'error',
    message: messageOf(problem),
    locations: [{ physicalLocation: { artifactLocation: locationOf(path) } }],
  };
}

/** In a message, brackets would make a link, and braces a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function regionOf(from: Position, to: Position): object {
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}
