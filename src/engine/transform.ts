/** What a transform is, and what it may say about a place in the code. */
import type { LanguageName } from '../languages/language.ts';
import type { Job } from '../model/job.ts';
import type { Edit } from '../syntax/edit.ts';
import type { Method, Node } from '../syntax/tree.ts';

export interface Transform {
  name: string;
  summary: string;
  languages: LanguageName[];
  /** Whether it is in the default set. */
  isDefault: boolean;
  /** A file that has none of these words is not parsed. */
  triggers: string[];
  options: Record<string, OptionSpec>;
  manual: Manual;
  find(job: Job, options: OptionValues): Iterable<Outcome>;
}

/** An option whose value is a whole number. */
export interface OptionSpec {
  description: string;
  default: number;
  minimum: number;
}

export type OptionValues = Record<string, number>;

/** The source of `explain` and of the transform's page. Its texts are Markdown. */
export interface Manual {
  why: string;
  /** A test runs the transform on each `before`, and expects `after`. */
  examples: { language: LanguageName; before: string; after: string }[];
  finds: string[];
  needsReview: string[];
  holdsBack: string[];
  limits: string[];
}

export type Outcome = Rewrite | Decline;

export interface Rewrite {
  site: Method;
  /** Other places where a comment can suppress it. */
  related: Node[];
  message: string;
  /** What must hold for the results to stay the same. With none, the edit is safe. */
  assumptions: string[];
  /** Made all together, or not at all. */
  edits: Edit[];
}

export interface Decline {
  site: Method;
  reason: string;
}
