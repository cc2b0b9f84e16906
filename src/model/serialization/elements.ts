/** Whether the elements of an RDD can be stored as bytes and read back, with no action the wiser. */

import { refuse } from '../../syntax/refusal.ts';
import type { Assign, Func, Method, Node } from '../../syntax/tree.ts';
import { isCollection, isNumber, isPlain, isUnknown, mentions, type Type } from '../../syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  findAll,
  isInside,
  isLoop,
  isNull,
  methodOn,
} from '../../syntax/walk.ts';
import { heirsOf } from '../effects/aliases.ts';
import { withHelpers } from '../effects/between.ts';
import { effectOf } from '../effects/effects.ts';
import { changesByHeirs } from '../effects/indirect-changes.ts';
import { isOfPureLibrary, purityOfFunction } from '../effects/purity.ts';
import type { Assume } from '../effects/sources.ts';
import type { Job } from '../job.ts';
import { edgesBelow, has, rowsAt } from '../lineage/downstream.ts';
import { reusesObjects } from '../lineage/lineage.ts';
import type { Origins } from '../lineage/origins.ts';
import { functionOf, originOf } from '../names/flow.ts';
import { classOf } from '../project/declarations.ts';
import { isLeaf, type Part, partsMadeBy } from './element-parts.ts';
import { doubtAbout, isView } from './serializable.ts';

/** What these give is text, a number or a date, whichever library they are of. */
const GIVES_DATA =
  /^(group|format|parse|findFirstIn|replace(All|First)In|encode\w*|decode|get[A-Z]\w+|is[A-Z]\w+|plus\w*|minus\w*)$/;

export function checkStorable(job: Job, value: Node, recomputed: Origins, assume: Assume): void {
  const element = job.types.elementOf(job.types.of(value));
  checkIdentityUnused(job, value);
  if (isPlain(element)) return;

  // The steps nearest the value come first, and what they turn into plain values is gone.
  const plain = recomputed.steps.findIndex((step) => givesPlainValues(job, step));
  const isChain = recomputed.steps.every((step) => !/join$|^(union|cogroup|cartesian|zip$)/i.test(step.name));
  const isCopied = plain >= 0 && isChain;
  const steps = isCopied ? recomputed.steps.slice(0, plain) : recomputed.steps;
  const readsHadoop = job.language.name !== 'python' && steps.some((step) => job.hasTrait(step, 'reuses-objects'));
  if (readsHadoop || (!isCopied && reusesObjects(job, value)))
    refuse('its elements may hold objects that Hadoop fills again for each record');
  checkNotChangedBelow(job, value);

  const parts = steps.flatMap((step) => partsMadeBy(job, step));
  for (const part of parts) {
    if (isView(part.job, part.node))
      refuse(`${described(job, part)} is a view or an iterator, which can't be serialized`);
    if (isRefilled(part.job, part.node))
      refuse(`${described(job, part)} is one object that is filled again for each element`);
  }
  if (job.language.name !== 'python') checkClasses(job, element, parts, assume);
  const isUnseen = (step: Method): boolean =>
    /\bE\b/.test(job.operatorOf(step)?.gives ?? '') &&
    argumentsOf(step)
      .slice(0, 1)
      .some((fn) => purityOfFunction(job, fn).unknown);
  const mayBeAnything = mentions(element, isUnknown) && (parts.some(isOpaque) || steps.some(isUnseen));
  if (mayBeAnything || hasStrayView(job, steps)) assume('its elements can be serialized');
}

function described(job: Job, part: Part): string {
  return `${part.job.excerpt(part.node)} ${part.job === job ? `on line ${job.lineOf(part.node)}` : 'in another file'}`;
}

function checkClasses(job: Job, element: Type, parts: Part[], assume: Assume): void {
  const made = parts.filter(({ node }) => node.kind === 'new' || node.kind === 'name');
  const doubts = [
    doubtAbout(job, element),
    ...made.map((part) => doubtAbout(part.job, part.job.types.of(part.node))),
  ].filter((doubt) => doubt !== undefined);
  const certain = doubts.find(({ isCertain }) => isCertain);
  if (certain) refuse(`\`${certain.className}\` is not serializable`);
  if (doubts[0]) assume(`\`${doubts[0].className}\` can be serialized and read back as it was`);

  if (mayRequireRegistration(job)) assume('the classes of its elements are registered with Kryo');
}

function isOpaque(part: Part): boolean {
  const { job, node } = part;
  const givesData =
    job.language.name === 'python' ? isOfPureLibrary(job, node) : GIVES_DATA.test(calledName(node) ?? '');
  return isLeaf(part) && effectOf(job, node) === 'unknown' && !givesData && !classOf(job, job.types.of(node).name);
}

/** A Scala view of a map, which looks like a map, and may reach the elements by a way that was not followed. */
function hasStrayView(job: Job, steps: Method[]): boolean {
  const code = withHelpers(
    job,
    steps
      .filter((step) => job.operatorOf(step)?.takes)
      .flatMap(argumentsOf)
      .flatMap((fn) => [...descendants(fn)]),
  );
  return code.some((each) => /^(mapValues|filterKeys)$/.test(calledName(each) ?? '') && !methodOn(each));
}

