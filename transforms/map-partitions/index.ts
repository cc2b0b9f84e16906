import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Job } from '../../src/model/job.ts';
import { edgesBelow, has, rowsAt } from '../../src/model/lineage/downstream.ts';
import { Moves } from '../../src/model/set-up/moves.ts';
import { type Plan, planFor } from '../../src/model/set-up/plan.ts';
import { sparkOperatorAt } from '../../src/model/set-up/receivers.ts';
import { rewritingOf, writeWorker } from '../../src/model/set-up/signatures.ts';
import { sitesOf, type Worker, workerAt } from '../../src/model/set-up/workers.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { flavourOf, OPERATORS } from './flavours.ts';
import { inJava } from './java.ts';
import { manual } from './manual.ts';
import { inPython } from './python.ts';
import { inScala } from './scala.ts';

const WRITERS = { scala: inScala, java: inJava, python: inPython };

export const mapPartitions: Transform = {
  name: 'map-partitions',
  summary: 'Build a costly object once for each partition instead of for each record.',
  languages: ['scala', 'java', 'python'],
  triggers: ['map', 'flatMap', 'filter'],
  options: {},
  manual,

  *find(job) {
    // Several calls may share one function, which is edited once.
    const seen = new Set<Node>();
    for (const site of job.calls(...OPERATORS).filter((call) => sparkOperatorAt(job, call))) {
      const worker = workerAt(job, site);
      if (!worker?.openings.length || seen.has(worker.node)) continue;
      seen.add(worker.node);
      yield outcomeAt(site, () => buildOnce(job, site, worker));
    }
  },
};

function buildOnce(job: Job, site: Method, worker: Worker): Omit<Rewrite, 'site'> {
  const flavour = flavourOf(job, site);
  const plan = planFor(job, worker, worker.openings, job.language.name !== 'java');
  if (flavour.keepsPartitioner && job.types.of(site.receiver).name === 'Dataset')
    refuse("a Dataset's `mapPartitions` needs an encoder, and hides the filter from the planner");
  const sites = sitesOf(job, site, worker);

  const rewriting = rewritingOf(job, site, worker);
  const { draft, namer } = rewriting;
  const { signature, body } = WRITERS[job.language.name](rewriting, flavour, plan, new Moves(job, draft, plan, namer));
  writeWorker(rewriting, sites, signature, body);
  const built = plan.shared.map(({ binding, value }) => (binding ? `\`${binding.name}\`` : job.excerpt(value)));
  return {
    related: sites,
    message: `${site.name} builds ${built.join(' and ')} for every record; ${signature.operator} does so once for each partition`,
    assumptions: [...plan.assumptions, ...pileUpOf(job, site, plan)],
    edits: rewriting.patch.finish(),
  };
}

/** On the JVM a client is closed when its task ends, and one task may compute many partitions. */
function pileUpOf(job: Job, site: Method, { shared }: Plan): string[] {
  if (job.language.name === 'python' || !shared.some(({ resource }) => resource.isClosed)) return [];
  const edges = edgesBelow(rowsAt(job, site), (edge) => !has(edge, 'shuffles'));
  const merger = edges.find((edge) => has(edge, 'merges-tasks'));
  return merger
    ? [`a task on line ${job.lineOf(merger.step)} can hold a connection for each partition that it reads`]
    : [];
}
