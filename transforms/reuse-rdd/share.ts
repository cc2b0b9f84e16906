/** The variable through which the second derivation gets the first. */

import { areInOneCell } from '../../src/model/cells.ts';
import { withHelpers } from '../../src/model/effects/between.ts';
import { checkCapturesSteady } from '../../src/model/effects/captured-state.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { holdsPairs } from '../../src/model/lineage/shuffles.ts';
import { calleeOf, writesReaching } from '../../src/model/names/flow.ts';
import { writtenTypeOf } from '../../src/model/types/classes.ts';
import { declareAbove, hasRoomAbove } from '../../src/model/writing/hoisting.ts';
import { isInBrackets } from '../../src/model/writing/layout.ts';
import { nameToHold, wordsIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { library } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argOf, isPlain, type Type } from '../../src/syntax/type.ts';
import { ancestors, calledName, descendants, isInside, methodOn, statementOf } from '../../src/syntax/walk.ts';
import type { Derivation } from './derivations.ts';

/** They evaluate all their parts, once. */
const STRICT = 'assign named tuple collection literal index slice jump generator unary cast'.split(' ');

export function checkRunsFirst(job: Job, first: Node, second: Node): void {
  const statement = statementOf(first);
  const line = job.lineOf(first);
  const around = ancestors(first).filter((node) => isInside(node, statement));
  const isCertain = around.every((node, i) => evaluates(job, node, around[i - 1] ?? first));
  if (!isCertain || !statement.parent || !isInside(second, statement.parent))
    refuse(`line ${line} does not always run before this one`);
  if (!areInOneCell(job, first, second)) refuse(`line ${line} is in another cell of the notebook`);
}

/** Scala may pass an argument by name, so there only functions that are known are trusted. */
function evaluates(job: Job, parent: Node, part: Node): boolean {
  if (parent.kind === 'define') return !parent.modifiers.includes('lazy');
  if (parent.kind === 'binary') return !['&&', '||'].includes(parent.operator);
  // The braces in an f-string.
  if (parent.kind === 'opaque') return parent.parent?.kind === 'literal';
  if (parent.kind === 'if') return parent.condition === part;
  if (parent.kind === 'for' || parent.kind === 'comprehension') return parent.clauses[0] === part;
  if (parent.kind !== 'method' && parent.kind !== 'call') return STRICT.includes(parent.kind);
  const isByName = (param: Node): boolean =>
    param.kind !== 'variable' || job.textOf({ start: param.start, end: param.type?.end ?? param.end }).includes('=>');
  const isStrict = calleeOf(job.scopes, parent)?.params.some(isByName) === false;
  const isTrusted = isStrict || job.operatorOf(parent) !== undefined || calledName(parent) === 'println';
  return job.language.name !== 'scala' || parent.children[0] === part || isTrusted;
}

/** The variable that holds the first, if it surely still does at the second. */
export function variableOf(job: Job, first: Method, second: Method): string | undefined {
  let value: Node = first;
  for (
    let next = methodOn(value);
    next && job.hasTrait(next, 'same-object') && job.operatorOf(next)?.gives === 'S';
    next = methodOn(value)
  )
    value = next;
  const holder = holderOf(job, value);
  if (!holder || holder.statement.end > second.start) return undefined;
  const { binding, write } = holder;
  const isSteady = writesReaching(binding, second).every((each) => each === write);
  return isSteady && job.scopes.lookup(binding.name, second) === binding && wordsIn(binding.name).has(binding.name)
    ? binding.name
    : undefined;
}

/** Whether `target` is given `value`, or something made of it. It is written before the value but set after it. */
export function isStoreOf(target: Node, value: Node): boolean {
  const { parent } = target;
  const isTarget =
    (parent?.kind === 'define' && parent.pattern === target) || (parent?.kind === 'assign' && parent.target === target);
  return isTarget && isInside(value, parent);
}

export function hoist(job: Job, patch: Patch, first: Derivation, assume: Assume): string {
  const { lines } = job;
  const { last } = first;
  const statement = statementOf(last);
  if (!hasRoomAbove(job, statement)) refuse(`there is no place for a variable before line ${job.lineOf(last)}`);
  const overtaken = [...descendants(statement)].filter((node) => node.end <= last.start && node.kind !== 'variable');
  checkCapturesSteady(
    job,
    [last],
    withHelpers(
      job,
      overtaken.filter((node) => !isStoreOf(node, last)),
    ),
    assume,
    true,
  );

  const name = nameToHold(job, last, nameFor(job, first));
  const text = job.textOf(last);
  const needsBrackets = isInBrackets(last) && lines.lineOf(last.start) !== lines.lineOf(last.end);
  declareAbove(job, patch, statement, { name, value: text, javaType: () => javaTypeOf(job, first), needsBrackets });
  patch.replaceExactly(last, name);
  return name;
}

function javaTypeOf(job: Job, { root, last: rdd }: Derivation): string {
  const row = argOf(job.types.of(rdd));
  const isPair = holdsPairs(job, rdd);
  const parts = (isPair ? [argOf(row), argOf(row, 1)] : [row]).map((part) => job.language.spell.type(part));
  const mayBeDoubles =
    row.name === 'Double' && (writtenTypeOf(job, root)?.name !== 'JavaRDD' || /ToDouble/.test(job.textOf(rdd)));
  if (parts.includes(undefined) || !isExact(row) || mayBeDoubles)
    refuse('the type of the rows could not be read, and Java needs it written out');
  return `${library(`org.apache.spark.api.java.${isPair ? 'JavaPairRDD' : 'JavaRDD'}`)}<${parts.join(', ')}>`;
}

/** Inference may give `List` for an `ArrayList`, and Java's generics allow no such slack. */
function isExact(type: Type): boolean {
  if (type.text) return !type.text.includes('<>');
  if (type.name === 'Tuple' || type.name === 'Iterable') return type.args.length > 0 && type.args.every(isExact);
  return isPlain(type) && !type.name.startsWith('Big');
}

/** `distinctWords` or `joined_sales`, after the last shuffle. */
function nameFor(job: Job, { root, steps }: Derivation): string {
  const operator = steps.findLast((step) => job.hasTrait(step, 'shuffles'));
  const verb =
    operator?.name
      .split(/(?=[A-Z])/)
      .findLast((word) => !['By', 'Key'].includes(word))
      ?.toLowerCase() ?? '';
  const isVerb =
    job.hasTrait(operator, 'keyed') || job.hasTrait(operator, 'sorts') || job.hasTrait(operator, 'resizes');
  const adjective = isVerb ? `${verb}${verb.endsWith('e') ? '' : 'e'}d` : verb;
  return job.language.name === 'python'
    ? `${adjective}_${root.name}`
    : adjective + root.name.charAt(0).toUpperCase() + root.name.slice(1);
}
