/** Follows the values of a group through a function, up to each place where they become one result. */
import type { Operation } from '../../languages/collections.ts';
import { binary, type Code, typed } from '../../syntax/code.ts';
import { isHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Define, Node, Variable } from '../../syntax/tree.ts';
import { argOf, UNKNOWN } from '../../syntax/type.ts';
import { argumentsOf, isInside, isRepeated, methodOn, resultsOf, unbraced } from '../../syntax/walk.ts';
import { effectsOf } from '../effects/effects.ts';
import type { Job } from '../job.ts';
import { calleeOf } from '../names/flow.ts';
import { NO_STATEMENT } from '../writing/inliner.ts';
import { followComprehension } from './comprehensions.ts';
import { readLoop, readWhile } from './loops.ts';
import { asDeclared, readsOfOnly, throughHelper } from './readers.ts';
import { checkNotCaught, needsEveryValue, type Reading, record } from './reading.ts';
import { checkOrdering } from './reducers.ts';
import { readSubGroups } from './sub-groups.ts';
import { ALL_STATES, type Series, type Summary } from './summary.ts';
import { aggregate } from './terminals.ts';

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
      const earlier = uses.slice(0, uses.indexOf(node));
      if (series.isShared || earlier.some((each) => isRepeated(each, node) || mayHoldOn(job, each)))
        refuse(`line ${job.lineOf(node)} sorts a list in place, and other code may hold that list too`);
      series = advance(reading.summary, series, operation) ?? series;
      reading.reader.replacements.set(use.node, NO_STATEMENT);
    } else {
      follow(reading, node, uses.length > 1 ? { ...series, isShared: true } : series);
    }
  }
}

/** Whether a use of a list may keep the list itself, and not just a figure from it. */
function mayHoldOn(job: Job, list: Node): boolean {
  const last = job.language.collections.useOf(list, job.qualify)?.operations.at(-1);
  return !isTested(list) && !(last && ['size', 'sum', 'any'].includes(last.is));
}

export function follow(reading: Reading, node: Node, series: Series): void {
  const { summary, reader } = reading;
  const { job } = summary;
  const { parent } = node;
  const use = job.language.collections.useOf(node, job.qualify);
  if (series.isSpread && !use?.operations.every(({ is }) => ['convert', 'distinct', 'sum', 'size'].includes(is))) {
    refuse(
      `each value is spread into several on line ${job.lineOf(node)}, and of those only a set, a sum or a count is followed`,
    );
  }
  const kept = series.order && takenAfterMaps(summary, node);
  if (kept) return record(reading, node, aggregate(summary, series, kept, node), series);
  if (use) {
    const [first] = use.operations;
    if (first?.is === 'each') return readLoop(reading, use.node, series, first.fn);
    if (first?.is === 'group') return readSubGroups(reading, use.node, series, first.fn);
    if (first?.is === 'sort' && first.inPlace) needsEveryValue(reading, use.node);
    const result = applyAll(summary, series, use.operations, use.node);
    if ('container' in result) return follow(reading, use.node, { ...result, isShared: false });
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

/** In `sorted.map(f).take(n)` only the first n matter, and the rest of the chain can stay as it is. */
function takenAfterMaps(summary: Summary, sorted: Node): Operation | undefined {
  const { job } = summary;
  const { parent } = sorted;
  const comprehension =
    parent?.kind === 'generator' && parent.parent?.kind === 'comprehension' ? parent.parent : undefined;
  const use = job.language.collections.useOf(sorted, job.qualify);
  const isMap = comprehension
    ? comprehension.clauses.length === 1 && !['Set', 'Map'].includes(comprehension.type ?? '')
    : use?.operations.length === 1 && use.operations[0]?.is === 'map';
  const mapped = isMap ? (comprehension ?? use?.node) : undefined;
  const [next] = (mapped && job.language.collections.useOf(mapped, job.qualify)?.operations) ?? [];
  if (!mapped || next?.is !== 'take') return undefined;
  const { impure, fallible } = effectsOf(job, mapped);
  const [risk] = fallible.filter((each) => !isInside(each, sorted));
  if (risk)
    summary.assume(
      `${job.excerpt(risk)} on line ${job.lineOf(risk)} never fails, since it is evaluated for fewer values`,
    );
  return impure.length === 0 ? next : undefined;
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
  if (series.isSpread && operation.is !== 'convert') return undefined;
  switch (operation.is) {
    case 'spread': {
      const one = job.language.states.shortlist(series, (list) => list).start;
      return {
        value: typed(operation.respell(one, quote), UNKNOWN),
        container: series.container,
        isSorted: series.isSorted,
        isSpread: true,
      };
    }
    case 'convert': {
      const { container = series.container, element } = operation;
      // Scala's `toSeq` keeps the class of a collection that is a sequence already.
      if (container === 'Seq' && !['Iterable', 'Seq'].includes(series.container))
        return { ...series, container: `${series.container} seen as a Seq` };
      return { ...series, container, value: element ? typed(spell.converted(value, element), element) : value };
    }
    case 'map': {
      // A stream of numbers keeps its type through a map.
      const mapped =
        series.container === 'NumberStream'
          ? typed(spell.converted(applied(operation.fn), value.type), value.type)
          : applied(operation.fn);
      return { ...series, value: mapped, order: undefined };
    }
    case 'project':
      return { ...series, value: spell.part(value, operation.position), order: undefined };
    case 'equal':
      return {
        ...series,
        value: binary(value, operation.negated ? '!=' : '==', quote(operation.to)),
        order: undefined,
      };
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
      if (series.isSorted && !order) refuse('the values are sorted twice, with a map between');
      return {
        ...series,
        isSorted: true,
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
  if (isPlainName && !summary.job.textOf(variable).includes('`') && isHole(series.value, 'value'))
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
  checkNotCaught(reading, alias);
  reading.reader.replacements.set(alias, NO_STATEMENT);

  // A declared type can widen the elements, or hide the container's own class.
  const declared = alias.type && job.types.declared(alias.type);
  const value = asDeclared(job, series.value, declared ? argOf(declared) : UNKNOWN);
  const container =
    job.language.name === 'scala' && declared && declared.name !== series.container && series.container !== 'Iterator'
      ? declared.name
      : series.container;
  followReads(reading, pattern, reads, { ...series, value, container }, alias.parent);
}

/** Follows the reads of what a variable or a parameter holds. */
export function followReads(reading: Reading, holder: Variable, reads: Node[], series: Series, block?: Node): void {
  const [only, next] = reads;
  if (!only || !isUsedUp(series)) return followAll(reading, reads, series, block);
  if (next && reads.length === 2 && readWhile(reading, only, next, series)) return;
  if (next || isRepeated(only, holder))
    refuse(`\`${holder.name}\` on line ${reading.summary.job.lineOf(holder)} can be read only once, and is read again`);
  follow(reading, only, series);
}

/** Whether a second reader would find it empty. */
export function isUsedUp({ container }: Series): boolean {
  return /^(Iterator|(Number)?Stream)$/.test(container);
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
  for (
    let row = part.parent;
    (row?.kind === 'tuple' && !row.type?.args.length) || (row?.kind === 'collection' && row.type === 'List');
    row = part.parent
  ) {
    path.unshift(row.items.indexOf(part));
    part = row;
  }
  return part === result && others.length === 0 && !reader.fn.returnType ? path : undefined;
}
