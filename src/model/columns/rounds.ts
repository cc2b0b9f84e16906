/** What the variables of a loop hold in each of its rounds. */
import type { Node } from '../../syntax/tree.ts';
import { isCollection } from '../../syntax/type.ts';
import { argumentsOf, calledName, methodOn } from '../../syntax/walk.ts';
import { changesByHeirs } from '../effects/indirect-changes.ts';
import type { Job } from '../job.ts';
import { listedIn } from '../names/candidates.ts';
import { functionOf, originOf } from '../names/flow.ts';
import { ANY, COUNTER, ITEM } from './names.ts';
import { evaluate, FIELD, type Given, resolve, type Value } from './values.ts';

/** An item may be a pair that is written nowhere, as those of `enumerate` are. */
type Item = Value | undefined | Item[];

interface Series {
  /** All of them if `areListed`. Otherwise one, with marks in it, stands for each. */
  items: Item[];
  areListed?: boolean;
  /** No two items have one name. */
  areDistinct?: boolean;
  /** The frame whose columns they are. */
  frame?: Node;
  /** Some may be left out, or they may come in another order. */
  isPartial?: boolean;
}

export interface Rounds extends Omit<Series, 'items'> {
  givens: Given[];
}

const MOST_LISTED = 1000;
const COPIES = /^(list|tuple|toList|toSeq|toVector|toArray|toIndexedSeq|asList)$/;
const SELECTS = /^(filter|filterNot|diff|intersect|drop|dropRight|take|tail|init|distinct|difference|intersection)$/;
const REORDERS = /^(sorted|reversed?|set|toSet)$/;

export function roundsOf(job: Job, pattern: Node, source: Node, outer: Given): Rounds {
  const { items, ...traits } = seriesOf(job, source, outer, 0) ?? {
    items: [pattern.kind === 'tuple' ? [ITEM] : ITEM],
  };
  return { ...traits, givens: items.map((item) => bind(job, pattern, item, new Map(outer))) };
}

function bind(job: Job, pattern: Node, item: Item, given: Map<Node, Value>): Given {
  if (item === undefined) return given;
  if (pattern.kind !== 'tuple') return Array.isArray(item) ? given : given.set(pattern, item);
  const parts = Array.isArray(item) ? item : partsOf(job, item);
  if (pattern.items.every(({ kind }) => kind !== 'opaque'))
    for (const [i, part] of pattern.items.entries()) bind(job, part, parts?.[i], given);
  return given;
}

function partsOf(job: Job, value: Value): Value[] | undefined {
  const whole = resolve(job, value);
  return typeof whole === 'object' ? listedIn(job, whole.node)?.map((node) => ({ ...whole, node })) : undefined;
}

function seriesOf(job: Job, source: Node | undefined, outer: Given, depth: number): Series | undefined {
  const resolved = source && depth < 20 ? resolve(job, { node: source, given: outer }) : undefined;
  if (typeof resolved !== 'object') return undefined;
  const { node, given } = resolved;
  const from = (inner: Node | undefined): Series | undefined => seriesOf(job, inner, given, depth + 1);
  const some = (series: Series | undefined): Series | undefined => series && { ...series, isPartial: true };

  // Java's `Arrays.asList(df.columns())` is no list of one.
  const [first, ...others] = argumentsOf(node);
  const name = calledName(node) ?? '';
  const wrapped = name === 'asList' && others.length === 0 ? from(first) : undefined;
  const listed = wrapped ?? writtenOut(job, node, given);
  if (listed) return listed;
  if (node.kind === 'slice') return some(from(node.target));
  if (node.kind === 'binary') return /^--?$/.test(node.operator) ? some(from(node.left)) : joined(node, from);
  if (node.kind === 'name') {
    const isOnlyShortened = changesByHeirs(job, node).every((use) => /^(remove|pop)$/.test(methodOn(use)?.name ?? ''));
    const origin = originOf(job.scopes, node);
    return isOnlyShortened && origin.kind !== 'name' ? some(from(origin)) : undefined;
  }
  if (node.kind === 'comprehension') {
    const [generator, ...tests] = node.clauses;
    if (generator?.kind !== 'generator' || tests.some(({ kind }) => kind === 'generator') || node.type === 'Map')
      return undefined;
    const series = mapped(job, from(generator.source), generator.pattern, node.element, given);
    return tests.length > 0 || node.type === 'Set' ? some(series) : series;
  }

  const subject = node.kind === 'method' ? node.receiver : job.language.name === 'python' ? first : undefined;
  if (/^(x?range|to|until)$/.test(name)) return counted(job, node, given);
  if (COPIES.test(name)) return from(subject);
  if (REORDERS.test(name) || (node.kind === 'method' && SELECTS.test(name))) return some(from(subject));
  if (name === 'enumerate' || name === 'zipWithIndex') {
    const series = from(subject);
    const isCounted = series?.areListed && !series.isPartial && others.length === 0;
    const items = (series?.items ?? [ITEM]).map((item, i) => {
      const number = isCounted ? i : series?.areListed ? undefined : COUNTER;
      return name === 'enumerate' ? [number, item] : [item, number];
    });
    return { ...series, items };
  }
  if (node.kind !== 'method') return undefined;
  const fn = name === 'map' && first ? functionOf(job.scopes, first) : undefined;
  if (fn?.params[0] && fn.body) return mapped(job, from(subject), fn.params[0], fn.body, given);
  if (/^(items|keys)$/.test(name)) {
    const map = resolve(job, { node: node.receiver, given });
    return typeof map === 'object' ? writtenOut(job, map.node, map.given, name) : undefined;
  }
  return columnsListedBy(node);
}

