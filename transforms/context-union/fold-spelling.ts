/** Writes a union over a collection in place of a fold. The text of the collection stays where it is. */

import type { Job } from '../../src/model/job.ts';
import { functionOf } from '../../src/model/names/flow.ts';
import { writtenTypeOf } from '../../src/model/types/classes.ts';
import { expectedTypeOf } from '../../src/model/types/expected.ts';
import { contextAt } from '../../src/model/writing/context-at.ts';
import { Namer, namesIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { render } from '../../src/model/writing/render.ts';
import { ATOM, indented, precedenceOf, wrapped } from '../../src/syntax/code.ts';
import { library } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node, TypeRef } from '../../src/syntax/tree.ts';
import { isSame } from '../../src/syntax/type.ts';
import { ancestors, argumentsOf, calledName, hasRole, methodOn, outer, unbraced } from '../../src/syntax/walk.ts';
import type { Fold } from './folds.ts';
import { isEmptyRdd } from './operands.ts';

/** What goes around `kept`, in place of the rest of `whole`. */
interface Frame {
  whole: Node;
  kept: Node;
  before: string;
  after: string;
}

/** Whether an empty collection gives no value, and does not fail. */
export function givesOption(job: Job, { call, seed }: Fold): boolean {
  return job.language.name === 'java' ? !seed && !unwrapperOf(call) : (calledName(call) ?? '').endsWith('Option');
}

/** The call that takes the value out of Java's Optional, or fails. */
function unwrapperOf(call: Node): Node | undefined {
  const next = methodOn(call);
  return next && /^(get|orElseThrow)$/.test(next.name) && argumentsOf(next).length === 0 ? next : undefined;
}

/** With `mustFail`, the collection may be empty, and the union has to fail then as the fold does. */
export function writeFold(job: Job, patch: Patch, fold: Fold, mustFail: boolean): void {
  const { call, seed } = fold;
  const spare = spareOf(job, fold);
  const context = contextAt(job, call, seed ? [seed] : [], spare);
  const failsAnyway = spare !== undefined && context.startsWith(spare);
  const items = { scala, python, java }[job.language.name](job, fold, mustFail && !failsAnyway);
  const { whole, kept, before, after } = givesOption(job, fold) ? optional(job, call, items) : joined(context, items);
  // Parentheses that a dot needed are not needed by an argument, or by the new call.
  const inner = items.after.startsWith('.') ? outer(kept) : kept;
  const { start, end } = methodOn(whole) ? outer(whole) : whole;
  patch.replace({ start, end: inner.start }, before);
  patch.replace({ start: inner.end, end }, after);
}

function joined(context: string, items: Frame): Frame {
  return { ...items, before: `${context}.union(${items.before}`, after: `${items.after})` };
}

/** The union, if there is anything to join. */
function optional(job: Job, call: Node, items: Frame): Frame {
  const next = methodOn(call);
  const [fallback] = next?.name === 'getOrElse' && !next.infix && !call.parens ? argumentsOf(next).map(unbraced) : [];
  // In Scala a union of no RDDs is an empty one.
  if (next && fallback?.kind === 'method' && job.hasTrait(fallback, 'empty'))
    return joined(textOf(job, fallback.receiver, ATOM), { ...items, whole: next });

  const isJava = job.language.name === 'java';
  const home = ancestors(call).findLast(({ kind }) => kind === 'function') ?? job.tree.root;
  const name = new Namer(job, call, namesIn(home)).fresh('inputs');
  const first = name + (isJava ? '[0]' : '.head');
  const context = contextAt(job, call, [], first);
  const [arrow, short] = isJava ? ['->', '::union'] : ['=>', '.union(_)'];
  const union = context.includes(first) ? `${name} ${arrow} ${context}.union(${name})` : context + short;
  const [open, close] = isJava
    ? [`${library('java.util.Optional')}.of(`, `)\n\t\t.filter(${name} -> ${name}.length > 0)\n\t\t.map(${union})`]
    : ['Some(', `).filter(_.nonEmpty).map(${union})`];
  return { ...items, before: open + items.before, after: items.after + close };
}

/** The first item of a list that a variable holds. */
function spareOf(job: Job, { collection, seed, mapping }: Fold): string | undefined {
  const list = streamedListOf(job, collection) ?? collection;
  const isList = /^(Seq|List|Vector|Array|Buffer)$/.test(job.types.of(list).name) || isVarargs(job, list);
  if (!isList || list.kind !== 'name' || functionOf(job.scopes, list) || seed || mapping) return undefined;
  return list.name + { scala: '.head', java: '.get(0)', python: '[0]' }[job.language.name];
}

function textOf(job: Job, node: Node, needed = 0): string {
  return wrapped(render(job, node, new Map()), needed);
}

