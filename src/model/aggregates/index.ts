/** Follows the groups of a `groupByKey` down their chain, until nothing but aggregates is left of them. */
import { atom, type Code } from '../../syntax/code.ts';
import { fill, hasHole, local } from '../../syntax/holes.ts';
import { attempt, Refusal, refuse } from '../../syntax/refusal.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import type { Type } from '../../syntax/type.ts';
import { argumentsOf, isInside, unbraced } from '../../syntax/walk.ts';
import { checkMovable, checkSteady, scopeChangedBetween } from '../effects/captures.ts';
import type { Job } from '../job.ts';
import { type Link, onlyConsumer } from '../lineage/consumers.ts';
import { functionOf } from '../names/flow.ts';
import { unserializableIn } from '../serialization/serializable.ts';
import { checkEditable, checkNotOverridden, read, writtenOut } from './readers.ts';
import { applyAll, isUsedUp } from './series.ts';
import { ALL_STATES, type Options, type Reader, type Series, Summary, valueOfType } from './summary.ts';

/** An operator that the groups reach. */
export interface Stop extends Link {
  /** Where the group is in each row that arrives. */
  path: number[];
  /** Its function, to be edited where it stands. */
  reader?: Reader;
  /** Or the function to write in place of one that is only named here. */
  lambda?: { param: Code; path: number[]; body: Code };
}

export interface Aggregation {
  summary: Summary;
  stops: [Stop, ...Stop[]];
}

const BY_VALUE = ['mapValues', 'flatMapValues'];
const BY_ROW = ['map', 'mapToPair', 'mapToDouble', 'flatMap', 'flatMapToPair', 'foreach'];
/** These look at a row and hand it on whole. */
const LOOKS = ['filter', 'sortBy'];

export function aggregationOf(job: Job, grouping: Method, valueType: Type, options: Options): Aggregation {
  const summary = new Summary(job, options);
  const stops: Stop[] = [];
  let groups: { node: Node; path: number[]; series: Series } | undefined = {
    node: grouping,
    path: [1],
    series: { value: valueOfType(valueType), container: 'Iterable' },
  };
  while (groups) {
    const stop: Stop = {
      ...onlyConsumer(job, groups.node, (assumption) => summary.assume(assumption)),
      path: groups.path,
    };
    const next = visit(summary, stop, groups.series);
    stops.push(stop);
    groups = next && { node: stop.step, ...next };
  }
  const [first, ...rest] = stops;
  if (!first || summary.states.length === 0) refuse('the values of the groups are never read');
  const crossed = scopeChangedBetween(job, first.step, (rest.at(-1) ?? first).step);
  if (crossed) refuse(`the code may depend on what line ${job.lineOf(crossed)} brings into scope`);
  checkMovedCode(summary, first.step);
  return { summary, stops: [first, ...rest] };
}

/** Reads what one operator does with the groups. Gives where they are in its result, if they still are. */
function visit(summary: Summary, stop: Stop, series: Series): Reader['passesOn'] {
  const { job } = summary;
  const { step, path } = stop;
  const { name } = step;
  const isInValue = path[0] === 1;
  if (name === 'sortByKey' && isInValue) return { path, series };
  if (name === 'values' && isInValue) return { path: path.slice(1), series };
  // After a filter that has read the groups, they may not be needed at all.
  if (
    summary.states.length > 0 &&
    (['count', 'isEmpty'].includes(name) || (isInValue && ['keys', 'countByKey'].includes(name)))
  )
    return undefined;
  const [argument] = argumentsOf(step);
  if (
    !argument ||
    ![...BY_VALUE, ...BY_ROW, ...LOOKS].includes(name) ||
    (BY_VALUE.includes(name) && !isInValue) ||
    (step.typeArgs.length > 0 && name !== 'map')
  ) {
    refuse(`the groups go to \`${name}\` on line ${job.lineOf(step)} with all their values`);
  }
  const passesOn = readFunction(
    summary,
    stop,
    unbraced(argument.kind === 'named' ? argument.value : argument),
    BY_VALUE.includes(name) ? path.slice(1) : path,
    LOOKS.includes(name) ? { ...series, isShared: true } : series,
  );
  if (
    passesOn &&
    (name.startsWith('flatMap') || name === 'foreach' || LOOKS.includes(name) || step.typeArgs.length > 0)
  ) {
    refuse(`\`${name}\` on line ${job.lineOf(step)} gives out every value of a group`);
  }
  if (LOOKS.includes(name) && isUsedUp(series) && stop.reader?.replacements.size !== 0)
    refuse(`the values can be read only once, and \`${name}\` on line ${job.lineOf(step)} may use them up`);
  summary.skipsGroups ||= name === 'filter';
  summary.skipsKeys ||= name === 'filter' && stop.reader?.replacements.size === 0;
  if (LOOKS.includes(name)) return { path, series };
  return passesOn && { series: passesOn.series, path: BY_VALUE.includes(name) ? [1, ...passesOn.path] : passesOn.path };
}

