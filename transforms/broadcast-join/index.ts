import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { noteTies } from '../../src/model/lineage/arrival.ts';
import { type Join, joinsIn } from '../../src/model/lineage/joins.ts';
import { sightOf } from '../../src/model/lineage/observers.ts';
import { checkOtherPartitions, noteAnyRows } from '../../src/model/lineage/redealing.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { PreludeNames } from '../../src/model/writing/preludes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import { checkCollectable, checkGain } from './checks.ts';
import { isHinted, isSizedBySpark, writeHint } from './hint.ts';
import { writeLookup } from './lookup.ts';
import { manual } from './manual.ts';
import { sidesOf } from './sides.ts';

export const broadcastJoin: Transform = {
  name: 'broadcast-join',
  summary: 'Send the small side of a join to every executor, and shuffle neither.',
  languages: ['scala', 'java', 'python'],
  triggers: ['.join', ' join ', 'OuterJoin', 'crossJoin'],
  options: {},
  manual,

  *find(job, _options, isNamed) {
    const names = new PreludeNames(job);
    for (const join of joinsIn(job))
      if (!isHinted(job, join)) yield outcomeAt(join.site, () => broadcast(job, join, isNamed, names));
  },
};

function broadcast(job: Job, join: Join, isNamed: boolean, names: PreludeNames): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const sides = sidesOf(job, join, isNamed, assume);
  if (!isNamed && join.kind === 'Dataset' && isSizedBySpark(job, sides.small))
    refuse(`Spark can tell that ${job.excerpt(sides.small)} is small, and broadcasts it by itself`);
  const sight = sightOf(job, [join.site], join.kind);
  checkOtherPartitions(job, sight, assume);
  noteAnyRows(job, sight, assume);
  noteTies(job, sight, assume);

  const patch = new Patch(job, join.site);
  if (join.kind === 'RDD') {
    checkGain(job, sides, sight, assume);
    checkCollectable(job, sides, sight, assume);
    writeLookup(job, patch, sides, names);
  } else writeHint(job, patch, sides.small);

  const small = job.excerpt(sides.small);
  const cost = `${join.site.name} ${join.kind === 'RDD' ? 'shuffles' : 'may shuffle'} all of ${job.excerpt(sides.big)}`;
  return {
    related: [],
    message: `${cost}; that is spared if ${small} is broadcast${sides.because ? `, and ${sides.because}` : ''}`,
    assumptions: [...assumptions],
    evidence: sides.evidence,
    edits: patch.finish(),
  };
}
