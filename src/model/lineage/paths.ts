/** How many of some places run, on each way through the code: none, one, or more. */
import type { Func, Node } from '../../syntax/tree.ts';
import { ancestors, calledName, findAll, hasRole, isInside, isLoop } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { callersOf } from '../names/calls.ts';
import { calleeOf, functionOf, originOf } from '../names/flow.ts';
import type { Trail } from './downstream.ts';

/** Each number is that of one way. More than two count as two. */
interface Ways {
  through: number[];
  /** Those that jump out. */
  left: number[];
}

const MANY = 2;
const NONE: Ways = { through: [0], left: [] };
const DEEPEST_CALL = 6;
const EACH_ELEMENT = /^(for[eE]ach|map|flatMap|filter|fold(Left)?|mapTo\w+)$/;

/** Whether, after `start`, some way runs two of the places or one of them twice, and no way runs just one. */
export function runsTwice(job: Job, start: Node, places: Trail[]): boolean {
  const trails = places.flatMap((trail) => seenFrom(job, start, trail));
  const root = ancestors(start).find((parent) => trails.every(([head]) => isInside(head, parent)));
  const { through, left } = root ? new Paths(job, start).of(root, trails) : NONE;
  return [...through, ...left].includes(MANY) && ![...through, ...left].includes(1);
}

/** A place in a function that uses a variable from around it runs wherever that function is called. */
export function seenFrom(job: Job, start: Node, trail: Trail): Trail[] {
  const fn = ancestors(trail[0]).find(
    (parent): parent is Func => parent.kind === 'function' && !isInside(start, parent) && !isLoopBody(job, parent),
  );
  const calls = fn && trail.length < DEEPEST_CALL ? callersOf(job, fn).calls.filter((call) => !isInside(call, fn)) : [];
  return calls.length > 0 ? calls.flatMap((call) => seenFrom(job, start, [call, ...trail])) : [trail];
}

/** A function that the driver runs for each element of a collection. */
export function isLoopBody(job: Job, fn: Node): boolean {
  const call = fn.parent?.kind === 'block' && fn.parent.statements.length === 1 ? fn.parent.parent : fn.parent;
  const isLambda = fn.kind === 'function' && fn.form !== 'definition';
  return isLambda && call !== undefined && EACH_ELEMENT.test(calledName(call) ?? '') && !job.operatorOf(call);
}

/** The outermost loop that runs `node` again and again for one run of `start`. */
export function loopAround(job: Job, node: Node, start: Node[]): Node | undefined {
  return ancestors(node).findLast((parent) => {
    const source = sourceOf(parent);
    const isRepeated = (isLoop(parent) || isLoopBody(job, parent)) && !(source && isInside(node, source));
    return isRepeated && !start.some((each) => isInside(each, parent));
  });
}

function sourceOf(loop: Node): Node | undefined {
  const [first] = 'clauses' in loop ? loop.clauses : [];
  return first?.kind === 'generator' ? first.source : undefined;
}

/** Whether control never goes on after this statement. */
export function jumpsOut(job: Job, statement: Node | undefined): boolean {
  if (statement?.kind === 'block') return jumpsOut(job, statement.statements.at(-1));
  if (!statement) return false;
  const isRaised = hasRole(statement, 'throw') && !job.textOf(statement).startsWith('assert');
  return statement.kind === 'jump' || isRaised || calledName(statement) === 'exit';
}

class Paths {
  constructor(
    private readonly job: Job,
    private readonly start: Node,
  ) {}

  of(node: Node | undefined, all: Trail[]): Ways {
    const trails = all.filter(([head]) => node && isInside(head, node));
    if (!node || trails.length === 0) return NONE;
    const here = trails.filter(([head]) => head === node);
    const entered = here.flatMap(([, next, ...rest]): Trail[] => (next ? [[next, ...rest]] : []));
    const callee = calleeOf(this.job.scopes, node) ?? functionOf(this.job.scopes, node);
    const ways = inSequence([
      this.below(
        node,
        trails.filter(([head]) => head !== node),
      ),
      ended(this.of(callee?.body, entered)),
      { through: [here.length - entered.length], left: [] },
    ]);
    return jumpsOut(this.job, node) ? { through: [], left: [...ways.through, ...ways.left] } : ways;
  }

  private below(node: Node, trails: Trail[]): Ways {
    const all = (nodes: (Node | undefined)[]): Ways[] => nodes.map((each) => this.of(each, trails));
    if (isInside(this.start, node)) {
      // A notebook has thousands of statements in one block, and few of them matter.
      const partWith = (inner: Node): Node[] => [inner, ...ancestors(inner)].filter(({ parent }) => parent === node);
      const parts = [...new Set(trails.flatMap(([head]) => partWith(head)))].sort((a, b) => a.start - b.start);
      const runs = (part: Node): boolean =>
        node.kind === 'if' || node.kind === 'match' ? isInside(this.start, part) : !isHandler(this.job, part);
      return inSequence(all(parts.filter(runs)));
    }
    if (node.kind === 'if') {
      const branches = all([node.whenTrue, node.whenFalse]);
      // Code that asks the data whether to go on expects that it will.
      const taken = this.asksTheData(node.condition) ? branches.filter((each) => each !== NONE) : [];
      return inSequence([this.of(node.condition, trails), anyOf(taken.length > 0 ? taken : branches)]);
    }
    if (node.kind === 'match') return inSequence([this.of(node.subject, trails), anyOf(all(node.cases))]);
    if (isLoop(node) || isLoopBody(this.job, node)) {
      const source = sourceOf(node);
      const inner = trails.filter(([head]) => !source || !isInside(head, source));
      const { through, left } = inSequence(node.children.map((child) => this.of(child, inner)));
      const repeated = { through: [...through.map((count) => count * MANY), ...left], left: [] };
      return inSequence([this.of(source, trails), repeated]);
    }
    if (node.kind === 'function') return anyOf([NONE, ended(this.of(node.body, trails))]);
    return inSequence(all(node.children.filter((part) => !isHandler(this.job, part))));
  }

  private asksTheData(condition: Node): boolean {
    const { job } = this;
    const asked = [condition, ...findAll(condition, 'name').map((name) => originOf(job.scopes, name))];
    return asked.some((each) => findAll(each, 'method').some((call) => job.hasTrait(call, 'action')));
  }
}

/** It does not run when nothing fails. */
function isHandler(job: Job, part: Node): boolean {
  return part.parent !== undefined && hasRole(part.parent, 'try') && /^(catch|except)\b/.test(job.textOf(part));
}

function inSequence(parts: Ways[]): Ways {
  const sums = (a: number[], b: number[]): number[] => [
    ...new Set(a.flatMap((x) => b.map((y) => Math.min(x + y, MANY)))),
  ];
  return parts.reduce(
    (before, next) => ({
      through: sums(before.through, next.through),
      left: [...before.left, ...sums(before.through, next.left)],
    }),
    NONE,
  );
}

function anyOf(branches: Ways[]): Ways {
  return { through: branches.flatMap(({ through }) => through), left: branches.flatMap(({ left }) => left) };
}

function ended({ through, left }: Ways): Ways {
  return { through: [...through, ...left], left: [] };
}
