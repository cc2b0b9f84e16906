/** `if (score > best) { best = score; winner = name }`: variables that are replaced together by a better value's. */

import { type Code, typed } from '../../syntax/code.ts';
import type { Node } from '../../syntax/tree.ts';
import { isNull } from '../../syntax/walk.ts';
import { comparedSides } from '../names/operators.ts';
import type { Binding } from '../names/scopes.ts';
import { areAlike } from '../writing/white-space.ts';
import { type Accumulator, dependsOnOrder, independent, isRunning, type Place } from './accumulators.ts';
import { both } from './series.ts';
import type { Summary } from './summary.ts';

/** When a value replaces the best so far. */
export interface Test {
  comparison: Node;
  /** `best == null`, which lets the first value in. */
  unset?: Node;
  /** The assignments happen when the comparison is false. */
  unless?: boolean;
}

export function keepBest(
  summary: Summary,
  { comparison, unset, unless = false }: Test,
  assignments: [Accumulator, Node][],
  place: Place,
): void {
  const { job, inliner } = summary;
  const { spell } = job.language;
  const accumulators = assignments.map(([accumulator]) => accumulator);
  if (unset && !isUnset(unset, accumulators, place)) dependsOnOrder(summary, unset);
  const compared = comparedSides(comparison);
  const held = compared?.sides.find((side) => isRunning(summary, side, place));
  const offered = compared?.sides.find((side) => side !== held);
  if (!compared || !held || !offered || new Set(accumulators).size < accumulators.length)
    dependsOnOrder(summary, comparison);

  /** The held side of the comparison, were the variables to hold `values`. */
  const keyOf = (values: Code[]): Code => {
    const standIn = (code: Code): Code =>
      values[accumulators.findIndex(({ probe }) => probe.text === code.text)] ?? code;
    const substitutes = new Map<Binding | Node, Code>(
      [...place.substitutes].map(([key, code]) => [
        key,
        code.items ? spell.tuple(code.items.map(standIn)) : standIn(code),
      ]),
    );
    return inliner.quote(held, substitutes);
  };
  const beats = (candidate: Code, holder: Code): Code => {
    const test = inliner.quote(
      comparison,
      new Map([
        [offered, candidate],
        [held, holder],
      ]),
    );
    return unless ? spell.not(test) : test;
  };
  const found = assignments.map(([, value]) => independent(summary, value, place));
  const key = independent(summary, offered, place);
  if (!areAlike(summary.job, key, keyOf(found))) dependsOnOrder(summary, comparison);
  // A value that only equals the initial one must not lose to it in a merge.
  const winsTies = compared.isStrict === unless;
  if (unset ? place.guard : winsTies && (found.length > 1 || !areAlike(summary.job, key, found[0])))
    dependsOnOrder(summary, comparison);

  const converted = (values: Code[]): Code[] =>
    values.map((value, i) => spell.converted(value, accumulators[i]?.type ?? value.type));
  const together = (values: Code[]): Code => (values.length === 1 && values[0] ? values[0] : spell.tuple(values));
  const apart = (state: Code): Code[] =>
    accumulators.length === 1 ? [state] : accumulators.map((_, i) => spell.part(state, i));
  const candidate = together(converted(found));
  const initials = unset ? [] : converted(accumulators.map(({ initial }) => inliner.quote(initial)));
  const start = unset
    ? candidate
    : spell.conditional(both(summary, place.guard, beats(key, keyOf(initials))), candidate, together(initials));
  const state = summary.use({
    name: 'best',
    start: typed({ ...start, items: undefined }, candidate.type),
    merge: (a, b) => spell.conditional(beats(keyOf(apart(b)), keyOf(apart(a))), b, a),
  });
  for (const [i, part] of apart(state).entries()) accumulators[i]?.settle(part);
}

/** `best == null`, where it starts as null. */
function isUnset(test: Node, accumulators: Accumulator[], place: Place): boolean {
  if (test.kind !== 'binary' || test.operator !== '==' || !isNull(test.right)) return false;
  return accumulators.some((accumulator) => accumulator.isAt(test.left, place) && isNull(accumulator.initial));
}
