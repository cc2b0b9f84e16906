/** Decides from a file's words whether it is worth parsing. Most files of most repositories are not. */

import { showsSpark } from '../model/project/signs.ts';
import { memoized } from '../source/memo.ts';
import { cellsOf } from '../source/notebooks/cells.ts';
import type { Plan, Subject } from './passes.ts';
import type { Transform } from './transform.ts';

export function isTriggered(transform: Transform, text: string): boolean {
  return triggerOf(transform).test(text);
}

export function hasTrigger(plan: Plan, text: string): boolean {
  return anyTriggerOf(plan).test(text);
}

/** Our transforms of jobs all need a value of Spark's. A user's own may be about anything. */
export function mayApply({ plan, text, language, place }: Subject): boolean {
  if (!hasTrigger(plan, text)) return false;
  if ('parse' in language || plan.transforms.some(({ transform }) => transform.isOwn && isTriggered(transform, text)))
    return true;
  return (
    showsSpark(text, language.name) || cellsOf(text).length > 0 || (place?.project.lendsTo(place.path, text) ?? false)
  );
}

const triggerOf = memoized(({ triggers }: Transform) => anyOf(triggers));

/** One search for all their words, since a file that has none would be read a hundred times. */
const anyTriggerOf = memoized(({ transforms }: Plan) =>
  anyOf(transforms.flatMap(({ transform }) => transform.triggers)),
);

function anyOf(triggers: Transform['triggers']): RegExp {
  const sources = triggers.map((each) => (typeof each === 'string' ? each.replace(/\W/g, '\\$&') : each.source));
  return new RegExp(sources.length > 0 ? sources.join('|') : '(?!)');
}
