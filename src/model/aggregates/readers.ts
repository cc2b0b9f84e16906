/** Finds the group in a function's parameter, and follows it into the helpers that it is passed to. */

import { type Code, typed } from '../../syntax/code.ts';
import { isHole } from '../../syntax/holes.ts';
import { attempt, Refusal, refuse } from '../../syntax/refusal.ts';
import type { Func, Node, Variable } from '../../syntax/tree.ts';
import { isNumber, isPlain, isUnknown, mentions, type Type } from '../../syntax/type.ts';
import {
  argument,
  argumentsOf,
  calledName,
  changesScope,
  descendants,
  findAll,
  isInside,
  isRepeated,
  projectionOf,
} from '../../syntax/walk.ts';
import { checkMovable } from '../effects/captures.ts';
import { isChanged } from '../effects/effects.ts';
import type { Job } from '../job.ts';
import { readsOf, titleOf, writesReaching } from '../names/flow.ts';
import { isPrivate } from '../names/visibility.ts';
import { partOf } from '../types/types.ts';
import { Inliner } from '../writing/inliner.ts';
import { render, type Substitutes } from '../writing/render.ts';
import { followReads } from './series.ts';
import { ALL_STATES, isChangeable, type Reader, type Series, type Summary } from './summary.ts';

/** Reads `fn`, whose parameter `param` holds a group at `path`. */
export function read(summary: Summary, fn: Func, param: Node | undefined, path: number[], series: Series): Reader {
  const { job } = summary;
  if (!param) refuse(`the function on line ${job.lineOf(fn)} takes other arguments than expected`);
  const implicit = [...descendants(fn)].find(changesScope);
  if (implicit) refuse(`the code depends on what line ${job.lineOf(implicit)} brings into scope`);

  summary.inliner.leftBehind.functions.push(fn);
  const { slot, places } = locate(job, param, path);
  const reader: Reader = { fn, param, path, slot, replacements: new Map() };
  const declared = path.reduce(partOf, job.types.of(param));
  const isWritten =
    findAll(param, 'variable').some((variable) => variable.type) || (fn.parent?.kind === 'define' && fn.parent.type);
  const value =
    isWritten || isUnknown(series.value.type)
      ? asDeclared(job, series.value, job.types.elementOf(declared))
      : series.value;
  followReads({ summary, reader }, slot.variable, places, { ...series, value }, fn.body);

  const replaced = [...reader.replacements.keys()];
  const nested = replaced.find((inner) => replaced.some((outer) => outer !== inner && isInside(inner, outer)));
  if (nested)
    refuse(
      `${job.excerpt(nested)} on line ${job.lineOf(nested)} is needed while the values are read, and is known only after`,
    );
  if (!isPlain(value.type)) checkValuesUnchanged(job, replaced);
  checkNotShared(job, reader);
  const isHidden = (node: Node): boolean =>
    job.scopes.lookup(slot.variable.name, node) !== job.scopes.bindingOf(slot.variable);
  if (slot.path.length > 0 && replaced.some(isHidden)) refuse(`\`${slot.variable.name}\` has two meanings here`);
  return reader;
}

/** What `max` or a top-N gives is among the values, so a change to it would show in the next aggregate. */
function checkValuesUnchanged(job: Job, aggregates: Node[]): void {
  for (const { parent } of aggregates) {
    const holder = parent?.kind === 'define' ? job.scopes.bindingOf(parent.pattern) : undefined;
    const change = holder?.references.find(
      (name) =>
        isChanged(name) &&
        !aggregates.some((each) => isInside(name, each)) &&
        aggregates.some(({ start }) => start > name.start),
    );
    if (change) refuse(`line ${job.lineOf(change)} may change a value of the group, which is read again after that`);
  }
}

/** Python uses a collection as it was kept, so code that made a new one each time round would get the same one. */
function checkNotShared(job: Job, { replacements, slot }: Reader): void {
  for (const [node, code] of replacements) {
    if (job.language.name !== 'python' || !isHole(code, 'state') || !isChangeable(code)) continue;
    const { parent = node } = node;
    const isOperand = parent.kind === 'binary' && !['&&', '||'].includes(parent.operator);
    const isOnlyRead = isOperand || parent.kind === 'generator' || calledName(parent) === 'len';
    if (!isOnlyRead && isRepeated(node, slot.variable))
      refuse(`${job.excerpt(node)} on line ${job.lineOf(node)} is a new collection each time that it runs`);
  }
}

