import { betAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { sightOf } from '../../src/model/lineage/observers.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { filterShown } from '../../src/model/measured/filters.ts';
import { appendStep } from '../../src/model/writing/chains.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { methodOn } from '../../src/syntax/walk.ts';
import { checkDownstream, checkTiming, checkUpstream } from './checks.ts';
import { Counts } from './counts.ts';
import { checkGain } from './gain.ts';
import { manual } from './manual.ts';
import { checkPickling } from './pickling.ts';

export const coalesceAfterFilter: Transform = {
  name: 'coalesce-after-filter',
  summary: 'Use fewer partitions after a filter.',
  languages: ['scala', 'java', 'python'],
  bet: 'the filter drops much of the data',
  usesLogs: true,
  triggers: ['filter', 'where'],
  options: {
    partitions: {
      description:
        'The number of partitions to keep. Datasets are edited only when this is set, or an event log gives the number.',
      kind: 'whole-number',
      minimum: 1,
    },
    factor: {
      description: "Without `partitions` or a log, the input's number of partitions is divided by this.",
      kind: 'whole-number',
      default: 2,
      minimum: 2,
    },
  },
  manual,

  *find(job, { partitions, factor }, isNamed) {
    const counts = new Counts(job, Number(factor));
    const edited = new Set<Method>();
    for (const site of job.calls('filter', 'where').filter((call) => isCandidate(job, call))) {
      const shown = filterShown(job, site);
      const count = partitions === undefined ? shown?.partitions : Number(partitions);
      for (const outcome of betAt(site, isNamed, shown, () => coalesce(job, site, counts, edited, count))) {
        if ('edits' in outcome && outcome.assumptions.length === 0) edited.add(site);
        yield outcome;
      }
    }
  },
};

function isCandidate(job: Job, call: Method): boolean {
  return (
    job.hasTrait(call, 'filters') &&
    !job.hasTrait(methodOn(call), 'resizes') &&
    ['RDD', 'Dataset'].includes(job.types.of(call.receiver).name)
  );
}

function coalesce(job: Job, site: Method, counts: Counts, edited: Set<Method>, count?: number): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const kind = job.types.of(site.receiver).name;
  if (kind === 'RDD' && !job.hasRdds) refuse('this platform has no RDDs');
  if (kind === 'Dataset' && count === undefined)
    refuse('to ask a Dataset for its number of partitions can run stages: set the option `partitions`');

  const sight = sightOf(job, [site], kind);
  const origins = originsOf(job, site.receiver);
  const earlier = origins.steps.find((step) => edited.has(step));
  if (earlier) refuse(`the filter on line ${job.lineOf(earlier)} is coalesced already`);
  checkGain(job, site, sight);
  checkUpstream(job, site, origins, assume);
  checkDownstream(job, site, origins, sight, assume);
  checkTiming(job, site, sight, assume);
  checkPickling(job, site, assume);

  const patch = new Patch(job, site);
  appendStep(job, patch, site, `coalesce(${counts.after(site, patch, count)})`);
  return {
    related: [],
    message: `${site.name} keeps as many partitions as its input has, however few rows are left; coalesce merges them without a shuffle`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}
