/** The statements that add an RDD to a variable. */
import type { Job } from '../../src/model/job.ts';
import type { Binding } from '../../src/model/names/scopes.ts';
import { withoutLayout } from '../../src/model/writing/white-space.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { isInside, isLoop, statementsOf, unbraced } from '../../src/syntax/walk.ts';
import { type FirstRound, firstRoundAt } from './first-round.ts';
import { joinedBy, unionOperator } from './operands.ts';

/** `all = all.union(rdd)`, with any test for a first round around it. */
export interface Addition {
  binding: Binding;
  /** The assignment. */
  site: Node;
  /** What is replaced. */
  statement: Node;
  rdds: Node[];
  isInFront: boolean;
  /** When it takes `rdds` as they are. */
  start?: FirstRound['start'];
  /** The other statements that only served the first round. */
  spent: Node[];
}

interface Choice extends Pick<FirstRound, 'start' | 'spent'> {
  atStart: Node;
  later: Node;
}

export function additionAt(job: Job, site: Node): Addition | undefined {
  const store = storeAt(job, site);
  if (!store) return undefined;
  const { binding, value, operator } = store;
  const inline = choiceAt(job, value, site, binding);
  const operands = joinedBy(job, inline?.later ?? value);
  const own = operands.findIndex((operand) => job.scopes.bindingOf(operand) === binding);
  const isInFront = !operator && operands.length === 2 && own === 1;
  if (operator ? operator !== unionOperator(job) : !isInFront && (own !== 0 || operands.length < 2)) return undefined;
  const rdds = operator ? [value] : operands.toSpliced(own, 1);
  const isSame = (node: Node): boolean =>
    rdds.length === 1 && rdds.every((rdd) => squeezed(job, rdd) === squeezed(job, node));
  const found = (statement: Node, choice?: Choice): Addition => {
    return { binding, site, statement, rdds, isInFront, start: choice?.start, spent: choice?.spent ?? [] };
  };
  if (inline) return isSame(inline.atStart) ? found(site, inline) : undefined;

  const isPair = (choice?: Choice): boolean => {
    const first = choice?.later === site ? storeAt(job, choice.atStart) : undefined;
    return first?.binding === binding && !first.operator && isSame(first.value);
  };
  const around = site.parent?.kind === 'block' ? site.parent.parent : site.parent;
  const choice = around && around.parent?.kind !== 'if' ? choiceAt(job, around, around, binding) : undefined;
  if (around && isPair(choice)) return found(around, choice);
  const guard = guardBefore(job, site, binding);
  return found(site, isPair(guard) ? guard : undefined);
}

function storeAt(job: Job, node: Node | undefined): { binding: Binding; value: Node; operator?: string } | undefined {
  const isStore = node?.kind === 'assign' || (node?.kind === 'define' && job.language.name === 'python');
  const binding = isStore ? job.scopes.bindingOf(node.kind === 'assign' ? node.target : node.pattern) : undefined;
  if (!isStore || !binding || !node.value) return undefined;
  return { binding, value: node.value, operator: node.kind === 'assign' ? node.operator : undefined };
}

function squeezed(job: Job, node: Node): string {
  return withoutLayout(job, job.textOf(node));
}

/** `if (all == null) ... else ...`, either way round, or the like with a counter or a flag. */
function choiceAt(job: Job, node: Node | undefined, statement: Node, binding: Binding): Choice | undefined {
  const test = node?.kind === 'if' && node.whenFalse ? firstRoundAt(job, node, statement, binding) : undefined;
  if (node?.kind !== 'if' || !node.whenFalse || !test) return undefined;
  const [atStart, later] = test.isTrueAtStart ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
  const [only, ...others] = statementsOf(atStart).filter((each) => !test.spent.includes(each));
  const spent = test.spent.filter((each) => !isInside(each, node));
  return only && others.length === 0 ? { start: test.start, spent, atStart: only, later: unbraced(later) } : undefined;
}

/** `if (all == null) { ...; continue }`, right before the last statement of a loop. */
function guardBefore(job: Job, site: Node, binding: Binding): Choice | undefined {
  const body = site.parent;
  const [guard, last] = statementsOf(body).slice(-2);
  if (!body?.parent || !isLoop(body.parent) || last !== site || guard?.kind !== 'if' || guard.whenFalse)
    return undefined;
  const test = firstRoundAt(job, guard, guard, binding);
  const [atStart, jump, ...more] = statementsOf(guard.whenTrue).filter((each) => !test?.spent.includes(each));
  if (!test?.isTrueAtStart || !atStart || jump?.kind !== 'jump' || jump.word !== 'continue' || more.length > 0)
    return undefined;
  return {
    start: test.start,
    spent: [guard, ...test.spent.filter((each) => !isInside(each, guard))],
    atStart,
    later: site,
  };
}
