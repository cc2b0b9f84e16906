/** New Scala code can ask for an implicit that the old code did not. */
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors, changesScope } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';

/** Every operator on pairs looks for an ordering of the keys, even one that does not sort. */
const ASKS_FOR_ORDERING = /By(Key)?\b|Values|Partitions|[jJ]oin|\b(top|takeOrdered|sorted|max|min|sum)\b/;

/** The compiler finds a local implicit that is declared further down, and then rejects the forward reference. */
export function checkImplicits(job: Job, place: Node, code: string): void {
  if (job.language.name !== 'scala' || !job.hasCustomNumerics || !ASKS_FOR_ORDERING.test(code)) return;
  const later = ancestors(place)
    .flatMap((node) => (node.kind === 'block' ? node.statements : []))
    .find(
      (node) =>
        node.start >= place.end &&
        node.kind !== 'import' &&
        changesScope(node) &&
        /Ordering|Numeric/.test(job.textOf(node)),
    );
  if (later) refuse(`the new code may need the implicit on line ${job.lineOf(later)} before that is defined`);
}