function readFunction(
  summary: Summary,
  stop: Stop,
  argument: Node,
  path: number[],
  series: Series,
): Reader['passesOn'] {
  const { job } = summary;
  const operations = path.length === 0 ? job.language.collections.functionNamed(argument, job.qualify) : undefined;
  if (operations) {
    const result = applyAll(summary, series, operations, argument);
    stop.lambda = { param: ALL_STATES, path, body: 'container' in result ? ALL_STATES : result };
    if (
      summary.skipsGroups &&
      job.language.name === 'python' &&
      !('container' in result) &&
      job.qualify(argument) !== 'len' &&
      series.value.type.name === '?'
    ) {
      summary.assume(
        `${job.excerpt(argument)} can be computed for every key, also for those that are filtered out today`,
      );
    }
    return 'container' in result ? { path: [], series: result } : undefined;
  }

  const fn = functionOf(job.scopes, argument);
  if (!fn) {
    if (argument.kind === 'match')
      refuse(`the function on line ${job.lineOf(argument)} has several cases or a guard, which are not followed`);
    if (argument.kind === 'name' && job.library.isShadowedByWildcard(argument.name))
      refuse(`\`${argument.name}\` is not Python's own here: an \`import *\` replaces it`);
    refuse(
      `the code of ${job.excerpt(argument)} on line ${job.lineOf(stop.step)} is not in this file, or is not a plain function, and may need every value`,
    );
  }
  const params =
    job.language.name === 'python' && argument.kind === 'method' && fn.params.length === 2
      ? fn.params.slice(1)
      : fn.params;
  const reader = read(summary, fn, params.length === 1 ? params[0] : undefined, path, series);
  if (isInside(fn, stop.step)) {
    stop.reader = reader;
    return reader.passesOn;
  }

  if (argument.kind !== 'new') checkNotOverridden(summary, fn);
  const { param } = reader;
  const binding = job.scopes.bindingOf(param);
  const name = path.length === 0 ? ALL_STATES : local(param.kind === 'variable' ? param.name : 'row');
  const body = attempt(() => {
    if (path.length > 0 && reader.slot.variable !== param && !isInside(reader.slot.variable, param) && !binding)
      refuse('its parameter is taken apart');
    return writtenOut(
      summary,
      reader,
      binding
        ? new Map([[binding, atom(name.text, job.types.of(param))]])
        : summary.inliner.bind(param, name, new Map()),
      stop.step,
    );
  });
  if (body instanceof Refusal) {
    if (fn.variable?.name === 'call') throw body;
    checkEditable(summary, fn, body);
    summary.helpers.push(reader);
  } else {
    summary.inlined.push(fn);
    stop.lambda = { param: name, path, body };
  }
  return reader.passesOn;
}

/** Whether the states could be computed at an earlier place too, with nothing more to assume. */
export function canComputeAt({ job, inliner }: Summary, place: Node, insteadOf: Node): boolean {
  if (scopeChangedBetween(job, place, insteadOf)) return false;
  const checked = attempt(() =>
    checkMovable(job, inliner, place, (name) => checkSteady(job, name, place) && refuse('')),
  );
  return !(checked instanceof Refusal);
}

/** The code that has moved ahead of the shuffle must do there what it did after it. */
function checkMovedCode(summary: Summary, place: Node): void {
  const { job, inliner } = summary;
  const state = summary.combined();
  const merged = state.merge(atom('a'), atom('b'));
  const written = [state.start.text, state.merger ?? merged.text, merged.text, ...(merged.before ?? [])].join('\n');
  if (hasHole(state.start.text + (state.merger ?? merged.text), 'probe'))
    refuse('the merge could not be written as one expression');

  for (const assumption of inliner.assumptions) summary.assume(assumption);
  const stuck = unserializableIn(job, inliner.calls, state.start.type);
  if (stuck)
    refuse(`what ${job.excerpt(stuck)} on line ${job.lineOf(stuck)} gives would be shuffled, and is not serializable`);
  checkMovable(job, inliner, place, (name) => {
    const assumption = checkSteady(job, name, place);
    if (assumption) summary.assume(assumption);
  });
  for (const call of inliner.unknown) {
    if (![...summary.assumptions].some((assumption) => assumption.includes(job.excerpt(call))))
      summary.assume(`${job.excerpt(call)} has no side effects`);
  }
  const dropped = inliner.fallible.find(
    ({ text }) =>
      hasHole(text, 'value') && ![text, fill(text, 'value', () => 'a')].some((each) => written.includes(each)),
  );
  if (dropped)
    summary.assume(
      `${job.excerpt(dropped.node)} on line ${job.lineOf(dropped.node)} never fails, since it is no longer evaluated`,
    );
}
