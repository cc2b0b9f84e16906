/** Runs transforms over one text, again and again until they find nothing more to apply. */
import { languagesIn } from '../languages/index.ts';
import type { Dialect } from '../languages/language.ts';
import { parse, startParsing } from '../languages/parser.ts';
import { Document, type Place, type Target } from '../model/document.ts';
import { Job } from '../model/job.ts';
import { type Cost, costOf } from '../model/measured/costs.ts';
import { unusedImports } from '../model/writing/imports.ts';
import { FileError, TransformError } from '../source/errors.ts';
import { isOutOfStack, OUT_OF_STACK } from '../source/limits.ts';
import { Lines, type Range } from '../source/lines.ts';
import { memoized, remembered } from '../source/memo.ts';
import { hasOwnDividers } from '../source/notebooks/cells.ts';
import { applyEdits, type Edit, inOrder, Reservations, rangeBefore } from '../syntax/edit.ts';
import type { Node } from '../syntax/tree.ts';
import { anchorOf, statementOf } from '../syntax/walk.ts';
import { damageNear, HARMS_TO_CELLS, harmDone, obstacleTo } from './checks.ts';
import type { OptionValues } from './options.ts';
import { isSuppressed, suppressionOf } from './suppressions.ts';
import type { Advice, Outcome, Rewrite, Transform } from './transform.ts';
import { isTriggered, mayApply } from './triggers.ts';
import { keyOf, type Proposal, type Proposed, type Revision, type Stage, type Verdict } from './verdicts.ts';

const MOST_PASSES = 100;
/** An edit that makes two sites out of one would fill the memory long before the last pass. */
const MOST_GROWTH = { times: 10, plus: 20_000 };

export interface Planned {
  transform: Transform;
  options: OptionValues;
  isNamed: boolean;
}

export interface Plan {
  transforms: Planned[];
  target: Target;
  /** Whether edits that rest on an assumption are applied too. */
  unsafe: boolean;
}

/** A text, and what is to run on it. */
export interface Subject {
  text: string;
  language: Dialect;
  plan: Plan;
  place?: Place;
  /** The text as it was given, with its logged runs, if it has any. */
  measured?: Job;
}

export type Wants = (verdict: Proposed) => boolean;

/** Takes the edits that are wanted. By default those are the ones that the plan allows. */
export async function revise(
  subject: Subject,
  wants: Wants = ({ said }) => !said.assumes || subject.plan.unsafe,
  from?: Revision,
): Promise<Revision> {
  const { text, plan } = subject;
  const languages = hasOwnDividers(text) ? languagesIn(text) : [subject.language];
  const parts = languages.flatMap((language): Subject[] => {
    const part = { ...subject, language, plan: planIn(language, plan) };
    return subject.measured || mayApply(part) ? [part] : [];
  });
  if (parts.length > 0) await startParsing();
  try {
    const revision = inTurns(parts, wants, from ?? { text, history: [], taken: [], dropped: [] });
    return from ? { ...revision, damagedAt: from.damagedAt } : revision;
  } catch (error) {
    throw isOutOfStack(error) ? new FileError(OUT_OF_STACK) : error;
  }
}

const plansByLanguage = memoized((_: Plan) => new Map<string, Plan>());

function planIn({ name }: Dialect, plan: Plan): Plan {
  return remembered(plansByLanguage(plan), name, () => ({
    ...plan,
    transforms: plan.transforms.filter(({ transform }) => transform.languages.includes(name)),
  }));
}

/** A notebook may have cells in two languages. What is left open in either must be about the final text. */
function inTurns(parts: Subject[], wants: Wants, start: Stage): Revision {
  const turns: Revision[] = [];
  for (const part of parts) turns.push(new Passes(part, wants, turns.at(-1) ?? start).run());
  const last = turns.at(-1) ?? start;
  if (turns.some(({ text }) => text !== last.text)) return inTurns(parts, wants, last);
  const verdicts = [...new Set(turns.flatMap((turn) => turn.verdicts))].sort((a, b) => a.start - b.start);
  return { ...last, verdicts, damagedAt: turns.find(({ damagedAt }) => damagedAt)?.damagedAt };
}

