/** Makes the second read use the first, which gets a variable if it has none that will do. */

import type { Job } from '../../src/model/job.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { originOf, writesOf, writesReaching } from '../../src/model/names/flow.ts';
import { declareAbove, hasRoomAbove } from '../../src/model/writing/hoisting.ts';
import { isInBrackets } from '../../src/model/writing/layout.ts';
import { nameToHold, wordsIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { library } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argumentsOf, enclosing, isStatement, methodOn, outer, statementOf } from '../../src/syntax/walk.ts';
import { chainOf } from './reads.ts';

/** Tells whether the first read was edited. */
export function share(job: Job, patch: Patch, first: Method, second: Method): boolean {
  if (isGeneric(job, first) && declaredTypeOf(job, first) !== declaredTypeOf(job, second))
    refuse('the two may be read as different types');
  const own = variableOf(job, first, second);
  const needsAlias = !own && holderOf(job, first) !== undefined && job.types.of(first).name === 'Dataset';
  if (needsAlias && !infersSchema(job, first))
    refuse('the first read would need a second variable, and sharing it saves no scan');
  const name = own ?? hoist(job, patch, first);
  const target = holderOf(job, second);
  const isRedundant = target?.binding.name === name && isStatement(target.statement);
  if (isRedundant) patch.remove(target.statement);
  else patch.replaceExactly(withRedundantParens(second), name);
  return own === undefined;
}

function infersSchema(job: Job, read: Method): boolean {
  const words = wordsIn(
    chainOf(job, read)
      .flatMap((call) => [call.name, ...argumentsOf(call).map((arg) => job.textOf(arg))])
      .join(' '),
  );
  return (words.has('json') || words.has('inferSchema')) && !words.has('schema');
}

/** The variable that holds the first read, if it surely still does at the second. */
function variableOf(job: Job, first: Method, second: Method): string | undefined {
  let value: Node = first;
  for (let next = methodOn(value); next && job.hasTrait(next, 'caches'); next = methodOn(value)) value = next;
  const holder = holderOf(job, value);
  if (!holder || holder.statement.end > second.start || /[<[,]\s*[_?]/.test(declaredTypeOf(job, value) ?? ''))
    return undefined;
  const { binding, write } = holder;
  const isCaptured = enclosing(first, 'function') !== enclosing(second, 'function');
  const isSteady = isCaptured
    ? writesOf(binding).length === 1
    : writesReaching(binding, second).every((each) => each === write);
  return isSteady && job.scopes.lookup(binding.name, second) === binding && /^\w+$/.test(binding.name)
    ? binding.name
    : undefined;
}

function hoist(job: Job, patch: Patch, read: Method): string {
  const statement = statementOf(read);
  if (!hasRoomAbove(job, statement)) refuse('there is no place for a variable before the first read');
  if (isGeneric(job, read)) refuse('the type of the first read is inferred from where it stands');

  const name = nameToHold(job, read, nameFor(job, read));
  const text = job.textOf(read);
  const needsBrackets = /(?<!\\\r?)\n\s*\./.test(text) && isInBrackets(read);
  declareAbove(job, patch, statement, { name, value: text, javaType: () => javaTypeOf(job, read), needsBrackets });
  patch.replaceExactly(withRedundantParens(read), name);
  return name;
}

function withRedundantParens(read: Method): { start: number; end: number } {
  return read.parent?.kind === 'define' || methodOn(read) ? outer(read) : read;
}

function declaredTypeOf(job: Job, value: Node): string | undefined {
  const { parent } = value;
  return parent?.kind === 'define' && parent.type ? job.textOf(parent.type) : undefined;
}

/** Whether the compiler takes the type of the elements from what is expected of the read. */
function isGeneric(job: Job, read: Method): boolean {
  const hasClasses = argumentsOf(read).length > 2;
  return (
    job.language.name !== 'python' &&
    /^(objectFile|sequenceFile|hadoopFile|newAPIHadoopFile)$/.test(read.name) &&
    read.typeArgs.length === 0 &&
    !hasClasses
  );
}

function javaTypeOf(job: Job, read: Method): string {
  const declared = declaredTypeOf(job, read);
  if (declared) return declared;
  if (job.types.of(read).name === 'Dataset' && !job.runsBefore('2.0'))
    return `${library('org.apache.spark.sql.Dataset')}<${read.name === 'textFile' ? 'String' : library('org.apache.spark.sql.Row')}>`;
  if (/JavaSparkContext$/.test(job.types.of(read.receiver).text ?? '')) {
    if (read.name === 'textFile') return `${library('org.apache.spark.api.java.JavaRDD')}<String>`;
    if (read.name === 'wholeTextFiles') return `${library('org.apache.spark.api.java.JavaPairRDD')}<String, String>`;
  }
  return refuse('the type of the first read could not be read, and Java needs it written out');
}

/** `ordersLines` for `ordersPath` or `"data/orders.csv"`. */
function nameFor(job: Job, read: Method): string {
  const [given] = argumentsOf(read);
  const path = given?.kind === 'named' ? given.value : given;
  const last = path?.kind === 'binary' ? path.right : path;
  const literal = last && originOf(job.scopes, last);
  const text =
    last?.kind === 'name' || last?.kind === 'method'
      ? last.name
      : literal?.kind === 'literal'
        ? (/([A-Za-z][\w-]*)(\.\w+)*[/*"']*$/.exec(literal.text)?.[1] ?? '')
        : '';
  const stem = (text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [])
    .map((word) => word.toLowerCase())
    .filter(
      (word) =>
        !/^(path|file|dir|directory|folder|name|filename|filepath|location|url|uri|to|string|get|join|format)$/.test(
          word,
        ),
    )
    .slice(0, 2);
  const sort = job.types.of(read).name === 'Dataset' ? 'df' : read.name === 'textFile' ? 'lines' : 'rdd';
  const words = [...stem.filter((word) => word !== sort), sort];
  return job.language.name === 'python'
    ? words.join('_')
    : words.map((word, i) => (i > 0 ? word.replace(/^./, (first) => first.toUpperCase()) : word)).join('');
}
