/** Whether an RDD is surely cached where it is used, and what its cache stands in the way of. */
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { isUnknown } from '../../syntax/type.ts';
import { isInside, statementOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { readsOf } from '../names/flow.ts';
import { cachesOf, type Edge, has, type Rows, rowsAt } from './downstream.ts';
import { holderOf } from './lineage.ts';

/** `rowsAt`, also for a parameter, and for a value that has a type only once it is stored. */
export function rowsMadeBy(job: Job, made: Node): Rows {
  const binding = job.scopes.bindingOf(made);
  const holder = isUnknown(job.types.of(made)) ? holderOf(job, made) : undefined;
  const reads = made.kind === 'variable' && binding ? readsOf(binding, made) : holder?.reads;
  if (!reads) return rowsAt(job, made);
  const all = reads.map((read) => rowsAt(job, read));
  return { kind: 'RDD', edges: all.flatMap(({ edges }) => edges), escapes: all.flatMap(({ escapes }) => escapes) };
}

/** A cache that is set on every way to `step`. */
export function cacheBefore(rows: Rows, step: Node): Edge | undefined {
  return cachesOf(rows).find(({ step: cache, calls }) => {
    if (isInside(cache, step)) return true;
    const statement = statementOf(cache);
    const isStored = cache.parent === statement && (statement.kind === 'define' || statement.kind === 'assign');
    const isCertain = calls.length === 0 && (statement === cache || isStored);
    return isCertain && cache.end <= step.start && statement.parent !== undefined && isInside(step, statement.parent);
  });
}

export function isCachedOrReleased({ edges }: Rows): boolean {
  return edges.some((edge) => has(edge, 'caches') || has(edge, 'releases'));
}

/** Refuses to make one object of two if releasing one would then take the cache of the other. */
export function checkReleases(job: Job, both: readonly Rows[]): void {
  const release = both.flatMap(({ edges }) => edges).find((edge) => has(edge, 'releases'));
  if (release && both.every(isCachedOrReleased))
    refuse(`line ${job.lineOf(release.step)} would release the cache of both`);
}
