/** Follows the values of a group through a function, up to each place where they become one result. */
import type { Operation } from '../../languages/collections.ts';
import { binary, type Code, typed } from '../../syntax/code.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Comprehension, Define, Node } from '../../syntax/tree.ts';
import { argOf, isPlain, isUnknown } from '../../syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  hasRole,
  isInside,
  isLoop,
  methodOn,
  resultsOf,
  statementOf,
  unbraced,
} from '../../syntax/walk.ts';
import { calleeOf } from '../flow.ts';
import { NO_STATEMENT } from '../inliner.ts';
import { readLoop, readWhile } from './loops.ts';
import { readsOfOnly, throughHelper } from './readers.ts';
import { checkOrdering } from './reducers.ts';
import { readSubGroups } from './sub-groups.ts';
import { ALL_STATES, type Reader, type Series, type Summary } from './summary.ts';
import { aggregate } from './terminals.ts';

export interface Reading {
  summary: Summary;
  reader: Reader;
}

/** Follows each of several uses of one collection. A statement of `block` may sort it in place. */
export function followAll(reading: Reading, uses: Node[], start: Series, block: Node | undefined): void {
  const { job } = reading.summary;
  let series = start;
  const covered = new Set<Node>();
  for (const node of uses) {
    if (covered.has(node)) continue;
    const use = job.language.collections.useOf(node, job.qualify);
    if (use?.alsoReads) covered.add(use.alsoReads);
    const [operation] = use?.operations ?? [];
    if (
      use &&
      operation?.is === 'sort' &&
      operation.inPlace &&
      use.node.parent === block &&
      series.container === 'List'
    ) {
      series = advance(reading.summary, series, operation) ?? series;
      reading.reader.replacements.set(use.node, NO_STATEMENT);
    } else {
      follow(reading, node, series);
    }
  }
}

function follow(reading: Reading, node: Node, series: Series): void {
  const { summary, reader } = reading;
  const { job } = summary;
  const { parent } = node;
  const use = job.language.collections.useOf(node, job.qualify);
  if (use) {
    const [first] = use.operations;
    if (first?.is === 'each') return readLoop(reading, use.node, series, first.fn);
    if (first?.is === 'group') return readSubGroups(reading, use.node, series, first.fn);
    if (first?.is === 'sort' && first.inPlace) needsEveryValue(reading, use.node);
    const result = applyAll(summary, series, use.operations, use.node);
    if ('container' in result) return follow(reading, use.node, result);
    return record(reading, first?.is === 'first' ? node : use.node, result, series);
  }

  if (parent?.kind === 'block' && parent.statements.length === 1 && methodOn(parent))
    return follow(reading, parent, series);
  if (parent?.kind === 'define' && parent.value === node) return followAlias(reading, parent, series);
  if (
    parent?.kind === 'generator' &&
    parent.parent &&
    'clauses' in parent.parent &&
    parent.parent.clauses[0] === parent
  ) {
    if (parent.parent.kind === 'for') return readLoop(reading, parent.parent, series);
    return followComprehension(reading, parent.parent, series);
  }
  if (isTested(node) && series.container !== 'Iterator') {
    return record(reading, node, aggregate(summary, series, { is: 'any' }, node), series);
  }
  const helper = parent && argumentsOf(parent).includes(node) ? calleeOf(job.scopes, parent) : undefined;
  if (parent && helper) return record(reading, ...throughHelper(summary, parent, helper, node, series), series);

  const path = pathInResult(reading, node);
  if (!path || reader.passesOn)
    needsEveryValue(reading, parent && parent.kind !== 'function' && parent.kind !== 'block' ? parent : node);
  reader.passesOn = { path, series };
  reader.replacements.set(node, ALL_STATES);
}

/** The series that the operations lead to, or the code for the result that they end in. */
export function applyAll(summary: Summary, start: Series, operations: Operation[], node: Node): Series | Code {
  let series = start;
  for (const operation of operations) {
    const next = advance(summary, series, operation);
    if (!next) return aggregate(summary, series, operation, node);
    series = next;
  }
  return series;
}

