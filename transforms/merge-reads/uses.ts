/** Whether what is done with two reads can be done with one. */

import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { checkReleases } from '../../src/model/lineage/caches.ts';
import { cachesOf, type Edge, edgesBelow, escapeBelow, type Rows, rowsAt } from '../../src/model/lineage/downstream.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { argumentsOf } from '../../src/syntax/walk.ts';

export function checkUsesAgree(job: Job, first: Method, second: Method, assume: Assume): void {
  const both = [rowsAt(job, first), rowsAt(job, second)] as const;
  if (both.some(({ edges, escapes }) => edges.length + escapes.length === 0))
    refuse('one of the reads is never used, so nothing is read twice');
  checkCaches(job, first, both, assume);
  if (both[0].kind === 'Dataset') checkJoins(job, both, assume);
}

function checkCaches(job: Job, read: Method, both: readonly Rows[], assume: Assume): void {
  const caches = both.flatMap(cachesOf);
  const levels = new Set(
    caches.map(({ step }) =>
      argumentsOf(step)
        .map((level) => job.textOf(level))
        .join(),
    ),
  );
  const [cache] = caches;
  if (levels.size > 1) refuse('the two are cached at different levels');
  checkReleases(job, both);

  const reusesObjects = job.hasTrait(read, 'reuses-objects') && job.language.name !== 'python';
  const hasOwnObjects = job.types.of(read).name === 'RDD' && !/^(textFile|wholeTextFiles)$/.test(read.name);
  if (cache && (reusesObjects || (hasOwnObjects && job.language.name !== 'python')))
    refuse(`the cache on line ${job.lineOf(cache.step)} would give both the same objects`);
  const [lost] = both.flatMap(({ escapes }) => escapes);
  const mayClash = hasOwnObjects || both.every((rows) => cachesOf(rows).length + rows.escapes.length > 0);
  if (lost && mayClash && both[0]?.kind === 'RDD') assume(`it is not cached where it ${lost.fate}`);
}

/** Each read has column ids of its own. With one read, a column in a self-join could be of either side. */
function checkJoins(job: Job, [first, second]: readonly [Rows, Rows], assume: Assume): void {
  const joinsOf = (rows: Rows): Edge[] => edgesBelow(rows).filter(({ operator }) => /join/i.test(operator.name));
  const meeting = joinsOf(first).find(({ step }) => joinsOf(second).some((other) => other.step === step));
  if (meeting) refuse(`the two meet in the join on line ${job.lineOf(meeting.step)}, where their columns must differ`);
  const lost = escapeBelow(first) ?? escapeBelow(second);
  if (lost && [first, second].every((rows) => escapeBelow(rows) || joinsOf(rows).length > 0))
    assume(`the two do not meet in a join after one ${lost.fate}`);
}
