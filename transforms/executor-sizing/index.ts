import type { Transform } from '../../src/engine/transform.ts';
import type { Application } from '../../src/event-logs/application.ts';
import { bytes, GB } from '../../src/event-logs/units.ts';
import { broadcastsOf } from '../../src/model/measured/broadcasts.ts';
import { manual } from './manual.ts';

const USUAL_GB_FOR_A_CORE = 2;
/** Spark's own default. */
const DEFAULT_MEMORY = '1g';

export const executorSizing: Transform = {
  name: 'executor-sizing',
  summary: 'Use fewer and larger executors for a job with a large broadcast.',
  languages: ['scala', 'java', 'python'],
  onlyAdvises: true,
  usesLogs: true,
  triggers: [],
  options: {
    'memory-per-core': {
      description: "The gigabytes that a core needs. Without it, what the run's executors were given, or else 2.",
      kind: 'whole-number',
      minimum: 1,
    },
  },
  manual,

  *find(job, options) {
    const run = job.runs.at(-1);
    const [largest] = run ? broadcastsOf(job, run).sort((a, b) => b.bytes - a.bytes) : [];
    if (!run || !largest) return;
    const has = executorOf(run.application);
    const perCore = Number(options['memory-per-core'] ?? has.perCore ?? USUAL_GB_FOR_A_CORE);
    const size = largest.bytes / GB;
    if (size < perCore) return;
    const memory = Math.ceil(Math.max(2 * size, has.memory));
    const cores = Math.max(Math.ceil(size / perCore), has.cores);
    if (2 * size <= has.memory && cores === has.cores) return;
    yield {
      site: largest.site,
      advice: `in run ${run.application.id}, ${largest.what} took ${bytes(largest.bytes)}, and each executor holds a copy; with \`--executor-memory ${memory}g --executor-cores ${cores}\`, in place of ${bytes(has.memory * GB)} and ${has.cores}, it fits and more tasks share it`,
    };
  },
};

/** Memory is in gigabytes. */
function executorOf({ settings, cores: seen }: Application): { memory: number; cores: number; perCore?: number } {
  const given = settings['spark.executor.memory'];
  // A bare number is in megabytes.
  const [, figure, unit] = /^(\d+)\s*([kmgt]?)b?$/i.exec(given?.trim() ?? DEFAULT_MEMORY) ?? [];
  const memory = Number(figure ?? 1024) * 1024 ** ('kmgt'.indexOf((unit || 'm').toLowerCase()) - 2);
  const cores = Number(settings['spark.executor.cores']) || seen.each || 1;
  return { memory, cores, perCore: given ? memory / cores : undefined };
}
