/** Runs transforms over one text, again and again until they find nothing more to apply. */
import type { Language } from '../languages/language.ts';
import { type Parse, parserFor } from '../languages/parser.ts';
import { unusedImports } from '../model/imports.ts';
import { Job, type Target } from '../model/job.ts';
import { FileError } from '../source/errors.ts';
import type { Lines, Range } from '../source/lines.ts';
import { applyEdits, type Edit, overlaps, rangeBefore } from '../syntax/edit.ts';
import { statementOf } from '../syntax/walk.ts';
import { damageNear, harmDone } from './checks.ts';
import { isSuppressed } from './suppressions.ts';
import type { OptionValues, Outcome, Rewrite, Transform } from './transform.ts';

const MOST_PASSES = 20;

export interface Plan {
  transforms: { transform: Transform; options: OptionValues }[];
  target: Target;
  /** Whether edits that rest on an assumption are applied too. */
  unsafe: boolean;
}

/** What a transform said about one place. The range is in the text as it was given. */
export interface Verdict extends Range {
  transform: string;
  /** The statement at the site. */
  code: string;
  said: { reason: string } | Proposal;
}

export interface Proposal {
  message: string;
  assumptions: string[];
  /** The text that the edits are for, which is the result of the passes before. */
  base: Lines;
  edits: Edit[];
  isTaken: boolean;
}

export interface Revision {
  text: string;
  verdicts: Verdict[];
  /** The line of the first syntax error in the text as it was given. */
  damagedAt?: number;
}

export async function revise(text: string, language: Language, plan: Plan): Promise<Revision> {
  const transforms = plan.transforms.filter(
    ({ transform }) =>
      transform.languages.includes(language.name) && transform.triggers.some((word) => text.includes(word)),
  );
  if (transforms.length === 0) return { text, verdicts: [] };
  const parse = await parserFor(language);
  try {
    return new Passes(parse, language, { ...plan, transforms }).run(text);
  } catch (error) {
    if (error instanceof RangeError && /call stack/.test(error.message))
      throw new FileError('its code is nested too deeply');
    throw error;
  }
}

interface Candidate {
  verdict: Verdict;
  proposal: Proposal;
  edits: Edit[];
}

class Passes {
  private readonly verdicts: Verdict[] = [];
  private readonly rejected = new Set<Verdict>();
  /** The edits of each pass, latest first. */
  private readonly history: Edit[][] = [];

  constructor(
    private readonly parse: Parse,
    private readonly language: Language,
    private readonly plan: Plan,
  ) {}

  run(text: string): Revision {
    let job = this.jobOf(text);
    const [error] = job.tree.errors;
    const damagedAt = error && job.lines.lineOf(error.start);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const chosen = withoutOverlaps(this.candidatesIn(job));
      if (chosen.length === 0)
        return { text: job.text, verdicts: this.verdicts.sort((a, b) => a.start - b.start), damagedAt };
      job = this.apply(job, chosen);
    }
    throw new FileError(`its edits did not settle in ${MOST_PASSES} passes, so none was made`);
  }

  private jobOf(text: string): Job {
    return new Job(text, this.language, this.parse(text), this.plan.target);
  }

  private candidatesIn(job: Job): Candidate[] {
    const candidates: Candidate[] = [];
    // What earlier passes said of places that are still there.
    const open = new Set(this.verdicts.filter(({ said }) => 'reason' in said || !said.isTaken));
    for (const { transform, options } of this.plan.transforms) {
      for (const found of transform.find(job, options)) {
        const places = [found.site, ...('related' in found ? found.related : [])];
        if (isSuppressed(job, transform.name, places)) continue;
        const damage = damageNear(job, places);
        const outcome = damage
          ? { site: found.site, reason: `line ${job.lines.lineOf(damage.start)} could not be parsed` }
          : found;
        const verdict = this.note(job, transform.name, outcome, open);
        const isWanted =
          'edits' in outcome && (outcome.assumptions.length === 0 || this.plan.unsafe) && !this.rejected.has(verdict);
        if (isWanted && 'edits' in verdict.said)
          candidates.push({ verdict, proposal: verdict.said, edits: outcome.edits });
      }
    }
    return candidates;
  }

  /** The first word on a place stands, since its line numbers are the user's, unless a later pass changes the grade. */
  private note(job: Job, transform: string, outcome: Outcome, open: Set<Verdict>): Verdict {
    const { site } = outcome;
    const name = this.history.reduce(rangeBefore, site.nameRange);
    const known = [...open].find(
      (verdict) => verdict.transform === transform && name.start <= verdict.start && verdict.start < name.end,
    );
    const said = (): Verdict['said'] => ('reason' in outcome ? { reason: outcome.reason } : proposalOf(job, outcome));
    if (known) {
      open.delete(known);
      if (!this.rejected.has(known) && gradeOf(known.said) !== gradeOf(outcome)) known.said = said();
      return known;
    }
    const { start, end } = this.history.reduce(rangeBefore, { start: site.nameRange.start, end: site.end });
    const verdict = { transform, start, end, code: job.textOf(statementOf(site)), said: said() };
    this.verdicts.push(verdict);
    return verdict;
  }

  /** Gives the edited file. If that is harmed, the fixes at fault are dropped, and the others wait for the next pass. */
  private apply(job: Job, chosen: Candidate[]): Job {
    const edits = complete(
      job,
      chosen.flatMap((candidate) => candidate.edits),
    );
    const edited = this.jobOf(applyEdits(job.text, edits));
    const harm = harmDone(job, edited);
    if (!harm) {
      this.history.unshift(edits);
      for (const { proposal } of chosen) proposal.isTaken = true;
      return edited;
    }
    const harmful = chosen.filter((candidate) => harmDone(job, this.jobOf(applyEdits(job.text, candidate.edits))));
    for (const { verdict } of harmful.length > 0 ? harmful : chosen) {
      verdict.said = { reason: `the edit would have left ${harm}, which is a fault in spark-mod` };
      this.rejected.add(verdict);
    }
    return job;
  }
}

function gradeOf(said: Outcome | Verdict['said']): string {
  if ('reason' in said) return 'declined';
  return said.assumptions.length > 0 ? 'review' : 'safe';
}

function proposalOf(job: Job, { message, assumptions, edits }: Rewrite): Proposal {
  return { message, assumptions, base: job.lines, edits: complete(job, edits), isTaken: false };
}

/** Each import that is added, once; and without those that are no longer needed. */
function complete(job: Job, edits: Edit[]): Edit[] {
  const isImport = (edit: Edit): boolean => edit.start === edit.end && /^\s*(import|from) /.test(edit.text);
  const imports = new Map(edits.filter(isImport).map((edit) => [edit.text.trim(), edit]));
  const distinct = [
    ...[...imports].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, edit]) => edit),
    ...edits.filter((edit) => !isImport(edit)),
  ];
  return [...distinct, ...unusedImports(job, distinct)];
}

/** A fix that touches what an earlier one touches waits for the next pass. */
function withoutOverlaps(candidates: Candidate[]): Candidate[] {
  const taken: Edit[] = [];
  return candidates.filter(({ edits }) => {
    const isFree = !edits.some((edit) => taken.some((other) => overlaps(edit, other)));
    if (isFree) taken.push(...edits);
    return isFree;
  });
}
