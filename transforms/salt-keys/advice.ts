/** The cures for a hot key that change results, so that only the job's owner can choose them. */
import type { Advice } from '../../src/engine/transform.ts';
import { aggregationOf } from '../../src/model/aggregates/index.ts';
import type { Job } from '../../src/model/job.ts';
import { upstreamOf } from '../../src/model/lineage/lineage.ts';
import { recordFunctionsIn } from '../../src/model/lineage/record-functions.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { partOf } from '../../src/model/types/types.ts';
import { attempt, Refusal } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argumentsOf, calledName, statementsOf, unbraced } from '../../src/syntax/walk.ts';

/** The last word of a name whose value only ever grows. */
const GROWS = /(^|_|(?<=[a-z])(?=[A-Z]))([Tt]ime(stamp)?|[Dd]ate|[Dd]ay|[Mm]illis|[Ss]eq(uence)?|[Tt]s)$/;

export function* adviceOn(job: Job): Iterable<Advice> {
  for (const site of job.calls('groupByKey')) {
    const fallback = fallbackKeyOf(job, site.receiver);
    if (!fallback || !keepsEveryValue(job, site)) continue;
    const advice = `every row with the key ${job.excerpt(fallback)} goes into one group, which no salt can split; filter those rows out, or keep at most N for each key with aggregateByKey, if the job can do without the rest`;
    yield { site, advice };
  }
  if (!job.importedAs('Put')?.includes('hbase') && !job.scopes.wildcards.some((path) => path.includes('hbase'))) return;
  for (const site of job.all('new').filter(({ type }) => type.name === 'Put')) {
    const lead = site.args[0] && growingLeadOf(job, site.args[0]);
    if (!lead) continue;
    const advice = `row keys that begin with ${job.excerpt(lead)} all go to the newest HBase region; reverse that part, or put a hash before it, if no scan needs their order`;
    yield { site, advice };
  }
}

/** A constant that the last step gives as the key of rows which have none of their own. */
function fallbackKeyOf(job: Job, rdd: Node): Node | undefined {
  const [step] = upstreamOf(job, rdd).filter((each) => job.operatorOf(each)?.gives !== 'S');
  const body = recordFunctionsIn(job).find((fn) => fn.step === step)?.body;
  const last = statementsOf(body).at(-1);
  const row = last?.kind === 'jump' ? last.value : last;
  const given = step?.name === 'keyBy' ? row : row?.kind === 'tuple' ? row.items[0] : undefined;
  const key = given && originOf(job.scopes, given);
  if (!key) return undefined;
  const isConstant = (node: Node | undefined): boolean => node?.kind === 'literal' && !node.parts?.length;
  if (key.kind === 'if') return [key.whenTrue, key.whenFalse].map((each) => each && unbraced(each)).find(isConstant);
  const [first, second] = argumentsOf(key);
  const lookups: Record<string, Node | undefined> = {
    getOrElse: second ?? first,
    orElse: first,
    getOrDefault: second,
    get: second,
  };
  const fallback =
    key.kind === 'binary' && key.operator === '||' ? key.right : key.kind === 'method' ? lookups[key.name] : undefined;
  return isConstant(fallback) ? fallback : undefined;
}

/** Groups that are only aggregated have a cure that keeps the results: `reduce-by-key`. */
function keepsEveryValue(job: Job, call: Method): boolean {
  const input = job.types.of(call.receiver);
  const values = partOf(job.types.elementOf(input), 1);
  const aggregation = (): unknown => aggregationOf(job, call, values, { topLimit: Number.POSITIVE_INFINITY });
  return input.name === 'RDD' && attempt(aggregation) instanceof Refusal;
}

/** What a row key begins with, if that is a time or a sequence number. */
function growingLeadOf(job: Job, key: Node): Node | undefined {
  if (GROWS.test(key.kind === 'name' ? key.name : (calledName(key) ?? ''))) return key;
  const value = originOf(job.scopes, key);
  if (value !== key) return growingLeadOf(job, value);
  if (key.kind === 'binary') return key.operator === '+' ? growingLeadOf(job, key.left) : undefined;
  if (key.kind === 'literal')
    return /^s"\$/.test(key.text) && key.parts?.[0] ? growingLeadOf(job, key.parts[0]) : undefined;
  if (key.kind !== 'method') return undefined;
  const wrapped = /^(getBytes|toString)$/.test(key.name)
    ? key.receiver
    : /^(toBytes|valueOf)$/.test(key.name)
      ? argumentsOf(key)[0]
      : undefined;
  return wrapped && growingLeadOf(job, wrapped);
}
