/** Salts the big side of a join, and gives every salt a copy of the other. */
import type { Rewrite } from '../../src/engine/transform.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { has } from '../../src/model/lineage/downstream.ts';
import { checkPlainJoin, type Join, joinsIn, keptSides, smallerSideOf } from '../../src/model/lineage/joins.ts';
import { checkKeys } from '../../src/model/lineage/keys.ts';
import { placeOf, sightOf } from '../../src/model/lineage/observers.ts';
import { heirsOf, partitioningOf } from '../../src/model/lineage/partitioners.ts';
import { checkOtherPartitions, noteAnyRows } from '../../src/model/lineage/redealing.ts';
import { sidesShown } from '../../src/model/measured/joins.ts';
import { originOf, storedValueOf, writesOf } from '../../src/model/names/flow.ts';
import { hasOpenPlaceholder } from '../../src/model/names/placeholders.ts';
import { checkNotChangedBelow } from '../../src/model/serialization/elements.ts';
import { writeSteps } from '../../src/model/writing/chains.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { PreludeNames, writePrelude } from '../../src/model/writing/preludes.ts';
import { asReceiver } from '../../src/model/writing/receivers.ts';
import { type Edit, replace } from '../../src/syntax/edit.ts';
import { verbatim } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { ancestors, argument, argumentsOf, isInside, numberOf } from '../../src/syntax/walk.ts';
import { stepsAt } from './steps.ts';

/** The copies are cheap up to this many times the bytes of the hot side. */
const MOST_COPIES = 2;

export function saltJoin(job: Job, join: Join, salts: number, isSkewed: boolean): Omit<Rewrite, 'site'> {
  const { site, left, right } = join;
  if (join.kind !== 'RDD') refuse('Spark splits the skewed partitions of a Dataset itself, with adaptive execution');
  const kept = keptSides(job, join);
  const sides = sidesShown(job, join);
  const copiedSide = sides?.smaller ?? smallerSideOf(job, join) ?? (kept.includes('right') ? 'left' : 'right');
  const [hot, copied] = copiedSide === 'right' ? [left, right] : [right, left];
  if (kept.includes(copiedSide))
    refuse(`the join keeps the unmatched rows of ${job.excerpt(copied)}, so each copy of one would show`);
  if (originOf(job.scopes, hot) === originOf(job.scopes, copied)) refuse('it joins data with itself');
  const [partitioned] = partitioningOf(job, hot).shuffles;
  if (partitioned) refuse(`line ${job.lineOf(partitioned)} has put all rows of a key in one partition already`);

  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const cheap = `shuffling ${job.excerpt(copied)} ${salts} times over is cheap`;
  const sizes = [sides?.sizes.left.bytes ?? 0, sides?.sizes.right.bytes ?? 0];
  if (!isSkewed) assume(`a few keys have most of the rows of ${job.excerpt(hot)}, and ${cheap}`);
  else if (!sides || salts * Math.min(...sizes) > MOST_COPIES * Math.max(...sizes)) assume(cheap);
  checkPlainJoin(job, join, assume);
  if (hasOpenPlaceholder(job, right)) refuse('the `_` on its right would mean another function');
  checkKeys(job, [left, right], true, assume);
  checkDownstream(job, join, assume);

  const declared = declaredAt(job, site, salts);
  const name = declared ?? new PreludeNames(job).fresh(site, 'salts');
  const { salt, replicate, unsalt } = stepsAt(job, site, name);
  const [ofLeft, ofRight] = hot === left ? [salt, replicate] : [replicate, salt];
  const args = [`${asReceiver(job, right)}.${ofRight}`, ...countOf(job, join)];
  const patch = new Patch(job, site);
  writeSteps(job, patch, { first: site, last: site }, [ofLeft, `${site.name}(${args.join(', ')})`, unsalt]);
  const declaration = {
    scala: `val ${name} = ${salts}`,
    java: `int ${name} = ${salts};`,
    python: `${name} = ${salts}`,
  };
  if (!declared) writePrelude(job, patch, site, [declaration[job.language.name]]);
  return {
    related: [],
    message: `${site.name} gives all rows of a key to one task; with a salt, up to ${salts} tasks share them`,
    assumptions: [...assumptions],
    edits: [...(declared ? [] : turnFor(job, site)), ...patch.finish()],
  };
}

/** The variable that an earlier join has got for the number of salts. */
function declaredAt(job: Job, site: Node, salts: number): string | undefined {
  const binding = job.scopes.lookup('salts', site);
  const [write, ...others] = binding ? writesOf(binding) : [];
  const statement = write?.parent;
  const isAtHand =
    statement?.parent?.kind === 'block' && isInside(site, statement.parent) && statement.end <= site.start;
  const isLocal = job.language.name !== 'scala' || statement?.parent !== job.tree.root;
  const value = write && others.length === 0 ? storedValueOf(write) : undefined;
  return isAtHand && isLocal && numberOf(value) === salts ? 'salts' : undefined;
}

/** Claims the first join of the function, so that only one fix of a pass declares the variable there. */
function turnFor(job: Job, site: Node): Edit[] {
  const home = ancestors(site).findLast(({ kind }) => kind === 'function') ?? job.tree.root;
  const first = joinsIn(job).find((other) => isInside(other.site, home))?.site;
  return first && first !== site ? [replace(first.nameRange, first.name)] : [];
}

function checkDownstream(job: Job, { site }: Join, assume: Assume): void {
  const sight = sightOf(job, [site]);
  checkOtherPartitions(job, sight, assume);
  noteAnyRows(job, sight, assume);
  checkNotChangedBelow(job, site);
  const heir = heirsOf(job, site).find((use) => !has(use, 'combines'));
  if (heir) refuse(`${placeOf(job, heir)} would shuffle again, and bring the rows of a hot key back together`);
}

/** The argument for the number of partitions, if there is one. */
function countOf(job: Job, { site }: Join): string[] {
  if (argumentsOf(site).length === 1) return [];
  const count = argument(site, 1, 'numPartitions');
  if (!count || (job.language.name !== 'python' && job.isPartitioning(count) !== 'count'))
    refuse('the join may be given a partitioner, which would get salted keys');
  return [verbatim(job.textOf(count))];
}
