/** What a run says of its event logs. */
import type { Match } from '../engine/evidence.ts';
import { counted, printable } from './printer.ts';

/** A history folder has the logs of many jobs, and nobody needs a line for each. */
const MOST_STRANGERS = 3;

export function warningsOf(matches: Match[]): string[] {
  const strangers = matches.filter(({ isNamed }) => !isNamed);
  const areMany = strangers.length > MOST_STRANGERS;
  return [
    ...matches
      .filter(({ isNamed }) => isNamed || !areMany)
      .flatMap(({ application, notices }) => notices.map((notice) => printable(`${application.path}: ${notice}`))),
    ...(areMany ? [`${strangers.length} of ${matches.length} event logs name none of these files`] : []),
  ];
}

export function useOf(matches: Match[]): string {
  const used = matches.filter(({ files }) => files.length > 0);
  const files = new Set(used.flatMap((match) => match.files));
  return `${used.length} of ${counted(matches.length, 'run')} used, for ${counted(files.size, 'file')}`;
}
