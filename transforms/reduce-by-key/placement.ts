/** Puts the new steps where the groups were first read, and takes the grouping away. */
import { type Aggregation, canComputeAt, type Stop } from '../../src/model/aggregates/index.ts';
import { captureChangedBetween } from '../../src/model/effects/captures.ts';
import { effectsOf } from '../../src/model/effects/effects.ts';
import type { Job } from '../../src/model/job.ts';
import type { Holder } from '../../src/model/lineage/lineage.ts';
import { writesOf } from '../../src/model/names/flow.ts';
import { isPrivate } from '../../src/model/names/visibility.ts';
import { partOf } from '../../src/model/types/types.ts';
import { isOnNewLine, removeStep, writeSteps } from '../../src/model/writing/chains.ts';
import { namesIn, nameToHold } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { render } from '../../src/model/writing/render.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { isSame } from '../../src/syntax/type.ts';
import { findAll, isInside, outer, unbraced } from '../../src/syntax/walk.ts';
import type { Grouping } from './grouping.ts';
import { canRetype, retypeVariable } from './retyping.ts';
import { stepOf } from './steps.ts';

const RENAMED: Record<string, string> = {
  grouped: 'keyed',
  Grouped: 'Keyed',
  groups: 'pairs',
  Groups: 'Pairs',
  group: 'pair',
  Group: 'Pair',
};

/** `idle` are the operators that have nothing left to do. */
export function placeSteps(
  job: Job,
  patch: Patch,
  grouping: Grouping,
  { summary, stops }: Aggregation,
  steps: string[],
  idle: Set<Stop>,
): void {
  const [first] = stops;
  const { call, keyFunction } = grouping;
  const stateType = job.language.spell.type(summary.combined().start.type);
  const { holder } = first;
  // Where the consumer stays, so can the variable, and the diff is smallest: it now holds the states.
  const change = holder && job.language.name === 'python' ? captureChangedBetween(job, call, first.step) : undefined;
  const keepsVariable =
    holder &&
    (!idle.has(first) || change) &&
    canRetype(job, holder, stateType) &&
    !typesItsKey(job, grouping, holder) &&
    canComputeAt(summary, call, first.step);
  // PySpark pickles all the functions upstream when it meets a shuffle.
  if (change && !keepsVariable)
    refuse(`the shuffle would move below line ${job.lineOf(change)}, which changes what a function captures`);
  if (keepsVariable) {
    const keyBy = keyFunction ? [stepOf('keyBy', [render(job, keyFunction, new Map()).text])] : [];
    writeSteps(job, patch, { first: call, last: call }, [...keyBy, ...steps]);
  } else {
    placeAtConsumer(job, patch, grouping, first, steps, !idle.has(first));
  }

  for (const stop of stops.slice(keepsVariable ? 0 : 1)) {
    if (stop.holder) retypeVariable(job, patch, stop.holder, stop.path, () => stateType);
    if (idle.has(stop)) removeStep(patch, stop.step);
  }
}

/** The variable's declared type may be what gives `groupBy(f)` its type of key. */
function typesItsKey(job: Job, { keyFunction }: Grouping, { statement, write }: Holder): boolean {
  if (!keyFunction || statement.kind !== 'define' || !statement.type || job.language.name === 'python') return false;
  return !isSame(partOf(job.types.elementOf(job.types.of(write)), 0), job.types.resultOf(unbraced(keyFunction)));
}

function placeAtConsumer(
  job: Job,
  patch: Patch,
  grouping: Grouping,
  first: Stop,
  steps: string[],
  keepsLast: boolean,
): void {
  const { call, keyFunction } = grouping;
  if (keyFunction) {
    patch.replace(call.nameRange, 'keyBy');
    const last = grouping.partitioning.at(-1);
    if (last) patch.replace({ start: outer(keyFunction).end, end: outer(last).end }, '');
  }

  if (first.holder) ungroup(job, patch, grouping, first.holder, first.step);
  const { step } = first;
  if (first.holder || keyFunction) {
    writeSteps(job, patch, { first: step, last: step, keepsLast, neighbour: first.holder ? undefined : call }, steps);
  } else if (!isOnNewLine(job, step) && step.infix === call.infix && !call.parens) {
    writeSteps(job, patch, { first: call, last: step, keepsLast }, steps);
  } else {
    // Each call keeps its own line, and the comment at the end of it.
    const taken = keepsLast || steps.length === 1 ? steps.length : steps.length - 1;
    writeSteps(job, patch, { first: call, last: call, neighbour: step }, steps.slice(0, taken));
    if (taken < steps.length) writeSteps(job, patch, { first: step, last: step }, steps.slice(taken));
    else if (!keepsLast) removeStep(patch, step);
  }
}

/** The variable that held the groups now holds their input, or goes away. */
function ungroup(
  job: Job,
  patch: Patch,
  { call, keyFunction, partitioning }: Grouping,
  holder: Holder,
  consumer: Node,
): void {
  const { binding, statement, reads, write } = holder;
  const [read = consumer] = reads;
  for (const arg of partitioning) {
    if (effectsOf(job, arg).impure.length > 0 || !findAll(arg, 'name').every((name) => staysUntil(job, name, read))) {
      refuse(`${job.excerpt(arg)} may have another value by line ${job.lineOf(read)}`);
    }
  }

  const { receiver } = call;
  const isOwnInput = job.scopes.bindingOf(receiver) === binding;
  const isDeclaredOnce = job.language.name === 'python' || writesOf(binding).length === 1;
  const canGo =
    statement.kind === 'define' &&
    isDeclaredOnce &&
    !statement.modifiers.includes('joint') &&
    write.kind === 'variable' &&
    isPrivate(job, write);
  const isBeside = statement.parent !== undefined && isInside(read, statement.parent);
  if (
    canGo &&
    isBeside &&
    !keyFunction &&
    receiver.kind === 'name' &&
    (isOwnInput || staysUntil(job, receiver, read)) &&
    read.parent?.kind === 'method'
  ) {
    patch.remove(statement);
    patch.replace(read, job.textOf(receiver));
    return;
  }

  if (!isDeclaredOnce || (statement.kind === 'define' && statement.modifiers.includes('joint'))) {
    refuse(`the type of \`${binding.name}\` would have to change, and it is declared apart from this value`);
  }
  if (!keyFunction) removeStep(patch, call);
  retypeVariable(job, patch, holder, [1], (groups) => groups.args[0] && job.textOf(groups.args[0]));
  if (canGo && ungroupedName(binding.name) !== binding.name && writesOf(binding).length === 1) {
    const name = nameToHold(job, read, ungroupedName(binding.name), namesIn(binding.scope));
    for (const place of [write, read]) patch.replace(place, name);
  }
}

/** Whether a name means the same, and holds the same, at `later`. */
function staysUntil(job: Job, name: Node, later: Node): boolean {
  const binding = job.scopes.bindingOf(name);
  if (name.kind !== 'name' || binding !== job.scopes.lookupAs(name, later)) return false;
  const [first, ...others] = binding ? writesOf(binding) : [];
  const isMember = binding?.scope.kind === 'class';
  return [...(first && !isMember ? [first] : []), ...others].every(
    (write) =>
      write.start < name.start ||
      (write.start > later.start && !isMember) ||
      (write.end >= later.start && write.start <= later.start),
  );
}

/** `groupedSales` gives `keyedSales`. Names that differ give names that differ, so two fixes never choose the same. */
function ungroupedName(name: string): string {
  return name.replace(/[gG]roup(ed|s)?(?![a-z]|By|_by)/, (word) => RENAMED[word] ?? word);
}
