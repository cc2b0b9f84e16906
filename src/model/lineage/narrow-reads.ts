/** Which reads may run in fewer tasks than there are cores. Spark cuts up other files by itself. */
import type { Method, Node } from '../../syntax/tree.ts';
import { ancestors, argument, argumentsOf } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { originOf } from '../names/flow.ts';
import { upstreamOf } from './lineage.ts';
import { contentOf, extensionOfOneFile, textsIn } from './reads.ts';

const COMMAND = /^\s*(create|drop|insert|use|set|show|desc|describe|alter|cache|uncache|load|refresh|explain)\b/i;
const SORTS = /\b(order|sort|cluster)\s+by\b/i;
const WINDOW = /\bover\s*\([^)]*\)/gi;
const DEALS_OUT = /\bdistribute\s+by\b|\/\*\+\s*(repartition|coalesce|rebalance)/i;
const JDBC_PARTITIONS = /^(partitionColumn|column|predicates)$/i;
/** The arguments of `jdbc` that are about the table and the connection. */
const JDBC_ARGUMENTS = 3;

export interface NarrowRead {
  /** A clause for a message. */
  why: string;
  /** The query, where it has one. */
  query?: Node;
}

export function narrowReadAt(job: Job, read: Method): NarrowRead | undefined {
  const chain = upstreamOf(job, read).filter((step) => step === read || job.types.of(step).name === 'Reader');
  if (chain.some(({ name }) => name === 'readStream')) return undefined;
  const args = chain.flatMap(argumentsOf);
  const words = [
    ...args.flatMap((arg) => textsIn(job, arg)),
    ...args.flatMap((arg) => ('name' in arg ? arg.name : [])),
  ];
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));

  if (read.name === 'sql')
    return says(COMMAND)
      ? undefined
      : { why: 'a query sizes its partitions by bytes alone', query: argumentsOf(read)[0] };
  if (read.name === 'table') return { why: 'a table is cut into partitions by bytes alone' };
  if (read.name === 'jdbc' || says(/^jdbc$/i)) {
    const isCut = says(JDBC_PARTITIONS) || argumentsOf(read).length > JDBC_ARGUMENTS || hasLooseOption(job);
    return isCut ? undefined : { why: 'a JDBC read without a partition column is one task' };
  }
  const path = argument(read, 0, 'path');
  const extension = path && extensionOfOneFile(job, path);
  if (/^(wholeTextFiles|binaryFiles)$/.test(read.name) || !extension) return undefined;
  if (extension === 'gz') return { why: 'a gzip file is read by one task' };
  return says(/^multiline$/i) && !says(/^false$/i) ? { why: 'a multi-line file is read by one task' } : undefined;
}

/** One that is put into a map or into properties, which any read may be given. */
function hasLooseOption(job: Job): boolean {
  return job
    .all('literal')
    .some(
      (word) =>
        /^partitionColumn$/i.test(contentOf(word)) &&
        !ancestors(word).some((parent) => job.operatorOf(parent)?.on.includes('Reader')),
    );
}

/** What the SQL of a read does to the order or the partitions of its rows. */
export function arrangementBy(job: Job, read: Method): 'sorts' | 'partitions' | undefined {
  const chain = upstreamOf(job, read);
  const sql = chain
    .flatMap(argumentsOf)
    .flatMap((arg) => textsIn(job, arg))
    .join(' ');
  if (SORTS.test(sql.replace(WINDOW, ''))) return 'sorts';
  return DEALS_OUT.test(sql) ? 'partitions' : undefined;
}

/** Whether a read may get sorted rows from a query that is out of sight, or from a view that the file makes. */
export function mayBeSorted(job: Job, { query }: NarrowRead): boolean {
  const isWritten = !query || textsIn(job, query).some((text) => /\b(select|from)\b/i.test(text));
  const sorts = (node: Node): boolean =>
    job.hasTrait(node, 'sorts') || (node.kind === 'literal' && SORTS.test(node.text));
  const isOpenEnded = query !== undefined && endsUnseen(job, query);
  return !isWritten || isOpenEnded || (job.mentions(/Temp(View|Table)|\bview\b/i) && job.nodes.some(sorts));
}

/** `"SELECT * FROM t " + rest`. After an operator or a quote, what is put in is a value. */
function endsUnseen(job: Job, query: Node): boolean {
  const origin = originOf(job.scopes, query);
  if (origin.kind === 'literal') return /[^=<>\s]\s+(\$\w+|\$?\{[^}]*\})\s*$/.test(contentOf(origin));
  if (origin.kind !== 'binary' || originOf(job.scopes, origin.right).kind === 'literal') return false;
  return !/[=<>]\s*$/.test(textsIn(job, origin.left).at(-1) ?? '');
}
