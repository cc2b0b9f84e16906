/** Everything that is made from an RDD or a Dataset, as a graph of the objects that its operators give. */
import type { Node } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import type { Trait } from '../spark-api.ts';
import { type Escape, type Flow, flowOf, type Operation, usesOf } from './uses.ts';

/** One object, under all of its names. */
export interface Rows {
  kind: string;
  edges: Edge[];
  escapes: Escape[];
}

export interface Edge extends Operation {
  /** The new object that the operator gives. */
  child?: Rows;
}

/** Calls of helpers, outermost first, and then a node in the last of them. */
export type Trail = [Node, ...Node[]];

const graphs = new WeakMap<Job, Map<string, Rows>>();

export function rowsAt(job: Job, value: Node): Rows {
  return rowsOf(job, flowOf(job, value));
}

function rowsOf(job: Job, flow: Flow): Rows {
  const known = graphs.get(job) ?? new Map<string, Rows>();
  const key = [...flow.calls, flow.at].map(({ start, end }) => `${start}-${end}`).join() + flow.kind;
  const found = known.get(key);
  if (found) return found;
  const rows: Rows = { kind: flow.kind, edges: [], escapes: [] };
  graphs.set(job, known.set(key, rows));

  const names = [{ ...flow, isCertain: true }];
  for (const name of names) {
    for (const use of usesOf(job, name)) {
      if ('fate' in use) rows.escapes.push(use);
      else if (!use.result || !has(use, 'same-object'))
        rows.edges.push({ ...use, child: use.result && rowsOf(job, use.result) });
      else {
        rows.edges.push(use);
        if (!names.some(({ at }) => at === use.step)) names.push({ ...use.result, holders: use.holders });
      }
    }
  }
  return rows;
}

export function has({ operator }: Operation, trait: Trait): boolean {
  return operator.traits.includes(trait);
}

/** The object and all that are made from it, through the edges that `passes` allows. */
function familyOf(rows: Rows, passes: (edge: Edge) => boolean = () => true): Rows[] {
  const family = new Set([rows]);
  for (const { edges } of family) for (const edge of edges) if (edge.child && passes(edge)) family.add(edge.child);
  return [...family];
}

export function edgesBelow(rows: Rows, passes?: (edge: Edge) => boolean): Edge[] {
  return familyOf(rows, passes).flatMap(({ edges }) => edges);
}

export function escapeBelow(rows: Rows): Escape | undefined {
  return familyOf(rows).flatMap(({ escapes }) => escapes)[0];
}

export function cachesOf({ edges }: Rows): Edge[] {
  return edges.filter((edge) => has(edge, 'caches'));
}

export function trailOf({ calls, step }: Operation): Trail {
  const [first, ...rest] = calls;
  return first ? [first, ...rest, step] : [step];
}
