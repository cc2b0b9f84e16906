/** What an operator that takes a function for each record is called on. */

import type { Method, Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { findAll, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { originOf } from '../names/flow.ts';
import { type Operator, operatorOf } from '../spark-api.ts';

/** The row of Spark's API for `site`, also where only its surroundings show that the receiver is Spark's. */
export function sparkOperatorAt(job: Job, site: Method): Operator | undefined {
  const known = job.operatorOf(site);
  if (known || !isUnknown(job.types.of(site.receiver)) || job.usesLookalike || job.definesMethod(site.name))
    return known;
  return isEvident(job, site) ? operatorOf('RDD', site.name) : undefined;
}

function isEvident(job: Job, site: Method): boolean {
  if (site.name === 'foreachPartition') return true;
  // No other library of Python's or Java's has a `foreach`, but a stream's writer does.
  if (site.name === 'foreach')
    return job.language.name !== 'scala' && !methodOn(site) && !isStreamWriter(job, site.receiver);
  if (job.language.name !== 'python' || job.mentions(/\bpolars\b/)) return false;
  const isCalledRdd = site.receiver.kind === 'name' && /rdd/i.test(site.receiver.name);
  return isCalledRdd || /[A-Z]/.test(site.name) || methodOn(site)?.name === 'collect';
}

function isStreamWriter(job: Job, receiver: Node): boolean {
  return findAll(originOf(job.scopes, receiver), 'method').some(({ name }) => name === 'writeStream');
}
