/** Writes a join of RDDs as a lookup in a broadcast map. The map has a list for each key, since keys may repeat. */

import type { Job } from '../../src/model/job.ts';
import { keyTypeOf } from '../../src/model/lineage/keys.ts';
import { loopAround } from '../../src/model/lineage/paths.ts';
import { partOf } from '../../src/model/types/types.ts';
import { contextAt } from '../../src/model/writing/context-at.ts';
import { Namer } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { type PreludeNames, writePrelude } from '../../src/model/writing/preludes.ts';
import { asReceiver } from '../../src/model/writing/receivers.ts';
import { library } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { mentions, type Type } from '../../src/syntax/type.ts';
import { ancestors, isLoop } from '../../src/syntax/walk.ts';
import type { Sides } from './sides.ts';

interface Lookup {
  /** Builds and broadcasts the map. */
  prelude: string[];
  /** What is called on the big side. */
  step: string;
}

interface Parts {
  context: string;
  /** The text of the small side. */
  rows: string;
  /** A free name that begins with that of the small side. */
  name(...words: string[]): string;
  /** The values of the big and of the small side, in the order of the join. */
  ordered(own: string, match: string): string;
}

export function writeLookup(job: Job, patch: Patch, sides: Sides, names: PreludeNames): void {
  const { site, small, big } = sides;
  const isSmallRight = small === sides.right;
  const stem = lookupStemOf(job, small);
  const { prelude, step } = { scala, java, python }[job.language.name](job, sides, {
    context: contextAt(job, site, [small, big]),
    rows: asReceiver(job, small),
    name: (...words) => names.fresh(site, stem, ...words),
    ordered: (own, match) => (isSmallRight ? `${own}, ${match}` : `${match}, ${own}`),
  });
  const { nameRange, end } = site;
  if (isSmallRight && !site.infix) patch.replace({ start: nameRange.start, end }, step);
  else patch.replace(site, `${asReceiver(job, big)}.${step}`);
  writePrelude(job, patch, site, prelude);
}

function scala(_job: Job, { isOuter }: Sides, { context, rows, name, ordered }: Parts): Lookup {
  const table = name('by', 'key');
  const matches = `${table}.value.getOrElse(key, Nil)`;
  const result = `(key, (${ordered('value', 'other')}))`;
  const body = isOuter
    ? `val others = ${matches}.map(row => Some(row._2))\n\t(if (others.isEmpty) Seq(None) else others).map(other => ${result})`
    : `${matches}.map { case (_, other) => ${result} }`;
  return {
    prelude: [`val ${table} = ${context}.broadcast(${rows}.collect().toList.groupBy(_._1))`],
    step: `flatMap { case (key, value) =>\n\t${body}\n}`,
  };
}

function python(job: Job, { site, small, isOuter }: Sides, { context, rows, name, ordered }: Parts): Lookup {
  const table = name('by', 'key');
  // A join reads the first two items of a longer row, and `groupByKey` fails on one.
  const row = job.types.elementOf(job.types.of(small));
  const pairs = row.name === 'Tuple' && row.args.length === 2 ? rows : `${rows}.map(lambda row: (row[0], row[1]))`;
  // The next round of a loop sets the variable again, perhaps before the function is sent.
  const isInLoop = ancestors(site).some(isLoop) || loopAround(job, site, []) !== undefined;
  const params = isInLoop ? `pair, ${table}=${table}` : 'pair';
  const list = job.scopes.lookup('list', site) ? 'lambda group: [row for row in group]' : 'list';
  const matches = `${table}.value.get(pair[0], [${isOuter ? 'None' : ''}])`;
  return {
    prelude: [`${table} = ${context}.broadcast(${pairs}.groupByKey().mapValues(${list}).collectAsMap())`],
    step: `flatMap(lambda ${params}: [\n\t(pair[0], (${ordered('pair[1]', 'other')})) for other in ${matches}\n])`,
  };
}

function java(job: Job, { site, small, big, isOuter }: Sides, { context, rows, name, ordered }: Parts): Lookup {
  const { spell } = job.language;
  // What is inferred to be a list may be an `ArrayList`, and a type argument has to be exact.
  const isVague = (part: Type): boolean => /^(List|Set|Map)$/.test(part.name) && !part.text;
  const exactly = (given: Type): string | undefined => (mentions(given, isVague) ? undefined : spell.type(given));
  const key = exactly(keyTypeOf(job, small)) ?? exactly(keyTypeOf(job, big));
  const value = exactly(partOf(job.types.elementOf(job.types.of(small)), 1));
  if (!key || !value) refuse(`the type of ${job.excerpt(small)} could not be read, and Java needs it written out`);
  const [map, table] = [name('by', 'key'), name('broadcast')];
  const namer = new Namer(job, site, new Set([...rows.matchAll(/\w+/g)].flat()));
  const [row, k, pair, other] = ['row', 'key', 'pair', 'other'].map((wish) => namer.fresh(wish));
  const util = (short: string): string => library(`java.util.${short}`);
  const tuple = library('scala.Tuple2');
  const type = `${util('Map')}<${key}, ${util('List')}<${value}>>`;
  const optional = library('org.apache.spark.api.java.Optional');
  const match = isOuter ? `${optional}.ofNullable(${other})` : `${other}`;
  return {
    prelude: [
      `${type} ${map} = new ${util('HashMap')}<>();`,
      `for (${tuple}<${key}, ${value}> ${row} : ${rows}.collect()) {`,
      `\t${map}.computeIfAbsent(${row}._1(), ${k} -> new ${util('ArrayList')}<>()).add(${row}._2());`,
      '}',
      `${library('org.apache.spark.broadcast.Broadcast')}<${type}> ${table} = ${context}.broadcast(${map});`,
    ],
    step: [
      `flatMapToPair(${pair} -> ${table}.value()`,
      `.getOrDefault(${pair}._1(), ${util('Collections')}.${isOuter ? 'singletonList(null)' : 'emptyList()'}).stream()`,
      `.map(${other} -> new ${tuple}<>(${pair}._1(), new ${tuple}<>(${ordered(`${pair}._2()`, match)})))`,
      '.iterator())',
    ].join('\n\t\t'),
  };
}

/** `countries`, for `countriesRDD.filter(...)`. */
function lookupStemOf(job: Job, rdd: Node): string {
  if (rdd.kind === 'method' && job.operatorOf(rdd)) return lookupStemOf(job, rdd.receiver);
  const name =
    (rdd.kind === 'name' || rdd.kind === 'method') && !/^(Context|Session)$/.test(job.types.of(rdd).name)
      ? rdd.name
      : '';
  const stem = name.replace(/_?(rdd|df)$/i, '');
  return /^\p{L}[\p{L}\p{N}_]*$/u.test(stem) ? stem : 'rows';
}
