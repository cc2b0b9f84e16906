/** Whether the first of two reads that are written alike gives what the second would. */

import { runBetween } from '../../src/model/effects/between.ts';
import { checkCapturesSteady } from '../../src/model/effects/captured-state.ts';
import { readsTimer } from '../../src/model/effects/driver-calls.ts';
import { purityOf } from '../../src/model/effects/purity.ts';
import {
  type Assume,
  checkContentsSteady,
  checkListingSteady,
  checkSettingsSteady,
  noteUnknownCalls,
} from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { cachesOf, escapeBelow, rowsAt, type Trail, trailOf } from '../../src/model/lineage/downstream.ts';
import { loopAround } from '../../src/model/lineage/paths.ts';
import { actionsBelow } from '../../src/model/lineage/reuse.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argumentsOf, descendants, findAll, isInside, statementOf } from '../../src/syntax/walk.ts';
import { checkOrder } from './order.ts';
import { chainOf } from './reads.ts';

export function checkSameRows(job: Job, first: Method, second: Method, assume: Assume): void {
  checkOrder(job, first, second);
  const isRepeated = loopAround(job, second, [first]) !== undefined;
  // The first read may move to the start of its statement.
  const before = [...descendants(statementOf(first))].filter(({ end }) => end <= first.start);
  const upTo = (places: Trail[], toTheEnd = false): Node[] =>
    [...before, ...runBetween(job, first, places, toTheEnd)].filter((node) => !isInside(node, second));

  const between = upTo([[second]]).filter(
    (node) => isRepeated || !isInside(node, statementOf(second)) || node.end <= second.start,
  );
  checkArguments(job, first, second, between, assume);
  checkSettingsSteady(job, between);
  noteUnknownCalls(job, first, between, assume);
  const clock = between.findLast(readsTimer);
  if (clock) assume(`line ${job.lineOf(clock)} is not there to time this read`);

  // A Dataset lists its files as it is made, and an RDD when a job first needs it, which may be later for the first.
  const untilListed = (read: Method): Node[] => {
    const rows = rowsAt(job, read);
    const actions = actionsBelow(rows)
      .map(trailOf)
      .sort(([a], [b]) => a.start - b.start);
    const soonest = actions.find(([head]) => statementOf(head).parent === statementOf(read).parent);
    return soonest
      ? upTo([soonest]).filter((node) => isRepeated || !isInside(soonest[0], node))
      : upTo([[second], ...actions], escapeBelow(rows) !== undefined);
  };
  const rows = rowsAt(job, second);
  checkListingSteady(job, first, rows.kind === 'RDD' ? [second, first].flatMap(untilListed) : between, assume);

  const both = [rowsAt(job, first), rows];
  const mayBeUsedLater = escapeBelow(rows) !== undefined;
  if (both.flatMap(cachesOf).length > 0)
    checkContentsSteady(job, first, upTo(both.flatMap(actionsBelow).map(trailOf), mayBeUsedLater), assume);
}

function checkArguments(job: Job, first: Method, second: Method, between: Node[], assume: Assume): void {
  const partsOf = (read: Method): Node[] =>
    chainOf(job, read)
      .flatMap((call, i) => [...(i === 0 ? [call.receiver] : []), ...argumentsOf(call)])
      .filter(
        (part) =>
          originOf(job.scopes, part).kind !== 'literal' || findAll(originOf(job.scopes, part), 'name').length > 0,
      );
  const [earlier, later] = [partsOf(first), partsOf(second)];
  const namesIn = (parts: Node[]): Node[] => parts.flatMap((part) => findAll(part, 'name'));
  const meanings = new Set(namesIn(earlier).map((name) => job.scopes.bindingOf(name)));
  const other = namesIn(later).find((name) => !meanings.has(job.scopes.bindingOf(name)));
  if (other) refuse(`${job.excerpt(other)} means something else on line ${job.lineOf(first)}`);

  for (const part of later.slice(1)) {
    const { impure, unknown } = purityOf(job, part);
    if (impure) refuse(`${job.excerpt(impure)} may give another value each time`);
    if (unknown) assume(`${job.excerpt(unknown)} gives the same value both times`);
  }
  checkCapturesSteady(job, later, between, assume, true);
}
