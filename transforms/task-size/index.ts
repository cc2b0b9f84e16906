import type { Advice, Transform } from '../../src/engine/transform.ts';
import type { Stage } from '../../src/event-logs/application.ts';
import { bytes, MB, number } from '../../src/event-logs/units.ts';
import { bytesRead } from '../../src/event-logs/work.ts';
import type { Job } from '../../src/model/job.ts';
import { onlySourceOf, readersOf, stagesOfAction, stagesReading } from '../../src/model/measured/stages.ts';
import type { Run } from '../../src/model/measured/ties.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { manual } from './manual.ts';

const FULL_TASK = 128 * MB;
const FEWEST_TASKS = 16;
/** The count must fall by this much for the advice to be worth a change. */
const LEAST_FACTOR = 4;
/** Beside this much work, what it costs to start a task is nothing. */
const LONG_TASK_MS = 10_000;

export const taskSize: Transform = {
  name: 'task-size',
  summary: 'Use fewer partitions where each task read far less than 128 MB.',
  languages: ['scala', 'java', 'python'],
  onlyAdvises: true,
  usesLogs: true,
  triggers: [],
  options: {},
  manual,

  *find(job) {
    for (const site of job.nodes) {
      if (site.kind !== 'method' || !job.operatorOf(site)) continue;
      const run = job.runs.findLast((each) => stagesCutBy(job, each, site).length > 0);
      const advice = run && adviceOn(job, run, site);
      if (advice) yield advice;
    }
  },
};

/** The stages whose number of tasks this call decides. For a query, the action is all that has a place. */
function stagesCutBy(job: Job, run: Run, site: Method): Stage[] {
  if (job.hasTrait(site, 'action')) return stagesOfAction(job, run, site).filter(({ isSql }) => isSql);
  if (job.types.of(site).name !== 'RDD') return [];
  if (job.hasTrait(site, 'shuffles')) return readersOf(job, run, site);
  return job.hasTrait(site, 'reads-files') ? stagesReading(job, run, site) : [];
}

function adviceOn(job: Job, run: Run, site: Method): Advice | undefined {
  const { id, cores } = run.application;
  const [worst] = stagesCutBy(job, run, site)
    .flatMap((stage) => {
      const work = stage.most?.work;
      if (!work || bytesRead(work) === 0 || work.millis / work.tasks > LONG_TASK_MS) return [];
      const count = Math.max(cores.total, Math.ceil(bytesRead(work) / FULL_TASK));
      return work.tasks >= Math.max(FEWEST_TASKS, LEAST_FACTOR * count) ? { stage, work, count } : [];
    })
    .sort((a, b) => b.work.tasks - a.work.tasks);
  if (!worst) return undefined;
  const { stage, work, count } = worst;
  const seen = `${number(work.tasks)} tasks read ${bytes(bytesRead(work) / work.tasks)} each`;
  return {
    site,
    advice: `in run ${id}, ${seen}, where 128 MB is right; ${count} ${count === 1 ? 'partition' : 'partitions'} would do: ${remedyFor(job, site, stage, count)}`,
  };
}

function remedyFor(job: Job, site: Method, stage: Stage, count: number): string {
  if (stage.isSql)
    return stage.most?.work.shuffleReadBytes || !onlySourceOf(stage)
      ? `set \`spark.sql.shuffle.partitions\` to ${count}, or let adaptive execution merge them`
      : `add \`coalesce(${count})\` to the read, or compact its files`;
  return job.hasTrait(site, 'shuffles')
    ? `give \`${site.name}\` that number`
    : `add \`coalesce(${count})\` to the read, or compact its files`;
}
