import type { Outcome, Transform } from '../../src/engine/transform.ts';
import { aggregationOf } from '../../src/model/aggregates/index.ts';
import type { Job } from '../../src/model/job.ts';
import { Patch } from '../../src/model/patch.ts';
import { attempt, Refusal } from '../../src/syntax/refusal.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { editConsumers } from './consumers.ts';
import { checkClassTags, groupingAt, isGrouping, noteSurroundings } from './grouping.ts';
import { manual } from './manual.ts';
import { placeSteps } from './placement.ts';
import { combiningSteps } from './steps.ts';

const TOP_LIMIT = 100;

export const reduceByKey: Transform = {
  name: 'reduce-by-key',
  summary: 'Aggregate before the shuffle instead of grouping every value.',
  languages: ['scala', 'java', 'python'],
  isDefault: true,
  triggers: ['groupBy'],
  options: {
    'top-limit': {
      description: 'The largest literal N for which a top-N is rewritten. Each value is sorted into a list of N.',
      default: TOP_LIMIT,
      minimum: 0,
    },
  },
  manual,

  *find(job, options) {
    for (const site of job.calls('groupByKey', 'groupBy').filter((call) => isGrouping(job, call))) {
      const outcome = attempt(() => combineEarly(job, site, options['top-limit'] ?? TOP_LIMIT));
      yield outcome instanceof Refusal ? { site, reason: outcome.message } : outcome;
    }
  },
};

function combineEarly(job: Job, site: Method, topLimit: number): Outcome {
  const grouping = groupingAt(job, site);
  const aggregation = aggregationOf(job, site, grouping.valueType, { topLimit });
  const { summary, stops } = aggregation;
  checkClassTags(job, grouping, aggregation);
  noteSurroundings(job, aggregation);

  const patch = new Patch(job, stops[0].step);
  const { steps, operator } = combiningSteps(job, grouping, aggregation);
  const idle = editConsumers(job, patch, aggregation);
  placeSteps(job, patch, grouping, aggregation, steps, idle);
  return {
    site,
    related: stops.map(({ step }) => step),
    message: `${site.name} shuffles every value, and only an aggregate of each group is used; ${operator} combines the values before the shuffle`,
    assumptions: [...summary.assumptions],
    edits: patch.finish(),
  };
}
