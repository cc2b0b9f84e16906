/** What evaluating some code does, besides giving a value. */

import { memoized } from '../../source/memo.ts';
import type { Assign, Node } from '../../syntax/tree.ts';
import { isIntegral, isNumber, isUnknown } from '../../syntax/type.ts';
import {
  argumentsOf,
  calledName,
  descendants,
  hasRole,
  isInside,
  isNull,
  isStatement,
  numberOf,
  projectionOf,
  resultsOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf, functionOf, originOf, storedValueOf, writesOf } from '../names/flow.ts';
import type { Binding } from '../names/scopes.ts';

export interface Effects {
  /** Surely changes something, or gives another value each time. */
  impure: Node[];
  /** Calls whose code is not in sight. */
  unknown: Node[];
  /** May throw on some input. */
  fallible: Node[];
}

const OUTPUT =
  /^(print|println|printf|write|writeln|info|warn|warning|error|debug|trace|log|send|execute\w*|commit|close|sleep|open|input|exit)$/;
const UNSTEADY =
  /^(random|rand\w*|uniform|gauss|choices?|shuffle|next\w*|nanoTime|currentTimeMillis|now|utcnow|today|time|uuid\d|\w+AndGet|getAnd[A-Z]\w+)$/;
/** Scala may call the others without parentheses. */
const FIELD_NAMES = /^(rand(?!om$|omUUID$)\w*|uniform|choice|shuffle|time|uuid\d)$/;
const MUTATORS =
  /^(add|addAll|append|extend|insert|put|putAll|update|remove|pop|clear|push|enqueue|set|set[A-Z]\w*|merge|sort|setdefault|discard|reverse|popitem|remove[A-Z]\w*|retainAll|dequeue|poll|offer|prepend|(pop|append)left|putIfAbsent|getOrElseUpdate|compute(If\w+)?|\w+_update|\w+InPlace|(append|insert|prepend)All|addOne|trim(Start|End))$/;
/** Functions that change their first argument. */
const IN_PLACE =
  /^(Collections|Arrays|random|heapq|bisect)\.(addAll|sort|fill|shuffle|reverse|swap|setAll|heap\w+|insort)$/;
const MAKERS =
  /^(split|copy|toBuffer|fill|ofDim|empty|zeros|array|newArrayList|defaultdict|Counter|(Hash)?(Map|Set)|\w+Buffer)$/;
/** Functions that give one of their arguments back, or a part of one. */
const PICKERS = /^(max|min|identity|reduce)$/;

export function effectsOf(job: Job, code: Node, seen: Set<Node> = new Set()): Effects {
  const effects: Effects = { impure: [], unknown: [], fallible: [] };
  seen.add(code);
  for (const node of descendants(code)) {
    const helper = helperAt(job, node);
    if (helper && !seen.has(helper) && !isInside(helper, code)) {
      const inner = effectsOf(job, helper, seen);
      // The call answers for what is done inside it.
      for (const sort of ['impure', 'unknown', 'fallible'] as const)
        if (inner[sort].length > 0) effects[sort].push(sort === 'unknown' ? (inner.unknown[0] ?? node) : node);
    }
    const sort = helper ? undefined : sortOf(job, node, code);
    if (sort) effects[sort].push(node);
    if (sort === 'unknown') effects.fallible.push(node);
  }
  return effects;
}

/** What one node does by itself, apart from its parts and from the helper that it may call. `code` owns its locals. */
export function effectOf(job: Job, node: Node, code: Node = node): keyof Effects | undefined {
  return helperAt(job, node) ? undefined : sortOf(job, node, code);
}

/** The function in this file that `access` names or calls. */
function helperAt(job: Job, access: Node): Node | undefined {
  if (access.kind === 'name' || access.kind === 'method-reference') return functionOf(job.scopes, access);
  if (access.kind !== 'method') return undefined;
  const callee = calleeOf(job.scopes, access);
  if (callee) return callee;
  const member = job.memberOfClass(job.types.of(access.receiver).name, access);
  return member?.parent?.kind === 'function' && member.parent.variable === member ? member.parent : undefined;
}

