/** A review from the first finding to the last: where the reviewer is, and what each command does. It draws nothing. */
import { setImmediate } from 'node:timers/promises';
import type { FileResult, Finding } from '../engine/results.ts';
import { failure, write } from '../engine/tasks.ts';
import { keyOf } from '../engine/verdicts.ts';
import { counted } from '../report/printer.ts';
import { type Choice, type Draft, orderIn } from './draft.ts';

export type Command =
  | { kind: 'choose'; choice: Choice }
  | { kind: 'choose-rest-of-file'; choice: 'accepted' | 'rejected' }
  | { kind: 'accept-all-safe' }
  | { kind: 'move'; step: 1 | -1; among: 'open' | 'all' }
  | { kind: 'go-to-file'; file: number }
  | { kind: 'undo' }
  | { kind: 'read-again' };

export interface State {
  drafts: Draft[];
  file: number;
  /** Absent once all are decided. */
  finding?: Finding;
  /** What the last command has to tell. */
  notice?: string;
}

const MOST_UNDOS = 500;

export class Sitting {
  state: State;
  private past: State[] = [];
  private isAbandoned = false;

  constructor(drafts: Draft[]) {
    this.state = { drafts, file: 0, finding: drafts[0]?.findings[0] };
  }

  /** One at a time. `onProgress` is called while a long one runs. A command that fails changes nothing. */
  async run(command: Command, onProgress?: (notice: string) => void): Promise<void> {
    const before = { ...this.state, notice: undefined };
    this.state = before;
    try {
      await this.carryOut(command, onProgress);
      await this.readAgain();
      const isDecision = command.kind.startsWith('choose') || command.kind === 'accept-all-safe';
      if (isDecision && this.state.drafts !== before.drafts) this.past = [...this.past.slice(1 - MOST_UNDOS), before];
    } catch (error) {
      const { path, problem } = failure(this.draft.task, error);
      this.state = { ...before, notice: `${path}: ${problem}` };
    }
  }

  /** Ends a long command early. */
  abandon(): void {
    this.isAbandoned = true;
  }

  async results(writes: boolean): Promise<FileResult[]> {
    const results: FileResult[] = [];
    for (const draft of this.state.drafts) results.push(await resultOf(draft, writes));
    return results;
  }

  private get draft(): Draft {
    return this.state.drafts[this.state.file] as Draft;
  }

  private set draft(draft: Draft) {
    if (draft !== this.draft) this.update({ drafts: this.state.drafts.with(this.state.file, draft) });
  }

