/** Rows that are collected for the sake of the first few. */

import { isChanged } from '../../src/model/effects/effects.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import { checkMayStopEarly } from '../../src/model/effects/spared-work.ts';
import type { Job } from '../../src/model/job.ts';
import { upstreamOf } from '../../src/model/lineage/lineage.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { textsIn } from '../../src/model/lineage/reads.ts';
import { smallnessOf } from '../../src/model/lineage/sizes.ts';
import { zeroTestOf } from '../../src/model/names/zero-tests.ts';
import { kindOf } from '../../src/model/types/frames.ts';
import { rewriteAround } from '../../src/model/writing/around.ts';
import { ownVariableOf } from '../../src/model/writing/variables.ts';
import { isComparison } from '../../src/syntax/code.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argument, argumentsOf, methodOn, numberOf } from '../../src/syntax/walk.ts';
import { checkBound, type Shortcut } from './shortcut.ts';
import { sizeAround } from './sizes.ts';

const AGGREGATES =
  /\b(count\w*|sum\w*|min|max|avg|mean|std\w*|var\w*|approx\w+|percentile\w*|corr|first|last|collect_\w+)\s*\(/i;

export function asTake(job: Job, collect: Method): Shortcut | undefined {
  if (collect.name === 'toPandas') return asLimit(job, collect);
  const slice = sliceOf(job, collect);
  // A variable for Scala's `collect()(i)` holds one row, and not the rows.
  const uses = (collect.argLists.length > 1 ? undefined : ownVariableOf(job, collect)?.reads) ?? [collect];
  const needed = Math.max(...uses.map((rows) => rowsNeeded(job, rows) ?? Number.NaN));
  if (!slice && Number.isNaN(needed)) return undefined;
  return (patch, assume) => {
    checkHead(job, collect, assume);
    const take = collect.name === 'collect' ? 'take' : 'takeAsList';
    if (slice) {
      // For a negative bound, Scala's RDD gives no rows, as its array does.
      const isAlike =
        job.language.name === 'scala' && kindOf(job, collect.receiver) === 'RDD' && slice.bound.kind === 'name';
      if (!isAlike) checkBound(job, slice.bound, assume);
      rewriteAround(job, patch, { whole: slice.whole, call: collect }, `${take}(${job.textOf(slice.bound)})`);
    } else {
      const end = collect.argLists[0]?.end ?? collect.end;
      patch.replaceExactly({ start: collect.nameRange.start, end }, `${take}(${needed})`);
    }
    return `${collect.name} brings every row of ${job.excerpt(collect.receiver)} to the driver, which uses only the first`;
  };
}

/** `rows[:n]` or `rows.take(n)`. */
export function sliceOf(job: Job, rows: Node): { whole: Node; bound: Node } | undefined {
  const whole = rows.parent;
  if (whole?.kind === 'slice' && whole.target === rows)
    return whole.to && !whole.step && (!whole.from || numberOf(whole.from) === 0)
      ? { whole, bound: whole.to }
      : undefined;
  const take = methodOn(rows);
  const isIndexed = rows.kind === 'method' && rows.name === 'collect' && rows.argLists.length > 1;
  const [bound] =
    take?.name === 'take' && take.argLists.length === 1 && !take.infix && !isIndexed ? argumentsOf(take) : [];
  return job.language.name === 'scala' && take && bound ? { whole: take, bound } : undefined;
}

/** How many of the first rows a use can see. */
function rowsNeeded(job: Job, rows: Node): number | undefined {
  const { parent } = rows;
  if (isChanged(rows)) return undefined;
  const upTo = (bound: Node | undefined, more = 0): number | undefined => {
    const value = numberOf(bound);
    return value !== undefined && value >= 0 ? value + more : undefined;
  };
  if (argumentsOf(rows).length > 0) return upTo(argumentsOf(rows)[0], 1);
  const size = sizeAround(job, rows);
  if (size ? zeroTestOf(job, size) : isTruthOf(job, rows)) return 1;
  if (parent?.kind === 'index' && parent.target === rows) return upTo(parent.index, 1);
  if (parent?.kind === 'call' && parent.callee === rows) return upTo(argumentsOf(parent)[0], 1);
  if (parent?.kind === 'slice' && parent.target === rows)
    return !parent.step && (!parent.from || upTo(parent.from) !== undefined) ? upTo(parent.to) : undefined;
  const next = methodOn(rows);
  if (!next || job.language.name === 'python') return undefined;
  if (/^(head|headOption|isEmpty|nonEmpty)$/.test(next.name)) return 1;
  if (/^(get|apply)$/.test(next.name)) return upTo(argument(next, 0), 1);
  if (/^(subList|slice)$/.test(next.name)) return upTo(argument(next, 1));
  return next.name === 'take' ? upTo(argument(next, 0)) : undefined;
}

/** Python's `if rows:`. */
function isTruthOf(job: Job, rows: Node): boolean {
  const { parent } = rows;
  return zeroTestOf(job, rows) !== undefined && !(parent?.kind === 'binary' && isComparison(parent.operator));
}

function asLimit(job: Job, call: Method): Shortcut | undefined {
  const head = methodOn(call);
  if (head?.name !== 'head' || head.argLists.length === 0) return undefined;
  return (patch, assume) => {
    const bound = argument(head, 0, 'n');
    if (bound) checkBound(job, bound, assume);
    checkHead(job, call, assume);
    assume(
      'the types of the pandas columns may follow the first rows: one of integers is of floats only where it has a null',
    );
    rewriteAround(job, patch, { whole: head, call }, `limit(${bound ? job.textOf(bound) : 5}).toPandas()`);
    return `toPandas brings every row of ${job.excerpt(call.receiver)} to the driver, which uses only the first`;
  };
}

function checkHead(job: Job, collect: Method, assume: Assume): void {
  const rows = collect.receiver;
  const chain = upstreamOf(job, rows);
  if (chain.some((step) => job.hasTrait(step, 'limits')) && smallnessOf(job, rows))
    refuse('the rows are limited already');
  if (kindOf(job, rows) === 'Dataset') {
    const last = chain.find((step) => job.hasTrait(step, 'shuffles') || givesOneRow(job, step));
    if (last && givesOneRow(job, last)) refuse(`line ${job.lineOf(last)} aggregates them to one row`);
    // A limit changes the plan of a query, and only a sort promises an order.
    const { steps } = originsOf(job, rows, (node) => job.hasTrait(node, 'fixes-order'));
    const mixes = (step: Method): boolean =>
      (job.hasTrait(step, 'shuffles') && !job.hasTrait(step, 'sorts')) ||
      (/\b(join|group\s+by|distinct)\b/i.test(queryOf(job, step)) && !/\border\s+by\b/i.test(queryOf(job, step)));
    const shuffle = steps.find(mixes);
    if (shuffle) assume(`any rows will do, since line ${job.lineOf(shuffle)} promises no order`);
  }
  checkMayStopEarly(job, collect, assume);
}

function givesOneRow(job: Job, step: Method): boolean {
  const { receiver, name } = step;
  const isOfAll = receiver.kind === 'method' && /^groupby$/i.test(receiver.name) && argumentsOf(receiver).length === 0;
  if (isOfAll || (name === 'agg' && job.types.of(receiver).name === 'Dataset')) return true;
  const columns = /^select/.test(name)
    ? argumentsOf(step)
        .map((arg) => job.textOf(arg))
        .join()
    : queryOf(job, step);
  return AGGREGATES.test(columns) && !/\b(group\s+by|over)\b/i.test(columns);
}

function queryOf(job: Job, step: Method): string {
  return step.name === 'sql'
    ? argumentsOf(step)
        .flatMap((arg) => textsIn(job, arg))
        .join(' ')
    : '';
}
