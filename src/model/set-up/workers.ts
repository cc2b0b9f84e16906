/** The function that an operator runs for each record, and whether it can be made to take a partition. */

import { attempt, Refusal, refuse } from '../../syntax/refusal.ts';
import type { Func, Match, Method, Node } from '../../syntax/tree.ts';
import {
  ancestors,
  argument,
  argumentsOf,
  descendants,
  enclosing,
  isInside,
  isStatement,
  statementsOf,
  unbraced,
} from '../../syntax/walk.ts';
import { effectsOf } from '../effects/effects.ts';
import type { Job } from '../job.ts';
import { argumentsFor } from '../names/calls.ts';
import { calleeOf, functionOf, originOf, titleOf, writesOf } from '../names/flow.ts';
import { isPrivate } from '../names/visibility.ts';
import { Invariants, type Work } from './invariants.ts';
import { type Opening, openingsIn } from './openings.ts';
import { makerOf } from './resources.ts';

export interface Worker extends Work {
  node: Func | Match;
  /** The parameter that gets the record. A `{ case ... }` with several cases has none. */
  param?: Node;
  /** The operator's argument. */
  given: Node;
  /** The lambda that only passes the record on to this function. */
  forwarder?: Func;
  openings: Opening[];
}

/** The worker of `site`, if it is in this file and opens or builds something. */
export function workerAt(job: Job, site: Method): Worker | undefined {
  const passed = argument(site, 0, 'f');
  if (!passed) return undefined;
  const given = unbraced(passed);
  const partial = partialAt(job, given);
  if (partial) return workerOf(job, given, partial.fn, partial.param);
  const own = workerOf(
    job,
    given,
    given.kind === 'match' && !given.subject
      ? given
      : functionOf(job.scopes, given.kind === 'cast' && job.language.name === 'java' ? given.value : given),
  );
  return own?.openings.length === 0 ? forwardedBy(job, own) : own;
}

/** The function behind Python's `partial(f, ...)`, and its first parameter that is still open. */
export function partialAt(job: Job, given: Node): { fn: Func; param: Node } | undefined {
  const [target, ...bound] = makerOf(job, given) === 'functools.partial' ? argumentsOf(given) : [];
  const fn = target && functionOf(job.scopes, target);
  const param = fn?.params[bound.filter(({ kind }) => kind !== 'named').length];
  return fn && param && { fn, param };
}

function workerOf(job: Job, given: Node, node: Func | Match | undefined, param?: Node): Worker | undefined {
  if (!node) return undefined;
  const isBound = node.kind === 'function' && node.params[0]?.kind === 'variable' && node.params[0].name === 'self';
  const own = node.kind === 'function' ? (param ?? node.params[isBound ? 1 : 0]) : undefined;
  const body = node.kind === 'function' ? node.body : node;
  const record = node.kind === 'match' ? node.cases.map(({ pattern }) => pattern) : own ? [own] : [];
  if (!body || record.length === 0) return undefined;
  const work = { node, body, record };
  return { ...work, param: own, given, openings: openingsIn(job, work) };
}

/** `row => save(row, url)`. */
function forwardedBy(job: Job, { node, body, param, given }: Worker): Worker | undefined {
  const only = unbraced(body);
  const call = only.kind === 'jump' ? only.value : only;
  const helper = call && calleeOf(job.scopes, call);
  const [use, ...others] = job.scopes.bindingOf(param)?.references ?? [];
  if (node !== given || node.kind !== 'function' || !call || !helper || others.length > 0) return undefined;
  const [taker] = [...argumentsFor(helper, call)].find(([, value]) => value === use) ?? [];
  const worker = taker && workerOf(job, given, helper, taker);
  return worker?.openings.length ? { ...worker, forwarder: node } : undefined;
}