interface Candidate {
  verdict: Proposed;
  /** As the transform gave them. */
  edits: Edit[];
}

/** A pass makes the edits of one transform, the first that has any. So each sees what those before it have done. */
class Passes {
  private readonly original: Lines;

  constructor(
    private readonly subject: Subject,
    private readonly wants: Wants,
    private stage: Stage,
  ) {
    this.original = new Lines(subject.text);
  }

  run(): Revision {
    let job = this.jobOf(this.stage.text, this.stage.history);
    const [error] = job.tree.errors;
    const damagedAt = error && job.lineAt(error.start);
    const longest = this.original.text.length * MOST_GROWTH.times + MOST_GROWTH.plus;
    for (let pass = 0; pass < MOST_PASSES && job.text.length < longest; pass++) {
      const { candidates, untaken } = this.survey(job);
      if (candidates.length === 0) {
        return { ...this.stage, verdicts: [...this.stage.taken, ...this.stage.dropped, ...untaken], damagedAt };
      }
      // A fix that touches what an earlier one touches waits for the next pass.
      const reserved = new Reservations();
      job = this.apply(
        job,
        candidates.filter(({ edits }) => reserved.claim(edits)),
      );
    }
    const name = this.stage.taken.at(-1)?.transform;
    throw new (this.isOwn(name) ? TransformError : FileError)(`the edits of ${name} did not settle, so none was made`);
  }

  private isOwn(name?: string): boolean {
    return this.subject.plan.transforms.some(({ transform }) => transform.isOwn && transform.name === name);
  }

  private jobOf(text: string, history: Edit[][]): Document {
    const { language, plan, place, measured } = this.subject;
    const originalLineOf = (start: number): number =>
      this.original.lineOf(history.reduce(rangeBefore, { start, end: start + 1 }).start);
    /** Code that an edit has only moved is found again by its text, within what that edit replaced. */
    const originalRangeOf = (range: Range): Range => {
      const around = history.reduce(rangeBefore, range);
      const at = this.original.text.slice(around.start, around.end).indexOf(text.slice(range.start, range.end));
      return at < 0 ? around : { start: around.start + at, end: around.start + at + range.end - range.start };
    };
    const surroundings = { target: plan.target, place, originalLineOf, originalRangeOf, runs: measured?.runs };
    return 'parse' in language
      ? new Document(text, language, language.parse(text), surroundings)
      : new Job(text, language, parse(text, language), surroundings);
  }

  private survey(job: Document): { candidates: Candidate[]; untaken: Verdict[] } {
    const candidates: Candidate[] = [];
    const untaken: Verdict[] = [];
    const used = new Set(this.stage.taken.map(keyOf));
    const dropped = new Set(this.stage.dropped.map(keyOf));
    for (const planned of this.subject.plan.transforms) {
      const { transform } = planned;
      if (candidates.length > 0) break;
      for (const outcome of job.runs.length > 0 || isTriggered(transform, job.text) ? trusted(job, planned) : []) {
        const site = this.siteOf(job, transform.name, outcome);
        while (used.has(keyOf(site))) site.repeat++;
        used.add(keyOf(site));
        if (dropped.has(keyOf(site))) continue;
        if ('reason' in outcome) {
          if (this.isUsers(job, outcome.site, site)) untaken.push({ ...site, said: { reason: outcome.reason } });
          continue;
        }
        const verdict = { ...site, said: { ...proposalOf(job, transform.name, outcome), cost: this.costAt(site) } };
        if ('edits' in outcome && this.wants(verdict)) candidates.push({ verdict, edits: outcome.edits });
        else untaken.push(verdict);
      }
    }
    return { candidates, untaken };
  }

  private siteOf(job: Document, transform: string, { site }: Outcome): Omit<Verdict, 'said'> {
    const { start, end } = job.originalRangeOf({ start: anchorOf(site), end: site.end });
    const statement = this.stage.history.reduce<Range>(rangeBefore, statementOf(site));
    return { transform, start, end, repeat: 0, code: this.original.text.slice(statement.start, statement.end) };
  }

