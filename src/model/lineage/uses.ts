/** What is done next with an RDD or a Dataset: through variables, and into and out of the helpers of its file. */

import type { Func, Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { argumentsOf, calledName, enclosing, isInside, isStatement, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { argumentsFor, type Callers, callersOf } from '../names/calls.ts';
import { calleeOf, lastsUntil, readsOf } from '../names/flow.ts';
import { isPrivate } from '../names/visibility.ts';
import { kindGivenBy, learningOperator, type Operator, operatorAt, operatorOf } from '../spark-api.ts';
import { type Holder, holderOf } from './lineage.ts';
import { trainingOn } from './training.ts';
import { queriesOnView } from './views.ts';

/** An expression that stands for an RDD or a Dataset, and the way by which it was reached. */
export interface Flow {
  at: Node;
  /** It is carried along, since a Python parameter has no type of its own. */
  kind: string;
  /** The calls of the helpers that have been entered, outermost first. */
  calls: Node[];
  /** False behind a variable that may have been given something else in the meantime. */
  isCertain: boolean;
  /** The variables that have held it since the last operator, first to last. */
  holders: Holder[];
}

export type Use = Operation | Escape;

/** It is the receiver of one of Spark's operators, or one of its inputs. */
export interface Operation extends Flow {
  /** A call, `a ++ b`, or a Scala `for`. */
  step: Node;
  operator: Operator;
  /** What the step gives, if that is distributed too. Pass it to `usesOf` to go on. */
  result?: Flow;
}

/** It goes where we can't follow. */
export interface Escape extends Flow {
  /** Such as "is returned on line 12". */
  fate: string;
  /** Of the function that returns it. */
  callers?: Callers;
}

export function flowOf(job: Job, at: Node, kind: string = job.types.of(at).name): Flow {
  return { at, kind, calls: [], isCertain: true, holders: [] };
}

/** Printing an RDD, or comparing it with null, is no use of it. */
export function usesOf(job: Job, flow: Flow, seen: Set<Node> = new Set()): Use[] {
  const { at, calls } = flow;
  const { parent } = at;
  if (!parent || seen.has(at)) return [];
  const onTo = (next: Node, changes: Partial<Flow> = {}): Use[] =>
    usesOf(job, { ...flow, at: next, ...changes }, new Set(seen).add(at));
  const lost = (fate: string, callers?: Callers): Use[] => [
    { ...flow, fate: `${fate} on line ${job.lineOf(at)}`, callers },
  ];

  const operation = operationOn(job, flow);
  if (operation) return [operation];
  if (isOnlyLookedAt(job, flow)) return [];

  const holder = holderOf(job, at);
  if (holder) {
    const reads = readsThrough(job, holder).flatMap((read) =>
      onTo(read, {
        isCertain: flow.isCertain && lastsUntil(holder.binding, holder.write, read),
        holders: [...flow.holders, holder],
      }),
    );
    return isShared(job, holder) ? [...reads, ...lost('is stored where other code can reach it')] : reads;
  }

  const call = parent.kind === 'named' ? parent.parent : parent;
  if (call && argumentsOf(call).includes(parent.kind === 'named' ? parent : at)) {
    const helper = calleeOf(job.scopes, call);
    const [param] = (helper && [...argumentsFor(helper, call)].find(([, value]) => value === at)) ?? [];
    const binding = job.scopes.bindingOf(param);
    if (!param || !binding || calls.includes(call)) {
      const name = call.kind === 'new' ? call.type.name : (calledName(call) ?? 'a function');
      const training = trainingOn(job, at) ? [{ ...flow, step: call, operator: learningOperator(name) }] : [];
      return [...training, ...lost(`is passed to \`${name}\``)];
    }
    return readsOf(binding, param).flatMap((read) =>
      onTo(read, { calls: [...calls, call], isCertain: flow.isCertain && lastsUntil(binding, param, read) }),
    );
  }

  const fn = functionGiving(job, at);
  const entered = calls.at(-1);
  if (fn && entered && calleeOf(job.scopes, entered) === fn) return onTo(entered, { calls: calls.slice(0, -1) });
  if (fn) return isVoid(job, fn) ? [] : lost('is returned', callersOf(job, fn));

  if (
    parent.kind === 'cast' ||
    (job.language.name === 'scala' && parent.kind === 'block' && parent.statements.at(-1) === at)
  )
    return onTo(parent);
  if (parent.kind === 'if' || parent.kind === 'case' || (parent.kind === 'match' && parent.subject !== at))
    return onTo(parent, { isCertain: false });
  if (isStatement(at) || parent.kind === 'for' || parent.kind === 'while') return [];
  const unknown = methodOn(at);
  const queries = queriesOnView(job, at).flatMap((step) => {
    const operator = job.operatorOf(step);
    return operator ? [{ ...flow, step, operator, result: { ...flow, at: step, holders: [] } }] : [];
  });
  return [...queries, ...lost(unknown ? `is used by \`${unknown.name}\`` : 'is used in some other way')];
}

function operationOn(job: Job, flow: Flow): Operation | undefined {
  const { at, kind } = flow;
  const { parent } = at;
  const operation = (step: Node, operator: Operator | undefined): Operation | undefined => {
    const given = operator && kindGivenBy(operator, kind);
    return (
      operator && {
        ...flow,
        step,
        operator,
        result: given ? { ...flow, at: step, kind: given, holders: [] } : undefined,
      }
    );
  };
  const chained = methodOn(at);
  if (chained) return operation(chained, operatorAt(kind, chained));
  if (parent?.kind === 'call' && job.qualify(parent.callee) === 'display')
    return operation(parent, operatorOf(kind, 'display'));
  if (parent && kind === 'Dataset' && calledName(parent) === 'broadcast' && !calleeOf(job.scopes, parent))
    return operation(parent, operatorOf(kind, 'hint'));
  if (parent?.kind === 'binary' && /^\+\+?$/.test(parent.operator) && job.types.of(parent).name !== 'String')
    return operation(parent, operatorOf(kind, 'union'));
  if (parent?.kind === 'generator' && parent.parent && job.language.name === 'scala')
    return operation(parent.parent, operatorOf(kind, parent.parent.kind === 'for' ? 'foreach' : 'flatMap'));

  // As an argument, by itself or in a list that is written out.
  const isListed =
    parent?.kind === 'collection' ||
    (parent?.kind === 'call' && /^(Seq|List|Array)$/.test(job.qualify(parent.callee) ?? ''));
  const given = parent && (isListed || parent.kind === 'named') ? parent : at;
  const call = given.parent;
  if (call?.kind !== 'method' || !argumentsOf(call).includes(given)) return undefined;
  const isOfItsKind =
    isUnknown(job.types.of(call.receiver)) &&
    !calleeOf(job.scopes, call) &&
    /join$|^(union|cogroup|subtract)/i.test(call.name);
  const found = operation(call, isOfItsKind ? operatorOf(kind, call.name) : job.operatorOf(call));
  return found?.result && found;
}

function isOnlyLookedAt(job: Job, { at, kind }: Flow): boolean {
  const { parent } = at;
  switch (parent?.kind) {
    case 'literal':
      return true;
    case 'binary':
      return ['==', '!=', '%', '+'].includes(parent.operator);
    // A Dataset's columns: `df["a"]`, `df("a")` and `df.a`.
    case 'index':
      return (
        kind === 'Dataset' &&
        parent.target === at &&
        (parent.index.kind === 'literal' || job.types.of(parent.index).name === 'String')
      );
    case 'call':
      return parent.callee === at
        ? kind === 'Dataset'
        : /^(print(ln)?|type|str|repr|isinstance)$/.test(job.qualify(parent.callee) ?? '');
    case 'method':
      if (parent.receiver !== at) return /^(print(ln)?|info|debug)$/.test(parent.name);
      return (
        parent.name === 'toString' ||
        (kind === 'Dataset' &&
          job.language.name === 'python' &&
          parent.argLists.length === 0 &&
          !/^(write|stat$|is|storageLevel)/.test(parent.name))
      );
    default:
      return false;
  }
}

/** A member of a class is also read as `this.name` or `Owner.name`. */
function readsThrough(job: Job, { binding, reads }: Holder): Node[] {
  return binding.scope.kind === 'class' ? [...reads, ...job.calls(binding.name)] : reads;
}

/** Whether it outlives the function that stores it, or another file may read it. */
function isShared(job: Job, { binding, statement }: Holder): boolean {
  const [declaration] = binding.declarations;
  const home = enclosing(statement, 'function');
  if (home?.form === 'definition' && !isInside(binding.scope, home)) return true;
  if (!declaration || isPrivate(job, declaration)) return false;
  const owner = binding.scope.kind === 'class' ? binding.scope.variable?.name : undefined;
  const { project, path } = job.place ?? {};
  return (
    !owner || (project?.hasFileWith(owner, (other, text) => other !== path && text.includes(binding.name)) ?? false)
  );
}

/** The function whose result `node` is. */
function functionGiving(job: Job, node: Node): Func | undefined {
  const { parent } = node;
  if (parent?.kind === 'jump') return enclosing(node, 'function');
  return parent?.kind === 'function' && parent.body === node && (node.kind !== 'block' || job.language.name === 'scala')
    ? parent
    : undefined;
}

/** Whether the last value of a function is thrown away. */
export function isVoid(job: Job, fn: Func): boolean {
  if (fn.returnType) return /^(Unit|void)$/.test(fn.returnType.name);
  if (fn.form !== 'definition')
    return /^for[eE]ach/.test(calledName((fn.parent?.kind === 'block' ? fn.parent.parent : fn.parent) ?? fn) ?? '');
  // Scala's procedure syntax.
  return (
    job.language.name === 'scala' &&
    fn.body !== undefined &&
    !/=\s*$/.test(job.text.slice(fn.start, fn.body.start).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ''))
  );
}