function sortOf(job: Job, node: Node, code: Node): keyof Effects | undefined {
  switch (node.kind) {
    case 'assign':
      return changesOnlyLocals(job, node, code) ? undefined : 'impure';
    case 'method':
    case 'call':
    case 'method-reference':
      return ofCall(job, node, code);
    case 'name':
      return /^print(ln)?$/.test(job.qualify(node) ?? '') && node.parent?.kind !== 'call' ? 'impure' : undefined;
    case 'new':
      return job.classNamed(node.type.name)?.form === 'record' ||
        /^(String|Integer|Long|Double|Float|Boolean|StringTokenizer|Big\w+|\w*(List|Set|Map|Buffer|Builder))$/.test(
          node.type.name,
        )
        ? undefined
        : 'unknown';
    case 'index':
      return job.types.of(node.target).name === 'Tuple' ? undefined : 'fallible';
    case 'cast':
      return isNumber(job.types.of(node.value)) ? undefined : 'fallible';
    case 'binary': {
      const isExact = job.language.name === 'python' || isIntegral(job.types.of(node)) || isUnknown(job.types.of(node));
      return ['/', '%', '//'].includes(node.operator) && isExact && !numberOf(node.right) ? 'fallible' : undefined;
    }
    case 'match':
      return 'fallible';
    case 'jump':
      // In Scala this leaves the method around the lambda.
      return job.language.name === 'scala' && node.word === 'return' && code.kind !== 'function' ? 'impure' : undefined;
    default:
      if (hasRole(node, 'global') || hasRole(node, 'yield') || hasRole(node, 'error')) return 'impure';
      return hasRole(node, 'throw') ? 'fallible' : undefined;
  }
}

function ofCall(
  job: Job,
  call: Extract<Node, { kind: 'method' | 'call' | 'method-reference' }>,
  code: Node,
): keyof Effects | undefined {
  if (projectionOf(call) || job.operatorOf(call)?.on.includes('Broadcast')) return undefined;
  if (call.kind === 'call' && functionOf(job.scopes, call.callee)) return undefined;
  const entry = job.libraryEntry(call);
  if (entry) return entry.canThrow && !isSafeConversion(job, call) ? 'fallible' : undefined;

  const name = call.kind === 'method-reference' ? call.name : (calledName(call) ?? '');
  const isField = call.kind === 'method' && call.argLists.length === 0;
  // Without parentheses, these are passed as a function, or called in Scala's way.
  const isPassed = call.parent !== undefined && argumentsOf(call.parent).includes(call);
  if (isField && (isPassed ? /^(add|append|put|write|println|dequeue|pop)$/ : /^(dequeue|pop|poll)$/).test(name))
    return call.kind === 'method' && isOwnLocal(job, call.receiver, code) ? undefined : 'impure';
  if (isField && job.language.name !== 'scala') return undefined;
  if (UNSTEADY.test(name) && !(isField && FIELD_NAMES.test(name))) return 'impure';
  if (isField) return undefined;
  if (OUTPUT.test(name)) return 'impure';
  if (call.kind === 'method' && MUTATORS.test(name) && !job.types.of(call.receiver).name.startsWith('Big')) {
    const [first = call] = /^(Collections|Arrays)\./.test(job.qualify(call) ?? '')
      ? argumentsOf(call)
      : [call.receiver];
    return isOwnLocal(job, first, code) ? undefined : 'impure';
  }
  if (call.kind === 'call') return ofApplication(job, call.callee);
  // Getters, by convention; and the fields of a class in this file.
  const isStatic = call.kind === 'method' && call.receiver.kind === 'name' && /^[A-Z][a-z]/.test(call.receiver.name);
  const isGetter = /^(get|is)[A-Z]|^_\d+$/.test(name) && argumentsOf(call).length === 0 && !isStatic;
  return isGetter || (call.kind === 'method' && job.memberOfClass(job.types.of(call.receiver).name, call))
    ? undefined
    : 'unknown';
}

/** `Point(x, y)` makes a record, and `fields(2)` takes an element. */
function ofApplication(job: Job, callee: Node): keyof Effects | undefined {
  if (callee.kind === 'name' && job.classNamed(callee.name)?.form === 'record') return undefined;
  const isIndexing =
    job.language.name === 'scala' &&
    argumentsOf(callee.parent ?? callee).every((arg) => numberOf(arg) !== undefined) &&
    (callee.kind !== 'name' || job.scopes.bindingOf(callee)?.declarations.length);
  return isIndexing || ['Array', 'Map', 'Set', 'List', 'Seq', 'Vector'].includes(job.types.of(callee).name)
    ? 'fallible'
    : 'unknown';
}

