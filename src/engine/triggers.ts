/** Decides from a file's words whether it is worth parsing. Most files of most repositories are not. */
import { showsSpark } from '../model/project/signs.ts';
import { cellsOf } from '../source/notebooks/cells.ts';
import type { Planned, Subject } from './passes.ts';
import type { Transform } from './transform.ts';

export function isTriggered({ triggers }: Transform, text: string): boolean {
  return triggers.some((word) => text.includes(word));
}

/** Our transforms of jobs all need a value of Spark's. A user's own may be about anything. */
export function mayApply(planned: Planned[], { text, language, place }: Subject): boolean {
  const transforms = planned.map(({ transform }) => transform);
  if (!transforms.some((transform) => isTriggered(transform, text))) return false;
  if ('parse' in language || transforms.some((transform) => transform.isOwn && isTriggered(transform, text)))
    return true;
  return (
    showsSpark(text, language.name) || cellsOf(text).length > 0 || (place?.project.lendsTo(place.path, text) ?? false)
  );
}
