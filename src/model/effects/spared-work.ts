/** Whether anything can tell that an action computes fewer rows or columns than it did, or is not run at all. */
import { refuse } from '../../syntax/refusal.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { ancestors, argumentsOf, calledName, findAll, hasRole, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { cachesOf, has, rowsAt, trailOf } from '../lineage/downstream.ts';
import { type Origins, originsOf } from '../lineage/origins.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { specialClassOf } from '../types/classes.ts';
import { isOnlyGuessed, kindOf, namedLikeRows } from '../types/frames.ts';
import { checkSteadyQuery, purityOfStep } from './repeatable.ts';
import type { Assume } from './sources.ts';

/** The calls of these actions, without arguments, on an RDD or a Dataset. Scala's `collect()(0)` is one too. */
export function plainActions(job: Job, ...names: string[]): Method[] {
  return job.calls(...names).filter(({ argLists: [list], receiver, infix }) => {
    const isCalled = list ? list.args.length === 0 : job.language.name === 'scala' && !infix;
    return isCalled && /^(RDD|Dataset)$/.test(kindOf(job, receiver));
  });
}

export function checkNoEffects(job: Job, { receiver }: Method, assume: Assume): void {
  const isRdd = kindOf(job, receiver) === 'RDD';
  if (isRdd && !job.hasRdds) refuse('this platform has no RDDs');
  const special = specialClassOf(job, receiver);
  if (special && !special.startsWith('Java')) refuse(`a \`${special}\` may have actions of its own`);
  noteGuess(job, receiver, assume);

  const { steps, unseen } = lineageOf(job, receiver);
  for (const step of steps) {
    const { impure, unknown } = purityOfStep(job, step);
    if (impure ?? job.hasTrait(step, 'external'))
      refuse(
        `${job.excerpt(impure ?? step)} on line ${job.lineOf(impure ?? step)} has a side effect, or gives another value each time`,
      );
    // Spark SQL drops and repeats a query's functions as it sees fit, so no job can count on their effects.
    if (unknown && job.types.of(step.receiver).name !== 'Dataset')
      assume(`${job.excerpt(unknown)} on line ${job.lineOf(unknown)} has no side effect`);
    checkSteadyQuery(job, step);
  }
  for (const input of unseen) {
    if (calledName(input) === 'observe') refuse(`line ${job.lineOf(input)} takes its metrics from this action`);
    const name = input.kind === 'variable' ? `\`${input.name}\`` : job.excerpt(input);
    const kind = job.types.of(input).name;
    if (!isRdd && isOnlyGuessed(job, input)) assume(`${name} is a Dataset`);
    if (kind === 'RDD' || (kind !== 'DStream' && isRdd) || job.mentions(/ccumulator|foreachBatch/))
      assume(`nothing depends on computing all of ${name} (line ${job.lineOf(input)}) here`);
  }
}

/** Without a type, the steps that make the rows are out of sight too. */
function noteGuess(job: Job, rows: Node, assume: Assume): void {
  const root = namedLikeRows(job, rows);
  const kind = kindOf(job, rows) === 'RDD' ? 'an RDD' : 'a Spark DataFrame';
  if (root) assume(`${job.excerpt(root)} is ${kind}, and computing it has no side effect`);
}

/** For an action that will now stop after some rows. */
export function checkMayStopEarly(job: Job, action: Method, assume: Assume): void {
  checkNoEffects(job, action, assume);
  const { steps, unseen } = lineageOf(job, action.receiver);
  // A parameter or a field is known only by its other mentions.
  const inputs = [...unseen, namedLikeRows(job, action.receiver) ?? action.receiver];
  const namesakes = job
    .calls('cache', 'persist', 'checkpoint', 'localCheckpoint')
    .map(({ receiver }) => receiver)
    .filter((rows) => inputs.some((input) => isSameName(job, input, rows)));
  for (const value of [...steps, ...unseen, ...namesakes]) {
    const rows = rowsAt(job, value);
    const checkpoint = rows.escapes.find(({ fate }) => /heckpoint`/.test(fate));
    const own = namesakes.includes(value) ? methodOn(value) : undefined;
    const cache = cachesOf(rows)[0]?.step ?? checkpoint?.at ?? own;
    const isFull = actionsBelow(rows).some((use) => !has(use, 'reads-part') && trailOf(use)[0].end < action.start);
    if (cache && cache.start <= action.end && !isFull)
      refuse(`it fills the cache or the checkpoint of line ${job.lineOf(cache)}`);
  }
  noteHandler(job, action, assume);
}

function isSameName(job: Job, input: Node, mention: Node): boolean {
  const binding = job.scopes.bindingOf(input);
  return binding ? binding === job.scopes.bindingOf(mention) : job.textOf(input) === job.textOf(mention);
}

/** A row that would have failed may no longer be computed. */
export function noteHandler(job: Job, action: Method, assume: Assume): void {
  const catches = (node: Node): boolean =>
    calledName(node) === 'Try' ||
    (hasRole(node, 'try') &&
      node.children.some((part) => /^(catch|except)\b/.test(job.textOf(part)) && !endsInThrow(part)));
  const handler = ancestors(action).find(catches);
  if (handler) assume(`line ${job.lineOf(handler)} is not there to catch a bad row`);
}

/** A handler that throws again lets the job fail, as it would without one. */
function endsInThrow(node: Node | undefined): boolean {
  if (!node) return false;
  if (hasRole(node, 'throw')) return true;
  if (node.kind === 'match') return node.cases.every(endsInThrow);
  const leaves = node.kind === 'block' && findAll(node, 'jump').length > 0;
  return /^(block|opaque|case)$/.test(node.kind) && !leaves && endsInThrow(node.children.at(-1));
}

/** A batch is made by the steps of its stream. */
function lineageOf(job: Job, rows: Node): Origins {
  const { steps, unseen } = originsOf(job, rows);
  const all: Origins = { steps, unseen: [] };
  for (const input of unseen) {
    const call = ancestors(input).find((parent) => parent.kind === 'method');
    const isBatch = input.kind === 'variable' && call && job.operatorOf(call)?.takes?.startsWith('RDD');
    const isOwn = isBatch && argumentsOf(call).some((fn) => fn === input.parent || fn === input.parent?.parent);
    const stream = isOwn ? originsOf(job, call.receiver) : { steps: [], unseen: [input] };
    all.steps.push(...stream.steps);
    all.unseen.push(...stream.unseen);
  }
  return all;
}
