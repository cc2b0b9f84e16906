/** Gives a variable another name and type, when it is to hold something else. */

import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { type Holder, holderOf } from '../lineage/lineage.ts';
import { writesReaching } from '../names/flow.ts';
import { isPrivate } from '../names/visibility.ts';
import { isJoint } from './hoisting.ts';
import type { Patch } from './patch.ts';

/** The variable that `value` defines, if all that reads it is in sight and can read nothing else. */
export function ownVariableOf(job: Job, value: Node): Holder | undefined {
  const holder = holderOf(job, value);
  if (holder?.write.kind !== 'variable' || holder.reads.length === 0) return undefined;
  const { binding, write, reads, statement } = holder;
  const isAlone = reads.every((read) => writesReaching(binding, read).length === 1);
  const isMember = binding.scope.kind === 'class' && job.calls(binding.name).length > 0;
  const isSetLater = job.language.name !== 'python' && binding.assignments.length > 0;
  return isAlone && !isJoint(statement) && !isSetLater && !isMember && isPrivate(job, write) ? holder : undefined;
}

/** `types` are its new type in each language, for where one is written. */
export function redefine(
  job: Job,
  patch: Patch,
  { write, statement }: Holder,
  name: string,
  types: Record<string, string>,
): void {
  if (job.mentions(/\b(locals|globals|vars|eval)\(/)) refuse('the file may read its variables by their names');
  patch.replaceExactly(write, name);
  const written = statement.kind === 'define' ? statement.type : undefined;
  if (written && written.name !== 'var') patch.replaceExactly(written, types[job.language.name] ?? '');
}

/** What to call some rows: `orders` for `self.orders.select(...)`. A variable's own name says more than its value's. */
export function stemOf(job: Job, rows: Node, variable = ''): string {
  const own = variable.replace(/^(num|n|count|cnt)(_|(?=[A-Z]))|_?(count|Count|cnt|Cnt)$/g, '');
  if (/^\p{L}.{2}/u.test(own) && !/^(total|size|num)$/.test(own))
    return own.replace(/^./, (first) => first.toLowerCase());
  if (job.hasTrait(rows, 'filters')) return 'filtered';
  if (rows.kind === 'method' && job.operatorOf(rows))
    return rows.name === 'distinct' ? rows.name : stemOf(job, rows.receiver);
  const isNamed =
    (rows.kind === 'name' || rows.kind === 'method') && !/^(Context|Session)$/.test(job.types.of(rows).name);
  return isNamed && /^\p{L}[\p{L}\p{N}_]*$/u.test(rows.name) ? rows.name : 'input';
}
