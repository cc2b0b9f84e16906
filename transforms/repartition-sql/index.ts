import { betAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { noteArrival } from '../../src/model/lineage/arrival.ts';
import { has } from '../../src/model/lineage/downstream.ts';
import { upstreamOf } from '../../src/model/lineage/lineage.ts';
import { arrangementBy, mayBeSorted, type NarrowRead, narrowReadAt } from '../../src/model/lineage/narrow-reads.ts';
import { placeOf, sightOf } from '../../src/model/lineage/observers.ts';
import { askerOfSourceFile } from '../../src/model/lineage/reads.ts';
import { checkOtherOrder, checkOtherPartitions } from '../../src/model/lineage/redealing.ts';
import { fewTasksShown } from '../../src/model/measured/reads.ts';
import { specialClassOf } from '../../src/model/types/classes.ts';
import { appendStep } from '../../src/model/writing/chains.ts';
import { contextAt, isRepeatable } from '../../src/model/writing/context-at.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { attempt, Refusal, refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { manual } from './manual.ts';
import { checkThreads } from './threads.ts';
import { heavyWorkAfter, type Work } from './work.ts';

const DATABRICKS = /Databricks notebook source|\bdbutils\./;

export const repartitionSql: Transform = {
  name: 'repartition-sql',
  summary: 'Spread the rows of a query, a JDBC table or a gzip file over all cores before heavy work.',
  languages: ['scala', 'java', 'python'],
  bet: 'the read has too few tasks',
  usesLogs: true,
  triggers: ['sql(', 'sql (', '.table', 'jdbc', '.gz', 'multiLine', 'multiline'],
  options: {
    partitions: {
      description: "The number of partitions. Without it, the context's default parallelism.",
      kind: 'whole-number',
      minimum: 2,
    },
  },
  manual,

  *find(job, { partitions }, isNamed) {
    for (const site of job.all('method')) {
      if (!(job.hasTrait(site, 'reads-files') || job.hasTrait(site, 'reads-live'))) continue;
      const shown = fewTasksShown(job, site);
      const read = narrowReadAt(job, site) ?? (shown?.holds ? { why: 'this read has too few tasks' } : undefined);
      const work = read && (isNamed || shown?.holds) ? attempt(() => heavyWorkAfter(job, site)) : undefined;
      if (work instanceof Refusal) yield { site, reason: work.message };
      else if (read && work)
        yield* betAt(site, isNamed, shown, () => repartition(job, site, read, work, partitions?.toString()));
    }
  },
};

function repartition(
  job: Job,
  site: Method,
  read: NarrowRead,
  { heavy, rows }: Work,
  count?: string,
): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const arrangement = arrangementBy(job, site);
  if (arrangement) refuse(`the query ${arrangement} its rows`);
  if (job.hasTrait(site, 'reuses-objects') || specialClassOf(job, site)) refuse('the rows may not survive a shuffle');
  const asker = askerOfSourceFile(job);
  if (asker) refuse(`line ${job.lineOf(asker)} asks for the file of a row, which a shuffle forgets`);

  const sight = sightOf(job, [rows], job.types.of(site).name);
  checkOtherPartitions(job, sight, assume);
  checkOtherOrder(job, sight, assume);
  noteArrival(job, sight, assume);
  checkThreads(job, sight.narrow, assume);
  if (!sight.exit && !sight.operations.some((use) => has(use, 'action'))) refuse('nothing computes the result');
  const merge = sight.narrow.find((use) => has(use, 'resizes') && !has(use, 'shuffles'));
  if (merge) refuse(`${placeOf(job, merge)} would merge the tasks again`);
  const visit = sight.narrow.find((use) => use.operator.gives === 'Unit' && use.operator.takes);
  if (visit) assume(`${placeOf(job, visit)} may get the rows in any order, and several at once`);
  const save = sight.narrow.find((use) => has(use, 'writes-files'));
  if (save && mayBeSorted(job, read)) assume(`the rows are not sorted, since ${placeOf(job, save)} saves their order`);

  if (!count && !job.target.platform && job.mentions(DATABRICKS) && !job.mentions(/sparkContext|\.rdd\b|\bsc\./))
    assume('the cluster has a SparkContext, which shared and serverless ones do not');

  const patch = new Patch(job, rows);
  appendStep(job, patch, rows, `repartition(${count ?? parallelismAt(job, rows, site)})`);
  return {
    related: [rows],
    message: `${read.why}, and ${job.excerpt(heavy)} on line ${job.lineOf(heavy)} then runs for each row; repartition spreads that over all cores`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}

function parallelismAt(job: Job, place: Node, read: Method): string {
  if (!job.hasRdds || job.calls('remote').some((call) => job.operatorOf(call)))
    refuse('this platform has no context to ask for the number of cores: set the option `partitions`');
  const called = job.language.name === 'java' ? '()' : '';
  const root = upstreamOf(job, read).findLast((step) =>
    /^(Reader|Dataset|RDD)$/.test(job.types.of(step).name),
  )?.receiver;
  const name = root && isRepeatable(job, root, place) ? job.textOf(root) : undefined;
  if (name && job.types.of(root).name === 'Context') return `${name}.defaultParallelism${called}`;
  // PySpark's SQLContext counts as a session too, and has no such member.
  const isSession = name && (job.language.name !== 'python' || /(spark|session)$/i.test(name));
  return `${isSession ? `${name}.sparkContext${called}` : contextAt(job, place, [])}.defaultParallelism${called}`;
}
