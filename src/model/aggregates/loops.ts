/** A loop over a group: finds the variables that it fills, and gives each its final value in place of its first. */
import { hasHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Define, Node } from '../../syntax/tree.ts';
import { argOf } from '../../syntax/type.ts';
import { ancestors, argumentsOf, descendants, isInside, methodOn, statementsOf, unbraced } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { writesOf } from '../names/flow.ts';
import type { Binding } from '../names/scopes.ts';
import { assigned, earlyReturn, NO_STATEMENT } from '../writing/inliner.ts';
import type { Substitutes } from '../writing/render.ts';
import { Accumulator, happens, type Place } from './accumulators.ts';
import { LoopBody } from './loop-body.ts';
import { seesOrder } from './order.ts';
import { type Reading, record } from './reading.ts';
import { both, followAll, nameValue } from './series.ts';
import type { Series } from './summary.ts';
import { assumeReadsAll } from './terminals.ts';

/** `loop` is a `for`, or a call of `foreach` with the function `action`. */
export function readLoop(reading: Reading, loop: Node, series: Series, action?: Node): void {
  const { summary } = reading;
  const { job, inliner } = summary;
  const fn = action && unbraced(action);
  if (fn?.kind === 'method-reference')
    return run(reading, loop, series, [fn], { substitutes: new Map([[fn, series.value]]), guard: series.guard });
  if (fn?.kind === 'function') {
    nameValue(summary, fn.params[0], series);
    return run(reading, loop, series, statementsOf(fn.body), {
      substitutes: inliner.bound(fn, [series.value]),
      guard: series.guard,
    });
  }
  const [generator, ...conditions] = loop.kind === 'for' ? loop.clauses : [];
  if (
    loop.kind !== 'for' ||
    generator?.kind !== 'generator' ||
    conditions.some((clause) => clause.kind === 'generator' || clause.kind === 'define')
  ) {
    refuse(`what ${job.excerpt(loop)} on line ${job.lineOf(loop)} does with each value could not be read`);
  }
  nameValue(summary, generator.pattern, series);
  const substitutes = inliner.bind(generator.pattern, series.value, new Map());
  const guard = conditions.reduce(
    (all, condition) => both(summary, all, inliner.quote(condition, substitutes)),
    series.guard,
  );
  run(reading, loop, series, statementsOf(loop.body), { substitutes, guard });
}

/** `while (it.hasNext) { ... it.next() ... }`, given the two reads of `it`. Gives whether they are that. */
export function readWhile(reading: Reading, first: Node, second: Node, series: Series): boolean {
  const [test, next] = [methodOn(first), methodOn(second)];
  const loop = test?.parent;
  if (test?.name !== 'hasNext' || next?.name !== 'next' || loop?.kind !== 'while' || loop.condition !== test)
    return false;
  const [statement, ...rest] = statementsOf(loop.body);
  const around =
    statement && isInside(next, statement)
      ? ancestors(next).filter((parent) => isInside(parent, statement))
      : undefined;
  const isAlwaysTaken = around?.every(
    (parent) =>
      ['define', 'assign', 'method', 'call', 'cast'].includes(parent.kind) ||
      (parent.kind === 'binary' && !['&&', '||'].includes(parent.operator)),
  );
  if (!statement || !isAlwaysTaken) return false;
  if (statement.kind === 'define' && statement.value === next) nameValue(reading.summary, statement.pattern, series);
  run(reading, loop, series, [statement, ...rest], {
    substitutes: new Map([[next, series.value]]),
    guard: series.guard,
  });
  return true;
}

function run(reading: Reading, loop: Node, series: Series, statements: Node[], start: Place): void {
  const { summary, reader } = reading;
  const { job } = summary;
  if (series.isSorted) refuse(`the loop on line ${job.lineOf(loop)} reads the values in sorted order`);
  const accumulators = accumulatorsOf(reading, loop);
  const substitutes: Substitutes = new Map([
    ...start.substitutes,
    ...[...accumulators].map(([binding, { probe }]) => [binding, probe] as const),
  ]);
  const body = new LoopBody(summary, loop, accumulators);
  body.run(statements, { ...start, substitutes });
  body.checkBreaks();
  if (body.stopsEarly) assumeReadsAll(summary, loop);

  for (const [binding, accumulator] of accumulators) {
    const later = binding.references.filter((name) => name.start >= loop.end);
    if (accumulator.empty?.sort === 'List' && accumulator.changes.some(({ is }) => is !== 'insert-new')) {
      if (body.stopsEarly)
        refuse(`the loop on line ${job.lineOf(loop)} stops before \`${binding.name}\` has every value`);
      followAll(reading, later, collected(reading, loop, binding, accumulator), loop.parent);
    } else if (accumulator.changes.length > 0) {
      // The first value may itself be an aggregate of the group.
      const inside = new Map([...reader.replacements].filter(([node]) => isInside(node, accumulator.initial)));
      for (const node of inside.keys()) reader.replacements.delete(node);
      const showsOrder = later.some((name) => seesOrder(job, name));
      reader.replacements.set(accumulator.initial, accumulator.result(inside, showsOrder));
    }
  }
  const { exit } = body;
  if (exit && hasHole(exit.value.text, 'value'))
    refuse(`the loop on line ${job.lineOf(loop)} returns whichever value comes first`);
  record(reading, loop, exit ? earlyReturn(job, happens(summary, exit.guard), exit.value) : NO_STATEMENT, series);
}

