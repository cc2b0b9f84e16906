/** Follows an RDD through variables: back to its source, and on to what uses it. */
import type { Method, Node } from '../../syntax/tree.ts';
import { isPlain, mentions } from '../../syntax/type.ts';
import { argumentsOf, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { originOf, readsOf, type Write } from '../names/flow.ts';
import type { Binding } from '../names/scopes.ts';
import { isHadoopRecord, learningOperator, type Trait } from '../spark-api.ts';
import { trainingOn } from './training.ts';

/** A variable that an expression is stored in. */
export interface Holder {
  binding: Binding;
  write: Write;
  /** The statement that stores it. */
  statement: Node;
  reads: Node[];
}

export function holderOf(job: Job, value: Node): Holder | undefined {
  const statement = value.parent;
  const isStored =
    (statement?.kind === 'define' || (statement?.kind === 'assign' && !statement.operator)) &&
    statement.value === value;
  if (!isStored) return undefined;
  const target = statement.kind === 'define' ? statement.pattern : statement.target;
  const write = statement.kind === 'define' ? target : statement;
  const binding = job.scopes.bindingOf(target);
  if (!binding || (write.kind !== 'variable' && write.kind !== 'assign')) return undefined;
  return { binding, write, statement, reads: readsOf(binding, write) };
}

/** The operators that make `rdd`, from the last back to the first that is in sight. */
export function upstreamOf(job: Job, rdd: Node): Method[] {
  const steps: Method[] = [];
  for (
    let step = originOf(job.scopes, rdd);
    step.kind === 'method' && job.operatorOf(step) && !steps.includes(step);
  ) {
    steps.push(step);
    step = originOf(job.scopes, step.receiver);
  }
  return steps;
}

/** The operator whose range partitioner, or whose caller's own, `rdd` still has. */
export function ownPartitionerOf(job: Job, rdd: Node): Method | undefined {
  for (const step of upstreamOf(job, rdd)) {
    const traits = job.operatorOf(step)?.traits ?? [];
    if (
      traits.includes('sets-partitioner') ||
      argumentsOf(step).some((arg) => job.isPartitioning(arg) === 'partitioner')
    )
      return step;
    // A keyed shuffle that is given no partitioner takes its input's.
    if (!traits.includes('keeps-partitioner') && !traits.includes('adopts-partitioner')) return undefined;
  }
  return undefined;
}

/** The first operator with `trait` that reads the rows of `rdd` before another shuffle deals them out anew. */
export function downstreamWith(job: Job, rdd: Node, trait: Trait, seen: Set<Node> = new Set()): Method | undefined {
  if (seen.has(rdd)) return undefined;
  seen.add(rdd);
  const { parent } = rdd;
  const step = methodOn(rdd) ?? (parent?.kind === 'method' && argumentsOf(parent).includes(rdd) ? parent : undefined);
  const traits = (step && trainingOn(job, rdd) ? learningOperator(step.name) : job.operatorOf(step))?.traits;
  if (step && traits?.includes(trait)) return step;
  const next =
    step && traits
      ? traits.includes('shuffles') || traits.includes('action')
        ? []
        : [step]
      : (holderOf(job, rdd)?.reads ?? []);
  return next.map((use) => downstreamWith(job, use, trait, seen)).find((found) => found !== undefined);
}

/** Whether the rows may be objects that a Hadoop reader fills again for the next row. PySpark copies them. */
export function reusesObjects(job: Job, rdd: Node): boolean {
  if (job.language.name === 'python') return false;
  const holdsCopies = (node: Node): boolean => isPlain(job.types.elementOf(job.types.of(node)));
  if (mentions(job.types.of(rdd), ({ name }) => isHadoopRecord(name))) return true;
  if (holdsCopies(rdd)) return false;
  for (const step of upstreamOf(job, rdd)) {
    const traits = job.operatorOf(step)?.traits ?? [];
    if (holdsCopies(step) || traits.includes('shuffles')) return false;
    if (traits.includes('reuses-objects') || mentions(job.types.of(step.receiver), ({ name }) => isHadoopRecord(name)))
      return true;
  }
  return false;
}
