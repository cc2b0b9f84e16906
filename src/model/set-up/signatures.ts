/** Gives a worker the signature and the body of a function over a partition. */
import { nested } from '../../languages/statements.ts';
import { library } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Func, Method, Node, TypeRef } from '../../syntax/tree.ts';
import { argOf, isNumber, isPlain, isSame, isUnknown, type Type } from '../../syntax/type.ts';
import { calledName, descendants, enclosing, isInside, outer } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { upstreamOf } from '../lineage/lineage.ts';
import { definitionOf, originOf, titleOf } from '../names/flow.ts';
import { Draft } from '../writing/draft.ts';
import { lineStatementOf } from '../writing/layout.ts';
import { Namer, namesIn } from '../writing/names.ts';
import { Patch } from '../writing/patch.ts';
import { type Worker, workerAt } from './workers.ts';

export interface Rewriting {
  job: Job;
  site: Method;
  worker: Worker;
  patch: Patch;
  draft: Draft;
  namer: Namer;
  /** The name of the new parameter. */
  records: string;
}

export interface Signature {
  operator: string;
  /** The type of a record, where it is not that of the worker's parameter. */
  record?: string;
  /** The new result type, where the worker declares one. */
  result?: string;
  /** Java's interface, and its type arguments. */
  implemented?: () => string;
  /** What follows the function among the operator's arguments. */
  extra?: string;
}

export function rewritingOf(job: Job, site: Method, worker: Worker): Rewriting {
  const namer = new Namer(job, worker.node, new Set([...namesIn(worker.node), ...namesIn(worker.given)]));
  const draft = new Draft(job, isScalaClosure(job, worker) ? site : worker.node);
  return { job, site, worker, draft, namer, patch: new Patch(job, worker.node), records: namer.fresh('records') };
}

export function iteratorOf(job: Job, element: string): string {
  return job.language.name === 'scala'
    ? `${library('scala.Iterator')}[${element}]`
    : `${library('java.util.Iterator')}<${element}>`;
}

export function functionInterface(name: string, ...args: string[]): string {
  return `${library(`org.apache.spark.api.java.function.${name}`)}<${args.join(', ')}>`;
}

/** The interface that a Java worker names. */
export function interfaceOf(job: Job, { node, given, forwarder }: Worker): TypeRef | undefined {
  if (forwarder || given.kind === 'cast') return castOf({ given, forwarder });
  if (originOf(job.scopes, given).kind === 'new')
    return enclosing(node, 'class')?.parents.find(({ name }) => name.endsWith('Function'));
  return node.kind === 'function' ? node.implemented : undefined;
}

/** The cast at the operator, for a function that is declared elsewhere. */
function castOf({ given, forwarder }: Pick<Worker, 'given' | 'forwarder'>): TypeRef | undefined {
  return given.kind === 'cast' ? given.type : forwarder?.implemented;
}

/** The type of a record, as this file can write it. */
export function recordTypeOf(job: Job, site: Method, worker: Worker): string | undefined {
  const { param } = worker;
  const declared = (param?.kind === 'variable' && param.type) || interfaceOf(job, worker)?.args[0];
  if (declared) return spelled(job, job.types.declared(declared));
  const element = job.types.elementOf(job.types.of(site.receiver));
  if (isUnknown(element)) return holdsRows(job, site.receiver) ? library('org.apache.spark.sql.Row') : undefined;
  return spelled(job, element) ?? groupTypeOf(job, site.receiver, element);
}

/** A group's values are an `Iterable` exactly, where another inferred collection may be any sort of one. */
function groupTypeOf(job: Job, rdd: Node, element: Type): string | undefined {
  const isGrouped = job.operatorOf(originOf(job.scopes, rdd))?.gives.includes('Iterable[');
  const [key, value] = [argOf(element), argOf(argOf(element, 1))].map((part) => spelled(job, part));
  return isGrouped && key && value ? job.language.spell.type(element) : undefined;
}

export function spelled(job: Job, type: Type): string | undefined {
  if (job.language.name === 'java' && type.name === 'Array' && argOf(type).name === 'String') return 'String[]';
  const isFamiliar = ({ name, args, text }: Type): boolean =>
    text !== undefined ||
    ((/^(Tuple|Int|Long|Double|Float|Boolean|String)$/.test(name) || job.classNamed(name) !== undefined) &&
      args.every(isFamiliar));
  return isFamiliar(type) ? job.language.spell.type(type) : undefined;
}

