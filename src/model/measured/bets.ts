/** What logged runs say of a bet on the data. */
import type { Job } from '../job.ts';
import type { Run } from './ties.ts';

export interface Showing {
  holds: boolean;
  /** A clause for a message. */
  text: string;
}

/** A bet holds if it did in every run that can tell. The text names the latest of them, or one where it failed. */
export function shownByRuns<T extends Showing>(job: Job, measure: (run: Run) => T[]): T | undefined {
  const all = job.runs.flatMap((run) =>
    measure(run).map((showing) => ({ ...showing, text: `in run ${run.application.id}, ${showing.text}` })),
  );
  return all.findLast(({ holds }) => !holds) ?? all.at(-1);
}
