/** Which partitioner an RDD has, as far as the file shows it. */
import type { Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { argument, argumentsOf, calledName } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { candidatesFor } from '../names/candidates.ts';
import { edgesBelow, has, rowsAt } from './downstream.ts';
import type { Operation } from './uses.ts';

export interface Partitioning {
  /** The operators that give it one. */
  shuffles: Node[];
  /** The RDDs that are made out of sight, and may have one that it keeps. */
  unseen: Node[];
}

/** With neither, it has no partitioner. */
export function partitioningOf(job: Job, rdd: Node): Partitioning {
  const found: Partitioning = { shuffles: [], unseen: [] };
  const reached = new Set([rdd]);
  for (const node of reached) {
    if (!mayHoldPairs(job, node)) continue;
    for (const made of candidatesFor(job, node)) {
      const traits = job.operatorOf(made)?.traits;
      if (made.kind === 'binary') reached.add(made.left).add(made.right);
      else if (made.kind !== 'method' || !traits) found.unseen.push(made);
      else if (traits.includes('keyed')) found.shuffles.push(made);
      else if (traits.includes('keeps-partitioner') || isToldToKeep(job, made)) reached.add(made.receiver);
      else if (made.name === 'distinct' && job.language.name !== 'python') {
        // On the JVM it keeps the partitioner, unless it is asked for another number of partitions.
        if (argumentsOf(made).length === 0) reached.add(made.receiver);
        else found.unseen.push(made);
      } else if (traits.includes('concatenates'))
        for (const input of [made.receiver, ...argumentsOf(made)]) reached.add(input);
    }
  }
  return found;
}

export function mayHavePartitioner(job: Job, rdd: Node): boolean {
  const { shuffles, unseen } = partitioningOf(job, rdd);
  return shuffles.length + unseen.length > 0;
}

/** The operators that take over the partitioner of `rdd`, and would shuffle if it had none. */
export function heirsOf(job: Job, rdd: Node): Operation[] {
  return edgesBelow(rowsAt(job, rdd), (edge) => has(edge, 'keeps-partitioner')).filter(
    (edge) => has(edge, 'keyed') && !has(edge, 'sorts') && (has(edge, 'combines') || !edge.operator.takes),
  );
}

function mayHoldPairs(job: Job, rdd: Node): boolean {
  const type = job.types.of(rdd);
  const row = job.types.elementOf(type);
  return type.name !== 'Context' && (isUnknown(row) || row.name === 'Tuple' || job.language.name === 'python');
}

export function isToldToKeep(job: Job, step: Node): boolean {
  const flag = argument(step, 1, 'preservesPartitioning');
  if (!flag || /^false$/i.test(job.textOf(flag))) return false;
  if (calledName(step) === 'zipPartitions') return job.types.of(flag).name === 'Boolean';
  return job.operatorOf(step)?.takes !== undefined && !job.hasTrait(step, 'shuffles');
}
