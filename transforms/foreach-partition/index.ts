import { type Outcome, outcomeAt, type Transform } from '../../src/engine/transform.ts';
import type { Job } from '../../src/model/job.ts';
import { writesOf } from '../../src/model/names/flow.ts';
import type { Binding } from '../../src/model/names/scopes.ts';
import { openingsIn } from '../../src/model/set-up/openings.ts';
import { sparkOperatorAt } from '../../src/model/set-up/receivers.ts';
import { CURSOR } from '../../src/model/set-up/resource-api.ts';
import { workerAt } from '../../src/model/set-up/workers.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { isInside } from '../../src/syntax/walk.ts';
import { inBatches } from './batches.ts';
import { executionIn } from './batching.ts';
import { fromFor, fromForeach, fromLoop, isConnection } from './connect-once.ts';
import { manual } from './manual.ts';
import { type RecordLoop, recordLoopsAt } from './records.ts';

export const foreachPartition: Transform = {
  name: 'foreach-partition',
  summary: 'Open a connection once for each partition, and write in batches.',
  languages: ['scala', 'java', 'python'],
  triggers: ['foreach', '<-'],
  options: {
    'batch-size': {
      description: 'How many rows are sent to the database at once.',
      kind: 'whole-number',
      default: 1000,
      minimum: 1,
    },
  },
  manual,

  *find(job, options) {
    // Several calls may share one function, which is edited once.
    const seen = new Set<Node>();
    const isNew = (node: Node): boolean => !seen.has(node) && Boolean(seen.add(node));
    for (const site of job.calls('foreach').filter((call) => sparkOperatorAt(job, call))) {
      const worker = workerAt(job, site);
      if (worker?.openings.some(isConnection) && isNew(worker.node))
        yield outcomeAt(site, () => fromForeach(job, site, worker));
    }
    for (const node of job.language.name === 'scala' ? job.all('for') : []) {
      const [first] = node.clauses;
      const work = { node, body: node.body, record: node.clauses };
      if (first?.kind !== 'generator' || job.types.of(first.source).name !== 'RDD') continue;
      const openings = openingsIn(job, work);
      if (openings.some(isConnection)) yield outcomeAt(node, () => fromFor(job, work, first.source, openings));
    }
    for (const site of job.calls('foreachPartition').filter((call) => sparkOperatorAt(job, call))) {
      for (const loop of recordLoopsAt(job, site).filter(({ node }) => isNew(node)))
        yield* improve(job, site, loop, Number(options['batch-size']));
    }
  },
};

/** A statement can be batched only once it is out of the loop, so that comes first. */
function* improve(job: Job, site: Method, loop: RecordLoop, batchSize: number): Generator<Outcome> {
  const call = executionIn(job, loop);
  const all = openingsIn(job, loop);
  const isAtHand = (owner: Binding): boolean =>
    all.some(({ binding }) => binding === owner) || !writesOf(owner).some((write) => isInside(write, loop.body));
  const openings = all.filter(({ owner }) => !owner || isAtHand(owner));
  // A cursor costs nothing, and moves only to make way for a batch.
  const [first] = openings.filter((each) => isConnection(each) && (each.resource !== CURSOR || call));
  if (first) yield outcomeAt(first.value, () => fromLoop(job, site, loop, openings));
  else if (call && !all.some(({ binding }) => binding === job.scopes.bindingOf(call.receiver)))
    yield outcomeAt(call, () => inBatches(job, site, loop, call, batchSize));
}
