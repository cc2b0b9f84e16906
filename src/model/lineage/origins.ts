/** Everything that an RDD or a Dataset is made from: through variables, branches, parameters and helpers. */
import type { Method, Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName, isNull, isStatement, resultsOf, statementsOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { argumentsFor, callersOf } from '../names/calls.ts';
import { calleeOf, functionOf, memberOf, storedValueOf, type Write, writesOf, writesReaching } from '../names/flow.ts';
import { cachesOf, rowsAt } from './downstream.ts';

export interface Origins {
  steps: Method[];
  /** The inputs that are made out of sight. */
  unseen: Node[];
}

const DISTRIBUTED = ['RDD', 'Dataset', 'DStream', 'Grouped', 'Reader'];

export function originsOf(job: Job, value: Node, isLast: (node: Node) => boolean = () => false): Origins {
  const origins: Origins = { steps: [], unseen: [] };
  const reached = new Set([value]);
  for (const node of reached) {
    const isStep = node.kind === 'method' && job.operatorOf(node) !== undefined;
    if (isStep) origins.steps.push(node);
    if (node !== value && isLast(node)) continue;
    const inputs = isStep ? inputsOf(job, node) : valuesOf(job, node);
    if (!inputs) origins.unseen.push(node);
    for (const input of inputs ?? []) reached.add(input);
  }
  return origins;
}

export function isSource(job: Job, step: Method): boolean {
  const makesRows = /^(RDD|Dataset)$/.test(job.types.of(step).name) && step.name !== 'union';
  return makesRows && /^(Context|Session|Reader)$/.test(job.types.of(step.receiver).name);
}

/** The part that runs again for each action: back to a cache, or to the files of an RDD's shuffle. */
export function recomputedFor(job: Job, value: Node, toBeKept: Set<Node> = new Set()): Origins {
  const isShuffle = (node: Node): boolean => job.hasTrait(node, 'shuffles') && job.types.of(node).name === 'RDD';
  if (value.kind === 'method' && isShuffle(value)) return { steps: [value], unseen: [] };
  const isCached = (node: Node): boolean =>
    toBeKept.has(node) || (node.kind !== 'name' && cachesOf(rowsAt(job, node)).length > 0);
  const own = new Set(objectsOf(job, value));
  const isKept = (node: Node): boolean => !own.has(node) && !job.hasTrait(node, 'same-object') && isCached(node);
  const { steps, unseen } = originsOf(job, value, (node) => isShuffle(node) || isKept(node));
  return { steps: steps.filter((step) => !isKept(step)), unseen };
}

/** `value` and every expression before it that stands for the same object. */
export function objectsOf(job: Job, value: Node): Node[] {
  const found = new Set([value]);
  for (const node of found) {
    const isSame = node.kind === 'method' && job.hasTrait(node, 'same-object');
    for (const each of isSame ? [node.receiver] : job.operatorOf(node) ? [] : (valuesOf(job, node) ?? []))
      if (node.kind !== 'binary') found.add(each);
  }
  return [...found];
}

function inputsOf(job: Job, step: Method): Node[] {
  const listed = argumentsOf(step).flatMap((arg) => {
    const given = arg.kind === 'named' ? arg.value : arg;
    if (given.kind === 'collection') return given.items;
    return /^(Seq|List|Array|asList)$/.test(calledName(given) ?? '') ? argumentsOf(given) : [given];
  });
  const isDistributed = (node: Node): boolean => DISTRIBUTED.includes(job.types.of(node).name);
  // The first argument of these is an input, even if its type can't be read.
  const joined = /join$|^(union|cogroup|subtract|intersect|except|cartesian$|zip$|zipPartitions|groupWith)/i.test(
    step.name,
  );
  return [
    ...(isDistributed(step.receiver) ? [step.receiver] : []),
    ...listed.filter((node, i) => isDistributed(node) || (joined && i === 0)),
  ];
}

/** The expressions whose value `node` has. Undefined where some are not in this file. */
export function valuesOf(job: Job, node: Node): Node[] | undefined {
  const { scopes } = job;
  switch (node.kind) {
    case 'cast':
      return [node.value];
    case 'block':
      return statementsOf(node).slice(-1);
    case 'if':
      return node.whenFalse && [node.whenTrue, node.whenFalse];
    case 'match':
      return node.cases.map(({ body }) => body);
    case 'binary':
      return [node.left, node.right];
    case 'literal':
      return isNull(node) ? [] : undefined;
    case 'variable':
      return givenTo(job, node);
    case 'name':
    case 'method':
    case 'call': {
      const callee = node.kind === 'name' ? functionOf(scopes, node) : calleeOf(scopes, node);
      if (callee) return resultsOf(callee, job.language.name === 'scala');
      const member = node.kind === 'method' ? memberOf(scopes, node.receiver, node.name, false) : undefined;
      const binding = scopes.bindingOf(member ?? node);
      if (!binding || binding.imported || binding.declarations.length === 0) return undefined;
      return (member ? writesOf(binding) : writesReaching(binding, node)).flatMap(storedBy);
    }
    default:
      return isStatement(node) && node.kind === 'opaque' && node.role === 'throw' ? [] : undefined;
  }
}

function storedBy(write: Write): Node[] {
  if (write.kind === 'assign') return [write.value];
  const isOnlyDeclared =
    write.parent?.kind === 'define' && !write.parent.value && write.parent.parent?.kind === 'block';
  return isOnlyDeclared ? [] : [storedValueOf(write) ?? write];
}

function givenTo(job: Job, param: Node): Node[] | undefined {
  const fn = param.parent;
  if (fn?.kind !== 'function' || param.kind !== 'variable') return undefined;
  const { calls, areAll } = callersOf(job, fn);
  const given = calls.map((call) => argumentsFor(fn, call).get(param) ?? param.defaultValue);
  return areAll && given.every((each) => each !== undefined) ? given : undefined;
}

/** The arguments for a parameter of a named function, if all of its calls are in sight. */
export function argumentsBehind(job: Job, node: Node): Node[] | undefined {
  const [param, ...others] = node.kind === 'name' ? (valuesOf(job, node) ?? []) : [node];
  return param && others.length === 0 ? givenTo(job, param) : undefined;
}
