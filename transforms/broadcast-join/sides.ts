/** Which side of a join can be broadcast. */

import { GB } from '../../src/event-logs/units.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { type Join, keptSides, smallerSideOf } from '../../src/model/lineage/joins.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { smallnessOf } from '../../src/model/lineage/sizes.ts';
import { sidesShown } from '../../src/model/measured/joins.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { calledName } from '../../src/syntax/walk.ts';

/** Spark's own default limit on what the driver may collect. */
const TOO_LARGE = GB;

export interface Sides extends Join {
  small: Node;
  big: Node;
  /** Whether a row of the big side stays when it has no match. */
  isOuter: boolean;
  because?: string;
  evidence?: string;
}

export function sidesOf(job: Job, join: Join, isNamed: boolean, assume: Assume): Sides {
  const kept = keptSides(job, join);
  const shown = sidesShown(job, join);
  const written = smallerSideOf(job, join);
  const known = written ?? (shown?.holds ? shown.smaller : undefined);
  if (!known && smallnessOf(job, join.left)) refuse('both sides are small, so there is little to shuffle');
  const side = known ?? shown?.smaller ?? (kept.includes('right') ? 'left' : 'right');
  if (kept.length > 1) refuse('a full outer join keeps the unmatched rows of both sides, which no one task can tell');
  if (kept.includes(side)) refuse('the join keeps the unmatched rows of the small side, which no one task can tell');

  const [small, big] = side === 'right' ? [join.right, join.left] : [join.left, join.right];
  if (!known) {
    if (shown && (!isNamed || shown.sizes[side].bytes > TOO_LARGE))
      refuse(`neither side was small, and far smaller than the other: ${shown.text}`);
    if (!isNamed) refuse('neither side is known to be small: mark one with a `spark-mod: small` comment');
    if (originOf(job.scopes, small) === originOf(job.scopes, big)) refuse('it joins data with itself');
    if (originsOf(job, small).steps.some((step) => calledName(step) === 'readStream')) refuse('a stream has no size');
    assume(`${job.excerpt(small)} fits in the memory of the driver and of each executor`);
  }
  const evidence = written ? undefined : shown?.text;
  return { ...join, small, big, isOuter: kept.length > 0, because: smallnessOf(job, small)?.because, evidence };
}
