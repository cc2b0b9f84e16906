/**
 * One file under review: what was read, and what the reviewer has chosen. A draft never changes, so keeping the one
 * before is all that undo takes.
 *
 * An accepted edit is made in memory, and the transforms then run on the result. So each edit that is offered was
 * worked out for the code that it will really be made in, whichever others were accepted.
 */
import { revise, type Wants } from '../engine/passes.ts';
import { type FileResult, type Finding, resultOf } from '../engine/results.ts';
import { conclude, type Opened, open, type Task } from '../engine/tasks.ts';
import { isProposed, keyOf, type Proposal, type Revision } from '../engine/verdicts.ts';
import type { Dialect } from '../languages/language.ts';
import { byCost } from '../report/ranking.ts';
import { follower } from '../source/changes.ts';
import { skim } from '../source/encoding.ts';
import { Lines } from '../source/lines.ts';
import { applyEdits, overlaps } from '../syntax/edit.ts';

export type Choice = 'accepted' | 'rejected' | 'suppressed';
export type Tally = Record<Choice | 'open', number>;

/** Running the transforms on a longer text after each key would be felt. */
const LONGEST_AT_ONCE = 30_000;

export class Draft {
  readonly tally: Tally = { accepted: 0, rejected: 0, suppressed: 0, open: 0 };
  /** Accepted, but not made yet. */
  private readonly waiting: Finding[];

  /** The findings come costliest first. Else they come in the order of their transforms, since a later one judges what the earlier ones leave. */
  private constructor(
    readonly task: Task,
    private readonly opened: Opened,
    private readonly revision: Revision,
    private readonly choices: ReadonlyMap<string, Choice>,
    readonly findings: Finding[] = resultOf(task.shown, opened.source.text, revision)
      .findings.filter(({ edits }) => edits.length > 0)
      .sort(orderIn(task)),
  ) {
    for (const finding of findings) this.tally[this.choiceOn(finding) ?? 'open']++;
    this.waiting = findings.filter((finding) => !finding.isTaken && this.choiceOn(finding) === 'accepted');
  }

  static async of(task: Task): Promise<Draft> {
    const opened = await open(task);
    return new Draft(task, opened, await revise(opened.subject, () => false), new Map());
  }

  /** The text as it was read. */
  get original(): string {
    return this.opened.source.text;
  }

  get language(): Dialect['name'] {
    return this.opened.subject.language.name;
  }

  /** Where an editor finds it. */
  lineInFile({ cell, line }: Finding): number {
    return (cell && this.opened.source.notebook?.lineInFile(cell, line)) ?? line;
  }

  choiceOn({ key }: Finding): Choice | undefined {
    return this.choices.get(key);
  }

  async choosing(findings: Finding[], choice: Choice): Promise<Draft> {
    const choices = new Map(this.choices);
    for (const { key } of findings) choices.set(key, choice);
    const draft = new Draft(this.task, this.opened, this.revision, choices, this.findings);
    if (choice !== 'accepted' && findings.some(({ isTaken }) => isTaken))
      return draft.replayed(this.opened, (start) => start);
    return this.revision.text.length > LONGEST_AT_ONCE ? draft : draft.settled();
  }

  /** Accepts each open edit that is wanted, and so too each that those uncover. */
  async accepting(wants: Wants): Promise<Draft> {
    const before = await this.settled();
    const { choices, findings, revision } = before;
    // What seems new may be a refused finding that has moved, which shows only afterwards.
    const refused = new Set(before.refused().map(({ transform }) => transform));
    const known = new Set(findings.map(({ key }) => key));
    const isOpen: Wants = (verdict) =>
      !choices.has(keyOf(verdict)) && (known.has(keyOf(verdict)) || !refused.has(verdict.transform));
    const after = await before.taking(this.opened, choices, (verdict) => isOpen(verdict) && wants(verdict), revision);
    return refused.size > 0 && after.revision.text !== revision.text ? after.accepting(wants) : after;
  }

  /** Whether `finding` could be made in one pass with the edits that wait, and so can be shown before they are made. */
  canWaitFor({ transform, edits }: Finding): boolean {
    const clashes = (other: Finding): boolean =>
      other.transform !== transform ||
      other.edits.some((edit) => !edit.isShared && edits.some((each) => overlaps(edit, each)));
    return !this.waiting.some(clashes);
  }

  /** With the edits that wait made. */
  async settled(): Promise<Draft> {
    if (this.waiting.length === 0) return this;
    const seen = new Map(this.waiting.map((finding) => [finding.key, gistOf(finding)]));
    return this.taking(this.opened, this.choices, asSeen(seen), this.revision);
  }

