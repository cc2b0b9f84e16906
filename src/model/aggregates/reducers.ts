/**
 * Whether the function given to `reduce` is associative, so that it may be applied in any grouping. It need not be
 * commutative: the order of a group was never promised.
 */

import type { State } from '../../languages/states.ts';
import { atom, type Code, call, member } from '../../syntax/code.ts';
import { hole } from '../../syntax/holes.ts';
import { attempt, Refusal, refuse } from '../../syntax/refusal.ts';
import type { Func, Node } from '../../syntax/tree.ts';
import { isCollection, isNumber, isUnknown, type Type, UNKNOWN } from '../../syntax/type.ts';
import { argumentsOf, calledName, findAll, statementsOf, unbraced } from '../../syntax/walk.ts';
import { effectsOf } from '../effects/effects.ts';
import type { Job } from '../job.ts';
import { functionOf } from '../names/flow.ts';
import { comparedSides, extremeNamed, extremeOperands, operatorNamed } from '../names/operators.ts';
import { Inliner } from '../writing/inliner.ts';
import { render, type Substitutes } from '../writing/render.ts';
import { withoutLayout } from '../writing/white-space.ts';
import type { Summary } from './summary.ts';

/** The two operands, or the same part of each. */
type Operands = [Code, Code];

interface Context {
  summary: Summary;
  fn: Func;
  substitutes: Substitutes;
}

export function reducerState(summary: Summary, reducer: Node, value: Code): State {
  const { job, inliner } = summary;
  const fn = functionOf(job.scopes, reducer);
  const operator = operatorNamed(job, reducer);
  let mutates = false;
  if (fn) mutates = checkBody(summary, fn, value.type);
  else if (operator) checkOperator(summary, operator, value.type, reducer);
  else if (!extremeNamed(job, reducer))
    summary.assume(`${job.excerpt(reducer)} is associative, and changes neither argument`);

  // A Java function object is of another interface than Spark's, so only a lambda or a method reference can be passed on.
  const isPassable =
    job.language.name !== 'java' ||
    reducer.kind === 'method-reference' ||
    (reducer.kind === 'function' && !reducer.implemented && !findAll(reducer, 'variable').some((param) => param.type));
  const merger = isPassable ? (mutates ? inliner.verbatim(reducer) : inliner.quote(reducer)).text : undefined;
  const merge = (a: Code, b: Code): Code => {
    const inlined = mutates ? undefined : attempt(() => inliner.apply(reducer, [a, b]));
    if (inlined && !(inlined instanceof Refusal)) return inlined;
    if (job.language.name === 'scala') return member(job.language.states.pair(a, b), `reduce(${merger})`);
    if (job.language.name === 'python') return call(`(${merger})`, [a, b]);
    return atom(hole('probe', 'unspellable').text);
  };
  return { name: 'reduced', start: value, merge, merger };
}

/** A comparison for `sortWith` gives one order however the values are split only if it compares a key. */
export function checkOrdering(summary: Summary, lessThan: Node): void {
  const { job } = summary;
  const fn = functionOf(job.scopes, lessThan);
  const operands: Operands = [hole('probe', 'a'), hole('probe', 'b')];
  const body = fn?.body && unbraced(fn.body);
  if (fn && body && comparesKeys({ summary, fn, substitutes: new Inliner(job).bound(fn, operands) }, body)) return;
  summary.assume(`the comparison on line ${job.lineOf(lessThan)} is a consistent order`);
}

