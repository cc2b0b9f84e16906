/** How a read was cut into tasks. */
import { bytes, duration, MB, number } from '../../event-logs/units.ts';
import type { Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { type Showing, shownByRuns } from './bets.ts';
import { stagesReading } from './stages.ts';

const MANY_FILES = 100;
const SMALL_FILE = 4 * MB;
/** Of the run's task time. A shuffle to spread less than this is not worth its cost. */
const NOTABLE_SHARE = 0.1;

/** Whether a read of text had a task for each of many small files. */
export function smallFilesShown(job: Job, read: Node): Showing | undefined {
  return shownByRuns(job, (run) =>
    stagesReading(job, run, read).flatMap(({ most }) => {
      if (!most) return [];
      const { tasks, inputBytes } = most.work;
      return {
        holds: tasks >= Math.max(MANY_FILES, 2 * run.application.cores.total) && inputBytes / tasks <= SMALL_FILE,
        text: `it was read by ${tasksOf(tasks)} of ${bytes(inputBytes / tasks)} on average`,
      };
    }),
  );
}

/** Whether a read left at least half of the cores idle, for long enough to matter. */
export function fewTasksShown(job: Job, read: Node): Showing | undefined {
  return shownByRuns(job, (run) => {
    const { cores, work: all } = run.application;
    return stagesReading(job, run, read).flatMap(({ most, work }) => {
      if (!most || cores.total < 2) return [];
      const areFew = most.work.tasks <= cores.total / 2;
      if (areFew && work.millis < NOTABLE_SHARE * all.millis) return [];
      return {
        holds: areFew,
        text: `it was read by ${tasksOf(most.work.tasks)} on ${cores.total} cores, in ${duration(most.greatest.millis)}`,
      };
    });
  });
}

function tasksOf(count: number): string {
  return count === 1 ? 'one task' : `${number(count)} tasks`;
}