function advance(summary: Summary, series: Series, operation: Operation): Series | undefined {
  const { inliner, job, quote } = summary;
  const { spell } = job.language;
  const { value, order } = series;
  const applied = (fn: Node): Code => {
    nameValue(
      summary,
      unbraced(fn).kind === 'function' ? unbraced(fn).children.find((child) => child.kind === 'variable') : undefined,
      series,
    );
    return inliner.apply(fn, [value]);
  };
  switch (operation.is) {
    case 'convert': {
      const { container = series.container, element } = operation;
      // Scala's `toSeq` keeps the class of a collection that is a sequence already.
      if (container === 'Seq' && !['Iterable', 'Seq'].includes(series.container))
        return { ...series, container: `${series.container} seen as a Seq` };
      return { ...series, container, value: element ? typed(spell.converted(value, element), element) : value };
    }
    case 'map':
      return { ...series, value: applied(operation.fn), order: undefined };
    case 'project':
      return { ...series, value: spell.part(value, operation.position), order: undefined };
    case 'equal':
      return { ...series, value: binary(value, '==', quote(operation.to)), order: undefined };
    case 'filter':
      return {
        ...series,
        guard: both(
          summary,
          series.guard,
          operation.negated ? spell.not(applied(operation.fn)) : applied(operation.fn),
        ),
      };
    case 'sort':
      // A second sort is stable, so the first still decides its ties.
      return {
        ...series,
        order: (list) => {
          if (operation.lessThan) checkOrdering(summary, operation.lessThan);
          return operation.respell(order ? order(list) : list, quote);
        },
      };
    case 'reverse':
      return { ...series, order: order && ((list) => operation.respell(order(list), quote)) };
    default:
      return undefined;
  }
}

export function both(summary: Summary, guard: Code | undefined, test: Code): Code {
  return guard ? summary.job.language.spell.and(guard, test) : test;
}

/** Remembers what the code calls one value, for the lambda that will be given one. */
export function nameValue(summary: Summary, variable: Node | undefined, series: Series): void {
  const isPlainName = variable?.kind === 'variable' && /^\p{L}/u.test(variable.name);
  if (isPlainName && !summary.job.textOf(variable).includes('`') && /^\uFDD0value/.test(series.value.text))
    summary.valueName ??= variable.name;
}

function followAlias(reading: Reading, alias: Define, series: Series): void {
  const { job } = reading.summary;
  const { pattern } = alias;
  if (pattern.kind !== 'variable' || alias.modifiers.includes('joint') || alias.parent?.kind !== 'block')
    needsEveryValue(reading, alias);
  const reads = readsOfOnly(job, pattern);
  const isWrittenAgain = job.language.name !== 'python' && job.scopes.bindingOf(pattern)?.assignments.length;
  if (reads.length === 0 || isWrittenAgain) needsEveryValue(reading, alias);
  reading.reader.replacements.set(alias, NO_STATEMENT);

  // A declared type can widen the elements, or hide the container's own class.
  const declared = alias.type && job.types.declared(alias.type);
  const element = declared && job.language.name !== 'python' ? argOf(declared) : undefined;
  const value = element && isUnknown(series.value.type) ? typed(series.value, element) : series.value;
  const container =
    job.language.name === 'scala' && declared && declared.name !== series.container && series.container !== 'Iterator'
      ? declared.name
      : series.container;
  if (!/Iterator|Stream/.test(series.container))
    return followAll(reading, reads, { ...series, value, container }, alias.parent);

  const [only, next] = reads;
  if (only && next && reads.length === 2 && readWhile(reading, only, next, { ...series, value })) return;
  const isRepeated =
    only &&
    ancestors(only).some(
      (parent) =>
        (isLoop(parent) || parent.kind === 'function') &&
        !isInside(alias, parent) &&
        parent.children[0] !== only.parent &&
        !isSourceOf(only, parent),
    );
  if (!only || next || isRepeated)
    refuse(`\`${pattern.name}\` on line ${job.lineOf(alias)} can be read only once, and is read again`);
  follow(reading, only, { ...series, value });
}

function isSourceOf(node: Node, loop: Node): boolean {
  return 'clauses' in loop && loop.clauses[0]?.kind === 'generator' && isInside(node, loop.clauses[0].source);
}