/** An element of a collection whose type is written down. In Scala that can widen what a `map` made. */
export function asDeclared(job: Job, value: Code, element: Type): Code {
  if (isUnknown(element)) return value;
  const mayWiden =
    job.language.name === 'scala' &&
    (isNumber(element) ? !isHole(value) : ![value.type, element].some((each) => mentions(each, isUnknown)));
  if (mayWiden) return job.language.spell.converted(value, element);
  return isUnknown(value.type) ? typed(value, element) : value;
}

/** The variable that the group is bound to, and the expressions that give it. */
function locate(job: Job, pattern: Node, path: number[]): { slot: Reader['slot']; places: Node[] } {
  const [position, ...rest] = path;
  const item = pattern.kind === 'tuple' && position !== undefined ? pattern.items[position] : undefined;
  if (item && pattern.children.every((each) => each.kind !== 'opaque' || !each.role)) return locate(job, item, rest);
  if (pattern.kind !== 'variable')
    refuse(`the pattern ${job.excerpt(pattern)} on line ${job.lineOf(pattern)} looks into the group itself`);

  const places = readsOfOnly(job, pattern).flatMap((name) => partAt(job, name, path));
  const [only] = places;
  if (only?.unpacked && places.length === 1) return locate(job, only.unpacked, only.path);
  const whole = places.find((place) => place.path.length > 0);
  if (whole) refuse(`${job.excerpt(whole.node)} on line ${job.lineOf(whole.node)} passes the whole group on`);
  return { slot: { variable: pattern, path }, places: places.map((place) => place.node) };
}

function partAt(job: Job, node: Node, path: number[]): { node: Node; path: number[]; unpacked?: Node }[] {
  const [position, ...rest] = path;
  const { parent } = node;
  if (position === undefined || !parent) return [{ node, path }];
  const projection = projectionOf(parent);
  const row = job.types.of(node);
  const taken =
    projection && projection.position < 0 && row.name === 'Tuple'
      ? row.args.length + projection.position
      : projection?.position;
  if (projection?.tuple === node && taken !== undefined && taken >= 0)
    return taken === position ? partAt(job, parent, rest) : [];
  const [only, ...others] = parent.kind === 'match' && parent.subject === node ? parent.cases : [];
  if (only?.pattern.kind === 'tuple' && others.length === 0 && !only.guard)
    return [{ node, path, unpacked: only.pattern }];
  return [
    { node, path, unpacked: parent.kind === 'define' && parent.pattern.kind === 'tuple' ? parent.pattern : undefined },
  ];
}

/** The reads of a variable, none of which may see any other value. */
export function readsOfOnly(job: Job, variable: Variable): Node[] {
  const binding = job.scopes.bindingOf(variable);
  const reads = binding ? readsOf(binding, variable) : [];
  const mixed = binding && reads.find((name) => writesReaching(binding, name).length > 1);
  if (mixed) refuse(`\`${variable.name}\` may hold something else on line ${job.lineOf(mixed)}`);
  return reads;
}

/** The result of a reader as one expression that can be written at `place`. `others` are its other arguments. */
export function writtenOut(summary: Summary, reader: Reader, others: Substitutes, place: Node): Code {
  const { job } = summary;
  const inliner = new Inliner(job);
  const result = inliner.bodyOf(reader.fn, new Map([...others, ...reader.replacements]));
  if (inliner.assumptions.size > 0) refuse(`it is not known that ${[...inliner.assumptions].join(', or that ')}`);
  const [unknown] = inliner.unknown;
  if (unknown) refuse(`${job.excerpt(unknown)} on line ${job.lineOf(unknown)} may have side effects`);
  const dropped = inliner.fallible.find(({ text }) => !result.text.includes(text));
  if (dropped) refuse(`${job.excerpt(dropped.node)} on line ${job.lineOf(dropped.node)} would no longer be evaluated`);
  checkMovable(job, inliner, place, () => undefined);
  if (reader.fn.decorators?.length || reader.fn.typeParams?.length)
    refuse(`the function on line ${job.lineOf(reader.fn)} is decorated or generic`);
  return result;
}

