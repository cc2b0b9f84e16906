/**
 * A union or a coalesce fixes some things at once: it lists the files of its inputs, cuts up a parallelized
 * collection, and in PySpark pickles the functions. An edit that moves that moment must not move it past a change.
 */
import type { Name, Node } from '../../syntax/tree.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  enclosing,
  hasRole,
  isInside,
  isUpdated,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { originsOf } from '../lineage/origins.ts';
import { withHelpers } from './between.ts';
import { changeBy } from './driver-calls.ts';
import { isChanged } from './effects.ts';
import { changesByAliases } from './indirect-changes.ts';
import { relationTo } from './sources.ts';

export interface Drift {
  /** Where an input of the RDDs reads a variable. */
  read: Name;
  /** Where that variable gets another value, or its object other contents. */
  change: Node;
  isMutation: boolean;
}

/** What `rdds` would see differently if they were fixed on the other side of the code in `between`. */
export function driftsOf(job: Job, rdds: Node[], between: Node[]): Drift[] {
  const isPython = job.language.name === 'python';
  const origins = rdds.map((rdd) => originsOf(job, rdd));
  const steps = origins.flatMap((each) => each.steps);
  const held = isPython
    ? steps.filter((step) => !job.operatorOf(step)?.on.includes('Context'))
    : steps.filter((step) => job.hasTrait(step, 'from-driver'));
  const helperCalls = rdds.flatMap((rdd) => [...descendants(rdd)]).filter((node) => node.kind === 'call');
  const inputs = [...held, ...origins.flatMap((each) => each.unseen), ...(held.length > 0 ? helperCalls : [])];
  const code = withHelpers(
    job,
    inputs.flatMap(argumentsOf).flatMap((arg) => [...descendants(arg)]),
  );
  const own = new Set(code);
  const later = new Set(between.filter((node) => !own.has(node)));

  return code.flatMap((read): Drift[] => {
    const binding = read.kind === 'name' ? job.scopes.bindingOf(read) : undefined;
    if (read.kind !== 'name' || !binding || binding.imported) return [];
    const fn = enclosing(read, 'function');
    const isDefault = fn?.params.some((param) => isInside(read, param));
    const isLate = isPython && fn?.body !== undefined && own.has(fn.body) && !isDefault;
    const isMadeAnew = binding.declarations.some((each) => later.has(each));
    const mutation = [
      ...binding.references.filter((use) => isChanged(use) || isGrown(job, use)),
      ...changesByAliases(job, read),
    ].find((use) => later.has(use) && (!isMadeAnew || use.start > read.start));
    // Each call of a helper has variables of its own.
    const isShared = binding.scope.kind !== 'function' || rdds.some((rdd) => isInside(rdd, binding.scope));
    const write =
      isLate && isShared && [...binding.declarations, ...binding.assignments].find((each) => later.has(each));
    const change = mutation ?? write;
    return change ? [{ read, change, isMutation: mutation !== undefined }] : [];
  });
}

/** `items += item` changes a buffer or a list in place. */
function isGrown(job: Job, use: Node): boolean {
  return (
    isUpdated(use) && /^(Buffer|List|Set|Map)$/.test(job.types.of(job.scopes.bindingOf(use)?.declarations[0]).name)
  );
}

/** Code in `between` that may add or remove files that `rdds` read. */
export function fileChangeFor(job: Job, rdds: Node[], between: Node[]): Node | undefined {
  const origins = rdds.map((rdd) => originsOf(job, rdd));
  const reads = origins.flatMap(({ steps }) => steps).filter((step) => job.hasTrait(step, 'reads-files'));
  const isOpen = origins.some(({ unseen }) => unseen.length > 0);
  return between.find(
    (node) =>
      (job.hasTrait(node, 'writes-files') || changeBy(job, node)) &&
      (isOpen || reads.some((read) => relationTo(job, read, node) !== 'distinct')),
  );
}

/** A `try` around one of `actions` that would not catch a failure at `site`. */
export function guardMissing(job: Job, site: Node, actions: { step: Node }[]): Node | undefined {
  const isGuard = (node: Node): boolean =>
    (hasRole(node, 'try') && !job.textOf(node).startsWith('with')) || calledName(node) === 'Try';
  return actions.flatMap(({ step }) => ancestors(step)).find((node) => isGuard(node) && !isInside(site, node));
}
