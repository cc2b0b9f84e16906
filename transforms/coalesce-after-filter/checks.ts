/** Whether fewer partitions after a filter would leave the results alone. */
import { runBetween } from '../../src/model/effects/between.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import { driftsOf } from '../../src/model/effects/timing.ts';
import type { Job } from '../../src/model/job.ts';
import { has, rowsAt, trailOf } from '../../src/model/lineage/downstream.ts';
import { asksForPartition, placeOf, type Sight, showsOrder } from '../../src/model/lineage/observers.ts';
import type { Origins } from '../../src/model/lineage/origins.ts';
import { partitioningOf } from '../../src/model/lineage/partitioners.ts';
import { checkOtherPartitions, noteEarlyListing, noteState } from '../../src/model/lineage/redealing.ts';
import type { Operation } from '../../src/model/lineage/uses.ts';
import { specialClassOf } from '../../src/model/types/classes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { calledName } from '../../src/syntax/walk.ts';
import { stageOf } from './gain.ts';

export function checkUpstream(job: Job, site: Method, { steps }: Origins, assume: Assume): void {
  const where = (step: Method): string => `\`${step.name}\` on line ${job.lineOf(step)}`;
  const stage = stageOf(job, site).steps;
  const resize = stage.find((step) => job.hasTrait(step, 'resizes'));
  if (resize) refuse(`${where(resize)} has set the number of partitions already`);
  const sort = stage.find((step) => job.hasTrait(step, 'sorts'));
  if (sort) refuse(`${where(sort)} orders the rows, and coalesce may merge partitions that are not neighbours`);
  const [shuffle] = job.types.of(site.receiver).name === 'RDD' ? partitioningOf(job, site.receiver).shuffles : [];
  if (shuffle) refuse(`the partitioner from line ${job.lineOf(shuffle)} would be lost`);
  const stream = steps.flatMap((step) => [step, step.receiver]).find((node) => calledName(node) === 'readStream');
  if (stream) refuse(`line ${job.lineOf(stream)} reads a stream`);
  const special = specialClassOf(job, site.receiver);
  if (special) refuse(`coalesce may not give a \`${special}\``);

  const asking = stage.find((step) => asksForPartition(job, step));
  if (asking) refuse(`${where(asking)} depends on the partitions`);
  for (const step of stage) noteState(job, step, assume);
}

export function checkDownstream(job: Job, site: Method, origins: Origins, sight: Sight, assume: Assume): void {
  const { narrow, operations } = sight;
  checkOtherPartitions(job, sight, assume);
  const peek = operations.find((use) => !narrow.includes(use) && takesAnyRows(job, use));
  if (peek)
    assume(`any rows will do for ${placeOf(job, peek)}, since the shuffle before it deals them out differently`);

  const ordered = narrow.find((use) => has(use, 'sees-order') || showsOrder(job, use));
  const isRegrouped = narrow.some((use) => has(use, 'merges-tasks'));
  if (ordered && (isRegrouped || !staysInOrder(job, site, origins))) {
    if (has(ordered, 'reads-part'))
      refuse(`${placeOf(job, ordered)} takes the first rows, and coalesce may reorder partitions`);
    assume(`the order of the rows does not matter to ${placeOf(job, ordered)}`);
  }
  const save = operations.find((use) => has(use, 'writes-files'));
  const [unseen] = stageOf(job, site).unseen;
  if (save && unseen && narrow.includes(save))
    assume(`${job.excerpt(unseen)} is not sorted, since ${placeOf(job, save)} saves its order`);
  const part = save && job.all('literal').find(({ text }) => /\bpart-(?!\*)/.test(text));
  if (part) assume(`line ${job.lineOf(part)} does not rely on which part files ${placeOf(job, save)} writes`);
}

/** `take` or `first` of an RDD that was not sorted. A Dataset's shuffle does not inherit its number of partitions. */
function takesAnyRows(job: Job, use: Operation): boolean {
  const { step } = use;
  if (step.kind !== 'method' || !has(use, 'reads-part') || !/^(take|first)$/.test(step.name)) return false;
  return (
    job.types.of(step.receiver).name === 'RDD' && !stageOf(job, step).steps.some((each) => job.hasTrait(each, 'sorts'))
  );
}

/** Coalesce merges neighbours unless partitions have preferred machines, as those of a file or a cache do. */
function staysInOrder(job: Job, site: Method, { steps, unseen }: Origins): boolean {
  const isSource = (step: Method): boolean => job.types.of(step.receiver).name === 'Context';
  const mayBeCached = (step: Method): boolean => {
    const { edges, escapes } = rowsAt(job, step);
    // One that has several uses may be cached by a later edit.
    return edges.some((edge) => has(edge, 'caches')) || (!isSource(step) && edges.length + escapes.length > 1);
  };
  return (
    job.types.of(site).name === 'RDD' &&
    unseen.length === 0 &&
    steps.every(
      (step) =>
        !job.hasTrait(step, 'shuffles') && !mayBeCached(step) && (!isSource(step) || job.hasTrait(step, 'from-driver')),
    )
  );
}

/** To count partitions lists the files, and PySpark's coalesce pickles the functions before it. */
export function checkTiming(job: Job, site: Method, { operations }: Sight, assume: Assume): void {
  const actions = operations.filter((use) => has(use, 'action'));
  if (job.types.of(site).name !== 'RDD' || actions.length === 0) return;
  const between = runBetween(job, site, actions.map(trailOf));
  const [drift] = driftsOf(job, [site], between);
  if (drift)
    refuse(`line ${job.lineOf(drift.change)} changes \`${drift.read.name}\`, which would now be read before that`);
  noteEarlyListing(job, site, actions, assume);
}
