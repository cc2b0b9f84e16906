/** With an event log, the findings that cost the most come first. Without one, nothing moves. */
import type { FileResult, Finding } from '../engine/results.ts';
import type { Cost } from '../model/measured/costs.ts';
import type { Printer } from './printer.ts';

export function byCost(a: { cost?: Cost } | undefined, b: { cost?: Cost } | undefined): number {
  return (b?.cost?.taskSeconds ?? -1) - (a?.cost?.taskSeconds ?? -1);
}

export function ranked(results: FileResult[]): [FileResult, Finding][] {
  return results
    .flatMap((result) => result.findings.map((finding): [FileResult, Finding] => [result, finding]))
    .sort(([, a], [, b]) => byCost(a, b));
}

/** Makes a printer that goes file by file wait for the end. What has no cost follows, in the order of the files. */
export function inRankedOrder(printer: Printer): Printer {
  const results: FileResult[] = [];
  return {
    file: (result) => void results.push(result),
    end() {
      for (const [result, finding] of ranked(results)) if (finding.cost) printer.finding?.(result, finding);
      for (const result of results) printer.file({ ...result, findings: result.findings.filter(({ cost }) => !cost) });
      printer.end?.();
    },
  };
}

/** What a finding's logs add to it, as a label and a sentence each. */
export function measurementsOf({
  cost,
  evidence,
}: {
  cost?: Cost;
  evidence?: string;
}): [label: string, text: string][] {
  const all: [string, string | undefined][] = [
    ['Cost', cost && `${cost.text} (run ${cost.run})`],
    ['Basis', evidence],
  ];
  return all.flatMap(([label, text]) => (text ? [[label, text]] : []));
}