/** Refuses unless the worker's signature can change. Gives all the operators that run it. */
export function sitesOf(job: Job, site: Method, worker: Worker): Method[] {
  const { node, given } = worker;
  checkBody(job, worker);
  if (node === given) return [site];
  const owner = originOf(job.scopes, given).kind === 'new' ? enclosing(node, 'class') : undefined;
  const title = owner?.variable ?? titleOf(node);
  const binding = job.scopes.bindingOf(title);
  if (!title || !binding || node.kind !== 'function') refuse('its function could not be followed');
  const name = `\`${title.name}\``;
  const isInherited = node.modifiers.some((word) => /^(override|@Override)$/.test(word)) && !owner;
  const isDeclared = node.parent?.kind === 'define' && (node.parent.type !== undefined || node.form !== 'lambda');
  if (writesOf(binding).length > 1 || isInherited || isDeclared || node.decorators?.length)
    refuse(`the signature of ${name} is not free to change`);

  const namesakes = job.nodes.filter((each) => {
    if (each.kind === 'new') return each.type.name === title.name;
    if (each.kind === 'function')
      return each !== node && binding.scope.kind === 'class' && each.variable?.name === title.name;
    if ((each.kind !== 'method' && each.kind !== 'method-reference') || each.name !== title.name) return false;
    const isStatic =
      node.modifiers.includes('static') || (binding.scope.kind === 'class' && binding.scope.form === 'object');
    return isStatic
      ? functionOf(job.scopes, each) === node || calleeOf(job.scopes, each) === node
      : binding.scope.kind === 'class';
  });
  const sites = [...binding.references, ...namesakes].map((mention) => {
    const call = ancestors(mention).findLast(
      (each): each is Method => each.kind === 'method' && each.name === site.name && !isInside(mention, each.receiver),
    );
    const other = call && workerAt(job, call);
    const isAlike =
      other?.node === node &&
      other.param === worker.param &&
      !isInside(mention, node) &&
      job.types.of(call?.receiver).name === job.types.of(site.receiver).name;
    if (!call || !isAlike) refuse(`${name} is also used on line ${job.lineOf(mention)}, for one record`);
    if (other.forwarder) checkForwarder(job, other.forwarder);
    return call;
  });
  const word = new RegExp(`\\b${title.name.replace(/\W/g, '\\$&')}\\b`);
  const { project, path } = job.place ?? {};
  const home = enclosing(owner ?? node, 'class')?.variable?.name ?? path?.replace(/^.*[\\/]|\.\w+$/g, '') ?? '';
  const isShared =
    !isPrivate(job, title) &&
    project?.hasFileWith(title.name, (other, text) => other !== path && word.test(text) && text.includes(home));
  if (isShared) refuse(`another file may use ${name} for one record`);
  return [...new Set(sites)].sort((a, b) => a.start - b.start);
}

export function checkNoReturn(job: Job, { body }: Work): void {
  const returned = [...descendants(body)].find((each) => each.kind === 'jump');
  if (job.language.name === 'scala' && returned)
    refuse(`the \`return\` on line ${job.lineOf(returned)} would leave the whole partition`);
}

function checkBody(job: Job, worker: Worker): void {
  checkNoReturn(job, worker);
  const [first] = statementsOf(worker.body);
  if (job.language.name === 'python' && first && isStatement(first) && job.lines.before(first.start).trim() !== '')
    refuse('its function is written on one line');
  checkOtherParameters(job, worker);
}

/** The other arguments will be computed once for a partition. */
function checkForwarder(job: Job, forwarder: Func): void {
  const body = forwarder.body ?? forwarder;
  const only = unbraced(body);
  const call = (only.kind === 'jump' && only.value) || only;
  const steady = new Invariants(job, { node: forwarder, body, record: [] });
  for (const arg of argumentsOf(call)) {
    const isFresh = [...descendants(arg)].some(({ kind }) => kind === 'new' || kind === 'collection');
    if (isFresh || attempt(() => steady.check(arg)) instanceof Refusal || effectsOf(job, arg).unknown.length > 0)
      refuse(`${job.excerpt(arg)} may differ for each record`);
  }
}

function checkOtherParameters(job: Job, { node, param }: Worker): void {
  for (const other of node.kind === 'function' ? node.params.filter((each) => each !== param) : []) {
    const binding = job.scopes.bindingOf(other);
    if (binding && writesOf(binding).length > 1)
      refuse(`\`${binding.name}\` would keep its new value for the next record`);
  }
}