/** Whether a Dataset is a DataFrame. */
function holdsRows(job: Job, dataset: Node): boolean {
  const keeping = (step: Method): boolean =>
    ['S', 'RDD[T]'].includes(job.operatorOf(step)?.gives ?? '') || /^(where|limit|orderBy|sort)$/.test(step.name);
  const steps = upstreamOf(job, dataset);
  const maker = steps.find((step) => !keeping(step));
  if (maker)
    return /^(toDF|createDataFrame|sql|table|selectExpr|withColumn\w*|drop|join|load|csv|json|parquet|orc|jdbc)$/.test(
      maker.name,
    );
  const source = steps.at(-1)?.receiver ?? dataset;
  return job.types.of(source).text === 'DataFrame' || calledName(originOf(job.scopes, source)) === 'toDF';
}

/** Renames the operator at each site, and writes `body` as the worker's. */
export function writeWorker(rewriting: Rewriting, sites: Method[], signature: Signature, body: string): void {
  const { job, patch, worker } = rewriting;
  for (const site of sites) {
    const own = workerAt(job, site) ?? worker;
    patch.replaceExactly(site.nameRange, signature.operator);
    const cast = castOf(own);
    if (cast && signature.implemented) patch.replaceExactly(cast, signature.implemented());
    if (own.forwarder) writeForwarder(rewriting, own.forwarder);
    if (signature.extra && !isScalaClosure(job, worker)) appendArgument(job, patch, site, own.given, signature.extra);
  }
  if (isScalaClosure(job, worker)) writeScalaClosure(rewriting, signature, body);
  else if (worker.node.kind === 'function' && job.language.name === 'python') writePython(rewriting, worker.node, body);
  else if (worker.node.kind === 'function') writeOnJvm(rewriting, worker.node, signature, body);
}

export function isScalaClosure(job: Job, { node, given }: Worker): boolean {
  return job.language.name === 'scala' && node === given;
}

function appendArgument(job: Job, patch: Patch, site: Method, given: Node, extra: string): void {
  const [list] = site.argLists;
  if (!list || job.text[list.start] !== '(')
    refuse(`the call on line ${job.lineOf(site)} has no room for another argument`);
  const { end } = outer(given);
  patch.replaceExactly({ start: end, end }, `, ${extra}`);
}

function writeForwarder({ job, patch, worker, records }: Rewriting, forwarder: Func): void {
  const [param] = forwarder.params;
  if (param?.kind !== 'variable' || param.type || forwarder.form === 'anonymous-class' || forwarder.form === 'case')
    refuse(`the function on line ${job.lineOf(forwarder)} names the type of a record`);

  if (forwarder.form === 'placeholder') return;
  const name = new Namer(job, forwarder, namesIn(forwarder)).fresh(records);
  for (const mention of [param, ...(job.scopes.bindingOf(param)?.references ?? [])])
    patch.replaceExactly(mention, name, worker.node);
}

/** The closure stays whole, inside the new one. */
function writeScalaClosure(
  { job, site, worker, patch, records }: Rewriting,
  { extra, operator }: Signature,
  body: string,
): void {
  const [list] = site.argLists;
  if (!list) return;
  // From Scala 2.12 on, a Dataset's overload for Java fits an untyped lambda too.
  const isAmbiguous =
    job.types.of(site.receiver).name === 'Dataset' && operator.endsWith('foreachPartition') && !operator.includes('.');
  const head = isAmbiguous ? `(${records}: ${iteratorOf(job, recordTypeOf(job, site, worker) ?? '')})` : records;
  const inParentheses = job.text[list.start] === '(' && job.text[worker.body.start] === '{';
  const braced = `{ ${head} =>${nested(body)}\n}`;
  const closure = inParentheses ? `${head} => {${nested(body)}\n}` : braced;
  const isBare = !inParentheses && !extra;
  const code = isBare ? ` ${closure}` : `${site.infix ? ' ' : ''}(${closure}${extra ? `, ${extra}` : ''})`;
  const gap = /[ \t]*$/.exec(job.lines.before(list.start))?.[0].length ?? 0;
  const start = job.lines.before(list.start).trim() ? list.start - gap : list.start;
  patch.replace({ start, end: list.end }, start === list.start && gap > 0 ? code.trimStart() : code);
}

