/** Finds the call that each of a log's call sites stands for, or else that the log is not about this text. */
import { type Application, type CallSite, keyOf } from '../../event-logs/application.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { anchorOf, argumentsOf, calledName, isLoop } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { contentOf } from '../lineage/reads.ts';
import { originOf } from '../names/flow.ts';
import { mayBeOperator } from '../spark-api.ts';

/** A logged run of a file. */
export interface Run {
  application: Application;
  /** The keys of the call sites of each call, by its anchor in the file as it was read. */
  sites: Map<number, Set<string>>;
}

/** What Scala makes of a `for`. */
const UNWRITTEN = /^(map|flatMap|foreach|filter|withFilter)$/;

export function callSitesOf({ stages, queries }: Application): CallSite[] {
  const all = [
    ...stages.flatMap(({ rdds, action, feeds }) => [action, feeds?.site, ...rdds.map(({ site }) => site)]),
    ...queries.map(({ action }) => action),
  ];
  return [...new Map(all.flatMap((site) => (site ? [[keyOf(site), site]] : []))).values()];
}

/**
 * One site that does not fit shows that the text has changed, and then no other is trusted: that gives the reason.
 * A site that fits several calls, as two joins on one line do, is tied to none.
 */
export function tie(job: Job, application: Application, sites: CallSite[]): Run | { misfit: string } {
  const run: Run = { application, sites: new Map() };
  const named = new Map<string, Node[]>();
  for (const node of job.nodes) {
    const name =
      node.kind === 'binary' ? node.operator : node.kind === 'method-reference' ? node.name : calledName(node);
    if (name)
      named
        .set(name, named.get(name) ?? [])
        .get(name)
        ?.push(node);
  }
  for (const site of sites.toSorted((a, b) => a.line - b.line)) {
    const name = site.operator.replaceAll('$plus', '+');
    const fits = (call: Node, { operator, line }: CallSite): boolean =>
      operator === site.operator && linesOf(job, call).includes(line);
    // Before 3.10, Python gives each call of a chain the line on which the chain starts.
    const startsThere = (call: Node): boolean =>
      job.language.name === 'python' &&
      job.lines.lineOf(call.start) === site.line &&
      !sites.some((other) => fits(call, other));
    const [only, ...others] = (named.get(name) ?? []).filter((call) => fits(call, site) || startsThere(call));
    if (only && others.length === 0)
      run.sites.set(anchorOf(only), (run.sites.get(anchorOf(only)) ?? new Set()).add(keyOf(site)));
    else if (!only && (mayBeOperator(name) || site.line > job.lines.lineOf(job.text.length)) && !isInFor(job, site))
      return { misfit: `the log has \`${name}\` on line ${site.line}, and the file has not` };
  }
  const misfit = otherNameOf(job, application);
  return misfit ? { misfit } : run;
}

/** Scala gives a call the line of whatever it evaluated last: an argument, or with none, the step before. */
function linesOf(job: Job, call: Node): number[] {
  const isBare = (node: Node): node is Method =>
    job.language.name === 'scala' && node.kind === 'method' && argumentsOf(node).length === 0;
  let first = call;
  while (isBare(first)) first = first.receiver;
  const [from, to] = [job.lines.lineOf(anchorOf(first)), job.lines.lineOf(call.end - 1)];
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

function isInFor(job: Job, { operator, line }: CallSite): boolean {
  const isAround = (node: Node): boolean => job.lines.lineOf(node.start) <= line && line <= job.lines.lineOf(node.end);
  const isOverRdd = (node: Node): boolean => node.kind === 'generator' && job.types.of(node.source).name === 'RDD';
  return (
    job.language.name === 'scala' &&
    UNWRITTEN.test(operator) &&
    job.nodes.some((node) => isLoop(node) && isAround(node) && node.children.some(isOverRdd))
  );
}

/** Two scripts of one name may have their few call sites on the same lines. */
function otherNameOf(job: Job, { main = '', name }: Application): string | undefined {
  const stem = /([^\\/]+)\.py$/.exec(job.place?.path ?? '')?.[0];
  if (!stem || main.split(/[\\/]/).at(-1) !== stem) return undefined;
  const given = job
    .calls('appName', 'setAppName')
    .flatMap((call) => argumentsOf(call).map((arg) => originOf(job.scopes, arg)));
  const isOther = (node: Node): boolean =>
    node.kind === 'literal' && /^(["'])[^\\]*\1$/.test(node.text) && contentOf(node) !== name;
  return given[0] && given.every(isOther)
    ? `the log is of "${name}", and the file names its job ${job.textOf(given[0])}`
    : undefined;
}

/** Whether `site` is that of `call`, which edits may have moved since the run. */
export function siteTest(job: Job, { sites }: Run, call: Node): (site?: CallSite) => boolean {
  const { start } = job.originalRangeOf({ start: anchorOf(call), end: call.end });
  const name = call.kind === 'binary' ? call.operator : calledName(call);
  const keys = sites.get(start);
  return (site) =>
    keys !== undefined && site?.operator.replaceAll('$plus', '+') === name && keys.has(keyOf(site as CallSite));
}
