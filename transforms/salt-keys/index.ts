import { betAt, type Transform } from '../../src/engine/transform.ts';
import { joinsIn } from '../../src/model/lineage/joins.ts';
import { skewShown } from '../../src/model/measured/joins.ts';
import { adviceOn } from './advice.ts';
import { aggregationsIn, inTwoStages } from './aggregations.ts';
import { saltJoin } from './joins.ts';
import { manual } from './manual.ts';
import { isSalted } from './steps.ts';

export const saltKeys: Transform = {
  name: 'salt-keys',
  summary: 'Spread the rows of a hot key over several tasks.',
  languages: ['scala', 'java', 'python'],
  bet: 'a few keys are hot',
  usesLogs: true,
  triggers: ['.join', ' join ', 'OuterJoin', 'ByKey', 'new Put'],
  options: {
    salts: {
      description: 'Over how many tasks a key is spread at most. A join copies its other side this many times.',
      kind: 'whole-number',
      default: 8,
      minimum: 2,
    },
  },
  manual,

  *find(job, options, isNamed) {
    const salts = Number(options.salts);
    for (const join of joinsIn(job).filter(({ left, right }) => !isSalted(job, left) && !isSalted(job, right))) {
      const shown = skewShown(job, join.site);
      yield* betAt(join.site, isNamed, shown, () => saltJoin(job, join, salts, shown !== undefined));
    }
    for (const use of aggregationsIn(job)) {
      const shown = skewShown(job, use.step);
      yield* betAt(use.step, isNamed, shown, () => inTwoStages(job, use, salts, shown !== undefined));
    }
    if (isNamed) yield* adviceOn(job);
  },
};