function givesPlainValues(job: Job, step: Method): boolean {
  if (isPlain(job.types.elementOf(job.types.of(step)))) return true;
  // The `get` of a Writable that holds one number.
  const source = originOf(job.scopes, step.receiver);
  const classes = job.hasTrait(source, 'reuses-objects') ? job.textOf(source).match(/\w*Writable\b/g) : null;
  const holdsNumbers = classes?.every((name) =>
    /^V?(Int|Long|Short|Byte|Double|Float|Boolean|Null)Writable$/.test(name),
  );
  const leaves = holdsNumbers && !/Values$|^keyBy$/.test(step.name) ? partsMadeBy(job, step).filter(isLeaf) : [];
  const isCopy = (part: Part): boolean =>
    isPlain(part.job.types.of(part.node)) || (calledName(part.node) === 'get' && argumentsOf(part.node).length === 0);
  return leaves.length > 0 && leaves.every(isCopy);
}

export function mayRequireRegistration(job: Job): boolean {
  const required = /registrationRequired\W+true/;
  const { project } = job.place ?? {};
  const others = project?.filesWith('kryo.registrationRequired').map((path) => project.textOf(path)) ?? [];
  return [job.text, ...others].some((text) => required.test(text));
}

/** A variable that is made once, and both changed and handed out in a loop. */
function isRefilled(job: Job, part: Node): boolean {
  const [declaration] = job.scopes.bindingOf(part)?.declarations ?? [];
  if (part.kind !== 'name' || !declaration || isPlain(job.types.of(part))) return false;
  const rounds = ancestors(part).filter(
    (each) => (isLoop(each) || each.kind === 'function') && !isInside(declaration, each),
  );
  return changesOf(job, part).some((change) => rounds.some((round) => isInside(change, round)));
}

/** `+=` changes a list or a buffer in place. */
function changesOf(job: Job, variable: Node): Node[] {
  const grown = isPlain(job.types.of(variable)) ? [] : (job.scopes.bindingOf(variable)?.assignments ?? []);
  const isCounter = ({ value }: Assign): boolean =>
    isNumber(job.types.of(value)) && !isCollection(job.types.of(variable));
  return [...changesByHeirs(job, variable), ...grown.filter((each) => each.operator && !isCounter(each))];
}

/** The functions that are given the very objects, before a shuffle copies them. */
function functionsBelow(job: Job, value: Node): { fn: Func; step: Node }[] {
  const edges = edgesBelow(
    rowsAt(job, value),
    (edge) => !has(edge, 'shuffles') && !isPlain(job.types.elementOf(job.types.of(edge.step))),
  );
  return edges.flatMap(({ step }) =>
    argumentsOf(step).flatMap((arg) => {
      const fn = functionOf(job.scopes, arg);
      return fn ? [{ fn, step }] : [];
    }),
  );
}

export function checkNotChangedBelow(job: Job, value: Node): void {
  for (const { fn, step } of functionsBelow(job, value)) {
    // The first argument of a fold is its own state.
    const hasState = /^(aggregate|treeAggregate|fold|combine)/.test(calledName(step) ?? '');
    const variables = fn.params.slice(hasState ? 1 : 0).flatMap((param) => findAll(param, 'variable'));
    const [change] = variables.flatMap((variable) => heirsOf(job, variable)).flatMap((each) => changesOf(job, each));
    if (change) refuse(`line ${job.lineOf(change)} changes its elements`);
  }
}

/** What is read back from bytes is a copy. */
function checkIdentityUnused(job: Job, value: Node): void {
  const functions = edgesBelow(rowsAt(job, value), (edge) => !has(edge, 'shuffles')).flatMap(({ step }) =>
    argumentsOf(step),
  );
  const test = withHelpers(
    job,
    functions.flatMap((fn) => [...descendants(fn)]),
  ).find((node) => comparesIdentity(job, node));
  if (test) refuse(`${job.excerpt(test)} on line ${job.lineOf(test)} tells an object from its copy`);
}

function comparesIdentity(job: Job, node: Node): boolean {
  const isOperator = node.kind === 'binary' && /^[=!]=$/.test(node.operator);
  const sides = isOperator || /^(equals|eq|ne)$/.test(calledName(node) ?? '') ? node.children : [];
  if (sides.length !== 2 || sides.some(isNull)) return false;
  const [left, right] = sides as [Node, Node];
  const spelling = job.text.slice(left.end, right.start);
  if (/\b(is|eq|ne)\b/.test(spelling)) return right.kind !== 'literal' || right.type !== 'Boolean';
  return sides.some((side) => {
    const { name } = job.types.of(side);
    const declared = classOf(job, name);
    const isJavaOperator = isOperator && job.language.name === 'java';
    if (!declared) return isJavaOperator && (name === 'String' || /^Boolean\./.test(job.qualify(side) ?? ''));
    const text = declared.job.textOf(declared.node);
    const hasEquality = declared.node.form === 'record' || /\b(equals|__eq__|dataclass|sealed|NamedTuple)\b/.test(text);
    return !/\b(enum|Enum)\b/.test(text) && (isJavaOperator || !hasEquality);
  });
}
