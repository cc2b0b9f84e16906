/** Decides from a file's words whether it is worth parsing. Most files of most repositories are not. */

import { showsSpark } from '../model/project/signs.ts';
import { remembered } from '../source/memo.ts';
import { cellsOf } from '../source/notebooks/cells.ts';
import type { Planned, Subject } from './passes.ts';
import type { Transform } from './transform.ts';

export function isTriggered(transform: Transform, text: string): boolean {
  return triggerOf([transform]).test(text);
}

/** Our transforms of jobs all need a value of Spark's. A user's own may be about anything. */
export function mayApply(planned: Planned[], { text, language, place }: Subject): boolean {
  const transforms = planned.map(({ transform }) => transform);
  if (!triggerOf(transforms).test(text)) return false;
  if ('parse' in language || transforms.some((transform) => transform.isOwn && isTriggered(transform, text)))
    return true;
  return (
    showsSpark(text, language.name) || cellsOf(text).length > 0 || (place?.project.lendsTo(place.path, text) ?? false)
  );
}

const patterns = new Map<string, RegExp>();

/** One search for all their words, since a file that has none would be read a hundred times. */
function triggerOf(transforms: Transform[]): RegExp {
  const words = transforms.flatMap(({ triggers }) => triggers);
  const source = (): string => words.map((word) => word.replace(/\W/g, '\\$&')).join('|') || '(?!)';
  return remembered(patterns, words.join('\0'), () => new RegExp(source()));
}
