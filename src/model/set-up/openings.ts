/** Finds what the work for one record opens or builds. */

import { library } from '../../syntax/holes.ts';
import type { Define, Node } from '../../syntax/tree.ts';
import { catchersOf, type Managed, tryOf } from '../../syntax/tries.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  enclosing,
  hasRole,
  isInside,
  isNull,
  isStatement,
  methodOn,
  statementOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { argumentsFor } from '../names/calls.ts';
import { definitionOf, storedValueOf, writesOf } from '../names/flow.ts';
import type { Binding } from '../names/scopes.ts';
import { classOf } from '../project/declarations.ts';
import type { Work } from './invariants.ts';
import { classNameOf, isCostlyToMake } from './own-classes.ts';
import { COSTLY_NAMES, isImmutable, OPENERS, OTHER, OTHER_TOOL, OWN_CLIENTS, type Resource } from './resource-api.ts';
import { closingAt, helperCalledBy, madeBy, makerOf, partOf, shownBy, sourcesOf } from './resources.ts';

export interface Opening {
  resource: Resource;
  /** The call that makes it. */
  value: Node;
  /** Absent where it is used on the spot, without a name. */
  binding?: Binding;
  /** The definition, the assignment, or the entry of a `with` or a try-with-resources that stores it. */
  store?: Node;
  managed?: Managed;
  /** The variable that holds the client, for a part. */
  owner?: Binding;
}

export function openingsIn(job: Job, work: Work): Opening[] {
  const found: Opening[] = [];
  for (const value of descendants(work.body, (node) => node.kind !== 'class')) {
    if (found.some((earlier) => isInside(value, earlier.value))) continue;
    const stored = storeOf(job, value);
    const isOwn = stored?.binding && writesOf(stored.binding).every((write) => isInside(write, work.body));
    if (stored && !isOwn) continue;
    const opening = stored ? namedOpening(job, value, stored) : unnamedOpening(job, value);
    if (!opening) continue;
    const isNested = ancestors(value).some((parent) => parent.kind === 'function' && isInside(parent, work.body));
    if (!isNested || isImmutable(opening.resource)) found.push(opening);
  }
  return found;
}

type Stored = Pick<Opening, 'binding' | 'store' | 'managed'>;

function storeOf(job: Job, value: Node): Stored | undefined {
  const held = value.parent && makerOf(job, value.parent) === 'contextlib.closing' ? value.parent : value;
  const above = [held.parent, held.parent?.parent, held.parent?.parent?.parent];
  const list = above.find((each) => each && hasRole(each, 'resources'));
  const managed = tryOf(list?.parent)?.resources.find((each) => each.value === held);
  if (managed) return { managed, store: managed.node, binding: job.scopes.bindingOf(managed.variable) };
  const { parent } = value;
  if ((parent?.kind !== 'define' && parent?.kind !== 'assign') || parent.value !== value) return undefined;
  const target = parent.kind === 'define' ? parent.pattern : parent.target;
  return { store: parent, binding: job.scopes.bindingOf(target) };
}

function namedOpening(job: Job, value: Node, stored: Stored): Opening | undefined {
  const { binding, managed } = stored;
  if (!binding || makerOf(job, value) === 'contextlib.closing') return undefined;
  const part = partAt(job, value);
  const direct = madeBy(job, value);
  if (part || direct) return { value, ...stored, ...(part ?? { resource: direct ?? OTHER }) };
  const isCall = value.kind === 'new' || value.kind === 'call' || value.kind === 'method' || helperCalledBy(job, value);
  if (!isCall || (value.kind === 'method' && value.argLists.length === 0 && job.language.name !== 'scala'))
    return undefined;

  const sources = helperCalledBy(job, value) ? sourcesOf(job, value) : [];
  const isFresh =
    sources.length > 0 && sources.every((each) => enclosing(each.node, 'function') && madeBy(each.job, each.node));
  const known = clientHeldBy(job, binding);
  const made = isFresh && sources[0] ? madeBy(sources[0].job, sources[0].node) : undefined;
  if (made && !made.isClosed) return { resource: made, value, ...stored };
  // What a helper gives, and the work does not close, is taken to be shared already.
  if (!managed && !binding.references.some((reference) => closingAt(reference))) {
    const resource = unlisted(job, value);
    return resource && { resource, value, ...stored };
  }
  const name = classNameOf(value);
  const isClient = OPENERS.test(binding.name) || OPENERS.test(name) || (OWN_CLIENTS.test(name) && classOf(job, name));
  const resource = known ?? (isClient ? OTHER : undefined);
  return resource && { resource, value, ...stored };
}

function unnamedOpening(job: Job, value: Node): Opening | undefined {
  const part = methodOn(value) && partAt(job, value);
  if (part) return { value, ...part };
  const resource = madeBy(job, value) ?? (methodOn(value) && unlisted(job, value));
  return resource && !resource.isClosed && !isStatement(value) ? { resource, value } : undefined;
}

