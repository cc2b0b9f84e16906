/** What bears on making one RDD or Dataset out of many that are written alike. */
import type { Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { isCachedOrReleased } from './caches.ts';
import { edgesBelow, escapeBelow, rowsAt } from './downstream.ts';

const MOST_AT_ONCE = 16;

/**
 * Each pair is judged by all the code between the two, so a long series is taken in batches. Later passes then merge
 * what is left of each batch.
 */
export function inBatches<T>(alike: T[]): T[][] {
  return Array.from({ length: Math.ceil(alike.length / MOST_AT_ONCE) }, (_, i) =>
    alike.slice(i * MOST_AT_ONCE, (i + 1) * MOST_AT_ONCE),
  );
}

/**
 * Whether what is done with a value could clash with what is done with a third, once all are one object. Then they must
 * be merged one at a time.
 */
export function mayClashOnceShared(job: Job, value: Node): boolean {
  const rows = rowsAt(job, value);
  const isJoined = rows.kind === 'Dataset' && edgesBelow(rows).some(({ operator }) => /join/i.test(operator.name));
  return isJoined || isCachedOrReleased(rows) || escapeBelow(rows) !== undefined;
}
