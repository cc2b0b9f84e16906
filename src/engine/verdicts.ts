/** What transforms have said about a text, and how far their edits have come. */
import type { Cost } from '../model/measured/costs.ts';
import type { Lines, Range } from '../source/lines.ts';
import type { Edit } from '../syntax/edit.ts';

/** What a transform said about one place. The range is in the text as it was given. */
export interface Verdict extends Range {
  transform: string;
  /** Tells apart the verdicts of one transform that begin at one place, as those in new code may. */
  repeat: number;
  /** The statement at the site. */
  code: string;
  said: { reason: string } | Proposal;
}

export interface Proposal {
  message: string;
  /** What must hold for the results to stay the same. Without it, the edit is safe. */
  assumes?: string;
  /** What a logged run showed, which the edit relies on. */
  evidence?: string;
  cost?: Cost;
  /** The text that the edits are for, which is the result of the passes before. */
  base: Lines;
  /** Advice has none. */
  edits: Edit[];
  /** The comment that would suppress it, where one has a place. */
  suppression?: Edit;
  isTaken: boolean;
}

export type Proposed = Verdict & { said: Proposal };

/** A text after some passes. More can start from it. */
export interface Stage {
  text: string;
  /** The edits of each pass, latest first. */
  history: Edit[][];
  taken: Proposed[];
  /** What was said of each place whose edit did harm. */
  dropped: Verdict[];
}

export interface Revision extends Stage {
  /** All of them, taken or not, in the order of the text. */
  verdicts: Verdict[];
  /** The line of the first syntax error in the text as it was given. */
  damagedAt?: number;
}

export function isProposed(verdict: Verdict): verdict is Proposed {
  return 'edits' in verdict.said;
}

/** The same for a place in every pass, whichever other edits have been made. */
export function keyOf({ start, repeat, transform }: Pick<Verdict, 'start' | 'repeat' | 'transform'>): string {
  return `${start} ${repeat} ${transform}`;
}