function writeOnJvm(rewriting: Rewriting, fn: Func, { record, result, implemented }: Signature, body: string): void {
  const { job, site, worker, patch, records } = rewriting;
  const { param = fn } = worker;
  const isJava = job.language.name === 'java';
  const declared = param.kind === 'variable' && param.type && (record ?? recordTypeOf(job, site, worker));
  if (!isJava && !declared) refuse('the type of its parameter is not written');
  const iterator = declared && iteratorOf(job, boundOf(job, site, fn, param) + declared);
  patch.replaceExactly(param, !iterator ? records : isJava ? `${iterator} ${records}` : `${records}: ${iterator}`, fn);
  if (fn.returnType && result) patch.replaceExactly(fn.returnType, result, fn);
  const named = castOf(worker) ? undefined : interfaceOf(job, worker);
  if (named && implemented) patch.replaceExactly(named, implemented(), fn);
  patch.replace(outer(worker.body), `{${nested(body)}\n}`, fn);
}

/** A method may take a supertype of the records, and Java's iterators are invariant. */
function boundOf(job: Job, site: Method, fn: Func, param: Node): string {
  if (fn.form !== 'definition' || fn.variable?.name === 'call') return '';
  const [taken, given] = [job.types.of(param), job.types.elementOf(job.types.of(site.receiver))];
  if (isNumber(taken) && isNumber(given) && !isSame(taken, given))
    refuse(`its function takes a ${taken.text}, and the records are converted to that`);
  const isExact = isPlain(taken) || (taken.text !== undefined && taken.text === given.text) || taken.name === 'Row';
  return job.language.name === 'java' && !isExact ? '? extends ' : '';
}

/** The type that a Java method declares for the record, if that is a primitive one. */
export function primitiveOf(job: Job, { param }: Worker): string | undefined {
  const name = param?.kind === 'variable' && job.language.name === 'java' ? param.type?.name : undefined;
  return name && /^(int|long|double|float|short|byte|char|boolean)$/.test(name) ? name : undefined;
}

function writePython({ job, site, worker, patch, draft, records }: Rewriting, fn: Func, body: string): void {
  const { statements } = job.language;
  if (fn.form === 'definition') {
    patch.replaceExactly(worker.param ?? fn, records, fn);
    const colon = fn.returnType && { start: fn.paramsRange?.end ?? fn.start, end: fn.returnType.end };
    if (colon) patch.replaceExactly(colon, '');
    const { start, end } = draft.withComments(worker.body, true);
    // A comment may follow the colon, but a block can't begin there.
    const before = job.lines.before(start);
    if (before.trim() === '') patch.replace({ start, end }, body, fn);
    else patch.replace({ start: start - before.length + before.trimEnd().length, end }, nested(body), fn);
    return;
  }
  // A lambda has no room for statements.
  const title = titleOf(fn);
  const place = definitionOf(title) ?? lineStatementOf(job, site);
  const isHidden = [...descendants(place)].some(
    (each) => each !== fn && ['function', 'comprehension'].includes(each.kind) && isInside(fn, each),
  );
  if (isHidden || fn.params.length > 1 || place.parent?.kind !== 'block')
    refuse('a lambda has no room for the set-up, and no function can be put beside this one');
  const name = title?.name ?? newFunctionName(job, site, place);
  const definition = statements.block(`def ${name}(${records})`, body);
  const { start } = draft.withComments(place, false);
  if (title) patch.replace(place, definition, place);
  else {
    const gap = job.lines.indentAt(start) ? '\n' : '\n\n';
    const isApart = start === 0 || /^$|:$/.test(job.lines.lineAt(job.lines.startOfLine(start) - 1).trim());
    patch.insertAbove(start, definition + gap, place, isApart ? 0 : gap.length);
    patch.replaceExactly(outer(fn), name);
  }
}

/** Shared by all the fixes of a pass, since two in one statement must not choose the same name. */
const functionNames = new WeakMap<Job, Namer>();

function newFunctionName(job: Job, site: Method, place: Node): string {
  const namer = functionNames.get(job) ?? new Namer(job, site, namesIn(job.tree.root));
  functionNames.set(job, namer);
  const stem = place.kind === 'define' && place.pattern.kind === 'variable' ? place.pattern.name : site.name;
  return namer.fresh(`${stem.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}_partition`);
}
