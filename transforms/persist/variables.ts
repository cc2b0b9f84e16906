/** The variables that are given a new RDD or Dataset. */

import type { Job } from '../../src/model/job.ts';
import { type Holder, holderOf } from '../../src/model/lineage/lineage.ts';
import { valuesOf } from '../../src/model/lineage/origins.ts';
import { calleeOf } from '../../src/model/names/flow.ts';
import type { Node } from '../../src/syntax/tree.ts';

export interface Variable extends Holder {
  /** What is stored. */
  value: Node;
  /** The expression in it that makes the object, before any `cache()` or `setName`. */
  made: Node;
  kind: 'RDD' | 'Dataset';
}

export function variablesIn(job: Job): Variable[] {
  return job.nodes.flatMap((statement): Variable[] => {
    const value = statement.kind === 'define' || statement.kind === 'assign' ? statement.value : undefined;
    if (!value || !['method', 'call', 'binary', 'if', 'match', 'block'].includes(value.kind)) return [];
    let made = value;
    while (made.kind === 'method' && job.hasTrait(made, 'same-object')) made = made.receiver;
    const kind = isMadeHere(job, made) && job.types.of(made).name;
    if (kind !== 'RDD' && kind !== 'Dataset') return [];
    const holder = holderOf(job, value);
    return holder ? [{ ...holder, value, made, kind }] : [];
  });
}

function isMadeHere(job: Job, node: Node): boolean {
  if (node.kind === 'if' || node.kind === 'match' || node.kind === 'block')
    return valuesOf(job, node)?.every((each) => isMadeHere(job, each)) ?? false;
  return node.kind === 'binary' || job.operatorOf(node) !== undefined || calleeOf(job.scopes, node) !== undefined;
}
