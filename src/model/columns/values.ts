/** Works out the strings that name columns, as far as the code shows them. */
import type { Literal, Node } from '../../syntax/tree.ts';
import { ancestors, argumentsOf, calledName, isLoop, numberOf, projectionOf, unbraced } from '../../syntax/walk.ts';
import { changesByHeirs } from '../effects/indirect-changes.ts';
import type { Job } from '../job.ts';
import { argumentsFor, callersOf } from '../names/calls.ts';
import { dominates, memberOf, storedValueOf, type Write, writesOf, writesReaching } from '../names/flow.ts';
import { declarationAt } from '../project/declarations.ts';
import { ANY, COUNTER, ITEM, isKnown } from './names.ts';

/** What the variables of a loop hold in one round, or the parameters of a helper in one call. */
export type Given = ReadonlyMap<Node, Value>;
export type Value = string | number | Expression;
export interface Expression {
  node: Node;
  given: Given;
}

export const NOTHING_GIVEN: Given = new Map();
/** Stands for the `StructField` whose name is `ITEM`. */
export const FIELD = '\uE003';
const SPLICE = '\uE004';
const DEEPEST = 40;

/** Follows variables that can hold one thing only, and parts of tuples. */
export function resolve(job: Job, value: Value, depth = 0): Value {
  if (typeof value !== 'object' || depth > DEEPEST) return value;
  const [node, { given }] = [unbraced(value.node), value];
  const next = node.kind === 'name' ? heldBy(job, node, given) : partAt(job, node, given, depth);
  return next === undefined ? { node, given } : resolve(job, next, depth + 1);
}

function heldBy(job: Job, name: Node, given: Given): Value | undefined {
  const binding = job.scopes.bindingOf(name);
  if (!binding || binding.imported || writesOf(binding).length === 0) return constantAt(job, name);
  const [write, ...others] = writesReaching(binding, name);
  return write && others.length === 0 && changesByHeirs(job, name).length === 0
    ? storedBy(job, write, name, given)
    : undefined;
}

/** What `write` has put in the variable that `name` reads. */
export function storedBy(job: Job, write: Write, name: Node, given: Given): Value | undefined {
  if (given.has(write)) return given.get(write);
  // What an earlier round left behind has nothing to do with this round's item.
  const isStale = !dominates(write, name) && ancestors(write).some(isLoop);

  const stored = storedValueOf(write);
  if (stored) return { node: stored, given: isStale ? NOTHING_GIVEN : given };
  const fn = write.parent;
  if (write.kind !== 'variable' || fn?.kind !== 'function' || !fn.params.includes(write)) return undefined;
  const { calls, areAll } = callersOf(job, fn);
  const passed = areAll && calls.length === 1 && calls[0] ? argumentsFor(fn, calls[0]).get(write) : undefined;
  return passed && { node: passed, given: NOTHING_GIVEN };
}

function partAt(job: Job, node: Node, given: Given, depth: number): Value | undefined {
  const projection = projectionOf(node);
  if (projection) {
    const whole = resolve(job, { node: projection.tuple, given }, depth + 1);
    if (typeof whole !== 'object' || whole.node.kind !== 'tuple') return undefined;
    const part = whole.node.items.at(projection.position);
    return part && { node: part, given: whole.given };
  }
  if (node.kind !== 'method' || argumentsOf(node).length > 0) return undefined;
  if (node.name === 'name' && resolve(job, { node: node.receiver, given }, depth + 1) === FIELD) return ITEM;
  return node.argLists.length === 0 && node.receiver.kind === 'name' ? constantAt(job, node) : undefined;
}

/** A string that an object, a class or another file keeps under a name. */
function constantAt(job: Job, use: Node): string | undefined {
  const own = use.kind === 'method' ? memberOf(job.scopes, use.receiver, use.name, false) : undefined;
  const declared = own ? { job, node: own } : declarationAt(job, use);
  const binding = declared?.job.scopes.bindingOf(declared.node);
  const definition = declared?.node.parent;
  if (!declared || !binding || writesOf(binding).length > 1 || definition?.kind !== 'define') return undefined;
  const { value, modifiers } = definition;
  const isFixed = {
    scala: !modifiers.includes('var'),
    java: modifiers.includes('final'),
    python: /^[A-Z\d_]+$/.test(declared.node.name),
  }[job.language.name];
  return isFixed && value?.kind === 'literal' && value.type === 'String' && !value.parts?.length
    ? unquote(value.text)
    : undefined;
}

