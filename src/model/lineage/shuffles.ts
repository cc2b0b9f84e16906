/** A step that only deals rows out, such as `repartition`, and the shuffles that come after it. */

import { library } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { argument, argumentsOf, enclosing, hasRole, isNull, isRepeated, methodOn } from '../../syntax/walk.ts';
import { areInOneCell } from '../cells.ts';
import type { Job } from '../job.ts';
import { originOf, writesReaching } from '../names/flow.ts';
import { kindWithOnly, RDD_OR_DSTREAM, type Shuffle, shuffleNamed } from '../spark-api.ts';
import { writtenTypeOf } from '../types/classes.ts';
import { withoutLayout } from '../writing/white-space.ts';
import { has } from './downstream.ts';
import { type Holder, holderOf } from './lineage.ts';
import { placeOf } from './observers.ts';
import { flowOf, type Operation, usesOf } from './uses.ts';

/** A call of `repartition` or `partitionBy` on an RDD or a DStream. */
export interface Deal {
  call: Method;
  kind: string;
  /** The number of partitions, or the JVM's partitioner. */
  partitioning: Node;
  isByKey: boolean;
  hasPartitioner: boolean;
  /** What PySpark's `partitionBy` takes in place of a hash. */
  partitionFunction?: Node;
}

export function dealsIn(job: Job): Deal[] {
  return job.hasRdds ? job.calls('repartition', 'partitionBy').flatMap((call) => dealAt(job, call) ?? []) : [];
}

export function dealAt(job: Job, call: Node): Deal | undefined {
  if (call.kind !== 'method' || !['repartition', 'partitionBy'].includes(call.name)) return undefined;
  const isByKey = call.name === 'partitionBy';
  const hasPartitioner = isByKey && job.language.name !== 'python';
  const partitioning = argument(call, 0, hasPartitioner ? 'partitioner' : 'numPartitions');
  const partitionFunction = isByKey ? argument(call, 1, 'partitionFunc') : undefined;
  const isPlainCall = argumentsOf(call).length === (partitionFunction ? 2 : 1) && !hasSpread(call);
  if (!partitioning || isNull(partitioning) || !isPlainCall) return undefined;
  const kind = kindOf(job, call);
  return kind ? { call, kind, partitioning, isByKey, hasPartitioner, partitionFunction } : undefined;
}

function kindOf(job: Job, call: Method): string | undefined {
  const kind = kindByLaterSteps(job, call, 0);
  if (kind === RDD_OR_DSTREAM) return job.mentions(/stream|\bssc\b|pprint|foreachRDD/i) ? 'DStream' : 'RDD';
  return kind === 'RDD' || kind === 'DStream' ? kind : undefined;
}

/** Where the input has no type, only what is called on the result tells. */
function kindByLaterSteps(job: Job, rows: Node, depth: number): string | undefined {
  const type = job.types.of(rows);
  // An unknown `join` passes for that of a string.
  if (!isUnknown(type) && type.name !== 'String') return type.name;
  if (depth > 8 || job.usesLookalike) return undefined;
  const step = methodOn(rows);
  if (step && /^(\w+OuterJoin|cogroup|mapValues)$/.test(step.name)) return RDD_OR_DSTREAM;
  // These give the kind that they get, which may be a Dataset.
  if (step && !/^(cache|persist|join|distinct|filter)$/.test(step.name)) return kindWithOnly(step.name);
  const next = step ? [step] : (holderOf(job, rows)?.reads ?? []);
  return next.map((each) => kindByLaterSteps(job, each, depth + 1)).find(Boolean);
}

export function isSamePartitioning(job: Job, a: Node, b: Node): boolean {
  const [left, right] = [a, b].map((each) => withoutLayout(job, job.textOf(originOf(job.scopes, each))));
  return left === right;
}

function hasSpread(call: Method): boolean {
  return argumentsOf(call).some((arg) => hasRole(arg, 'spread'));
}

/** An operator, and the variable through which it gets its rows, if there is one. */
export interface Taker extends Operation {
  step: Method;
  holder?: Holder;
}

