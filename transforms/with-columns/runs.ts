/** Calls that follow one another, in a chain or in statements, and the stretches of them that can be merged. */
import type { Outcome } from '../../src/engine/transform.ts';
import { areInOneCell } from '../../src/model/cells.ts';
import { schemaOf } from '../../src/model/columns/schema.ts';
import {
  type Change,
  type Clash,
  changeOf,
  clashesAmong,
  type Step,
  stepAt,
  VERBS,
} from '../../src/model/columns/steps.ts';
import { evaluate, NOTHING_GIVEN } from '../../src/model/columns/values.ts';
import type { Job } from '../../src/model/job.ts';
import { writesOf } from '../../src/model/names/flow.ts';
import { attempt, Refusal, refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { argumentsOf, descendants, enclosing, isStatement, methodOn, statementOf } from '../../src/syntax/walk.ts';
import { isSymbol } from './entries.ts';
import { DOUBTS, type Form, formOf, isSparks, methodOf, noteHandlers } from './forms.ts';
import { spellRun } from './run-spelling.ts';

export interface Link {
  step: Step;
  /** What the chain that it is in begins with. */
  frame: Node;
  statement: Node;
}

interface Stretch {
  from: number;
  to: number;
  form: Form;
  assumptions: Set<string>;
}

/** The most pairs that Java's `Map.of` takes. */
const MOST_JAVA_PAIRS = 10;

export function runsIn(job: Job): Link[][] {
  const runs: Link[][] = [];
  const taken = new Set<Node>();
  for (const call of job.calls(...VERBS)) {
    const run: Link[] = [];
    let frame = call.receiver;
    for (let step = taken.has(call) ? undefined : stepAt(call); step && !step.call.infix; ) {
      if (run.length === 0 ? !isSparks(job, step, frame, step.call) : step.verb !== call.name) break;
      taken.add(step.call);
      run.push({ step, frame, statement: statementOf(step.call) });
      const next = methodOn(step.call) ?? continuationOf(job, step.call);
      if (next && next.receiver !== step.call) frame = next.receiver;
      step = stepAt(next);
    }
    if (run.length > 1) runs.push(run);
  }
  return runs;
}

/** The variable that a statement stores its value in, and that value. */
export function storeOf(statement: Node | undefined): { target: Node; value: Node } | undefined {
  if (statement?.kind === 'assign' && !statement.operator) return statement;
  if (statement?.kind !== 'define' || statement.pattern.kind !== 'variable' || !statement.value) return undefined;
  return { target: statement.pattern, value: statement.value };
}

export function spellingOf(job: Job, target: Node): string {
  return target.kind === 'variable' ? target.name : job.textOf(target);
}

/** The call with which the next statement goes on, if nothing else can see what `value` gives. */
function continuationOf(job: Job, value: Node): Extract<Node, { kind: 'method' }> | undefined {
  const statement = value.parent;
  if (!statement?.parent || !isStatement(statement)) return undefined;
  const siblings = statement.parent.children;
  const next = siblings[siblings.indexOf(statement) + 1];
  const [first, second] = [storeOf(statement), storeOf(next)];
  if (first?.value !== value || !next || !second || !areInOneCell(job, statement, next)) return undefined;
  if ([statement, next].some((each) => each.kind === 'define' && /lazy|implicit|joint/.test(`${each.modifiers}`)))
    return undefined;
  const name = spellingOf(job, first.target);
  let call = second.value;
  while (call.kind === 'method' && stepAt(call) && job.textOf(call.receiver) !== name) call = call.receiver;
  if (call.kind !== 'method' || !stepAt(call) || !/^(name|variable|method)$/.test(first.target.kind)) return undefined;
  const binding = job.scopes.bindingOf(first.target);
  const isOnlyLink =
    binding?.references.length === 1 &&
    writesOf(binding).length === 1 &&
    statement.parent.kind === 'block' &&
    enclosing(statement, 'function') !== undefined &&
    (job.language.name !== 'python' || binding.scope.kind === 'function');
  return spellingOf(job, second.target) === name || isOnlyLink ? call : undefined;
}

export function mergeRun(job: Job, run: Link[], fewest: number): Outcome[] {
  const [first] = run;
  if (!first || run.length < fewest) return [];
  const splitter = new Splitter(job, run, fewest);
  const stretches = splitter.split();
  if (stretches.length === 0) return [{ site: first.step.call, reason: splitter.reason }];
  return stretches.flatMap(({ from, to, form, assumptions }) => {
    const links = run.slice(from, to);
    const [site, ...related] = links.map(({ step }) => step.call);
    const message = `each of these ${links.length} calls of ${first.step.verb} has Spark analyse a new plan; one ${methodOf(form)} does the same`;
    return site ? { site, related, message, assumptions: [...assumptions], edits: spellRun(job, links, form) } : [];
  });
}

class Splitter {
  private readonly changes: Change[];
  /** Those of each step with the steps before it. */
  private readonly clashes: (Clash & { position: number })[][];
  private obstacle?: string;

  constructor(
    private readonly job: Job,
    private readonly run: Link[],
    private readonly fewest: number,
  ) {
    this.changes = run.map(({ step, frame }) => changeOf(job, step, NOTHING_GIVEN, job.textOf(frame)));
    this.clashes = clashesAmong(this.changes);
  }

  get reason(): string {
    return this.obstacle ?? `no ${this.fewest} calls in a row can be merged`;
  }

  /** What is surely independent comes first, so that one doubtful step does not make a whole chain doubtful. */
  split(): Stretch[] {
    const sure = this.stretchesIn(0, this.run.length, false);
    const starts = [0, ...sure.map(({ to }) => to)];
    return [...sure, ...starts.flatMap((from, i) => this.stretchesIn(from, sure[i]?.from ?? this.run.length, true))];
  }

  private stretchesIn(start: number, end: number, mayAssume: boolean): Stretch[] {
    const found: Stretch[] = [];
    for (let from = start; from + this.fewest <= end; from++) {
      const stretch = attempt(() => this.stretchAt(from, end, mayAssume));
      if (!(stretch instanceof Refusal)) {
        found.push(stretch);
        from = stretch.to - 1;
      } else if (mayAssume) this.obstacle ??= stretch.message;
    }
    return found;
  }

  private stretchAt(from: number, end: number, mayAssume: boolean): Stretch {
    const { job, run } = this;
    const doubts: string[][] = [];
    let obstacle = 'the chain goes on with other calls';
    for (let next = from; next < end; next++) {
      const found = attempt(() => this.doubtsAbout(from, next));
      if (found instanceof Refusal) obstacle = `${found.message}, on line ${job.lineOf(this.at(next).step.call)}`;
      if (found instanceof Refusal || (found.length > 0 && !mayAssume)) break;
      doubts.push(found);
    }
    const { step, statement } = this.at(from);
    // What is left of a later statement would find another frame in the variable.
    const endsWell = (to: number): boolean => {
      const last = this.at(to - 1);
      return last.statement === statement || storeOf(last.statement)?.value === last.step.call;
    };
    let to = from + doubts.length;
    while (to > from && !endsWell(to)) to--;
    if (to - from < this.fewest) refuse(obstacle);

    const batch = { verb: step.verb, schema: schemaOf(job, step.call.receiver) };
    const assumptions = new Set<string>();
    const form = formOf(job, { ...batch, changes: this.changes.slice(from, to) }, assumptions);
    if (job.language.name === 'java' && methodOf(form).startsWith('with')) {
      for (to = Math.min(to, from + MOST_JAVA_PAIRS); !endsWell(to); ) to--;
      if (to - from < this.fewest) refuse(`Java's \`Map.of\` takes ${MOST_JAVA_PAIRS} pairs at most`);
      if (!job.runsOnAtLeast('4.0') && !job.mentions(/\b(List|Map|Set)\.of\(|\bvar \w+ =/))
        assumptions.add('the job is built for Java 9 or later');
    }
    for (const doubt of doubts.slice(0, to - from).flat()) assumptions.add(doubt);
    if (run[to - 1]?.statement !== statement)
      noteHandlers(job, statement, job.textOf(this.at(to - 1).frame), assumptions);
    return { from, to, form, assumptions };
  }

  /** What must be so for the step at `next` to join those from `from` on. */
  private doubtsAbout(from: number, next: number): string[] {
    const { job } = this;
    const { step, statement } = this.at(next);
    const change = this.changes[next] as Change;
    const { loner, unseen, wholeFrame } = change.reads;
    if (loner) refuse(loner);
    if (isSymbol(job, step)) refuse('a symbol is a column only where one is expected');
    if (wholeFrame && statement !== this.at(from).statement)
      refuse(`${job.excerpt(wholeFrame)} is used as the earlier steps have left it`);
    // `df["a"]` must find the variable set, and to the frame that the calls are made on.
    const { frame } = this.at(next);
    const start = this.at(from);
    const spelled = job.textOf(frame);
    const isMentioned = (arg: Node): boolean => [...descendants(arg)].some((each) => job.textOf(each) === spelled);
    const isAsItWas = statement === start.statement || spelled === job.textOf(start.step.call.receiver);
    if (!isAsItWas && argumentsOf(step.call).some(isMentioned))
      refuse(`${job.excerpt(frame)} is read before the merged call would set it`);
    const isName = (node: Node): boolean => typeof evaluate(job, { node, given: NOTHING_GIVEN }) === 'string';
    if (step.verb === 'drop' && !argumentsOf(step.call).every(isName)) refuse('what is dropped may not be a name');
    const clashes = this.clashes[next]?.filter(({ position }) => position >= from) ?? [];
    const doubts = clashes.map(({ reason = '', doubt }) => (doubt ? DOUBTS[doubt] : refuse(reason)));
    return unseen ? [...doubts, unseenDoubt(job, unseen)] : doubts;
  }

  private at(position: number): Link {
    return this.run[position] as Link;
  }
}

export function unseenDoubt(job: Job, code: Node): string {
  return `${job.excerpt(code)} reads no column that an earlier step wrote, and makes no new rows`;
}
