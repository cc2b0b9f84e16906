/** Whether the functions of a fold give one result however the values are split among partitions. */

import type { Func, If, Node } from '../../syntax/tree.ts';
import { argOf, isCollection, isUnknown, STRING, type Type } from '../../syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  findAll,
  isInside,
  isLoop,
  numberOf,
  resultsOf,
  unbraced,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { functionOf } from '../names/flow.ts';
import { comparedSides, extremeNamed, extremeOperands, operatorNamed } from '../names/operators.ts';
import { operandsOf, partOfParameter } from '../names/projections.ts';
import { partOf } from '../types/types.ts';
import { withoutLayout } from '../writing/white-space.ts';

const ASSOCIATIVE = ['+', '++', ':+', 'union', '*', '|', '&', '||', '&&'];
const IDEMPOTENT = ['|', '&', '||', '&&', 'max', 'min', 'pick'];

/** The last function merges two results. One before it adds a value to a result, and must do so in the same way. */
export function isLawful(job: Job, functions: Node[]): boolean {
  return commonShapeOf(job, functions) !== undefined;
}

/** Whether it makes no difference how often a value is merged in, as for `max`. */
export function isIdempotent(job: Job, args: Node[]): boolean {
  // Scala's `math.max` has the type of a count.
  const functions = args.filter((arg) => extremeNamed(job, arg) || !job.isPartitioning(arg));
  return commonShapeOf(job, functions)?.every((operator) => IDEMPOTENT.includes(operator)) ?? false;
}

/** What a lawful fold, whose results are of type `state`, does that shows the order of its values. */
export function useOfOrder(job: Job, functions: Node[], state: Type): string | undefined {
  const shape = commonShapeOf(job, functions) ?? [];
  const showsOrder = (operator: string, type: Type): boolean => {
    if (operator === '++' || operator === ':+') return type.name !== 'Set';
    // Python's `or` gives one of its operands, and its `+` joins tuples too.
    if (operator === '||' || operator === '&&') return job.language.name === 'python' && type.name !== 'Boolean';
    const isOrdered = type.name === 'String' || type.name === 'Tuple' || (isCollection(type) && type.name !== 'Set');
    return operator === 'pick-by' || (['+', '|', 'union'].includes(operator) && isOrdered);
  };
  // The parts of a list have one type between them, which is unknown where text is among numbers.
  const listed = state.name === 'List' && isUnknown(argOf(state)) ? STRING : argOf(state);
  const partAt = (i: number): Type => (shape.length === 1 ? state : state.name === 'List' ? listed : partOf(state, i));
  const operator = shape.find((each, i) => showsOrder(each, partAt(i)));
  if (!operator) return undefined;
  return ['pick-by', '||', '&&'].includes(operator) ? 'picks one of the values' : 'strings the values together';
}

/** A fold or a step of a loop that does more than add up, so that what it gives may depend on the values before. */
export function runsInOrder(job: Job, node: Node): boolean {
  if (/^(reduce|fold)(Left|Right)?(Option)?$/.test(calledName(node) ?? '') && !job.operatorOf(node)) {
    const step = argumentsOf(node).at(job.language.name === 'python' ? 0 : -1);
    return step !== undefined && !isLawful(job, [unbraced(step)]);
  }
  if (node.kind !== 'jump' && node.kind !== 'assign' && node.kind !== 'define') return false;
  const loop = ancestors(node).find((each) => isLoop(each) || /^for[eE]ach$/.test(calledName(each) ?? ''));
  if (!loop || job.operatorOf(loop)) return false;
  if (node.kind === 'jump') return node.word === 'break' || (node.word === 'return' && node.value?.kind !== 'literal');
  const target = node.kind === 'assign' ? node.target : node.pattern;
  const binding = job.scopes.bindingOf(target);
  if (!binding || binding.declarations.every((each) => isInside(each, loop))) return false;
  const isAddedTo = (name: Node): boolean =>
    name.parent?.kind === 'assign' && name.parent.target === name && /^[+-]$/.test(name.parent.operator ?? '');
  return ![target, ...binding.references.filter((name) => isInside(name, loop))].every(isAddedTo);
}

/** `(a + b) / 2`, `a - b`: the result surely depends on which values meet first. */
export function isLopsided(job: Job, reducer: Node): boolean {
  const fn = functionOf(job.scopes, reducer);
  if (!fn) return operatorNamed(job, reducer) === '-';
  const [held, other] = operandsOf(fn);
  return findAll(fn, 'binary').some((node) => {
    const isScaled = node.operator === '*' && node.children.some((side) => numberOf(side) !== undefined);
    return other && reads(job, node, held) && (isScaled || ['-', '/', '//', '**'].includes(node.operator));
  });
}