function writtenOut(job: Job, node: Node, given: Given, view?: string): Series | undefined {
  const isPythonMap = node.kind === 'collection' && node.type === 'Map';
  const isMap = isPythonMap || (node.kind === 'call' && /^(List)?Map$/.test(calledName(node) ?? ''));
  const isJavaArray = job.language.name === 'java' && /^(new String\s*\[\s*\]\s*)?\{/.test(job.textOf(node));
  const written = isMap
    ? isPythonMap
      ? node.items
      : argumentsOf(node)
    : isJavaArray && node.kind === 'opaque'
      ? (job.textOf(node).startsWith('{') ? node : node.parts.at(-1))?.children
      : listedIn(job, node);
  if (!written || written.length > MOST_LISTED || (isMap && written.some(({ kind }) => kind !== 'tuple')))
    return undefined;
  const givesKeys = view ? view === 'keys' : isPythonMap;
  const items = written.map((item) => ({ node: (givesKeys && item.children[0]) || item, given }));
  const isUnordered = /^(Set|Map)$/.test(calledName(node) ?? '') || (node.kind === 'collection' && node.type === 'Set');
  return { items, areListed: true, isPartial: isUnordered };
}

function joined(node: Extract<Node, { kind: 'binary' }>, from: (node: Node) => Series | undefined): Series | undefined {
  const [left, right] = /^\+\+?$/.test(node.operator) ? [from(node.left), from(node.right)] : [];
  if (!left?.areListed || !right?.areListed) return undefined;
  return { items: [...left.items, ...right.items], areListed: true, isPartial: left.isPartial || right.isPartial };
}

function mapped(job: Job, series: Series | undefined, pattern: Node, result: Node, outer: Given): Series | undefined {
  if (!series) return undefined;
  const items = series.items.map((item) => ({ node: result, given: bind(job, pattern, item, new Map(outer)) }));
  if (series.areListed) return { ...series, items };
  // `_._1` of a name and its type.
  const [pair] = series.items;
  const isFirst = Array.isArray(pair) && pair[0] === ITEM && /^\w+(\._1|\[0\])$/.test(job.textOf(result));
  const isName = isFirst || (items[0] && resolve(job, items[0]) === ITEM);
  return isName ? { ...series, items: [ITEM] } : undefined;
}

function counted(job: Job, range: Node, given: Given): Series | undefined {
  const isPython = job.language.name === 'python';
  const isConversion = range.kind === 'method' && isCollection(job.types.of(range.receiver));
  if (isPython !== (range.kind === 'call') || isConversion) return undefined;
  const bounds = [...(range.kind === 'method' ? [range.receiver] : []), ...argumentsOf(range)];
  const [to, from = 0] = bounds.map((node) => evaluate(job, { node, given }) ?? ANY).reverse();
  const length = Number(to) - Number(from) + (calledName(range) === 'to' ? 1 : 0);
  return bounds.length <= 2 && length > 0 && length <= MOST_LISTED
    ? { items: Array.from({ length }, (_, i) => Number(from) + i), areListed: true }
    : { items: [COUNTER], areDistinct: true };
}

function columnsListedBy({ name, receiver }: Extract<Node, { kind: 'method' }>): Series | undefined {
  const schemaOwner = receiver.kind === 'method' && receiver.name === 'schema' ? receiver.receiver : undefined;
  const ofFrame = new Map<string, Item>([
    ['columns', ITEM],
    ['dtypes', [ITEM, ANY]],
    ['schema', FIELD],
  ]);
  const ofSchema = new Map<string, Item>([
    ['names', ITEM],
    ['fieldNames', ITEM],
    ['fields', FIELD],
  ]);
  const item = (schemaOwner ? ofSchema : ofFrame).get(name);
  return item ? { items: [item], areDistinct: true, frame: schemaOwner ?? receiver } : undefined;
}
