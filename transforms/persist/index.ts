import { type Outcome, outcomeAt, type Transform } from '../../src/engine/transform.ts';
import { cachesOf, rowsAt } from '../../src/model/lineage/downstream.ts';
import { Reuse } from '../../src/model/lineage/reuse.ts';
import { reuseShown } from '../../src/model/measured/reuse.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { cacheInTime, upgrade } from './existing.ts';
import { keepOnce } from './keep.ts';
import { LEVELS } from './level.ts';
import { manual } from './manual.ts';
import { variablesIn } from './variables.ts';

export const persist: Transform = {
  name: 'persist',
  summary: 'Keep an RDD that several actions compute.',
  languages: ['scala', 'java', 'python'],
  triggers: ['spark', 'Spark', 'RDD', 'rdd', 'sc.', 'textFile', 'parallelize', 'sqlContext'],
  options: {
    level: {
      description: 'The storage level. Python, whose levels are all serialized, gets it without `_SER`.',
      kind: 'choice',
      choices: LEVELS,
      default: 'MEMORY_AND_DISK_SER',
    },
    upgrade: {
      description: "Also moves an RDD's `cache()` to that level, for jobs that are short of memory.",
      kind: 'switch',
      default: false,
    },
  },
  manual,

  *find(job, options) {
    const level = String(options.level);
    const reuse = new Reuse(job);
    const toBeKept = new Set<Node>();
    for (const variable of variablesIn(job)) {
      const { statement, made } = variable;
      if (cachesOf(rowsAt(job, made)).length > 0) {
        const repair =
          cacheInTime(job, variable, reuse) ?? (options.upgrade ? upgrade(job, variable, level) : undefined);
        if (repair) yield repair;
      } else if (reuse.isAskedTwice(made) || reuseShown(job, made)?.holds) {
        const outcome: Outcome = outcomeAt(statement, () => keepOnce(job, variable, { level, reuse, toBeKept }));
        if ('edits' in outcome && outcome.assumptions.length === 0) toBeKept.add(made);
        yield outcome;
      }
    }
  },
};