  /** A call that an edit has written is no near miss of the user's. */
  private isUsers(job: Document, node: Node, { start, end }: Range): boolean {
    return node.kind !== 'method' || this.original.text.slice(start, end).includes(job.textOf(node.nameRange));
  }

  /** Of the code that was there when the job ran, whatever edits have made of it. */
  private costAt({ start, end }: Range): Cost | undefined {
    const { measured } = this.subject;
    const there = measured?.nodes.filter((node) => anchorOf(node) === start) ?? [];
    const site = there.find((node) => node.end === end) ?? there[0];
    return measured && site && costOf(measured, site);
  }

  /** Gives the edited file. If that is harmed, the fixes at fault are dropped, and the others wait for the next pass. */
  private apply(job: Document, chosen: Candidate[]): Document {
    const { stage } = this;
    const edits = complete(
      job,
      chosen.flatMap((candidate) => candidate.edits),
    );
    const history = [edits, ...stage.history];
    const edited = this.jobOf(applyEdits(job.text, edits), history);
    const harm = harmDone(job, edited);
    if (!harm) {
      const taken = chosen.map(({ verdict }) => ({ ...verdict, said: { ...verdict.said, isTaken: true } }));
      this.stage = { ...stage, text: edited.text, history, taken: [...stage.taken, ...taken] };
      return edited;
    }
    const harmful = chosen.filter((candidate) => harmDone(job, this.jobOf(applyEdits(job.text, candidate.edits), [])));
    const dropped = (harmful.length > 0 ? harmful : chosen).map(({ verdict }) => ({
      ...verdict,
      said: {
        reason: `the edit would have left ${harm}${HARMS_TO_CELLS.includes(harm) ? '' : ', which is a fault in spark-mod'}`,
      },
    }));
    const own = dropped.find(({ transform }) => this.isOwn(transform));
    if (own)
      throw new TransformError(
        `the edit of ${own.transform} on line ${this.original.lineOf(own.start)} would have left ${harm}`,
      );
    this.stage = { ...stage, dropped: [...stage.dropped, ...dropped] };
    return job;
  }
}

/** What a transform finds, less what a comment suppresses. Near a syntax error it is declined. */
function* trusted(job: Document, { transform, options, isNamed }: Planned): Generator<Outcome> {
  for (const found of transform.find(job as Job, options, isNamed)) {
    const places = [found.site, ...('related' in found ? found.related : [])];
    if (isSuppressed(job, transform.name, places)) continue;
    const damage = damageNear(job, places);
    const reason = damage
      ? `line ${job.lineAt(damage.start)} could not be parsed`
      : 'edits' in found && obstacleTo(job, found.site, found.edits);
    yield reason ? { site: found.site, reason } : found;
  }
}

function proposalOf(job: Document, transform: string, outcome: Rewrite | Advice): Proposal {
  if ('advice' in outcome) return { message: outcome.advice, base: job.lines, edits: [], isTaken: false };
  const { site, message, assumptions, evidence, edits } = outcome;
  const suppression = suppressionOf(job, transform, site);
  const assumes = assumptions.join('; and ') || undefined;
  return { message, assumes, evidence, base: job.lines, edits: complete(job, edits), suppression, isTaken: false };
}

/** In order; each import that is added, once; and without those that are no longer needed. */
function complete(job: Document, edits: Edit[]): Edit[] {
  const shared = new Map(
    edits.filter((edit) => edit.isShared).map((edit) => [`${edit.text.trim()} ${edit.start}`, edit]),
  );
  const distinct = [
    ...[...shared].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, edit]) => edit),
    ...edits.filter((edit) => !edit.isShared),
  ];
  const unused = job instanceof Job ? unusedImports(job, distinct) : [];
  return inOrder([...distinct, ...unused.map((edit) => ({ ...edit, isShared: true }))]);
}