function followComprehension(reading: Reading, comprehension: Comprehension, series: Series): void {
  const { summary } = reading;
  const { inliner } = summary;
  const [first, ...clauses] = comprehension.clauses;
  if (first?.kind !== 'generator' || comprehension.type === 'Map') needsEveryValue(reading, comprehension);
  nameValue(summary, first.pattern, series);
  let substitutes = inliner.bind(first.pattern, series.value, new Map());
  let { guard } = series;
  for (const clause of clauses) {
    if (clause.kind === 'generator')
      refuse(`each value is spread into several on line ${summary.job.lineOf(clause)}, which is not followed`);
    if (clause.kind === 'define' && clause.value)
      substitutes = inliner.bind(clause.pattern, inliner.quote(clause.value, substitutes), substitutes);
    else guard = both(summary, guard, inliner.quote(clause, substitutes));
  }
  const next = {
    value: inliner.quote(comprehension.element, substitutes),
    guard,
    container: comprehension.type ?? series.container,
  };
  if (comprehension.type !== 'Set') follow(reading, comprehension, next);
  else record(reading, comprehension, aggregate(summary, next, { is: 'distinct' }, comprehension), next);
}

/** Python's `if values:`. */
function isTested(node: Node): boolean {
  const { parent } = node;
  return (parent?.kind === 'if' && parent.condition === node) || (parent?.kind === 'unary' && parent.operator === '!');
}

/** The positions, in tuples, at which `node` is in the function's only result. */
function pathInResult({ summary, reader }: Reading, node: Node): number[] | undefined {
  const [result, ...others] = resultsOf(reader.fn, summary.job.language.name === 'scala');
  const path: number[] = [];
  let part = node;
  for (; part.parent?.kind === 'tuple' && !part.parent.type?.args.length; part = part.parent)
    path.unshift(part.parent.items.indexOf(part));
  return part === result && others.length === 0 && !reader.fn.returnType ? path : undefined;
}

export function needsEveryValue({ summary: { job } }: Reading, node: Node): never {
  return refuse(
    `${job.excerpt(node)} on line ${job.lineOf(node)} is not an aggregate that is known to merge, so it may need every value`,
  );
}

/** Notes that `code` will stand in place of `node`. It is computed for every group, whether or not `node` was. */
export function record({ summary, reader }: Reading, node: Node, code: Code, series: Series): void {
  const { job } = summary;
  reader.replacements.set(node, code);
  const around = ancestors(node).filter((parent) => isInside(parent, reader.fn) && parent !== reader.fn);
  const handler = around.find((parent) => hasRole(parent, 'try') || calledName(parent) === 'Try');
  if (handler) refuse(`a failure is caught on line ${job.lineOf(handler)}, and before the shuffle it would not be`);

  const isCountOnly = summary.states.every((state) => state.name === 'count');
  const canFail =
    summary.inliner.fallible.length > 0 ||
    (job.language.name !== 'scala' && !isPlain(series.value.type) && !isCountOnly);
  if (canFail && (summary.skipsGroups || isConditional(reader, node, around, isCountOnly))) {
    summary.assume(
      `the aggregate on line ${job.lineOf(node)} can be computed for every key, also where the code skips it today`,
    );
  }
}

function isConditional(reader: Reader, node: Node, around: Node[], isCountOnly: boolean): boolean {
  const inBranch = around.some((parent) => {
    if (parent.kind === 'if')
      return !isInside(node, parent.condition) && !isEmptinessTest(reader, parent.condition, isCountOnly);
    if (parent.kind === 'binary') return ['&&', '||'].includes(parent.operator) && isInside(node, parent.right);
    return parent.kind === 'case' || parent.kind === 'function' || isLoop(parent);
  });
  const before = statementOf(node).start;
  const leavesEarlier = [...descendants(reader.fn)].some(
    (each) =>
      (each.kind === 'jump' || hasRole(each, 'throw')) &&
      each.end <= before &&
      ![...reader.replacements.keys()].some((gone) => isInside(each, gone)),
  );
  return inBranch || leavesEarlier;
}

/** A group is never empty, so such a test skips nothing. */
function isEmptinessTest(reader: Reader, condition: Node, isCountOnly: boolean): boolean {
  const tested = condition.kind === 'unary' ? condition.operand : condition;
  return !isCountOnly && tested.kind === 'name' && tested.name === reader.slot.variable.name;
}