  private update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
  }

  private async carryOut(command: Command, onProgress?: (notice: string) => void): Promise<void> {
    const { finding } = this.state;
    switch (command.kind) {
      case 'choose':
        return finding && this.choose(finding, command.choice);
      case 'choose-rest-of-file':
        return finding && this.chooseRest(finding, command.choice);
      case 'accept-all-safe':
        return this.acceptAllSafe(onProgress);
      case 'move':
        return this.move(command.step, command.among);
      case 'go-to-file':
        this.draft = await this.draft.settled();
        this.update({ file: command.file });
        return this.update({ finding: this.open()[0] ?? this.draft.findings[0] });
      case 'undo':
        this.state = this.past.pop() ?? { ...this.state, notice: 'Nothing to undo.' };
        return;
      case 'read-again':
        return;
    }
  }

  private async choose(finding: Finding, choice: Choice): Promise<void> {
    const before = this.draft;
    if (choice === 'suppressed' && !finding.suppression)
      return this.update({ notice: 'A comment has no place above this statement.' });
    const isSilenced = ({ transform, suppression }: Finding): boolean =>
      transform === finding.transform && suppression?.start === finding.suppression?.start;
    this.draft = await before.choosing(
      [finding, ...(choice === 'suppressed' ? this.open().filter(isSilenced) : [])],
      choice,
    );
    this.update({ notice: sideEffectOf(before, this.draft, finding, choice) });
    await this.advance(before, finding);
  }

  /** As in git, those that were passed over stay open. So does an edit that is uncovered and needs review. */
  private async chooseRest(finding: Finding, choice: 'accepted' | 'rejected'): Promise<void> {
    if (this.draft.choiceOn(finding)) this.draft = await this.draft.choosing([finding], choice);
    const before = this.draft;
    const rest = this.open().filter((each) => orderIn(before.task)(each, finding) >= 0);
    const keysOf = (findings: Finding[]): Set<string> => new Set(findings.map(({ key }) => key));
    const named = keysOf(rest.filter(({ assumes }) => assumes));
    const passed = keysOf(this.open().slice(0, before.tally.open - rest.length));
    this.draft =
      choice === 'rejected'
        ? await before.choosing(rest, choice)
        : await before.accepting((verdict) =>
            verdict.said.assumes ? named.has(keyOf(verdict)) : !passed.has(keyOf(verdict)),
          );
    await this.advance(before, finding);
  }

  private async acceptAllSafe(onProgress?: (notice: string) => void): Promise<void> {
    const { file, finding, drafts } = this.state;
    const accepted = (all: Draft[]): number => all.reduce((sum, { tally }) => sum + tally.accepted, 0);
    for (let each = 0; each < drafts.length && !this.isAbandoned; each++) {
      this.update({ file: each });
      this.draft = await this.draft.settled();
      if (!this.open().some(({ assumes }) => !assumes)) continue;
      onProgress?.(`Accepting the safe edits in file ${each + 1} of ${drafts.length}...`);
      // The screen is drawn, and Ctrl-C is heard.
      await setImmediate();
      this.draft = await this.draft.accepting(({ said }) => !said.assumes);
    }
    this.update({ file, notice: `Accepted ${counted(accepted(this.state.drafts) - accepted(drafts), 'safe edit')}.` });
    const same = this.open().find(({ key }) => key === finding?.key);
    if (same) this.update({ finding: same });
    else await this.seek(1, 'open');
  }

  private async move(step: 1 | -1, among: 'open' | 'all'): Promise<void> {
    const { file, finding } = this.state;
    await this.seek(step, among);
    const isThere = this.state.file === file && this.state.finding?.key === finding?.key;
    if (isThere && finding) this.update({ notice: `No other finding${among === 'open' ? ' is open' : ''}.` });
  }

  /** What a decision has uncovered is next, even above it. */
  private async advance(before: Draft, decided: Finding): Promise<void> {
    if (await this.readAgain()) return;
    const known = new Set(before.findings === this.draft.findings ? [] : before.findings.map(({ key }) => key));
    const uncovered = known.size > 0 ? this.open().find(({ key }) => !known.has(key)) : undefined;
    if (uncovered && orderIn(before.task)(uncovered, decided) < 0) this.update({ finding: uncovered });
    else await this.seek(1, 'open');
  }

  /** Goes on through the file, then through the others, and round to the start. */
  private async seek(step: 1 | -1, among: 'open' | 'all'): Promise<void> {
    const { file, finding, drafts } = this.state;
    const candidates = (): Finding[] => {
      const findings = among === 'open' ? this.open() : this.draft.findings;
      return step === 1 ? findings : findings.toReversed();
    };
    const beyond = (): Finding | undefined =>
      candidates().find((each) => !finding || step * orderIn(this.draft.task)(each, finding) > 0);
    let next = beyond();
    if (!next || !this.draft.canWaitFor(next)) {
      this.draft = await this.draft.settled();
      next = beyond();
    }
    for (let away = 1; !next && away <= drafts.length; away++) {
      this.update({ file: (file + step * away + drafts.length) % drafts.length });
      [next] = candidates();
    }
    this.update({ finding: next });
  }

  /** Whether the file at hand had changed. One that can't be read is told of, and can still be passed. */
  private async readAgain(): Promise<boolean> {
    const { draft } = this;
    try {
      this.draft = await draft.upToDate();
    } catch (error) {
      this.update({ notice: `${draft.task.shown}: ${failure(draft.task, error).problem}` });
    }
    if (this.draft === draft) return false;
    const lost = toWrite(draft) - toWrite(this.draft);
    const { id } = this.state.finding ?? {};
    this.update({
      notice: `${draft.task.shown} has changed, and was read again.${lost > 0 ? ` ${noLongerFit(lost)}` : ''}`,
      finding: this.open().find((each) => each.id === id) ?? this.open()[0],
    });
    if (!this.state.finding) await this.seek(1, 'open');
    return true;
  }

  private open(): Finding[] {
    const { draft } = this;
    return draft.findings.filter((finding) => !draft.choiceOn(finding));
  }
}

async function resultOf(draft: Draft, writes: boolean): Promise<FileResult> {
  const { task } = draft;
  if (toWrite(draft) === 0) return draft.result();
  try {
    const latest = await (await draft.upToDate()).settled();
    const result = await latest.result();
    const lost = toWrite(draft) - toWrite(latest);
    if (lost > 0) result.problem = `${noLongerFit(lost)} Review the file again.`;
    return writes ? await write(task, result) : result;
  } catch (error) {
    return { ...failure(task, error), status: 'error', isFatal: true };
  }
}

/** What a choice has done to other findings, or failed to do. */
function sideEffectOf(before: Draft, after: Draft, finding: Finding, choice: Choice): string | undefined {
  if (before.findings === after.findings) return undefined;
  if (after.choiceOn(finding) !== choice) return 'That edit failed the checks on its result, and was dropped.';
  const undone = before.tally.accepted - after.tally.accepted - 1;
  if (undone > 0) return `That also took back ${counted(undone, 'edit')} that rested on it.`;
  const kept = new Set(after.findings.map(({ key }) => key));
  const gone = before.findings.filter((each) => !kept.has(each.key) && !before.choiceOn(each)).length;
  return gone > 0 ? `That left no edit to make for ${counted(gone, 'other finding')}.` : undefined;
}

function toWrite({ tally }: Draft): number {
  return tally.accepted + tally.suppressed;
}

function noLongerFit(count: number): string {
  return `${counted(count, 'chosen edit')} no longer fit${count === 1 ? 's' : ''} it.`;
}