  /** This draft, unless the file has changed. A choice then carries over if the line that it is about is still there. */
  async upToDate(): Promise<Draft> {
    const opened = await open(this.task);
    if (opened.source.bytes.equals(this.opened.source.bytes)) return this;
    const repository = this.task.repositoryOf(this.task.path);
    repository.texts.pin(this.task.path, skim(opened.source.bytes));
    repository.jobs.clear();
    return this.replayed(opened, follower(new Lines(this.opened.source.text), new Lines(opened.source.text)));
  }

  /** The comments come last, so that no edit can get between one and its statement. */
  async result(): Promise<FileResult> {
    const settled = await this.settled();
    const { findings, revision } = settled;
    const comments = findings.flatMap((each) => (settled.choiceOn(each) === 'suppressed' && each.suppression) || []);
    const distinct = new Map(comments.map((edit) => [`${edit.start} ${edit.text}`, edit]));
    const text = applyEdits(revision.text, [...distinct.values()]);
    return { ...(await conclude(this.task, this.opened, { ...revision, text })), commentsAdded: distinct.size };
  }

  /** Starts again from the text of `opened`. An accepted edit is made only if it is still the one that was shown. */
  private replayed(opened: Opened, follow: (start: number) => number | undefined): Promise<Draft> {
    const choices = new Map<string, Choice>();
    const seen = new Map<string, string>();
    for (const verdict of this.revision.verdicts.filter(isProposed)) {
      const choice = this.choices.get(keyOf(verdict));
      const start = choice && follow(verdict.start);
      if (!choice || start === undefined) continue;
      choices.set(keyOf({ ...verdict, start }), choice);
      if (choice === 'accepted') seen.set(keyOf({ ...verdict, start }), gistOf(verdict.said));
    }
    return this.taking(opened, choices, asSeen(seen));
  }

  /** Afterwards, accepted is what was taken. An accepted edit that has turned into another is open again. */
  private async taking(opened: Opened, chosen: Draft['choices'], wants: Wants, from?: Revision): Promise<Draft> {
    const revision = await revise(opened.subject, wants, from);
    const choices = new Map([...chosen].filter(([, choice]) => choice !== 'accepted'));
    for (const verdict of revision.taken) choices.set(keyOf(verdict), 'accepted');
    const draft = new Draft(this.task, opened, revision, choices);
    return from ? draft.refusingAs(this) : draft;
  }

  /** An edit can move a refused finding into new code, where it has another key. It is refused there too. */
  private refusingAs(before: Draft): Draft {
    const [had, has] = [before, this].map(({ findings }) => new Set(findings.map(({ key }) => key)));
    const arrived = this.findings.filter((finding) => !had?.has(finding.key) && !this.choiceOn(finding));
    const choices = new Map(this.choices);
    for (const gone of before.refused().filter(({ key }) => !has?.has(key))) {
      const distance = ({ line }: Finding): number => Math.abs(line - gone.line);
      const [heir] = arrived
        .filter(({ transform, key }) => transform === gone.transform && !choices.has(key))
        .sort((a, b) => distance(a) - distance(b));
      if (heir) choices.set(heir.key, before.choiceOn(gone) ?? 'rejected');
    }
    return new Draft(this.task, this.opened, this.revision, choices, this.findings);
  }

  private refused(): Finding[] {
    return this.findings.filter((finding) => (this.choiceOn(finding) ?? 'accepted') !== 'accepted');
  }
}

export function orderIn({ plan }: Task): (a: Finding, b: Finding) => number {
  const rank = (finding: Finding): number =>
    plan.transforms.findIndex((each) => each.transform.name === finding.transform);
  return (a, b) =>
    byCost(a, b) ||
    rank(a) - rank(b) ||
    (a.cell ?? 0) - (b.cell ?? 0) ||
    a.line - b.line ||
    a.column - b.column ||
    a.key.localeCompare(b.key);
}

function asSeen(seen: Map<string, string>): Wants {
  return (verdict) => seen.has(keyOf(verdict)) && seen.get(keyOf(verdict)) === gistOf(verdict.said);
}

/** What the reviewer agreed to, apart from layout, line numbers and imports. */
function gistOf({ base, edits, assumes = '' }: Proposal): string {
  const own = edits.filter((edit) => !edit.isShared);
  const texts = own.flatMap(({ start, end, text }) => [base.text.slice(start, end), text]);
  return [assumes.replace(/\blines? \d+( of cell \d+)?((, | and )\d+( of cell \d+)?)*/g, ''), ...texts]
    .map((text) => text.replace(/\s+/g, ''))
    .filter(Boolean)
    .join('\n');
}