/** Gives whether the function changes its first argument. */
function checkBody(summary: Summary, fn: Func, type: Type): boolean {
  const { job } = summary;
  const inliner = new Inliner(job);
  const operands: Operands = [hole('probe', 'a', type), hole('probe', 'b', type)];
  let substitutes = inliner.bound(fn, operands);
  const statements = statementsOf(fn.body).filter(
    (statement, i, all) => statement.kind !== 'literal' || i === all.length - 1,
  );
  for (let [first] = statements; first?.kind === 'define' && first.value; [first] = statements) {
    substitutes = inliner.bind(first.pattern, inliner.quote(first.value, substitutes), substitutes);
    statements.shift();
  }
  const context = { summary, fn, substitutes };
  if (statements.length > 1 && statements.slice(0, -1).every((statement) => statement.kind === 'assign')) {
    checkUpdates(context, statements, operands);
    summary.assume(
      `the values are neither cached nor shared, since the function on line ${job.lineOf(fn)} changes one of them`,
    );
    return true;
  }
  const [impure] = effectsOf(job, fn).impure;
  if (impure) refuse(`${job.excerpt(impure)} on line ${job.lineOf(impure)} has a side effect`);
  const [first, second, ...rest] = statements;
  if (
    first?.kind === 'if' &&
    rest.length === 0 &&
    selects(context, first.condition, [first.whenTrue, first.whenFalse ?? second], operands)
  )
    return false;
  if (first && !second && !isOneOf(context, first, operands)) checkCombines(context, resultOf(first), operands);
  else if (first && !second) notAssociative(context);
  else summary.assume(`the function on line ${job.lineOf(fn)} is associative`);
  return false;
}

/** `a.total = a.total + b.total; a` */
function checkUpdates(context: Context, statements: Node[], [a, b]: Operands): void {
  const targets = new Set<string>();
  for (const update of statements.slice(0, -1)) {
    const target = update.kind === 'assign' ? textOf(context, update.target) : '';
    if (update.kind !== 'assign' || !target.startsWith(a.text) || target === a.text || targets.has(target))
      notAssociative(context);
    targets.add(target);
    const type = context.summary.job.types.of(update.target);
    const parts: Operands = [atom(target, type), atom(target.replace(a.text, b.text), type)];
    if (!update.operator) checkCombines(context, update.value, parts);
    else if (textOf(context, update.value) === parts[1].text)
      checkOperator(context.summary, update.operator, type, update);
    else notAssociative(context);
  }
  if (!statements.slice(-1).every((last) => textOf(context, resultOf(last)) === a.text)) notAssociative(context);
}

function checkCombines(context: Context, braced: Node, operands: Operands): void {
  const { summary } = context;
  const { job } = summary;
  const node = unbraced(braced);
  const [a, b] = operands;
  const areOperands = (nodes: Node[] | undefined): boolean =>
    nodes
      ?.map((each) => textOf(context, each))
      .sort()
      .join() === [a.text, b.text].sort().join();
  if (isOneOf(context, node, operands) || areOperands(extremeOperands(job, node))) return;
  if (node.kind === 'binary' && areOperands([node.left, node.right])) {
    return checkOperator(summary, node.operator, isUnknown(a.type) ? job.types.of(node.left) : a.type, node);
  }
  if (node.kind === 'if' && selects(context, node.condition, [node.whenTrue, node.whenFalse], operands)) return;

  const parts = partsOf(job, node, (owner) => isOneOf(context, owner, operands));
  if (parts) {
    for (const [part, take] of parts) checkCombines(context, part, [take(a), take(b)]);
    return;
  }
  const given =
    node.kind === 'method' && argumentsOf(node).length === 1
      ? [node.receiver, ...argumentsOf(node)]
      : argumentsOf(node);
  if (!areOperands(given) && node.kind !== 'new') notAssociative(context);
  if (calledName(node) === 'union' && a.type.name === 'Set') return;
  if (job.libraryEntry(node) || /^(sub|div|minus|concat)/.test(calledName(node) ?? '')) notAssociative(context);
  summary.assume(`${job.excerpt(node)} on line ${job.lineOf(node)} is associative, and changes neither value`);
}

