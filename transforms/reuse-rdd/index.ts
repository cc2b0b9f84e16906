import { outcomeAt, type Transform } from '../../src/engine/transform.ts';
import { repeatsIn } from './derivations.ts';
import { manual } from './manual.ts';
import { projectionsIn, reuseParent } from './projections.ts';
import { reuseFirst } from './repeats.ts';

export const reuseRdd: Transform = {
  name: 'reuse-rdd',
  summary: 'Use one RDD where the job builds or caches the same rows twice.',
  languages: ['scala', 'java', 'python'],
  triggers: ['RDD', 'rdd', 'parkContext', 'textFile', 'parallelize', 'ByKey'],
  options: {},
  manual,

  *find(job, _options, isNamed) {
    if (!job.hasRdds) return;
    for (const repeat of repeatsIn(job)) yield outcomeAt(repeat.second.last, () => reuseFirst(job, repeat, isNamed));
    for (const projection of projectionsIn(job, isNamed))
      yield outcomeAt(projection.call, () => reuseParent(job, projection, isNamed));
  },
};