/** A list that only collects the values is one more name for them. */
function collected({ summary: { job }, reader }: Reading, loop: Node, binding: Binding, list: Accumulator): Series {
  const [change, ...others] = list.changes;
  const definition = list.initial.parent;
  const isSetOnce =
    writesOf(binding).filter((write) => !isInside(write, loop)).length === 1 && !list.empty?.isImmutable;
  if (
    change?.is !== 'insert' ||
    others.length > 0 ||
    !isSetOnce ||
    definition?.kind !== 'define' ||
    definition.modifiers.includes('joint')
  ) {
    refuse(`\`${binding.name}\` collects every value`);
  }
  reader.replacements.set(definition, NO_STATEMENT);
  const container = job.language.name === 'scala' ? (list.empty?.className ?? 'Buffer') : 'List';
  return { value: assigned(job, change.value, argOf(list.type)), guard: change.guard, container };
}

/** The variables from before the loop that it changes. */
function accumulatorsOf({ summary, reader }: Reading, loop: Node): Map<Binding, Accumulator> {
  const { job } = summary;
  const found = new Map<Binding, Accumulator>();
  for (const node of descendants(loop)) {
    const binding = job.scopes.bindingOf(node);
    if (!binding || found.has(binding) || !mayChange(job, node)) continue;
    const before = binding.declarations.findLast((declaration) => declaration.end <= loop.start);
    if (!before || isLoopVariable(node, loop) || isLoopVariable(before, undefined)) {
      const leak = binding.references.find(
        (name) =>
          !isInside(name, loop) &&
          node.kind === 'variable' &&
          !binding.declarations.some(
            (other) =>
              (other.start > loop.end && other.start < name.start) ||
              (name.end <= loop.start && other.start < name.start),
          ),
      );
      if (leak) refuse(`\`${binding.name}\` is read on line ${job.lineOf(leak)} with whichever value came last`);
      continue;
    }
    const initial = initialValue(before, loop);
    const isCollection =
      initial !== undefined && job.language.collections.emptyCollection(initial, job.qualify) !== undefined;
    if (!isCollection && node.kind === 'name' && node.parent?.kind !== 'assign') continue;
    if (!isInside(binding.scope, reader.fn))
      refuse(`the loop on line ${job.lineOf(loop)} changes \`${binding.name}\`, which outlives the group`);
    const isTouchedBetween = binding.references.some((name) => name.start > before.start && name.end <= loop.start);
    if (!initial || isTouchedBetween)
      refuse(
        `\`${binding.name}\` must get its first value in a plain declaration beside the loop on line ${job.lineOf(loop)}, and be left alone until then`,
      );
    found.set(binding, new Accumulator(summary, binding.name, initial, job.types.of(before)));
  }
  if (loop.parent?.kind !== 'block') refuse(`the loop on line ${job.lineOf(loop)} fills no variable of the function`);
  return found;
}

function mayChange(job: Job, node: Node): boolean {
  const { parent } = node;
  if (node.kind === 'variable') return job.language.name === 'python';
  if (parent?.kind === 'assign') return parent.target === node;
  return (
    parent !== undefined &&
    parent.children[0] === node &&
    ['method', 'method-reference', 'index', 'call'].includes(parent.kind) &&
    !argumentsOf(parent).includes(node)
  );
}

/** Whether `variable` is bound by a `for`, a comprehension or a lambda, and not by an assignment. */
function isLoopVariable(variable: Node, loop: Node | undefined): boolean {
  const binder = ancestors(variable).find((parent) => parent.kind !== 'tuple');
  return (
    variable.kind === 'variable' &&
    (binder?.kind === 'generator' || (loop !== undefined && binder?.kind === 'function'))
  );
}

/** The value that a statement beside the loop gives to `variable`. */
function initialValue(variable: Node, loop: Node): Node | undefined {
  const pattern = variable.parent?.kind === 'tuple' ? variable.parent : variable;
  const definition: Define | undefined =
    pattern.parent?.kind === 'define' && pattern.parent.parent === loop.parent ? pattern.parent : undefined;
  if (pattern.kind !== 'tuple') return definition?.value?.kind === 'define' ? undefined : definition?.value;
  return definition?.value?.kind === 'tuple' && !definition.type
    ? definition.value.items[pattern.items.indexOf(variable)]
    : undefined;
}
