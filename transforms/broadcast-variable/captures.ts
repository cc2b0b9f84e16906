/** The local variables and parameters that hold loaded data, and that a function takes along to the executors. */

import { makesUdf } from '../../src/model/effects/udfs.ts';
import type { Job } from '../../src/model/job.ts';
import { argumentsBehind } from '../../src/model/lineage/origins.ts';
import { titleOf } from '../../src/model/names/flow.ts';
import type { Binding } from '../../src/model/names/scopes.ts';
import type { Node, Variable } from '../../src/syntax/tree.ts';
import { ancestors, argumentsOf, hasRole, isInside } from '../../src/syntax/walk.ts';
import { loadOf } from './loads.ts';

/** The methods of a collection that take one item. Scala may call others, such as `toSet`, and pass the result. */
export const LOOK_UPS = /^(get|apply|contains(Key)?|isDefinedAt|index(Of)?|__(contains|getitem)__)$/;

export interface Captured {
  variable: Variable;
  binding: Binding;
  /** For a parameter, what the callers pass. */
  passed: Node[];
  /** The action or the read that the data comes from. */
  load: Node;
  /** Where code that runs on the executors names it. */
  reads: Node[];
  /** The calls that send that code. */
  senders: Node[];
  /** The named functions through which it gets to them. */
  carriers: Node[];
}

export function capturedIn(job: Job): Captured[] {
  const sends = (node: Node): boolean => sendsFunctions(job, node);
  if (!(job.mentions(/udf/) ? job.nodes : job.all('method')).some(sends)) return [];
  return job.all('variable').flatMap((variable) => {
    const binding = job.scopes.bindingOf(variable);
    if (!binding || variable !== binding.declarations.at(-1) || !isLocal(job, binding)) return [];
    const routes = binding.references
      .filter((read) => !(read.parent && hasRole(read.parent, 'global')))
      .map((read) => ({ read, ...routeOf(job, read, binding, new Set()) }))
      .filter(({ senders }) => senders.length > 0);
    const load = routes.length > 0 ? loadOf(job, variable) : undefined;
    if (!load) return [];
    const all = (key: 'senders' | 'carriers'): Node[] => [...new Set(routes.flatMap((route) => route[key]))];
    return [
      {
        variable,
        binding,
        passed: binding.declarations.flatMap((each) => argumentsBehind(job, each) ?? []),
        load,
        reads: routes.map(({ read }) => read),
        senders: all('senders'),
        carriers: all('carriers'),
      },
    ];
  });
}

/** A closure reaches a member through its object, and so it does the variables of a Scala shell. */
function isLocal(job: Job, { scope, declarations }: Binding): boolean {
  const isShell = job.language.name === 'scala' && scope === job.tree.root;
  const isDeclared = (each: Node): boolean => each.parent?.kind === 'define' || isPlainParameter(job, each);
  return scope.kind !== 'class' && !isShell && declarations.every(isDeclared);
}

/** Of a named function, and neither repeated nor passed by name. */
function isPlainParameter(job: Job, param: Node): boolean {
  const fn = param.parent;
  if (fn?.kind !== 'function' || fn.form !== 'definition' || !fn.params.includes(param)) return false;
  const isRepeated = /(\.\.\.|\*)\s*$/.test(job.lines.before(param.start));
  return !isRepeated && !/^\w+\s*:\s*(=>|[\w.]+(\[[^*:]*\])?\s*\*)/.test(job.lines.after(param.start));
}

function routeOf(job: Job, use: Node, binding: Binding, seen: Set<Node>): Pick<Captured, 'senders' | 'carriers'> {
  const senders: Node[] = [];
  const carriers: Node[] = [];
  const around = ancestors(use).filter((node) => isInside(node, binding.scope) && node !== binding.scope);
  const functions = around.filter((node) => runsLater(node, use));
  const given = [use, ...(isBoundMethod(use.parent, use) ? [use.parent as Node] : []), ...functions];
  for (const fn of given) {
    // A collection is a function only in Scala.
    const isFunction = fn !== use || seen.size > 0 || job.language.name === 'scala';
    const sender = isFunction ? senderOf(job, fn) : undefined;
    if (sender) return { senders: [sender], carriers };
  }
  for (const fn of functions.filter((each) => !seen.has(each))) {
    const decorator = fn.kind === 'function' ? fn.decorators?.find((each) => makesUdf(each)) : undefined;
    const mentions = decorator ? [] : (job.scopes.bindingOf(titleOf(fn))?.references ?? []);
    const routes = mentions.map((mention) => routeOf(job, mention, binding, seen.add(fn)));
    const found = [...(decorator ? [decorator] : []), ...routes.flatMap((route) => route.senders)];
    senders.push(...found);
    if (found.length > 0) carriers.push(fn, ...routes.flatMap((route) => route.carriers));
  }
  return { senders, carriers };
}

/** The default of a Python parameter is evaluated where the function is made. */
function runsLater(node: Node, use: Node): boolean {
  if (node.kind === 'match') return !node.subject;
  return node.kind === 'function' && node.body !== undefined && isInside(use, node.body);
}

/** `words::contains` or `names.get`, passed as a function. */
export function isBoundMethod(node: Node | undefined, receiver: Node): boolean {
  const isBare = node?.kind === 'method-reference' || (node?.kind === 'method' && node.argLists.length === 0);
  return isBare && node.receiver === receiver && LOOK_UPS.test(node.name);
}

function senderOf(job: Job, fn: Node): Node | undefined {
  let given = fn;
  while (
    (given.parent && /^(named|cast)$/.test(given.parent.kind)) ||
    (given.parent?.kind === 'block' &&
      given.parent.statements.at(-1) === given &&
      given.parent.parent?.kind === 'method')
  )
    given = given.parent as Node;
  const call = given.parent;
  if (!call || !sendsFunctions(job, call)) return undefined;
  const args = argumentsOf(call);
  // Only a function that is written out is known to be one wherever it stands.
  const isWrittenOut = fn.kind === 'function' || fn.kind === 'match';
  const isInPlace =
    makesUdf(call) ||
    (args[0] === given && !job.hasTrait(call, 'starts-each-partition') && job.operatorOf(call)?.takes !== undefined);
  return args.includes(given) && (isWrittenOut || isInPlace) ? call : undefined;
}

/** What a stream does with each of its RDDs runs on the driver. */
function sendsFunctions(job: Job, call: Node): boolean {
  const operator = job.operatorOf(call);
  if (!operator) return /^(call|method|name)$/.test(call.kind) && makesUdf(call);
  return operator.takes ? !operator.takes.startsWith('RDD') : operator.traits.includes('combines');
}