function isSafeConversion(job: Job, call: Node): boolean {
  const input = call.kind === 'method' && argumentsOf(call).length === 0 ? call.receiver : argumentsOf(call)[0];
  return isNumber(job.types.of(input)) && /^(to[A-Z]|float$|abs$)/.test(calledName(call) ?? '');
}

function changesOnlyLocals(job: Job, { target }: Assign, code: Node): boolean {
  if (target.kind !== 'name') return target.children[0] !== undefined && isOwnLocal(job, target.children[0], code);
  const declarations = job.scopes.bindingOf(target)?.declarations ?? [];
  return declarations.length > 0 && declarations.every((each) => isInside(each, code));
}

/** A variable that holds an object made by this same code. */
export function isOwnLocal(job: Job, node: Node, code: Node): boolean {
  const binding = job.scopes.bindingOf(node);
  const writes = binding?.declarations.every((each) => isInside(each, code)) ? writesOf(binding) : [];
  return writes.length > 0 && writes.map(storedValueOf).every((value) => value && isFresh(job, value));
}

/** Whether nothing else has hold of what an expression gives. */
function isFresh(job: Job, value: Node, depth = 0): boolean {
  if (value.kind === 'new' || value.kind === 'collection' || value.kind === 'comprehension' || isNull(value))
    return true;
  // Java's `new int[n]` and `{1, 2}`, and Python's `[0] * n`.
  if (value.kind === 'opaque') return job.language.name === 'java' && /^(new\b|\{)/.test(job.textOf(value));
  if (value.kind === 'binary') return value.operator === '*' && value.left.kind === 'collection';
  const helper = depth < 3 ? calleeOf(job.scopes, value) : undefined;
  if (helper) {
    const isMade = (result: Node): boolean => {
      const origin = originOf(job.scopes, result);
      return isInside(origin, helper) && isFresh(job, origin, depth + 1);
    };
    return resultsOf(helper, job.language.name === 'scala').every(isMade);
  }
  const isMaker = value.kind === 'call' ? !PICKERS.test(calledName(value) ?? '') : MAKERS.test(calledName(value) ?? '');
  return isMaker && job.libraryEntry(value) !== undefined;
}

/** The places that change the object which `name` holds, or something inside it. */
export function mutationsOf(job: Job, name: Node): Node[] {
  const binding = job.scopes.bindingOf(name);
  return binding && !binding.imported ? [...changesTo(binding)] : [];
}

const changesTo = memoized(({ references }: Binding) => references.filter(isChanged));

/** Whether this use of an object changes it, or something inside it. */
export function isChanged(object: Node): boolean {
  const { parent } = object;
  if (parent?.kind === 'method' && parent.receiver.kind === 'name' && argumentsOf(parent)[0] === object)
    return IN_PLACE.test(`${parent.receiver.name}.${parent.name}`);
  if (parent?.children[0] !== object || !['method', 'method-reference', 'index', 'slice', 'call'].includes(parent.kind))
    return false;
  const around = parent.parent;
  // Python's `del xs[0]` is a statement that is not lowered.
  const isDeleted =
    /^(index|slice)$/.test(parent.kind) && around?.kind === 'opaque' && !around.role && isStatement(around);
  if (isDeleted || isTarget(parent)) return true;
  const isScalaReverse = parent.kind === 'method' && parent.name === 'reverse' && parent.argLists.length === 0;
  // A string's `replaceAll` takes two arguments, and a list's one.
  if (calledName(parent) === 'replaceAll' && argumentsOf(parent).length === 1) return true;
  return ('name' in parent && MUTATORS.test(parent.name) && !isScalaReverse) || isChanged(parent);
}

function isTarget(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'tuple') return isTarget(parent);
  return (
    (parent?.kind === 'assign' && parent.target === node) || (parent?.kind === 'define' && parent.pattern === node)
  );
}

/** `row[2]` or `fields(2)`. It can fail, but only on rows of another shape, which is the least of the risks. */
export function isIndexing(job: Job, node: Node): boolean {
  return (
    node.kind === 'index' ||
    (node.kind === 'call' && !job.libraryEntry(node) && ofApplication(job, node.callee) === 'fallible')
  );
}
