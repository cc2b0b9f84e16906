/** Spells the number of partitions to keep, from an RDD that can be asked for its own. */

import type { Job } from '../../src/model/job.ts';
import { calleeOf, constantOf, originOf } from '../../src/model/names/flow.ts';
import { writtenTypeOf } from '../../src/model/types/classes.ts';
import { isOnNewLine } from '../../src/model/writing/chains.ts';
import { isRepeatable } from '../../src/model/writing/context-at.ts';
import { isInBrackets, laidOut } from '../../src/model/writing/layout.ts';
import { Namer, namesIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { render } from '../../src/model/writing/render.ts';
import { library } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argOf } from '../../src/syntax/type.ts';
import { ancestors, argument, findAll, isStatement, outer, statementOf } from '../../src/syntax/walk.ts';

export class Counts {
  /** The names in each function. They are kept, since all edits of a file are made at once. */
  private readonly taken = new Map<Node, Set<string>>();

  constructor(
    private readonly job: Job,
    private readonly factor: number,
  ) {}

  after(filter: Method, patch: Patch, given?: number): string {
    const { job, factor } = this;
    const input = inputOf(job, filter);
    const known = knownCountOf(job, input);
    if (known !== undefined && known <= (given ?? 1))
      refuse(`there ${known === 1 ? 'is only 1 partition' : `are only ${known} partitions`}`);
    if (given !== undefined) return String(given);

    const isNamed = isRepeatable(job, input, filter) && !input.parens;
    if (!isNamed && known !== undefined) return String(Math.max(1, Math.floor(known / factor)));
    const rdd = isNamed ? job.textOf(input) : this.named(input, patch);
    const isOld = job.runsBefore('1.6');
    if (job.language.name === 'scala')
      return `${mathIn(job, filter)}.max(1, ${rdd}.${isOld ? 'partitions.length' : 'getNumPartitions'} / ${factor})`;
    if (job.language.name === 'java')
      return `Math.max(1, ${rdd}.${isOld ? 'partitions().size()' : 'getNumPartitions()'} / ${factor})`;
    const share = `${rdd}.getNumPartitions() // ${factor}`;
    // `max` is often Spark's own in a PySpark file.
    return job.scopes.lookup('max', filter) || job.scopes.wildcards.length > 0 ? `${share} or 1` : `max(1, ${share})`;
  }

  /** Gives the start of a chain a variable of its own, just before the statement. */
  private named(input: Node, patch: Patch): string {
    const { job } = this;
    const statement = statementOf(input);
    const { start } = outer(statement);
    if (!comesFirst(job, input, statement) || job.lines.before(start).trim() !== '' || !hasRoom(job, statement))
      refuse('the input has no name by which to ask for its number of partitions: set the option `partitions`');
    const name = this.nameFor(input, statement);
    const spelled = definitionOf(job, name, input);
    patch.replaceExactly({ start, end: start }, laidOut(job, `${spelled}\n`, start) + job.lines.indentAt(start), input);
    patch.replaceExactly(outer(input), name);
    return name;
  }

  /** `lines` or `unfiltered`, or where that is taken, a name after what the statement defines. */
  private nameFor(input: Node, statement: Node): string {
    const { job } = this;
    const home = ancestors(input).findLast(({ kind }) => kind === 'function') ?? job.tree.root;
    const taken = this.taken.get(home) ?? namesIn(home);
    this.taken.set(home, taken);
    const [plain, suffix] = isText(job, input) ? ['lines', 'Lines'] : ['unfiltered', 'Input'];
    const target = statement.kind === 'define' && statement.pattern.kind === 'variable' && statement.pattern.name;
    const own = target && target + (job.language.name === 'python' ? `_${suffix.toLowerCase()}` : suffix);
    return new Namer(job, input, taken).fresh((taken.has(plain) && own) || plain);
  }
}

