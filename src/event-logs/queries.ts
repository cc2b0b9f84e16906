/** Follows SQL executions. One that has ended is added to those with the same action and plan, and forgotten. */
import type { CallSite, PlanNode, Query } from './application.ts';
import type { PlanInfo } from './events.ts';

/** These pass on the rows of their one child. */
const WRAPPER =
  /^(AdaptiveSparkPlan|WholeStageCodegen|InputAdapter|\w+QueryStage|(AQE|Custom)ShuffleRead|ColumnarToRow|Sort$|Project$)/;
const METRICS = ['number of output rows', 'data size', 'shuffle records written', 'number of partitions'];
const LONGEST_TEXT = 400;

interface Execution {
  action?: CallSite;
  /** Adaptive execution replaces it as it goes. */
  plan: PlanInfo;
  values: Map<number, number>;
}

export class Queries {
  private readonly alike = new Map<string, Query>();
  private readonly running = new Map<number, Execution>();

  get all(): Query[] {
    return [...this.alike.values()];
  }

  started(id: number, plan: PlanInfo, action?: CallSite): void {
    this.running.set(id, { action, plan, values: new Map() });
  }

  /** A job's own site stands in where the code has given the query a description. */
  actionOf(id: number, ofJob?: CallSite): CallSite | undefined {
    const execution = this.running.get(id);
    if (execution) execution.action ??= ofJob;
    return execution?.action ?? ofJob;
  }

  replanned(id: number, plan: PlanInfo): void {
    const execution = this.running.get(id);
    if (execution) execution.plan = plan;
  }

  measured(id: number, totals: [accumulator: number, value: number][]): void {
    for (const [accumulator, value] of totals) this.running.get(id)?.values.set(accumulator, value);
  }

  ended(id: number): void {
    const execution = this.running.get(id);
    if (!execution) return;
    this.running.delete(id);
    const { action, values } = execution;
    const plan = nodeOf(execution.plan, values);
    const key = JSON.stringify([action, shapeOf(plan)]);
    const known = this.alike.get(key);
    this.alike.set(key, { action, plan: known ? greater(known.plan, plan) : plan, runs: (known?.runs ?? 0) + 1 });
  }
}

function nodeOf(info: PlanInfo, values: Map<number, number>): PlanNode {
  const { nodeName, simpleString, children, metrics, metadata } = info;
  if (WRAPPER.test(nodeName) && children.length === 1) return nodeOf(children[0] as PlanInfo, values);
  const measured = metrics.filter(({ name, accumulatorId }) => METRICS.includes(name) && values.has(accumulatorId));
  return {
    name: nodeName.trim(),
    text: `${simpleString.slice(0, LONGEST_TEXT)} ${metadata?.Location?.slice(0, LONGEST_TEXT) ?? ''}`.trim(),
    metrics: Object.fromEntries(measured.map(({ name, accumulatorId }) => [name, values.get(accumulatorId) ?? 0])),
    children: children.map((child) => nodeOf(child, values)),
  };
}

function shapeOf({ name, children }: PlanNode): unknown[] {
  return [name, ...children.map(shapeOf)];
}

/** Both have one shape. */
function greater(a: PlanNode, b: PlanNode): PlanNode {
  for (const [name, value] of Object.entries(b.metrics)) a.metrics[name] = Math.max(a.metrics[name] ?? 0, value);
  for (const [i, child] of a.children.entries()) greater(child, b.children[i] as PlanNode);
  return a;
}
