/** Whether a join without its shuffle leaves the results alone, and saves anything. */
import { runBetween } from '../../src/model/effects/between.ts';
import { checkRepeatable } from '../../src/model/effects/repeatable.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import { driftsOf, fileChangeFor, guardMissing } from '../../src/model/effects/timing.ts';
import type { Job } from '../../src/model/job.ts';
import { has, trailOf } from '../../src/model/lineage/downstream.ts';
import { checkKeys } from '../../src/model/lineage/keys.ts';
import { placeOf, type Sight } from '../../src/model/lineage/observers.ts';
import { originsOf, recomputedFor } from '../../src/model/lineage/origins.ts';
import { heirsOf, partitioningOf } from '../../src/model/lineage/partitioners.ts';
import { loopAround } from '../../src/model/lineage/paths.ts';
import { smallnessOf } from '../../src/model/lineage/sizes.ts';
import type { Operation } from '../../src/model/lineage/uses.ts';
import { checkModernJava } from '../../src/model/project/java-level.ts';
import { checkNotChangedBelow, checkStorable, mayRequireRegistration } from '../../src/model/serialization/elements.ts';
import { definesClasses, unpicklableIn } from '../../src/model/serialization/pickles.ts';
import { specialClassOf } from '../../src/model/types/classes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { argument, argumentsOf, descendants, statementOf } from '../../src/syntax/walk.ts';
import type { Sides } from './sides.ts';

export function checkGain(
  job: Job,
  { site, small, big }: Sides,
  { narrow, operations, exit }: Sight,
  assume: Assume,
): void {
  if (!job.hasRdds) refuse('this platform has no RDDs');
  if (!exit && !operations.some((use) => has(use, 'action'))) refuse('nothing computes the join');
  // PySpark shuffles both sides unless both have the partitioner.
  const [partitioned] = partitioningOf(job, big).shuffles;
  if (partitioned && (job.language.name !== 'python' || partitioningOf(job, small).shuffles.length > 0))
    refuse(`line ${job.lineOf(partitioned)} has partitioned the big side, so the join need not shuffle it`);

  const layout = argument(site, 1, 'numPartitions');
  if (layout && job.language.name !== 'python' && job.isPartitioning(layout) !== 'count')
    refuse(`the join also partitions its rows by ${job.excerpt(layout)}`);
  if (layout) assume(`later steps can do without the ${job.excerpt(layout)} partitions that the join asks for`);

  const merge = narrow.find((use) => has(use, 'merges-tasks'));
  if (merge) refuse(`without the shuffle, ${placeOf(job, merge)} would read the big side in its own tasks`);
  const search = narrow.find(({ operator }) => operator.name === 'lookup');
  if (search) refuse(`${placeOf(job, search)} reads only one partition of the join, and would read them all`);
  const isLookup = ({ step }: Operation): boolean => argumentsOf(step).some((arg) => smallnessOf(job, arg));
  const heir = heirsOf(job, site).find((use) => !has(use, 'combines') && !isLookup(use));
  if (heir) refuse(`${placeOf(job, heir)} reuses the partitioning of the join, and would shuffle in its place`);
}

/** The small side is now computed where the join stands, and the big side for each action. */
export function checkCollectable(job: Job, sides: Sides, sight: Sight, assume: Assume): void {
  const { site, small, big } = sides;
  const special = specialClassOf(job, big) ?? specialClassOf(job, small);
  if (special) refuse(`a \`${special}\` may have a join of its own`);
  checkModernJava(job);
  checkKeys(job, [big, small], job.language.name === 'scala', assume);
  checkSendable(job, small, assume);
  // Both sides were serialized for the shuffle, so that needs no assuming.
  for (const side of [small, big]) checkStorable(job, side, recomputedFor(job, side), () => {});
  checkNotChangedBelow(job, site);

  const actions = sight.operations.filter((use) => has(use, 'action'));
  // It is computed once either way, so what unknown code does there shows only if something runs in the meantime.
  checkRepeatable(
    job,
    small,
    recomputedFor(job, small),
    actions.some((use) => followsAtOnce(job, site, use)) ? () => {} : assume,
  );
  const runs = sight.operations.filter((use) => has(use, 'action') || has(use, 'hidden-job'));
  const isRunOnce =
    runs.length === 1 &&
    !sight.exit &&
    runs.every((use) => !has(use, 'reads-part') && !loopAround(job, use.step, [site]));
  if (!isRunOnce) checkRepeatable(job, big, recomputedFor(job, big), assume);
  checkTiming(job, sides, actions, assume);
}

/** Whether the driver does nothing but build RDDs from the join to this action. */
function followsAtOnce(job: Job, site: Node, { step, calls }: Operation): boolean {
  const [first, last] = [statementOf(site), statementOf(step)];
  if (calls.length > 0 || first.parent !== last.parent || !/^(define|method|call|jump)$/.test(last.kind)) return false;
  const statements = (first.parent?.children ?? []).filter(({ start }) => start >= first.start && start <= last.start);
  const nodes = statements.flatMap((each) => [
    ...descendants(each, ({ kind }) => kind !== 'function' && kind !== 'match'),
  ]);
  const isLazy = (node: Node): boolean =>
    job.operatorOf(node) ? !job.hasTrait(node, 'action') : !/^(call|method|new|if|assign|jump)$/.test(node.kind);
  return nodes.every((node) => node.start < site.start || node.end >= step.end || isLazy(node));
}

function checkTiming(job: Job, { site, small, big }: Sides, actions: Operation[], assume: Assume): void {
  const between = runBetween(job, site, actions.map(trailOf));
  const [drift] = driftsOf(job, [big], between);
  if (drift)
    refuse(`line ${job.lineOf(drift.change)} changes \`${drift.read.name}\`, which would now be read after that`);
  const last = Math.max(...actions.map(({ step }) => step.start));
  const change = fileChangeFor(
    job,
    [small, big],
    between.filter((node) => node.end <= last),
  );
  if (change) assume(`line ${job.lineOf(change)} does not change the files that the join reads`);

  const guard = guardMissing(job, site, actions);
  if (guard)
    assume(`computing ${job.excerpt(small)} does not fail, since line ${job.lineOf(guard)} could no longer catch that`);
}

function checkSendable(job: Job, small: Node, assume: Assume): void {
  if (job.language.name !== 'python') {
    if (mayRequireRegistration(job)) assume('the classes of a map of lists are registered with Kryo');
    return;
  }
  const { steps, unseen } = originsOf(job, small);
  const part = unpicklableIn(job, [...steps.flatMap(argumentsOf), ...unseen]);
  if (part) refuse(`a broadcast can't pickle ${job.excerpt(part)} of line ${job.lineOf(part)}`);
  if (unseen.length > 0 && definesClasses(job, small))
    assume(`${job.excerpt(small)} holds no object of a class of this file`);
}