function definitionOf(job: Job, name: string, input: Node): string {
  const value = render(job, input, new Map()).text;
  if (job.language.name === 'scala') return `val ${name} = ${value}`;
  if (job.language.name === 'java') return `${javaTypeOf(job, input)} ${name} = ${value};`;
  const isBroken = isInBrackets(input) && findAll(input, 'method').some((step) => isOnNewLine(job, step));
  return `${name} = ${input.parens || isBroken ? `(${value})` : value}`;
}

function isText(job: Job, rdd: Node): boolean {
  return job.hasTrait(rdd, 'reads-files') && argOf(job.types.of(rdd)).name === 'String';
}

/** The nearest expression before the filter that has a name, or else sets the number of partitions. */
function inputOf(job: Job, filter: Method): Node {
  let input = filter.receiver;
  while (input.kind === 'method' && keepsCount(job, input)) input = input.receiver;
  return input;
}

function keepsCount(job: Job, step: Method): boolean {
  return job.types.of(step.receiver).name === 'RDD' && job.hasTrait(step, 'one-to-one');
}

/** `parallelize` takes an exact number. That of `textFile` is only a minimum. */
function knownCountOf(job: Job, rdd: Node, depth = 0): number | undefined {
  const origin = originOf(job.scopes, rdd);
  if (origin.kind !== 'method' || depth > 50) return undefined;
  if (keepsCount(job, origin)) return knownCountOf(job, origin.receiver, depth + 1);
  const isSliced = job.hasTrait(origin, 'from-driver') && origin.name !== 'range';
  const slices = isSliced ? argument(origin, 1, 'numSlices') : undefined;
  return slices && constantOf(job.scopes, slices);
}

/** Whether the statement always evaluates `node`, and nothing before it that could matter. */
function comesFirst(job: Job, node: Node, statement: Node): boolean {
  const isIdle = (earlier: Node): boolean =>
    ['name', 'variable', 'literal'].includes(earlier.kind) || job.qualify(earlier) === 'System.out';
  return [node, ...ancestors(node)].slice(0, ancestors(node).indexOf(statement) + 1).every(({ parent, start }) => {
    const isStrict =
      parent?.kind === 'call'
        ? /^(print(ln)?|sorted|len|list)$/.test(job.qualify(parent.callee) ?? '') || job.language.name !== 'scala'
        : ['method', 'define', 'assign', 'jump'].includes(parent?.kind ?? '');
    const isByName =
      job.language.name === 'scala' &&
      parent?.kind === 'method' &&
      parent.receiver.start !== start &&
      !job.operatorOf(parent);
    const isLazy = parent?.kind === 'define' && parent.modifiers.some((word) => /lazy|joint/.test(word));
    return isStrict && !isByName && !isLazy && parent?.children.every((each) => each.start >= start || isIdle(each));
  });
}

/** Whether another statement can stand before this one, and declare no member that others would inherit. */
function hasRoom(job: Job, statement: Node): boolean {
  const { parent } = statement;
  if (parent?.kind === 'class') return job.language.name === 'scala' && parent.form === 'object';
  return (
    isStatement(statement) &&
    (job.language.name === 'python' ||
      parent === job.tree.root ||
      parent?.children.length !== 1 ||
      job.text[parent.start] === '{')
  );
}

function javaTypeOf(job: Job, rdd: Node): string {
  if (isText(job, rdd)) return `${library('org.apache.spark.api.java.JavaRDD')}<String>`;
  const written = writtenTypeOf(job, rdd);
  const helper = calleeOf(job.scopes, rdd);
  if (written && helper && !helper.typeParams?.length) return job.textOf(written);
  return refuse('the input has no name, and Java needs its type written out: set the option `partitions`');
}

/** `math` may be a package of Breeze, or a variable. */
function mathIn(job: Job, place: Node): string {
  const isHidden =
    job.scopes.lookup('math', place) ||
    job.scopes.wildcards.some((path) => /^(breeze|spire|java|org\.apache\.(commons|mahout))$/.test(path));
  return isHidden ? 'Math' : 'math';
}