function scala(job: Job, { call, collection, seed, mapping }: Fold, mustFail: boolean): Frame {
  // `Seq` is the immutable one from Scala 2.13 on, unless the file says otherwise.
  const type = job.types.of(collection);
  const isOther =
    job.importedAs('Seq') ||
    /collection|mutable/.test(type.text ?? '') ||
    job.scopes.wildcards.some((path) => /(mutable|collection)$/.test(path));
  const isSeq = ['List', 'Vector'].includes(type.name) || (type.name === 'Seq' && !isOther);
  let after = (isSeq ? '' : '.toList') + (mustFail ? '.ensuring(_.nonEmpty)' : '');
  if (mapping) {
    const { item, rdd, before } = mapping;
    const param = job.textOf(outer(item));
    const body = textOf(job, rdd);
    const head = item.kind === 'variable' && !item.type ? param : `case ${param}`;
    const lines = [...before.map((statement) => textOf(job, statement)), body].join('\n');
    if (before.length > 0) after += `.map { ${head} =>${indented(`\n${lines}`, '\t')}\n}`;
    else if (param === '') after += `.map(${body})`;
    else after += head === param ? `.map(${head} => ${body})` : `.map { ${head} => ${body} }`;
  }
  // An empty RDD adds nothing, but may have said what the rows are.
  const isDropped =
    seed?.kind === 'method' &&
    isEmptyRdd(job, seed) &&
    (!mapping || isSame(job.types.of(seed), job.types.of(mapping.rdd)));
  const first = seed && !isDropped ? `${textOf(job, seed, ATOM)} +: ` : '';
  const isLoose = precedenceOf(collection, job.textOf(collection)) < ATOM;
  const [open, close] = isLoose && (after ? !collection.parens : first) ? ['(', ')'] : ['', ''];
  return { whole: call, kept: collection, before: first + open, after: close + after };
}

function python(job: Job, { call, collection, seed, mapping }: Fold): Frame {
  const frame = { whole: call, kept: collection };
  const first = seed ? `[${textOf(job, seed)}] + ` : '';
  const isLoose = precedenceOf(collection, job.textOf(collection)) < ATOM;
  const [open, close] = isLoose ? ['(', ')'] : ['', ''];
  if (mapping) {
    const item = job.textOf(mapping.item);
    return { ...frame, before: `${first}[${textOf(job, mapping.rdd)} for ${item} in ${open}`, after: `${close}]` };
  }
  if (collection.kind === 'comprehension' && collection.type === 'Iterator') {
    const kept = { ...collection, start: collection.start + 1, end: collection.end - 1 };
    return { whole: call, kept, before: `${first}[`, after: ']' };
  }
  // It is indexed, so a tuple will do unless something is added to it.
  const { name } = job.types.of(collection);
  if ((name === 'List' && !isLoose) || (!seed && (name === 'Tuple' || isVarargs(job, collection))))
    return { ...frame, before: first, after: '' };
  if (job.scopes.lookup('list', call))
    refuse("the new code needs Python's `list`, and that name means something else here");
  return { ...frame, before: `${first}list(`, after: ')' };
}

/** Spark 3 dropped the overload for a list, and every version has the one for an array. */
function java(job: Job, fold: Fold): Frame {
  const { call, collection, seed } = fold;
  const whole = (!seed && unwrapperOf(call)) || call;
  const isOptional = givesOption(job, fold);
  const list = streamedListOf(job, collection);
  const [item] = (list && job.scopes.bindingOf(list) && writtenTypeOf(job, list)?.args) || [];
  const declared = isOptional ? undefined : storedTypeOf(job, whole);
  const type =
    [declared, item, isOptional ? optionalTypeOf(job, call) : undefined].find((each) => each?.name.endsWith('RDD')) ??
    refuse('the type of the RDDs could not be read, and Java needs it written out');
  const [raw] = job.textOf(type).split('<');
  // An array of a generic class is raw, and so is the union of it.
  const cast = type === declared || type.args.length === 0 ? '' : `(${job.textOf(type)}[]) `;
  if (seed) {
    const stream = library('java.util.stream.Stream');
    const before = `${cast}${stream}.concat(${stream}.of(${textOf(job, seed)}), `;
    return { whole, kept: collection, before, after: `).toArray(${raw}[]::new)` };
  }
  const array = list ? `.toArray(new ${raw}[0])` : `.toArray(${raw}[]::new)`;
  return { whole, kept: list ?? collection, before: cast, after: array };
}

/** The type of the variable or the result that `value` becomes. */
function storedTypeOf(job: Job, value: Node): TypeRef | undefined {
  const isStored = ['define', 'assign', 'jump'].includes(value.parent?.kind ?? '');
  const expected = isStored ? expectedTypeOf(job, value) : undefined;
  return expected === 'unseen' ? undefined : expected;
}

/** What an Optional holds, going by where it is stored, or where its value is. */
function optionalTypeOf(job: Job, optional: Node): TypeRef | undefined {
  const next = methodOn(optional);
  return next?.name.startsWith('orElse') ? storedTypeOf(job, next) : storedTypeOf(job, optional)?.args[0];
}

/** The list in Java's `list.stream()`. */
function streamedListOf(job: Job, stream: Node): Node | undefined {
  const isStream = stream.kind === 'method' && stream.name === 'stream' && argumentsOf(stream).length === 0;
  return isStream && job.types.of(stream.receiver).name === 'List' ? stream.receiver : undefined;
}

/** Python's `*rdds`. */
function isVarargs(job: Job, name: Node): boolean {
  const [{ parent } = name, ...others] = job.scopes.bindingOf(name)?.declarations ?? [];
  return others.length === 0 && parent !== undefined && hasRole(parent, 'spread') && parent.parent?.kind === 'function';
}
