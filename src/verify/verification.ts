/** The runs that `verify` makes, and what it concludes from them. */
import { existsSync } from 'node:fs';
import { UsageError } from '../source/errors.ts';
import type { Comparing } from './bags.ts';
import { type Compared, compare } from './comparison.ts';
import { type Edits, versionWith } from './edits.ts';
import { applicationsOf, type Figures, figuresOf } from './figures.ts';
import { checkEditsRan } from './reach.ts';
import { partsOf } from './rows/folders.ts';
import { type Failure, type Run, runOn, type Setting } from './runs.ts';

export interface Outcome {
  verdict: 'same' | 'different' | 'not-deterministic';
  /** Empty if the edited run failed. `varies` marks what differs between two runs of the original. */
  outputs: (Compared & { varies?: boolean })[];
  failure?: Failure;
  /** The transform whose edits, added to those before it, bring the difference. */
  atFault?: string;
  figures: { before: Figures; after?: Figures };
  /** What could not be shown. */
  notes: string[];
}

/** The original does not run, so nothing can be said of the edits. */
export class RunError extends UsageError {
  constructor(
    subject: string,
    readonly failure: Failure,
  ) {
    super(`${subject} ${failure.reason}. It runs in a copy without build output, which --keep lets you look at.`);
  }
}

export class Verification {
  constructor(
    private readonly edits: Edits,
    private readonly setting: Setting & Comparing,
    private readonly tell: (progress: string) => void,
  ) {}

  async outcome(): Promise<Outcome> {
    const before = await this.original('original', 'Running the original.');
    const figures: Outcome['figures'] = { before: figuresOf(before, await applicationsOf(before)) };
    for (const [name, path] of before.outputs) {
      if (!existsSync(path)) throw new UsageError(`the original did not write ${name}, so there is nothing to compare`);
      // A format that can't be read is told before the next run is paid for.
      await partsOf(name, path);
    }

    const after = await this.run(this.edits.transforms.length, 'edited', 'Running the edited copy.');
    const paths = [undefined, ...before.outputs.keys()];
    if (after.failure) return { ...(await this.explain(before, [], [])), failure: after.failure, figures };

    this.tell('Comparing.');
    const outputs: Compared[] = [];
    for (const path of paths) outputs.push(await compare(before, after, path, this.setting));
    const differing = outputs.filter(({ isSame }) => !isSame).map(({ path }) => path);
    if (differing.length > 0) {
      const logged = await applicationsOf(after).catch(() => undefined);
      figures.after = logged && figuresOf(after, logged);
      return { ...(await this.explain(before, outputs, differing)), figures };
    }

    const applications = await applicationsOf(after);
    const notes = [...emptyAmong(outputs), ...checkEditsRan(this.edits.files, after, applications, this.setting)];
    return { verdict: 'same', outputs, figures: { ...figures, after: figuresOf(after, applications) }, notes };
  }

  /** Without any `differing`, the edited run has failed. */
  private async explain(
    before: Run,
    compared: Compared[],
    differing: (string | undefined)[],
  ): Promise<Omit<Outcome, 'figures'>> {
    const again = await this.original(
      'original-again',
      'Running the original again, to see whether it repeats itself.',
    );
    const varying = await this.differing(before, again, differing);
    const steady = differing.filter((path) => !varying.includes(path));
    const outputs = compared.map((each) => ({ ...each, varies: varying.includes(each.path) }));
    if (varying.length > 0 && steady.length === 0) return { verdict: 'not-deterministic', outputs, notes: [] };

    // An edit may build on those before it, so the transforms are added in their order and not tried alone.
    const { transforms } = this.edits;
    let [good, bad] = [0, transforms.length];
    while (bad - good > 1) {
      const count = (good + bad) >> 1;
      const run = await this.run(
        count,
        `first-${count}`,
        `Running with only ${transforms.slice(0, count).join(', ')}.`,
      );
      if (run.failure || (await this.differing(before, run, steady)).length > 0) bad = count;
      else good = count;
    }
    return { verdict: 'different', outputs, atFault: transforms[bad - 1], notes: [] };
  }

  private async differing(first: Run, second: Run, paths: (string | undefined)[]): Promise<(string | undefined)[]> {
    const found: (string | undefined)[] = [];
    for (const path of paths) if (!(await compare(first, second, path, this.setting)).isSame) found.push(path);
    return found;
  }

  private async original(name: string, progress: string): Promise<Run> {
    const run = await this.run(0, name, progress);
    if (run.failure)
      throw new RunError(name === 'original' ? 'the original' : 'the second run of the original', run.failure);
    return run;
  }

  private async run(transforms: number, name: string, progress: string): Promise<Run> {
    this.tell(progress);
    return runOn(await versionWith(this.edits, transforms), name, this.setting);
  }
}

/** Where outputs are named, a line such as "done" does not make up for their being empty. */
function emptyAmong([printed, ...named]: Compared[]): string[] {
  const empty = named.filter(({ before }) => before.rows === 0).map(({ path }) => path);
  if (named.length > 0 && empty.length === named.length)
    throw new UsageError(`there is nothing to compare: no rows are in ${empty.join(', ')}`);
  if (named.length === 0 && printed?.before.rows === 0)
    throw new UsageError('there is nothing to compare: the job printed nothing. Name what it writes with --output.');
  if (named.length === 0)
    return ['Only standard output was compared. Name any files that the job writes with --output.'];
  return empty.map((path) => `${path} has no rows, so it shows nothing.`);
}
