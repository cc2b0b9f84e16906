/** `--format markdown`: a page for a job summary or a comment on a pull request. */
import { placeIn } from '../engine/places.ts';
import type { FileResult, Finding } from '../engine/results.ts';
import { hunksOf, withoutCr } from './hunks.ts';
import { codeBlock, codeSpan, prose } from './markup.ts';
import { atTheEnd, counted, type Printer, type Write } from './printer.ts';
import { measurementsOf, ranked } from './ranking.ts';
import { Totals } from './totals.ts';

export function markdownPrinter(write: Write, why: boolean): Printer {
  return atTheEnd(write, (results) => {
    const declined = results.flatMap(({ path, declined }) =>
      declined.map(({ transform, reason, ...at }) => `- ${codeSpan(placeIn(path, at))} ${transform}: ${prose(reason)}`),
    );
    const problems = results.flatMap(({ path, problem }) => (problem ? `- ${codeSpan(path)}: ${prose(problem)}` : []));
    return [
      '## spark-mod',
      ...overviewOf(results),
      ...ranked(results).flatMap(([result, finding]) => sectionOf(result, finding)),
      ...(why && declined.length > 0 ? ['### Left alone', declined.join('\n')] : []),
      ...(problems.length > 0 ? ['### Not read in full', problems.join('\n')] : []),
    ].join('\n\n');
  });
}

function overviewOf(results: FileResult[]): string[] {
  const rows = [...new Totals(results).byTransform].map(
    ([name, { safe, review, advice, applied }]) => `| ${name} | ${safe} | ${review} | ${advice} | ${applied} |`,
  );
  if (rows.length === 0) return ['No findings.'];
  const files = results.filter(({ findings }) => findings.length > 0);
  return [
    `${counted(files.flatMap(({ findings }) => findings).length, 'finding')} in ${counted(files.length, 'file')}.`,
    ['| Transform | Safe | Review | Advice | Applied |', '| --- | --: | --: | --: | --: |', ...rows].join('\n'),
  ];
}

function sectionOf({ path, isWritten }: FileResult, finding: Finding): string[] {
  const { transform, safety, message, assumes, isTaken } = finding;
  return [
    `### ${codeSpan(placeIn(path, finding))} ${transform} (${safety}${isTaken && isWritten ? ', applied' : ''})`,
    prose(message),
    ...measurementsOf(finding).map(([label, text]) => `**${label}:** ${prose(text)}`),
    ...(assumes ? [`**Assumes that** ${prose(assumes)}`] : []),
    ...(safety === 'advice' ? [] : [codeBlock('diff', hunksOf(finding, 2).map(withoutCr))]),
  ];
}
