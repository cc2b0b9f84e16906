/** The type that the surroundings of an expression ask of it. On the JVM that can change how it is compiled. */
import { contains } from '../../source/lines.ts';
import type { Class, Func, Node, TypeRef } from '../../syntax/tree.ts';
import { argumentsOf, calledName, enclosing, isStatement } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf } from '../names/flow.ts';

/** Undefined where nothing is asked, and `unseen` where something may be that can't be read here. */
export function expectedTypeOf(job: Job, node: Node): TypeRef | 'unseen' | undefined {
  const { parent } = node;
  if (parent && argumentsOf(parent).includes(node)) {
    // A join takes values of any type, and a union only its receiver's.
    if (job.operatorOf(parent) && calledName(parent) !== 'union') return undefined;
    const param = calleeOf(job.scopes, parent)?.params[argumentsOf(parent).indexOf(node)];
    return param?.kind === 'variable' ? param.type : 'unseen';
  }
  switch (parent?.kind) {
    case 'define':
    case 'cast':
      return parent.type;
    case 'assign': {
      const declaration = job.scopes.bindingOf(parent.target)?.declarations[0]?.parent;
      return (declaration?.kind === 'define' && declaration.type) || 'unseen';
    }
    case 'jump':
    case 'function': {
      const fn = enclosing(node, 'function');
      return fn && (declaredResultOf(fn) ?? (fn.form === 'definition' ? undefined : 'unseen'));
    }
    case 'block':
      return job.language.name === 'scala' && parent.statements.at(-1) === node
        ? expectedTypeOf(job, parent)
        : undefined;
    case 'if':
    case 'case':
    case 'match':
      return expectedTypeOf(job, parent);
    case 'method':
    case 'generator':
    case undefined:
      return undefined;
    default:
      return isStatement(node) || (parent?.kind === 'binary' && parent.left === node) ? undefined : 'unseen';
  }
}

/** Whether a type can be written at `place` as it is where it stands: it is no `?`, and has no type parameter of other code. */
export function isWritableAt(job: Job, ref: TypeRef, place: Node): boolean {
  const isParameter = (owner: Func | Class): boolean =>
    contains(owner, ref) && !contains(owner, place) && (owner.typeParams ?? []).some(({ name }) => name === ref.name);
  const isForeign = job.nodes.some((node) => (node.kind === 'function' || node.kind === 'class') && isParameter(node));
  return ref.name !== '?' && !isForeign && ref.args.every((arg) => arg.name === '?' || isWritableAt(job, arg, place));
}

/** A lambda's result type can be written on the variable that holds it, or on the interface that it is cast to. */
export function declaredResultOf(fn: Func): TypeRef | undefined {
  const whole = fn.implemented ?? (fn.parent?.kind === 'define' ? fn.parent.type : undefined);
  return fn.returnType ?? (/^Function\d?$/.test(whole?.name ?? '') ? whole?.args.at(-1) : undefined);
}