/** The parts of a tuple or a record that is being built, each with the way to take that part from another. */
function partsOf(
  job: Job,
  node: Node,
  isOperand: (node: Node) => boolean,
): [Node, (whole: Code) => Code][] | undefined {
  if (node.kind === 'tuple' || (node.kind === 'collection' && node.type === 'List')) {
    return node.items.map((item, i) => [item, (whole) => job.language.spell.part(whole, i)]);
  }
  const isCopy = node.kind === 'method' && node.name === 'copy' && isOperand(node.receiver);
  const record = job.classNamed(
    node.kind === 'new' ? node.type.name : isCopy ? job.types.of(node.receiver).name : (calledName(node) ?? ''),
  );
  if (!isCopy && record?.form !== 'record') return undefined;
  return argumentsOf(node).map((arg, i) => {
    const field = record?.params.find(
      (param, position) =>
        param.kind === 'variable' && (arg.kind === 'named' ? param.name === arg.name : position === i),
    );
    const name = arg.kind === 'named' ? arg.name : field?.kind === 'variable' ? field.name : '';
    const suffix = job.language.name === 'java' ? `${name}()` : name;
    return [
      arg.kind === 'named' ? arg.value : arg,
      (whole) => member(whole, suffix, field ? job.types.of(field) : UNKNOWN),
    ];
  });
}

function checkOperator(summary: Summary, operator: string, type: Type, node: Node): void {
  const { job } = summary;
  const where = `${job.excerpt(node)} on line ${job.lineOf(node)}`;
  if (!['+', '*', '&&', '||', '&', '|', '^', '++'].includes(operator)) refuse(`${where} is not associative`);
  if (type.name === 'Set' || isNumber(type) || ['Boolean', 'BigInt', 'BigDecimal'].includes(type.name)) return;
  if (type.name === 'String' || type.name === 'Tuple' || isCollection(type) || operator === '++')
    refuse(`${where} joins the values, so nothing would shrink`);
  summary.assume(`${where} is arithmetic: it joins no strings or lists, and is associative`);
}

/** `if (key(a) > key(b)) a else b` */
function selects(context: Context, condition: Node, branches: (Node | undefined)[], [a, b]: Operands): boolean {
  const chosen = branches.map((branch) => branch && textOf(context, resultOf(unbraced(branch))));
  if (!chosen.includes(a.text) || !chosen.includes(b.text) || !comparesKeys(context, condition)) return false;
  // A key that lies outside this part would be merged apart from it.
  const rest = textOf(context, condition).replaceAll(a.text, '').replaceAll(b.text, '');
  return !rest.includes(hole('probe', 'a').text) && !rest.includes(hole('probe', 'b').text);
}

/** Whether one side is a key of `a` alone, and the other the same key of `b`. */
function comparesKeys(context: Context, condition: Node): boolean {
  const [a, b] = [hole('probe', 'a').text, hole('probe', 'b').text];
  const sides = comparedSides(condition)?.sides.map((side) => textOf(context, side)) ?? [];
  const [ofA, ofB] = [sides.find((side) => !side.includes(b)), sides.find((side) => !side.includes(a))];
  return ofA !== undefined && ofA !== ofB && ofA.replaceAll(a, b) === ofB;
}

function isOneOf(context: Context, node: Node, operands: Operands): boolean {
  return operands.some((operand) => operand.text === textOf(context, resultOf(node)));
}

function resultOf(statement: Node): Node {
  return statement.kind === 'jump' && statement.value ? statement.value : statement;
}

/** Java's `t._1` and `t._1()` are the same. */
function textOf({ summary: { job }, substitutes }: Context, node: Node): string {
  const text = withoutLayout(job, render(job, node, substitutes).text);
  return job.language.name === 'java'
    ? text.replace(/\._(\d+)\b(?!\()/g, '._$1()').replace(/^\((int|long|double|float)\)/, '')
    : text;
}

function notAssociative({ summary: { job }, fn }: Context): never {
  return refuse(`the function on line ${job.lineOf(fn)} is not shown to be associative`);
}
