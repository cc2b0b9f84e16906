/** Where a JVM job starts Spark, and from which settings. */
import type { Method, Node } from '../../syntax/tree.ts';
import { argument, argumentsOf, enclosing, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { argumentsFor, callersOf } from '../names/calls.ts';
import { originOf } from '../names/flow.ts';
import { kindOfClass } from '../spark-api.ts';
import { functionAt } from './declarations.ts';

export const CONF_CLASS = 'org.apache.spark.SparkConf';

export interface Start {
  /** A constructor, or a `getOrCreate`. */
  site: Node;
  /** The `SparkConf` that it is given. */
  conf?: Node;
  /** The calls on a session's builder. Absent for a context. */
  builder?: Method[];
}

/** Not those that only wrap or fetch a context that is running already. */
export function startsIn(job: Job): Start[] {
  const contexts = job.nodes.flatMap((site) => contextStart(job, site) ?? []);
  const sessions = job.calls('getOrCreate').flatMap((site) => sessionStart(job, site) ?? []);
  // A session takes the context that its class has made, and a later builder takes the first one's.
  const isLate = ({ site }: Start): boolean =>
    contexts.some((other) => enclosing(other.site, 'class') === enclosing(site, 'class')) ||
    sessions.some((other) => other.site.end < site.start && runsFirst(other.site, site));
  return [...contexts, ...sessions.filter((start) => !isLate(start))];
}

function runsFirst(earlier: Node, later: Node): boolean {
  const home = enclosing(earlier, 'block') ?? enclosing(earlier, 'class');
  return home !== undefined && home.parent !== undefined && home.start <= later.start && later.end <= home.end;
}

function contextStart(job: Job, site: Node): Start | undefined {
  const isFetch = site.kind === 'method' && site.name === 'getOrCreate' && site.receiver.kind === 'name';
  const name = site.kind === 'new' ? site.type.name : isFetch ? job.textOf(site.receiver) : '';
  const kind = job.classNamed(name) ? undefined : kindOfClass(name);
  if (kind !== 'Context' && (kind !== 'StreamingContext' || isFetch)) return undefined;
  const args = argumentsOf(site).map((arg) => (arg.kind === 'named' ? arg.value : arg));
  const conf = args.find((arg) => isConf(job, arg));
  if (conf) return isLive(job, conf) ? undefined : { site, conf };
  const [first] = args;
  if (isFetch || (first && kind === 'StreamingContext' && job.types.of(first).name !== 'String')) return undefined;
  if (args.length !== 1 || !first) return { site };
  // Scala's context takes nothing else by itself, but Java's also wraps one.
  return name === 'SparkContext' ? { site, conf: first } : undefined;
}

function sessionStart(job: Job, site: Method): Start | undefined {
  const builder = callsOn(job, site.receiver);
  const isOfSession = ({ name, receiver }: Method): boolean =>
    name === 'builder' && job.textOf(receiver).endsWith('SparkSession');
  const isBuilder = builder.some(isOfSession) || job.types.of(site.receiver).name === 'Builder';
  if (!isBuilder || !job.text.includes('SparkSession')) return undefined;
  const conf = builder
    .flatMap((call) => (call.name === 'config' && argumentsOf(call).length === 1 && argument(call, 0, 'conf')) || [])
    .find((arg) => isConf(job, arg));
  const home = enclosing(site, 'function');
  const isBare = builder.every((call) => argumentsOf(call).length === 0);
  const isFetch = home !== undefined && (home.form !== 'definition' || (isBare && home.variable?.name !== 'main'));
  const isRemote = builder.some(({ name }) => name === 'remote');
  return isFetch || isRemote || (conf && isLive(job, conf)) ? undefined : { site, conf, builder };
}

/** The calls that make a builder or a conf, and those that are made on a variable that holds it. */
function callsOn(job: Job, value: Node): Method[] {
  const calls = new Set<Method>();
  for (let node = value; ; ) {
    for (const use of job.scopes.bindingOf(node)?.references ?? [])
      for (let call = methodOn(use); call && call.end <= value.start; call = methodOn(call)) calls.add(call);
    const origin = originOf(job.scopes, node);
    if (origin.kind !== 'method' || calls.has(origin)) return [...calls];
    calls.add(origin);
    node = origin.receiver;
  }
}

/** Its setters give the conf itself. */
function isConf(job: Job, node: Node, depth = 0): boolean {
  if (job.types.of(node).name === 'SparkConf' || isLive(job, node)) return true;
  const origin = originOf(job.scopes, node);
  return (
    origin.kind === 'method' &&
    depth < 50 &&
    /^(set|clone$)/.test(origin.name) &&
    isConf(job, origin.receiver, depth + 1)
  );
}

/** Whether it is a copy of the settings of a running context, here or in each call of the function around. */
function isLive(job: Job, conf: Node): boolean {
  const isCopy = (node: Node | undefined): boolean => {
    const origin = node && originOf(job.scopes, node);
    return (
      origin?.kind === 'method' &&
      origin.name === 'getConf' &&
      argumentsOf(origin).length === 0 &&
      !functionAt(job, origin)
    );
  };
  const [param] = job.scopes.bindingOf(conf)?.declarations ?? [];
  const fn = param?.parent?.kind === 'function' ? param.parent : undefined;
  const given = param && fn ? callersOf(job, fn).calls.map((call) => argumentsFor(fn, call).get(param)) : [];
  return given.length > 0 ? given.every(isCopy) : isCopy(conf);
}
