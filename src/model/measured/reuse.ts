/** Whether an RDD was computed again and again, where the code alone may not show it. */
import type { Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { edgesBelow, has, rowsAt } from '../lineage/downstream.ts';
import { type Showing, shownByRuns } from './bets.ts';
import { timesComputed } from './stages.ts';

/** It does not hold where an RDD that is made from this one was computed as often: that is the one to keep. */
export function reuseShown(job: Job, rdd: Node): Showing | undefined {
  if (job.language.name === 'python' || job.types.of(rdd).name !== 'RDD') return undefined;
  return shownByRuns(job, (run) => {
    const times = timesComputed(job, run, rdd);
    if (times === 0) return [];
    const below = edgesBelow(rowsAt(job, rdd), (edge) => !has(edge, 'shuffles'));
    const isNearest = below.every(({ step }) => timesComputed(job, run, step) < times);
    return [{ holds: times > 1 && isNearest, text: `it was computed in full ${times} times` }];
  });
}
