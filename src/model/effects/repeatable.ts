/** Whether computing an RDD or a Dataset once, in place of several times, can be told apart. */
import { refuse } from '../../syntax/refusal.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { argument, argumentsOf, calledName, descendants, enclosing, findAll } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { escapeBelow, rowsAt, trailOf } from '../lineage/downstream.ts';
import { type Origins, originsOf } from '../lineage/origins.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { originOf } from '../names/flow.ts';
import { functionAt } from '../project/declarations.ts';
import { shuffleNamed } from '../spark-api.ts';
import { runBetween, withHelpers } from './between.ts';
import { checkCapturesSteady } from './captured-state.ts';
import { type Purity, purityOf, purityOfFunction } from './purity.ts';
import { type Assume, checkContentsSteady, isLive } from './sources.ts';

/** Spark SQL's functions that give another value in another query, or above a cache. */
const UNSTEADY_SQL =
  /\b(rand(n|str)?|random|uniform|uuid|shuffle|now|curdate|current_(timestamp|date|time)|localtimestamp|unix_timestamp(?=\(\s*\))|input_file_\w+|monotonically_?increasing_?id|spark_partition_id|_metadata|tablesample)\b/i;
/** Which rows are malformed depends on the columns that are asked for, and a cache asks for all. */
const PARSE_MODES = /DROPMALFORMED|FAILFAST|corrupt_?record/i;

export function checkRepeatable(job: Job, value: Node, recomputed: Origins, assume: Assume): void {
  const { steps, unseen } = originsOf(job, value);
  const stream = steps.find((step) => step.name === 'readStream' || job.types.of(step).name === 'DStream');
  if (stream || [value, ...unseen].some((node) => isInBatchOfStream(job, node))) refuse('it is part of a stream');

  for (const step of steps) {
    const isRecomputed = recomputed.steps.includes(step);
    const { impure, unknown } = purityOfStep(job, step);
    if (impure && (isRecomputed || !job.hasTrait(step, 'shuffles')))
      refuse(
        `${job.excerpt(impure)} on line ${job.lineOf(impure)} has a side effect, or gives another value each time`,
      );
    if (unknown && isRecomputed)
      assume(`${job.excerpt(unknown)} on line ${job.lineOf(unknown)} has no side effect, and gives the same each time`);
    if (isRecomputed) checkOperator(job, step, assume);
  }
  for (const input of recomputed.unseen) {
    const name = input.kind === 'variable' ? `\`${input.name}\`` : job.excerpt(input);
    assume(`computing ${name} (line ${job.lineOf(input)}) has no side effect, and gives the same rows each time`);
  }

  const rows = rowsAt(job, value);
  const between = runBetween(job, value, actionsBelow(rows).map(trailOf), escapeBelow(rows) !== undefined);
  checkCapturesSteady(job, recomputed.steps.flatMap(argumentsOf), between, assume);
  for (const read of recomputed.steps.filter((step) => job.hasTrait(step, 'reads-files')))
    checkContentsSteady(job, read, between, assume);
}

function isInBatchOfStream(job: Job, node: Node): boolean {
  for (let call = enclosing(node, 'method'); call; call = enclosing(call, 'method'))
    if (job.operatorOf(call)?.takes?.startsWith('RDD') || /^foreach(RDD|Batch)$/.test(call.name)) return true;
  return false;
}

export function purityOfStep(job: Job, step: Method): Purity {
  const args = argumentsOf(step);
  if (job.operatorOf(step)?.on.includes('Context')) return {};
  // Columns are built on the driver, by calls that are all unknown. Only functions run for each row.
  const isSql = job.types.of(step.receiver).name !== 'RDD';
  const all = isSql
    ? withHelpers(
        job,
        args
          .flatMap((arg) => [arg, ...findAll(arg, 'name').map((name) => originOf(job.scopes, name))])
          .flatMap((each) => [...descendants(each)]),
      )
        .filter((node) => node.kind === 'function')
        .map((fn) => purityOf(job, fn))
    : args.map((arg, i) => {
        if (isFunctionOf(job, step, arg, i)) return purityOfFunction(job, arg);
        return findAll(arg, 'function').length > 0 && job.types.of(arg).name !== 'RDD' ? purityOf(job, arg) : {};
      });
  return { impure: all.find(({ impure }) => impure)?.impure, unknown: all.find(({ unknown }) => unknown)?.unknown };
}

/** A combiner has up to three functions, before or after its partitioning. Other steps may be given one by name. */
function isFunctionOf(job: Job, step: Method, arg: Node, position: number): boolean {
  const given = arg.kind === 'named' ? arg.value : arg;
  if (functionAt(job, given)) return true;
  if (!job.hasTrait(step, 'combines')) return position === 0 && job.operatorOf(step)?.takes !== undefined;
  const zeros = job.hasTrait(step, 'starts-each-partition') ? 1 : 0;
  return argumentsOf(step)
    .filter((each, i) => i < zeros || !job.isPartitioning(each.kind === 'named' ? each.value : each))
    .slice(zeros, shuffleNamed(step.name)?.arity)
    .includes(arg);
}

function checkOperator(job: Job, step: Method, assume: Assume): void {
  const line = job.lineOf(step);
  if (job.hasTrait(step, 'external')) refuse(`\`${step.name}\` on line ${line} runs another program`);
  if (job.hasTrait(step, 'random') && !argument(step, step.name.startsWith('randomSplit') ? 1 : 2, 'seed'))
    refuse(`\`${step.name}\` on line ${line} has no seed`);
  if (isLive(job, step)) assume(`what line ${line} reads does not change between the actions`);
  checkSteadyQuery(job, step);
}

/** Refuses a step of a Dataset whose rows depend on the query that it is part of. */
export function checkSteadyQuery(job: Job, step: Method): void {
  if (!/^(Dataset|Grouped|Reader)$/.test(job.types.of(step).name)) return;
  const line = job.lineOf(step);

  const given = argumentsOf(step).flatMap((arg) => [
    arg,
    ...findAll(arg, 'name').map((name) => originOf(job.scopes, name)),
  ]);
  const words = withHelpers(
    job,
    given.flatMap((arg) => [...descendants(arg)]),
  ).map(
    (node) =>
      (node.kind === 'literal'
        ? node.text
        : calledName(node) && `${calledName(node)}(${argumentsOf(node).length || ''})`) ?? '',
  );
  const unsteady = words.map((word) => UNSTEADY_SQL.exec(word)?.[0]).find(Boolean);
  if (unsteady) refuse(`\`${unsteady}\` on line ${line} may give another value in each query`);
  if (words.some((word) => PARSE_MODES.test(word)))
    refuse(`which rows line ${line} takes as malformed depends on the columns that a query asks for`);
}
