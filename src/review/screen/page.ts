/** What is shown of one finding: why, and below that the diff, in as many rows as there are. */

import stringWidth from 'string-width';
import { placeIn } from '../../engine/places.ts';
import type { Finding } from '../../engine/results.ts';
import { measurementsOf } from '../../report/ranking.ts';
import type { Choice, Draft } from '../draft.ts';
import { glyphsOf, shortened, wrapped } from './cells.ts';
import { Comparison } from './comparison.ts';
import { diffRows, type Row } from './diff-rows.ts';
import type { Paint, Theme } from './theme.ts';

const CONTEXTS = [2, 3, 4, 6, 8, 12, 16];

export function explanationOf(draft: Draft, finding: Finding, width: number, theme: Theme): string[] {
  const { safety, transform, message, assumes } = finding;
  const choice = draft.choiceOn(finding);
  const grade = (assumes ? theme.warning : theme.good)(theme.badge(` ${safety} `));
  const lead = ` ${grade} ${theme.strong(transform)} ${choice ? `${choiceLabel(choice, theme)} ` : ''} `;
  return [
    lead + shortened(placeIn(draft.task.shown, finding), width - stringWidth(lead) - 1),
    ...paragraph('Why', theme.faint, message, width, theme),
    ...measurementsOf(finding).flatMap(([label, text]) => paragraph(label, theme.accent, text, width, theme)),
    ...(assumes ?? '')
      .split('; and ')
      .flatMap((each) => (each ? paragraph('Check', theme.warning, `It assumes that ${each}`, width, theme) : [])),
  ];
}

export function choiceLabel(choice: Choice, theme: Theme, count?: number): string {
  const [sign, paint] = (
    { accepted: ['✓', theme.good], rejected: ['✗', theme.bad], suppressed: ['⊘', theme.faint] } as const
  )[choice];
  return paint(`${sign} ${count === undefined ? '' : `${count} `}${choice}`);
}

/** Code that a message quotes is set off by colour as well. */
function paragraph(label: string, paint: Paint, message: string, width: number, theme: Theme): string[] {
  const text = `${message.replace(/^[a-z]+(?= )/, (word) => word[0]?.toUpperCase() + word.slice(1)).replace(/\.$/, '')}.`;
  let isCode = false;
  return wrapped(glyphsOf(text), Math.max(width - 9, 10)).map((row, i) => {
    const painted = row.map((glyph) => {
      if (glyph.text === '`') isCode = !isCode;
      return isCode || glyph.text === '`' ? theme.accent(glyph.text) : glyph.text;
    });
    return ` ${paint((i === 0 ? label : '').padEnd(7))}${painted.join('')}`;
  });
}

const comparisons = new WeakMap<Finding, Comparison>();

/** With as much context as fits. */
export function diffOf(draft: Draft, finding: Finding, width: number, height: number, theme: Theme): Row[] {
  const comparison = comparisons.get(finding) ?? new Comparison(finding, draft);
  comparisons.set(finding, comparison);
  const rowsWith = (context: number): Row[] => diffRows(comparison.hunks(context), width, theme);
  let best = rowsWith(1);
  for (const context of CONTEXTS) {
    const rows = rowsWith(context);
    if (rows.length > height) break;
    best = rows;
  }
  return best;
}