/** The shape of the last function, if all are alike. Collections have several names for `+`. */
function commonShapeOf(job: Job, functions: Node[]): string[] | undefined {
  const shapes = functions.map((fn, i) => shapeOf(job, fn, i === functions.length - 1));
  const spellings = new Set(shapes.map((shape) => shape?.join().replace(/\+\+|:\+|union/g, '+')));
  return spellings.size === 1 ? shapes.at(-1) : undefined;
}

function associative(operator: string | undefined): string | undefined {
  return ASSOCIATIVE.find((each) => each === operator);
}

/** The operator, or that of each part of a tuple. */
function shapeOf(job: Job, reducer: Node, mergesResults: boolean): string[] | undefined {
  const fn = functionOf(job.scopes, reducer);
  if (!fn) {
    const name = job.qualify(reducer) ?? '';
    if (extremeNamed(job, reducer)) return [name.slice(-3)];
    const kind = /\bBig(Decimal|Integer)\.add$/.test(name) ? '+' : associative(operatorNamed(job, reducer));
    return kind ? [kind] : undefined;
  }
  const [result, ...others] = resultsOf(fn, job.language.name === 'scala').map(unbraced);
  if (!result || others.length > 0 || operandsOf(fn).length !== 2 || fn.decorators?.length) return undefined;
  const hasParts = result.kind === 'tuple' || (result.kind === 'collection' && result.type === 'List');
  const parts = hasParts && result.items.length > 1 ? result.items : [result];
  const shape = parts.flatMap(
    (part, i) => operatorOf(job, fn, part, part === result ? undefined : i, mergesResults) ?? [],
  );
  return shape.length === parts.length ? shape : undefined;
}

function operatorOf(
  job: Job,
  fn: Func,
  part: Node,
  position: number | undefined,
  mergesResults: boolean,
): string | undefined {
  const [held, other] = operandsOf(fn);
  const isPartOf = (param: Node | undefined, node: Node): boolean =>
    position === undefined
      ? job.scopes.bindingOf(node)?.declarations[0] === param
      : partOfParameter(job, param, node) === position;
  const isOther = (node: Node): boolean => (mergesResults ? isPartOf(other, node) : !reads(job, node, held));
  const takesBoth = ([a, b, more]: Node[] = []): boolean =>
    a !== undefined &&
    b !== undefined &&
    !more &&
    ((isPartOf(held, a) && isOther(b)) || (isPartOf(held, b) && isOther(a)));

  if (part.kind === 'binary') return takesBoth(part.children) ? associative(part.operator) : undefined;
  if (part.kind === 'if') {
    const branches = part.children.filter((each) => each !== part.condition).map(unbraced);
    if (!mergesResults || !takesBoth(branches)) return undefined;
    if (takesBoth(comparedSides(part.condition)?.sides)) return 'pick';
    return comparesAlike(job, fn, part) ? 'pick-by' : undefined;
  }
  if (takesBoth(extremeOperands(job, part)))
    return part.kind === 'method' ? part.name : job.qualify(part.children[0] ?? part)?.slice(-3);
  if (part.kind !== 'method' || !takesBoth([part.receiver, ...argumentsOf(part)])) return undefined;
  return part.name === 'add' && job.types.of(part.receiver).name.startsWith('Big') ? '+' : associative(part.name);
}

/** `a.time > b.time`, and not `a > 0`. */
function comparesAlike(job: Job, fn: Func, { condition }: If): boolean {
  const params = operandsOf(fn);
  const [left, right] = (comparedSides(condition)?.sides ?? []).map((side) => {
    const [param, both] = params.filter((each) => reads(job, side, each));
    const words = withoutLayout(job, job.textOf(side)).split(/\b/);
    const isReadable = param?.kind === 'variable' && !both;
    return isReadable ? { param, text: words.map((word) => (word === param.name ? '' : word)).join('') } : undefined;
  });
  return left !== undefined && right !== undefined && left.param !== right.param && left.text === right.text;
}

function reads(job: Job, code: Node, param: Node | undefined): boolean {
  return [...descendants(code)].some((node) =>
    job.scopes.bindingOf(node)?.declarations.some((each) => param !== undefined && isInside(each, param)),
  );
}
