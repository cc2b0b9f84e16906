/** The rows of an RDD that are sorted for the sake of the first few. */

import { isNotebook } from '../../src/model/cells.ts';
import { purityOfFunction } from '../../src/model/effects/purity.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import { checkNoEffects } from '../../src/model/effects/spared-work.ts';
import type { Job } from '../../src/model/job.ts';
import { upstreamOf } from '../../src/model/lineage/lineage.ts';
import { isSource, originsOf } from '../../src/model/lineage/origins.ts';
import { holdsPairs } from '../../src/model/lineage/shuffles.ts';
import { constantOf, functionOf } from '../../src/model/names/flow.ts';
import { rewriteAround } from '../../src/model/writing/around.ts';
import { statementAround } from '../../src/model/writing/statements.ts';
import { ownVariableOf } from '../../src/model/writing/variables.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { isPlain } from '../../src/syntax/type.ts';
import {
  argument,
  argumentsOf,
  findAll,
  isInside,
  isStatement,
  methodOn,
  numberOf,
  outer,
  unbraced,
} from '../../src/syntax/walk.ts';
import { javaComparator } from './comparators.ts';
import { sliceOf } from './heads.ts';
import { checkBound, type Shortcut } from './shortcut.ts';

const MOST_ROWS = 10_000;

interface Top {
  whole: Node;
  /** The first call that goes. */
  call: Method;
  bound: Node;
  /** The text of the function that gives what the rows are sorted by, or of Java's comparator. */
  key?: string;
  isDescending: boolean;
}

/** `rdd.sortBy(f).take(n)`. */
export function ofSortedRdd(job: Job, call: Method): Shortcut | undefined {
  const take = methodOn(call) ?? takeBelow(job, call);
  const bound = take?.name === 'take' && take.argLists.length === 1 ? argument(take, 0, 'num') : undefined;
  const isPlainCall = call.argLists.length <= 1 && call.typeArgs.length === 0 && !call.infix && !take?.infix;
  if (!take || !bound || !isPlainCall || job.types.of(call.receiver).name !== 'RDD') return undefined;
  const isChained = take.receiver === call;
  if (isChained && call.parens) return undefined;
  return (patch, assume) => {
    const isPython = job.language.name === 'python';
    const isByKey = call.name === 'sortByKey';
    const key = isByKey ? undefined : argument(call, 0, isPython ? 'keyfunc' : 'f');
    if (isByKey ? argument(call, 2, 'keyfunc') : !key) refuse(`the arguments of \`${call.name}\` could not be read`);
    const isDescending = !flagOf(job, argument(call, isByKey ? 0 : 1, 'ascending'), true);
    // The sort ran the steps before it twice, to sample them.
    checkNoEffects(job, call, assume);
    if (key && purityOfFunction(job, key).impure)
      refuse(`${job.excerpt(key)} has a side effect, or gives another value each time`);
    const arePairs = holdsPairs(job, call.receiver) || job.hasTrait(upstreamOf(job, call.receiver)[0], 'keyed');
    if (isPython && isByKey && !arePairs)
      assume('the rows are tuples, and not lists, which `sortByKey` turns into tuples');
    const first = isPython ? 'lambda row: row[0]' : '_._1';
    const spelled =
      job.language.name === 'java' ? javaComparator(job, call, key) : key ? job.textOf(outer(key)) : first;
    const top = { whole: isChained ? take : call, call, bound, key: spelled, isDescending };
    rewriteAround(job, patch, top, stepOf(job, top, assume));
    if (!isChained) patch.replaceExactly({ start: take.receiver.end, end: take.end }, '');
    return `${call.name} shuffles every row, and only the first are taken; each task can pick its own, with no shuffle`;
  };
}

/** The only use of a variable for the sorted rows, in the next statement. The variable can then hold its result. */
function takeBelow(job: Job, sort: Method): Method | undefined {
  const { statement, reads: [read, ...others] = [] } = ownVariableOf(job, sort) ?? {};
  if (statement?.kind !== 'define' || statement.type || !read || others.length > 0) return undefined;
  const siblings = statement.parent?.children ?? [];
  const isNext = statementAround(job, read) === siblings[siblings.indexOf(statement) + 1];
  const take = methodOn(read);
  const isFixed = take && argumentsOf(take).every((arg) => numberOf(arg) !== undefined);
  const isOpen = job.language.name !== 'java' && !isNotebook(job) && statement.modifiers.length === 0;
  return isNext && isFixed && isOpen && !read.parens && !isStatement(take) ? take : undefined;
}