/** A string or a whole number. Undefined for what may be neither. */
export function evaluate(job: Job, value: Value, depth = 0): string | number | undefined {
  const resolved = resolve(job, value);
  if (typeof resolved !== 'object') return resolved === FIELD ? undefined : resolved;
  if (depth > DEEPEST) return undefined;
  const { node, given } = resolved;
  const part: Evaluator = (each) => each && evaluate(job, { node: each, given }, depth + 1);
  if (node.kind === 'literal' && node.type === 'String') return interpolated(job, node, part);
  if (node.kind === 'literal') return node.type === 'Int' ? numberOf(node) : undefined;
  const found = node.kind === 'binary' ? combined(node.operator, node.left, node.right, part) : called(node, part);
  return found ?? (job.types.of(node).name === 'String' ? ANY : undefined);
}

/** For a place where only a string can stand. */
export function nameOf(job: Job, node: Node, given: Given = NOTHING_GIVEN): string {
  return String(evaluate(job, { node, given }) ?? ANY);
}

type Evaluator = (node: Node | undefined) => string | number | undefined;

function combined(operator: string, left: Node, right: Node, part: Evaluator): string | number | undefined {
  const [a, b] = [part(left), part(right)];
  if (typeof a === 'number' && typeof b === 'number') return { '+': a + b, '-': a - b, '*': a * b }[operator];
  const isText = (side: typeof a): side is string => typeof side === 'string' && side !== COUNTER;
  if (operator === '%' && isText(a)) return formatted(a, right.kind === 'tuple' ? right.items : [right], part);
  return operator === '+' && (isText(a) || isText(b)) ? `${a ?? ANY}${b ?? ANY}` : undefined;
}

function called(node: Node, part: Evaluator): string | undefined {
  const args = argumentsOf(node);
  if (node.kind === 'call') return calledName(node) === 'str' ? String(part(args[0]) ?? ANY) : undefined;
  if (node.kind !== 'method' || !/^(format|replace|strip|trim|lower|upper|to(Lower|Upper)Case)$/.test(node.name))
    return undefined;
  const text = part(node.receiver);
  if (typeof text !== 'string') return undefined;
  if (node.name === 'format') return formatted(text, args, part);
  const [from, to] = args.map(part);
  if (![text, from, to].every((each) => isKnown(String(each)))) return ANY;
  if (node.name === 'replace')
    return args.length === 2 && from && typeof to === 'string' ? text.split(String(from)).join(to) : ANY;
  if (args.length > 0) return ANY;
  return /lower/i.test(node.name) ? text.toLowerCase() : /upper/i.test(node.name) ? text.toUpperCase() : text.trim();
}

function formatted(template: string, args: Node[], part: Evaluator): string {
  const slots = template.match(/\{[^{}]*\}|%[^a-z%]*[a-z%]/g) ?? [];
  const arePlain = slots.length === args.length && slots.every((slot) => /^(\{\}|%[sd])$/.test(slot));
  let next = 0;
  return arePlain ? template.replace(/\{\}|%[sd]/g, () => String(part(args[next++]) ?? ANY)) : ANY;
}

/** The text of a string with expressions in it, Scala's `$"..."` included. */
export function interpolated(job: Job, node: Literal | Extract<Node, { kind: 'opaque' }>, part: Evaluator): string {
  const parts = node.parts ?? [];
  const isPython = job.language.name === 'python';
  let [source, at] = ['', node.start];
  for (const { start, end } of parts) {
    source += job.text.slice(at, isPython ? start : job.text.lastIndexOf('$', start)) + SPLICE;
    at = end;
  }
  const values = parts.map((each) => {
    // Python's `{x:02d}` and `{x=}`, and Scala's `$x%02d`, are not written as they are.
    const isPlain = isPython
      ? each.children.length === 1 && !/=\s*\}$/.test(job.textOf(each))
      : job.text[each.end] !== '%';
    return String((isPlain ? part(isPython ? each.children[0] : each) : undefined) ?? ANY);
  });
  return unquote(source + job.text.slice(at, node.end)).replaceAll(SPLICE, () => values.shift() ?? ANY);
}

/** Python may write one string as several. */
function unquote(source: string): string {
  const pieces = [...source.matchAll(/[\s\\]*[a-zA-Z$]*("""|'''|"|')((?:\\.|[^\\])*?)\1/gsy)];
  if (pieces.reduce((length, [piece]) => length + piece.length, 0) !== source.length) return ANY;
  return pieces.map(([, , body = '']) => body.replace(/\\./gs, ANY)).join('');
}
