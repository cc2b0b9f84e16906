/** Puts right a cache that the code has already. */
import { type Outcome, outcomeAt } from '../../src/engine/transform.ts';
import { checkRepeatable } from '../../src/model/effects/repeatable.ts';
import type { Job } from '../../src/model/job.ts';
import { cachesOf, type Edge, has, rowsAt } from '../../src/model/lineage/downstream.ts';
import { reusesObjects } from '../../src/model/lineage/lineage.ts';
import { recomputedFor } from '../../src/model/lineage/origins.ts';
import { checkOwned } from '../../src/model/lineage/ownership.ts';
import type { Reuse } from '../../src/model/lineage/reuse.ts';
import { checkNotChangedBelow, checkStorable } from '../../src/model/serialization/elements.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { onOneLine } from '../../src/model/writing/white-space.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { argumentsOf, findAll } from '../../src/syntax/walk.ts';
import { checkDataset } from './datasets.ts';
import { persistAt } from './level.ts';
import { addAfter, canFollow, releasePoint } from './statements.ts';
import type { Variable } from './variables.ts';

/** Moves a cache that is set too late, or released too early, for some of the actions. */
export function cacheInTime(job: Job, variable: Variable, reuse: Reuse): Outcome | undefined {
  const { binding, statement, made, kind } = variable;
  const rows = rowsAt(job, made);
  const [cache, ...otherCaches] = cachesOf(rows);
  const [release, ...otherReleases] = rows.edges.filter((edge) => has(edge, 'releases'));
  if (!cache || otherCaches.length + otherReleases.length > 0 || !reuse.isReused(made)) return undefined;

  const isOwnStatement = ({ step, calls }: Edge): boolean =>
    step.parent === statement.parent &&
    calls.length === 0 &&
    step.kind === 'method' &&
    job.scopes.bindingOf(step.receiver) === binding;
  const computations = reuse.computationsOf(rows).map(({ trail: [head] }) => head);
  // PySpark fuses a child with its parent as the child is defined, unless the parent is cached by then.
  const fuses = job.language.name === 'python' && kind === 'RDD' && !job.hasTrait(made, 'reads-files');
  const children = rows.edges.filter(
    (edge) => fuses && edge.child && edge.operator.takes && reuse.computationsOf(edge.child).length > 0,
  );
  const before = [...computations, ...children.map(({ step }) => step)];
  // No place for the cache is early enough for a use above the definition.
  const isMissed = ({ end }: Node): boolean => statement.end < end && end <= cache.step.start;
  const missed = isOwnStatement(cache) ? before.find(isMissed) : undefined;
  if (missed && computations.some(({ start }) => start >= cache.step.end))
    return moved(
      job,
      variable,
      cache.step,
      statement,
      `\`${binding.name}\` is cached too late for line ${job.lineOf(missed)}, which computes it once more`,
    );

  const late =
    release && isOwnStatement(release) ? computations.find(({ start }) => start >= release.step.end) : undefined;
  return release && late && release.step.start > cache.step.start
    ? moved(
        job,
        variable,
        release.step,
        releasePoint(job, variable),
        `\`${binding.name}\` is released before line ${job.lineOf(late)}, which computes it once more`,
      )
    : undefined;
}

function moved(job: Job, variable: Variable, call: Node, after: Node | undefined, message: string): Outcome {
  const { made, value, kind, statement } = variable;
  return outcomeAt(call, () => {
    if (!after || !canFollow(job, after)) refuse('no better place for it is certain');
    const isDefinedLater = (name: Node): boolean =>
      job.scopes.bindingOf(name)?.declarations.some(({ start }) => start > statement.end) ?? false;
    const isImportedLater = (name: Node): boolean =>
      job.imports.some(
        (node) => node.start > statement.end && node.names.some(({ local }) => local === job.textOf(name)),
      );
    const later = argumentsOf(call)
      .flatMap((arg) => findAll(arg, 'name'))
      .find((name) => isDefinedLater(name) || isImportedLater(name));
    if (later) refuse(`\`${later.name}\` is not known yet where the cache belongs`);
    const code = onOneLine(job, job.textOf(call));
    if (code.includes('\n')) refuse('the call spans lines');

    const assumptions = new Set<string>();
    const assume = (assumption: string): void => void assumptions.add(assumption);
    const recomputed = recomputedFor(job, made);
    checkOwned(job, variable.made, recomputed);
    checkRepeatable(job, made, recomputed, assume);
    if (kind === 'Dataset') checkDataset(job, made, assume);
    else if (reusesObjects(job, value)) refuse('its elements are objects that Hadoop fills again for each record');
    else checkNotChangedBelow(job, value);

    const patch = new Patch(job, call);
    patch.remove(call);
    addAfter(job, patch, after, code);
    return { related: [statement], message, assumptions: [...assumptions], edits: patch.finish() };
  });
}

/** Gives a cache at the default level, which drops what memory can't hold, the chosen level. */
export function upgrade(job: Job, variable: Variable, level: string): Outcome | undefined {
  const { binding, made, value, kind, statement } = variable;
  const [cache, other] = cachesOf(rowsAt(job, made));
  const call = cache?.step;
  if (kind !== 'RDD' || call?.kind !== 'method' || argumentsOf(call).length > 0 || level === 'MEMORY_ONLY')
    return undefined;
  return outcomeAt(call, () => {
    if (other) refuse(`it is cached again on line ${job.lineOf(other.step)}`);
    if (cache?.calls.length)
      refuse(`the helper that caches it on line ${job.lineOf(call)} may be given other RDDs too`);
    if (call.infix) refuse('the call is written without a dot');
    const assumptions = new Set<string>();
    const recomputed = recomputedFor(job, made);
    checkOwned(job, variable.made, recomputed);
    checkStorable(job, value, recomputed, (assumption) => void assumptions.add(assumption));

    const patch = new Patch(job, call);
    patch.replaceExactly({ start: call.nameRange.start, end: call.end }, persistAt(job, level));
    return {
      related: [statement],
      message: `\`${binding.name}\` is cached in memory only, and what does not fit is computed again`,
      assumptions: [...assumptions],
      edits: patch.finish(),
    };
  });
}