/** `sorted(rdd.collect(), key=f)[:n]`, and Scala's `rdd.collect().sortBy(f).take(n)`. */
export function ofDriverSort(job: Job, call: Method): Shortcut | undefined {
  const isPython = job.language.name === 'python';
  const sort = isPython ? call.parent : methodOn(call);
  if (!sort || call.argLists.length > 1 || job.types.of(call.receiver).name !== 'RDD') return undefined;
  const isSort = isPython
    ? sort.kind === 'call' && job.qualify(sort.callee) === 'sorted' && argument(sort, 0) === call
    : sort.kind === 'method' && sort.argLists.length === { sorted: 0, sortBy: 1 }[sort.name];
  const reversed = methodOn(sort)?.name === 'reverse' ? methodOn(sort) : undefined;
  const slice = isSort ? sliceOf(job, reversed ?? sort) : undefined;
  if (!slice) return undefined;
  return (patch, assume) => {
    const key = isPython ? argument(sort, -1, 'key') : argument(sort, 0);
    const flag = argument(sort, -1, 'reverse');
    if (isPython && argumentsOf(sort).length > [call, key, flag].filter(Boolean).length)
      refuse('the arguments of `sorted` could not be read');
    checkBound(job, slice.bound, assume);
    if (key) checkSendable(job, key, assume);
    // Python's `takeOrdered` and `top` keep ties in their order, as its sort does.
    if (key && !isPython) assume(`no rows tie in ${job.excerpt(key)}, or their order does not matter`);
    const isNatural = isPlain(job.types.elementOf(job.types.of(call.receiver))) && !job.hasCustomNumerics;
    if (!key && !isPython && !isNatural)
      assume('the ordering can be sent to the executors, and no different rows tie in it');
    if (!job.hasRdds) refuse('this platform has no RDDs');
    const top = {
      ...slice,
      call,
      key: key && job.textOf(outer(key)),
      isDescending: reversed !== undefined || flagOf(job, flag, false),
    };
    rewriteAround(job, patch, top, stepOf(job, top, assume));
    return `collect brings every row of ${job.excerpt(call.receiver)} to the driver, which sorts them and uses only the first`;
  };
}

function stepOf(job: Job, { whole, call, bound, key, isDescending }: Top, assume: Assume): string {
  if ((constantOf(job.scopes, bound) ?? 0) > MOST_ROWS) refuse('each task would send the driver too many rows');
  const [name, count] = [isDescending ? 'top' : 'takeOrdered', job.textOf(bound)];
  if (job.language.name === 'python') {
    const { steps, unseen } = originsOf(job, call.receiver);
    if (steps.some((step) => job.hasTrait(step, 'empty'))) refuse(`\`${name}\` fails on an RDD without partitions`);
    // An empty file or folder gives no partitions.
    const mayHaveNone =
      unseen.length > 0 || steps.some((step) => isSource(job, step) && !job.hasTrait(step, 'from-driver'));
    if (isDescending && mayHaveNone) assume('the input is never empty, since `top` fails on an RDD without partitions');
    return `${name}(${count}${key ? `, key=${key}` : ''})`;
  }
  if (job.language.name === 'java') return `${name}(${count}, ${key})`;
  if (job.scopes.lookup('Ordering', call)) refuse("Scala's `Ordering` means something else here");
  if (!key && whole.parent?.kind === 'call') refuse('an index after it would be taken for its ordering');
  return `${name}(${count})${key ? `(Ordering.by${key.startsWith('{') ? ` ${key}` : `(${key})`})` : ''}`;
}

function flagOf(job: Job, flag: Node | undefined, absent: boolean): boolean {
  if (!flag) return absent;
  if (numberOf(flag) !== undefined) return numberOf(flag) !== 0;
  if (flag.kind !== 'literal' || flag.type !== 'Boolean') refuse(`the direction depends on ${job.excerpt(flag)}`);
  return /^true$/i.test(flag.text);
}

/** The function ran on the driver, and will run in tasks. */
function checkSendable(job: Job, key: Node, assume: Assume): void {
  const { impure, unknown } = purityOfFunction(job, key);
  if (impure) refuse(`${job.excerpt(impure)} has a side effect, or gives another value each time`);
  const code = functionOf(job.scopes, key) ?? unbraced(key);
  const captured = findAll(code, 'name').find((name) =>
    job.scopes.bindingOf(name)?.declarations.some((each) => !isInside(each, code)),
  );
  const doubt = unknown ?? captured ?? (job.language.name === 'scala' && !isInside(code, key) ? key : undefined);
  if (doubt) assume(`${job.excerpt(doubt)} can be sent to the executors, and run there`);
}
