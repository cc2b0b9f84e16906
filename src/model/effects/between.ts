/** What the driver may run from one place in a job to some later ones. */

import type { Node } from '../../syntax/tree.ts';
import {
  ancestors,
  descendants,
  descendantsIn,
  enclosing,
  isDefinition,
  isInside,
  isLoop,
  statementOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import type { Trail } from '../lineage/downstream.ts';
import { isLoopBody, loopAround, seenFrom } from '../lineage/paths.ts';
import { functionAt } from '../project/declarations.ts';

/** The nodes after `from` and up to the last of `places`, with those of the helpers that they call. */
export function runBetween(job: Job, from: Node, places: Trail[], toTheEnd = false): Node[] {
  const home = ancestors(from).find((parent) => parent.kind === 'function' && !isLoopBody(job, parent));
  const heads = places.flatMap((trail) => seenFrom(job, from, trail)).map(([head]) => head);
  // A function that nothing here calls may run at any time, and so may its neighbours.
  const isUncalled = (head: Node): boolean =>
    ancestors(head).some((fn) => fn.kind === 'function' && !isInside(from, fn) && !isLoopBody(job, fn));
  const isOpen = heads.some((head) => isUncalled(head) || (home && !isInside(head, home)));
  const scope = (isOpen ? undefined : home) ?? job.tree.root;
  const ends = heads.map((head) => (loopAround(job, head, [from]) ?? statementOf(head)).end);
  const end = isOpen || toTheEnd ? scope.end : Math.max(from.end, ...ends);

  // What is carried out of one round of a loop sees the whole of the next.
  const outlives = (loop: Node): boolean =>
    toTheEnd || heads.some((head) => head.end <= from.start || !isInside(head, loop));
  const loop = ancestors(from).findLast(
    (parent) => (isLoop(parent) || isLoopBody(job, parent)) && isInside(parent, scope) && outlives(parent),
  );
  const isBetween = (node: Node): boolean =>
    (node.start >= from.end && node.end <= end) ||
    (loop !== undefined && isInside(node, loop) && !isInside(node, from)) ||
    (isOpen && ![undefined, home].includes(enclosing(node, 'function')) && !isInside(node, from));
  const runsHere = (node: Node): boolean => isOpen || !isDefinition(node) || isInside(from, node);
  const titled = (node: Node): Node[] => (node.kind === 'function' && node.variable ? [node, node.variable] : [node]);
  const range = isOpen ? scope : { start: loop?.start ?? from.end, end: Math.max(end, loop?.end ?? 0) };
  return withHelpers(job, descendantsIn(scope, range, runsHere).flatMap(titled).filter(isBetween));
}

/** `nodes`, and all of each function in the file that they name or call. */
export function withHelpers(job: Job, nodes: Node[]): Node[] {
  const all = new Set(nodes);
  const entered = new Set<Node>();
  for (const node of all) {
    const isMention = ['name', 'method', 'method-reference', 'new'].includes(node.kind);
    const found = isMention ? functionAt(job, node) : undefined;
    const helper = found?.job === job ? found.node : undefined;
    if (!helper?.body || entered.has(helper)) continue;
    entered.add(helper);
    for (const inner of [...helper.params, helper.body].flatMap((part) => [...descendants(part)])) all.add(inner);
  }
  return [...all];
}
