/** The lines that a run ends with. */
import type { Colors } from 'picocolors/types.ts';
import type { Match } from '../engine/evidence.ts';
import { useOf } from './matches.ts';
import { counted, printable } from './printer.ts';
import type { Totals } from './totals.ts';

export interface Asked {
  writes: boolean;
  unsafe: boolean;
  why: boolean;
  interactive: boolean;
  /** The file that each of the user's own transforms came from. */
  files: Map<string, string>;
  /** The opt-in transforms to point to. */
  optIns: string[];
  matches?: Match[];
}

export function summaryOf(totals: Totals, asked: Asked, colors: Colors): string {
  const { ok, unmodified, skipped, errors } = totals.files;
  const failures = counted(errors, 'error');
  const lines = [
    `${colors.bold('Files:')} ${ok} ok, ${unmodified} unmodified, ${skipped} skipped, ${errors > 0 ? colors.red(failures) : failures}`,
  ];
  for (const [name, { safe, review, advice, applied }] of totals.byTransform) {
    const grades = [safe + review > 0 && `${safe} safe, ${review} review`, advice > 0 && `${advice} advice`];
    const found = `${counted(safe + review + advice, 'finding')} (${grades.filter(Boolean).join(', ')})`;
    lines.push(`${colors.bold(`${name}:`)} ${found}${asked.writes && safe + review > 0 ? `, ${applied} applied` : ''}`);
  }
  if (asked.matches) lines.push(`${colors.bold('Event logs:')} ${useOf(asked.matches)}`);
  if (totals.commentsAdded > 0) lines.push(`Added ${counted(totals.commentsAdded, 'suppression comment')}.`);
  if (totals.byTransform.size === 0) lines.push('No findings.');
  return `${[...lines, ...hints(totals, asked).map((hint) => colors.dim(hint))].join('\n')}\n`;
}

function hints(totals: Totals, { writes, unsafe, why, interactive, files, optIns, matches }: Asked): string[] {
  const review = [...totals.byTransform.values()].reduce((sum, counts) => sum + counts.review, 0);
  const found = [...totals.byTransform.keys()].map((name) => printable(files.get(name) ?? name)).join(',');
  // To name an opt-in transform would accept its bet where the log has not settled it.
  const names = matches && optIns.length > 0 ? 'default' : found;
  return [
    !writes && interactive && 'Nothing was written.',
    !writes &&
      !interactive &&
      totals.taken > 0 &&
      `Nothing was written. To make ${counted(totals.taken, 'edit')}, run with --transform=${names}${unsafe ? ' --unsafe' : ''}${matches ? ', the same --event-log,' : ''} and no --dry, --diff or --check.`,
    review > 0 &&
      !unsafe &&
      !interactive &&
      `Add --unsafe to include ${counted(review, 'edit')} marked review, once you have checked what each assumes, or -i to decide on each.`,
    totals.declined > 0 &&
      !why &&
      `Add --why to see ${totals.declined} near ${totals.declined === 1 ? 'miss' : 'misses'}, each with its reason.`,
    optIns.length > 0 &&
      `Not run, since they are opt-in: ${optIns.join(', ')}. "spark-mod explain NAME" says when one pays.`,
  ].filter((hint) => hint !== false);
}