/** Refuses unless one operator gets the rows, once, and nothing else can. */
export function onlyTakerOf(job: Job, { call, kind }: Deal): Taker {
  const uses = usesOf(job, flowOf(job, call, kind));
  const [use, other] = uses;
  for (const each of uses) {
    if ('fate' in each) refuse(`the result ${each.fate}`);
    if (has(each, 'caches')) refuse(`the result is cached on line ${job.lineOf(each.step)}`);
  }
  if (!use || 'fate' in use || use.step.kind !== 'method') refuse('the result goes to no operator');
  if (other) refuse(`the result is used on line ${job.lineOf(use.at)} and again on line ${job.lineOf(other.at)}`);
  if (use.at === call) return { ...use, step: use.step };

  const holder = holderOf(job, call);
  const [read, another] = holder?.reads ?? [];
  if (!holder || read !== use.at || another) refuse(`the result does not go straight to ${placeOf(job, use)}`);
  const name = `\`${holder.binding.name}\``;
  if (writesReaching(holder.binding, read).length > 1)
    refuse(`${name} may hold something else on line ${job.lineOf(read)}`);
  const isApart = enclosing(read, 'function') !== enclosing(call, 'function') || read.start < call.end;
  if (isApart || isRepeated(read, call))
    refuse(`${name} is read on line ${job.lineOf(read)}, which may run many times for one shuffle`);
  if (!areInOneCell(job, call, read)) refuse(`${name} is read in another cell of the notebook`);
  return { ...use, step: use.step, holder };
}

/** The argument with which a shuffle is told how to partition its result. */
export function partitioningGivenTo(
  job: Job,
  step: Method,
  { arity, joins, partitionerFirst }: Shuffle,
): Node | undefined {
  const args = argumentsOf(step);
  const unreadable = (): never =>
    refuse(`the arguments of \`${step.name}\` on line ${job.lineOf(step)} could not be told apart`);
  if (hasSpread(step)) unreadable();
  if (job.language.name === 'python') {
    const count = argument(step, arity, 'numPartitions');
    return isNull(count) ? unreadable() : count;
  }
  if (args.length < arity || step.argLists.length > (job.hasTrait(step, 'starts-each-partition') ? 2 : 1)) unreadable();
  const named = args.find((arg) => arg.kind === 'named' && /^(numPartitions|partitioner)$/.test(arg.name));
  if (named?.kind === 'named') return named.value;
  if (args.length === arity) return undefined;
  const known = args.findLast((arg) => job.isPartitioning(arg));
  if (joins) return known ?? (args.every((arg) => job.types.of(arg).name === 'RDD') ? undefined : unreadable());
  if (job.hasTrait(step, 'starts-each-partition')) return args[1];
  return known ?? (partitionerFirst && args[1]?.kind === 'function' ? args[0] : args[arity]);
}

export function shuffleOf({ operator, kind }: Operation): Shuffle | undefined {
  return kind === 'Dataset' ? undefined : shuffleNamed(operator.name);
}

/** Whether an RDD has the operators for pairs. Undefined where its rows can't be read. */
export function holdsPairs(job: Job, rdd: Node): boolean | undefined {
  if (job.language.name !== 'java') {
    const row = job.types.elementOf(job.types.of(rdd));
    return isUnknown(row) ? undefined : row.name === 'Tuple' && row.args.length === 2;
  }
  const operator = job.operatorOf(rdd);
  if (rdd.kind !== 'method' || !operator) return writtenTypeOf(job, rdd)?.name === 'JavaPairRDD';
  return operator.gives === 'S'
    ? holdsPairs(job, rdd.receiver)
    : /Pairs?$/.test(rdd.name) || /^\w+\[\(/.test(operator.gives);
}

/** What the JVM needs in place of a number of partitions, to deal the rows out by key. */
export function hashPartitioning(job: Job, count: Node): string {
  const text = job.textOf(count);
  return job.language.name === 'python' ? text : `new ${library('org.apache.spark.HashPartitioner')}(${text})`;
}
