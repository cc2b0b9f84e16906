import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import { aggregationOf } from '../../src/model/aggregates/index.ts';
import type { Job } from '../../src/model/job.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { editConsumers } from './consumers.ts';
import { checkClassTags, groupingAt, isGrouping, noteSurroundings } from './grouping.ts';
import { manual } from './manual.ts';
import { placeSteps } from './placement.ts';
import { combiningSteps } from './steps.ts';

export const reduceByKey: Transform = {
  name: 'reduce-by-key',
  summary: 'Aggregate before the shuffle instead of grouping every value.',
  languages: ['scala', 'java', 'python'],
  // Most calls of `groupBy` are a Dataset's, and show it: they name a column, or `agg` follows.
  triggers: ['groupByKey', /groupBy(?!\(\s*(?:\[|\$?["'][\w.]*["']\s*[,)])|\((?:[^()]|\([^()]*\))*\)[\s\\]*\.agg\()/],
  options: {
    'top-limit': {
      description: 'The largest literal N for which a top-N is rewritten. Each value is sorted into a list of N.',
      kind: 'whole-number',
      default: 100,
      minimum: 0,
    },
  },
  manual,

  *find(job, options) {
    for (const site of job.calls('groupByKey', 'groupBy').filter((call) => isGrouping(job, call)))
      yield outcomeAt(site, () => combineEarly(job, site, Number(options['top-limit'])));
  },
};

function combineEarly(job: Job, site: Method, topLimit: number): Omit<Rewrite, 'site'> {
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
    related: stops.map(({ step }) => step),
    message: `${site.name} shuffles every value, and only an aggregate of each group is used; ${operator} combines the values before the shuffle`,
    assumptions: [...summary.assumptions],
    edits: patch.finish(),
  };
}