/** A function that is named at `use` can be edited in place only if nothing else calls it. */
export function checkEditable(summary: Summary, fn: Func, why: Refusal): void {
  const { job } = summary;
  const title = titleOf(fn);
  if (!title || fn.decorators?.length || fn.typeParams?.length) throw why;
  const binding = job.scopes.bindingOf(title);
  const isLocal = fn.parent !== job.tree.root && binding?.scope.kind !== 'class';
  const uses = job.nodes.filter((node) =>
    isLocal
      ? node.kind === 'name' && job.scopes.bindingOf(node) === binding
      : (node.kind === 'name' || node.kind === 'method' || node.kind === 'method-reference') &&
        node.name === title.name,
  );
  if (uses.length > 1) refuse(`\`${title.name}\` is also used elsewhere, and ${why.message}`);
  if (fn.parent?.kind === 'define' && fn.parent.type) throw why;
  if (fn.modifiers.some((word) => /^@?override$/i.test(word))) throw why;
  if (!isPrivate(job, title)) summary.assume(`no other file calls \`${title.name}\`, whose parameter changes`);
}

export function checkNotOverridden(summary: Summary, fn: Func): void {
  const owner = fn.parent?.kind === 'class' ? fn.parent : undefined;
  const words = [...fn.modifiers, ...(owner?.variable?.modifiers ?? [])];
  if (owner && owner.form !== 'object' && !words.some((word) => /^(private|static|final)/.test(word))) {
    summary.assume(`no subclass overrides \`${fn.variable?.name}\``);
  }
}

/** The group is the argument `node` of a call to `helper`. Gives the node to replace, and its code. */
export function throughHelper(summary: Summary, call: Node, helper: Func, node: Node, series: Series): [Node, Code] {
  const { job } = summary;
  const isBound = job.language.name === 'python' && call.kind === 'method' && job.textOf(call.receiver) === 'self';
  const params = helper.params.slice(isBound ? 1 : 0);
  const args = params.flatMap((param, i) =>
    param.kind === 'variable' ? (argument(call, i, param.name) ?? literalDefaultOf(param) ?? []) : [],
  );
  if (args.length !== params.length || argumentsOf(call).length > args.length || isInside(call, helper)) {
    refuse(
      `the group is passed to ${job.excerpt(call)} on line ${job.lineOf(call)}, whose arguments could not be matched`,
    );
  }
  for (const [i, arg] of args.entries()) if (arg !== node) summary.inliner.leftBehind.given.set(params[i] ?? arg, arg);
  const reader = read(summary, helper, params[args.indexOf(node)], [], series);
  if (reader.passesOn)
    refuse(`\`${helper.variable?.name}\` on line ${job.lineOf(helper)} returns every value of the group`);
  checkNotOverridden(summary, helper);

  const inlined = attempt(() => {
    const inliner = new Inliner(job);
    const others = args.reduce<Substitutes>((all, arg, i) => {
      if (arg === node) return all;
      // Written out, an argument may be evaluated twice or not at all.
      inliner.quote(arg);
      if (inliner.unknown.length > 0) refuse(`${job.excerpt(arg)} on line ${job.lineOf(arg)} may have side effects`);
      return inliner.bind(params[i] ?? arg, render(job, arg, new Map()), all);
    }, new Map());
    return writtenOut(summary, reader, others, call);
  });
  if (inlined instanceof Refusal) {
    checkEditable(summary, helper, inlined);
    summary.helpers.push(reader);
    return [node, ALL_STATES];
  }
  summary.inlined.push(helper);
  return [call, inlined];
}

function literalDefaultOf({ defaultValue }: Variable): Node | undefined {
  return defaultValue?.kind === 'literal' && !defaultValue.parts?.length ? defaultValue : undefined;
}
