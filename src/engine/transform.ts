/** What a transform is, and what it may say about a place in the code. */
import type { Dialect } from '../languages/language.ts';
import type { Job } from '../model/job.ts';
import type { Showing } from '../model/measured/bets.ts';
import type { Edit } from '../syntax/edit.ts';
import { attempt, Refusal } from '../syntax/refusal.ts';
import type { Node } from '../syntax/tree.ts';
import type { OptionSpec, OptionValues } from './options.ts';

export interface Transform {
  name: string;
  summary: string;
  /** With builds or scripts here, `find` is given a `Document`, and says so. */
  languages: Dialect['name'][];
  /** What must be so for it to pay, where the code can't show that. With a bet, it is outside the default set. */
  bet?: string;
  /** It makes no edit, and is outside the default set. */
  onlyAdvises?: boolean;
  /** With an event log it joins the default set, and finds only what the log bears out. */
  usesLogs?: boolean;
  /** A file that has none of these words or patterns is not parsed. */
  triggers: (string | RegExp)[];
  options: Record<string, OptionSpec>;
  manual: Manual;
  /** A user's own. Its faults are theirs to mend, so they fail the run. */
  isOwn?: boolean;
  /** Whoever names a transform, and does not just get it with the default set, may be offered more. */
  find(job: Job, options: OptionValues, isNamed: boolean): Iterable<Outcome>;
}

/** The source of `explain` and of the transform's page. Its texts are Markdown. */
export interface Manual {
  why: string;
  /** A test runs the transform on each `before`, and expects `after`. */
  examples: { language: Dialect['name']; before: string; after: string }[];
  finds: string[];
  needsReview: string[];
  holdsBack: string[];
  limits: string[];
}

export type Outcome = Rewrite | Advice | Decline;

export interface Rewrite {
  site: Node;
  /** Other places where a comment can suppress it. */
  related: Node[];
  message: string;
  /** What must hold for the results to stay the same. With none, the edit is safe. */
  assumptions: string[];
  /** What a logged run showed, which the edit relies on. */
  evidence?: string;
  /** Made all together, or not at all. */
  edits: Edit[];
}

/** Worth knowing, but no edit could keep the results. It says what to write instead. */
export interface Advice {
  site: Node;
  advice: string;
}

export interface Decline {
  site: Node;
  reason: string;
}

/** The rewrite of a site, or the reason for which it was refused. */
export function outcomeAt(site: Node, rewrite: () => Omit<Rewrite, 'site'>): Rewrite | Decline {
  const outcome = attempt(rewrite);
  return outcome instanceof Refusal ? { site, reason: outcome.message } : { site, ...outcome };
}

/** The outcome at a site of an opt-in transform. Naming the transform accepts its bet, unless a log shows it lost. */
export function betAt(
  site: Node,
  isNamed: boolean,
  shown: Showing | undefined,
  rewrite: () => Omit<Rewrite, 'site'>,
): Outcome[] {
  if (!isNamed && !shown?.holds) return [];
  if (shown && !shown.holds) return [{ site, reason: `it would not pay: ${shown.text}` }];
  return [outcomeAt(site, () => ({ ...rewrite(), evidence: shown?.text }))];
}

export function isDefault({ bet, onlyAdvises }: Transform): boolean {
  return !bet && !onlyAdvises;
}
