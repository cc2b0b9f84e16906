/** The broadcasts of a run whose size the log shows. */
import type { Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { originOf } from '../names/flow.ts';
import { startsIn } from '../project/contexts.ts';
import { nodesOf, queriesOf, stagesOfAction } from './stages.ts';
import type { Run } from './ties.ts';

export interface Broadcast {
  site: Node;
  bytes: number;
  /** The subject of a sentence. */
  what: string;
}

export function broadcastsOf(job: Job, run: Run): Broadcast[] {
  const calls = job.calls('broadcast').filter((call) => job.operatorOf(call));
  const ofVariables = calls.flatMap((site) => {
    const action = actionBehind(job, argumentsOf(site)[0]);
    const results = (action ? stagesOfAction(job, run, action) : []).filter(({ feeds }) => !feeds);
    return results.map(({ most }) => ({ site, bytes: most?.work.resultBytes ?? 0, what: 'this broadcast' }));
  });
  const ofQueries = job.nodes
    .filter((node) => job.hasTrait(node, 'action'))
    .flatMap((site) =>
      queriesOf(job, run, site)
        .flatMap(({ plan }) => nodesOf(plan))
        .filter(({ name }) => name === 'BroadcastExchange')
        .map(({ metrics }) => ({ site, bytes: metrics['data size'] ?? 0, what: 'a broadcast for this query' })),
    );
  // Spark logs a block without its call site, so this is about the job as a whole.
  const site = (calls.length === 1 ? calls[0] : undefined) ?? startsIn(job)[0]?.site;
  const ofJob = site ? [{ site, bytes: run.application.largestBroadcast, what: "the job's largest broadcast" }] : [];
  return [...ofVariables, ...ofQueries, ...ofJob];
}

/** Through `toMap`, `dict(...)` and the like. */
function actionBehind(job: Job, value: Node | undefined, depth = 0): Node | undefined {
  const origin = value && depth < 10 ? originOf(job.scopes, value) : undefined;
  if (!origin || job.hasTrait(origin, 'action')) return origin;
  const [only, ...others] = argumentsOf(origin);
  if (origin.kind === 'method')
    return only || !/^(to[A-Z]|as[A-Z])/.test(origin.name) ? undefined : actionBehind(job, origin.receiver, depth + 1);
  const isCopy = origin.kind === 'new' || /^(dict|set|list|frozenset)$/.test(calledName(origin) ?? '');
  return isCopy && others.length === 0 ? actionBehind(job, only, depth + 1) : undefined;
}