/** What the name or the constructor of a class says of it. */
function unlisted(job: Job, made: Node): Resource | undefined {
  const [, sort] = COSTLY_NAMES.exec(classNameOf(made)) ?? [];
  if (!sort)
    return isCostlyToMake(job, made)
      ? { ...OTHER_TOOL, name: classNameOf(made).replace(/^[A-Z]+/, (head) => head.toLowerCase()) }
      : undefined;
  return sort === 'Client' ? { ...OTHER, isClosed: false } : { ...OTHER_TOOL, name: sort.toLowerCase() };
}

function partAt(job: Job, value: Node): Pick<Opening, 'resource' | 'owner'> | undefined {
  const owner =
    value.kind === 'method' && value.receiver.kind === 'name' ? job.scopes.bindingOf(value.receiver) : undefined;
  const client = owner && clientHeldBy(job, owner);
  const resource = client && partOf(job, client, value);
  return resource && { resource, owner };
}

/** The sort of client that a variable holds. */
export function clientHeldBy(job: Job, binding: Binding): Resource | undefined {
  const [first] = binding.declarations;
  const [reference] = binding.references;
  const [source] = reference ? sourcesOf(job, reference) : [];
  const made = source && madeBy(source.job, source.node);
  if (made) return made.role === 'client' ? made : undefined;
  const value = writesOf(binding)
    .map(storedValueOf)
    .find((each) => each && !isNull(each));
  const helper = value && helperCalledBy(job, value);
  return (
    shownBy(job, first?.type ?? definitionOf(first)?.type, binding.references, value) ??
    (helper && shownBy(helper.job, helper.node.returnType, [])) ??
    binding.references.map((each) => shownByBorrower(job, each)).find(Boolean)
  );
}

/** What the helper that `reference` is passed to takes it for. */
function shownByBorrower(job: Job, reference: Node): Resource | undefined {
  const call = reference.parent;
  if (!call || !argumentsOf(call).includes(reference)) return undefined;
  const helper = helperCalledBy(job, call);
  const [param] = (helper && [...argumentsFor(helper.node, call)].find(([, given]) => given === reference)) ?? [];
  const uses = helper?.job.scopes.bindingOf(param)?.references ?? [];
  return helper && param?.kind === 'variable' ? shownBy(helper.job, param.type, uses) : undefined;
}

/** The type of a variable that could hold it, where the file or the table has one. */
export function typeOf(job: Job, { binding, resource, value }: Opening): string | undefined {
  const declared = definitionOf(binding?.declarations[0])?.type;
  if (declared) return job.textOf(declared);
  if (resource.type && value.kind !== 'new') return library(resource.type);
  if (value.kind === 'new') {
    const isWhole = value.type.args.length > 0 || classOf(job, value.type.name)?.node.typeParams?.length === 0;
    return isWhole || (resource.makers.length > 0 && !resource.isGeneric) ? job.textOf(value.type) : undefined;
  }
  const helper = helperCalledBy(job, value);
  const result = helper?.job === job && !helper.node.typeParams?.length ? helper.node.returnType : undefined;
  return result && job.textOf(result);
}

/** The `x = null` that comes before the opening, where the variable is declared apart. */
export function placeholderOf({ binding, store }: Opening): Define | undefined {
  const first = definitionOf(binding?.declarations[0]);
  return first && first !== store && (!first.value || isNull(first.value)) ? first : undefined;
}

/** Whether some records may get through `body` without passing `node`. */
export function isConditional(node: Node, body: Node): boolean {
  for (let inner = node; inner !== body && inner.parent; inner = inner.parent) {
    const { parent } = inner;
    const isBranch =
      ['if', 'match', 'for', 'while', 'comprehension', 'function', 'case'].includes(parent.kind) ||
      (parent.kind === 'binary' && ['&&', '||'].includes(parent.operator)) ||
      // A `switch`, or other syntax that is not lowered.
      (parent.kind === 'opaque' && !parent.role && !ancestors(parent).some((each) => hasRole(each, 'resources'))) ||
      hasRole(parent, 'loop') ||
      hasRole(parent, 'catch');
    const isTest =
      (parent.kind === 'if' && parent.condition === inner) || (parent.kind === 'binary' && parent.left === inner);
    // Scala passes the argument of `Try`, `getOrElse` and their like by name.
    const isDeferred =
      argumentsOf(parent).includes(inner) && /^(Try|Future|getOrElse\w*|orElse|fold)$/.test(calledName(parent) ?? '');
    if ((isBranch && !isTest) || isDeferred) return true;
  }
  return jumpsIn(body).some((jump) => jump.end <= statementOf(node).start);
}

export function isCaught(node: Node, body: Node): boolean {
  return catchersOf(node, body).length > 0;
}

export function jumpsIn(body: Node): Extract<Node, { kind: 'jump' }>[] {
  const own = descendants(body, (node) => node.kind !== 'function' && node.kind !== 'class');
  return [...own].filter((node) => node.kind === 'jump');
}
