/** Runs the body of a loop once, on a symbolic value, and notes what it does to each accumulator. */

import { binary, type Code } from '../../syntax/code.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { If, Jump, Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import { argumentsOf, findAll, statementsOf } from '../../syntax/walk.ts';
import { isIndexing } from '../effects/effects.ts';
import type { Binding } from '../names/scopes.ts';
import { assigned, either } from '../writing/inliner.ts';
import { withoutLayout } from '../writing/white-space.ts';
import { type Accumulator, dependsOnOrder, independent, isRunning, type Place } from './accumulators.ts';
import { keepBest } from './best.ts';
import { both } from './series.ts';
import type { Summary } from './summary.ts';
import { readTally } from './tallies.ts';

const ADDS = /^(add|append)$/;

/** `target = value`, or with an operator `target += value`. In Python a plain assignment is a definition. */
export function assignmentOf(statement: Node): { target: Node; value: Node; operator?: string } | undefined {
  if (statement.kind === 'assign') return statement;
  return statement.kind === 'define' && statement.value
    ? { target: statement.pattern, value: statement.value }
    : undefined;
}

export class LoopBody {
  /** A `return` that some value may reach. */
  exit?: { guard: Code; value: Code };
  /** What can throw in the body's variables, which are written out only where they are used. */
  private readonly unconditional: { node: Node; text: string }[] = [];
  private readonly breaks: { jump: Jump; guard?: Code }[] = [];

  constructor(
    private readonly summary: Summary,
    private readonly loop: Node,
    private readonly accumulators: Map<Binding, Accumulator>,
  ) {}

  get stopsEarly(): boolean {
    return this.exit !== undefined || this.breaks.length > 0;
  }

  /** Gives the place after the statements, unless they always jump away. */
  run(statements: Node[], start: Place): Place | undefined {
    let place: Place | undefined = start;
    for (let i = 0; place && i < statements.length; i++) {
      const statement = statements[i] ?? this.loop;
      const table = this.tableIn(statement.kind === 'if' ? statement.condition : statement);
      if (table) {
        const last = statements.findLastIndex((each) => this.tableIn(each) === table);
        place = readTally(this.summary, table, statements.slice(i, last + 1), place);
        i = last;
      } else {
        place = this.step(statement, place);
      }
    }
    return place;
  }

  /** A `break` loses nothing only if all the loop does is raise flags just before it. */
  checkBreaks(): void {
    const changes = [...this.accumulators.values()].flatMap((accumulator) => accumulator.changes);
    const lossy = this.breaks.find(
      ({ guard }) =>
        this.exit || !guard || changes.some((change) => change.is !== 'constant' || change.guard?.text !== guard.text),
    );
    if (lossy)
      refuse(
        `the loop stops early on line ${this.summary.job.lineOf(lossy.jump)}, so its result depends on the order of the values`,
      );
  }

  private step(statement: Node, place: Place): Place | undefined {
    const { summary } = this;
    const { job } = summary;
    // An iterator's `next()` whose value is not wanted.
    if (statement.kind === 'method' && place.substitutes.has(statement)) return place;
    if (statement.kind === 'block') return this.run(statement.statements, place);
    if (statement.kind === 'if') return this.branch(statement, place);
    if (statement.kind === 'jump') return this.jump(statement, place);
    const assignment = assignmentOf(statement);
    if (assignment) return this.assign(statement, assignment, place);

    const isCall = statement.kind === 'method' || statement.kind === 'method-reference';
    const addsAll = isCall && /^(addAll|update)$/.test(statement.name);
    const collection =
      isCall && (addsAll || ADDS.test(statement.name)) ? this.accumulatorAt(statement.receiver) : undefined;
    const [added, ...more] = statement.kind === 'method-reference' ? [statement] : argumentsOf(statement);
    if (!collection?.empty || !added || more.length > 0) {
      refuse(
        `${job.excerpt(statement)} on line ${job.lineOf(statement)} is done for each value, and is not an aggregate that is known to merge`,
      );
    }
    collection.changes.push({
      is: addsAll ? 'insert-all' : 'insert',
      value: independent(summary, added, place),
      guard: place.guard,
    });
    return place;
  }

  private assign(
    statement: Node,
    { target, value, operator }: NonNullable<ReturnType<typeof assignmentOf>>,
    place: Place,
  ): Place {
    const { summary } = this;
    const { job, inliner } = summary;
    const accumulator = this.accumulatorAt(target);
    if (accumulator) {
      if (operator) accumulator.combine(operator, independent(summary, value, place), place);
      else accumulator.assign(value, place);
      return place;
    }
    const binding = job.scopes.bindingOf(target);
    const held = binding && place.substitutes.get(binding);
    const setsAccumulator = findAll(target, 'variable').some((variable) => this.accumulatorAt(variable));
    if (statement.kind === 'define' && !setsAccumulator) {
      const known = inliner.fallible.length;
      const substitutes = inliner.bind(target, independent(summary, value, place), place.substitutes);
      this.unconditional.push(...inliner.fallible.slice(known).filter(({ node }) => !isIndexing(job, node)));
      return { ...place, substitutes };
    }
    if (target.kind === 'tuple' && value.kind === 'tuple' && target.items.length === value.items.length) {
      // `low, high = min(low, x), max(high, x)`: no accumulator may read another, so the order can't matter.
      for (const [i, item] of value.items.entries())
        (this.accumulatorAt(target.items[i] ?? item) ?? dependsOnOrder(summary, statement)).assign(item, place);
      return place;
    }
    // On anything else, `+=` may change an object that has other names.
    if (!binding || !held || (operator && !isPlain(held.type)))
      refuse(
        `${job.excerpt(statement)} on line ${job.lineOf(statement)} is done for each value, and is not an aggregate that is known to merge`,
      );
    const next = operator
      ? binary(held, operator, independent(summary, value, place))
      : independent(summary, value, place);
    return {
      ...place,
      substitutes: new Map(place.substitutes).set(binding, assigned(job, next, job.types.of(target))),
    };
  }

  private branch(statement: If, place: Place): Place | undefined {
    const { summary } = this;
    const { spell } = summary.job.language;
    if (this.addsIfAbsent(statement, place)) return place;
    if (isRunning(summary, statement.condition, place)) return this.replaceBest(statement, place);
    const test = independent(summary, statement.condition, place);
    const skipped = this.unconditional.splice(0).find(({ text }) => !test.text.includes(text));
    if (skipped)
      summary.assume(
        `${summary.job.excerpt(skipped.node)} on line ${summary.job.lineOf(skipped.node)} never fails, since it is evaluated for fewer values`,
      );
    const entered = [test, spell.not(test)].map((each) => both(summary, place.guard, each));
    const [yes, no] = [statement.whenTrue, statement.whenFalse].map((body, i) =>
      this.run(statementsOf(body), { ...place, guard: entered[i] }),
    );
    if (!yes || !no) return yes ?? no;

    const substitutes = new Map<Binding | Node, Code>();
    for (const [key, ifYes] of yes.substitutes) {
      const ifNo = no.substitutes.get(key);
      if (ifNo) substitutes.set(key, ifYes === ifNo ? ifYes : either(summary.job, test, ifYes, ifNo));
    }
    const nothingLeft = yes.guard === entered[0] && no.guard === entered[1];
    return { substitutes, guard: nothingLeft || !yes.guard || !no.guard ? place.guard : spell.or(yes.guard, no.guard) };
  }

  /** `if (!seen.contains(x)) seen.add(x)` makes a set, even of a list. Gives whether the statement is that. */
  private addsIfAbsent({ condition, whenTrue, whenFalse }: If, place: Place): boolean {
    const { summary } = this;
    const test = condition.kind === 'unary' && condition.operator === '!' ? condition.operand : undefined;
    const isContains = test?.kind === 'method' && test.name === 'contains';
    const [holder, wanted] = isContains
      ? [test.receiver, ...argumentsOf(test)]
      : condition.kind === 'binary' && condition.operator === 'not in'
        ? [condition.right, condition.left]
        : [];
    const collection = holder && this.accumulatorAt(holder);
    const [add, ...more] = statementsOf(whenTrue);
    if (!collection?.empty || !wanted || whenFalse || more.length > 0 || add?.kind !== 'method' || !ADDS.test(add.name))
      return false;
    const value = independent(summary, wanted, place);
    const isSameValue =
      argumentsOf(add)
        .map((arg) => independent(summary, arg, place).text)
        .join() === value.text;
    // A list needs only `equals`, and a set a hash as well.
    if (
      this.accumulatorAt(add.receiver) !== collection ||
      !isSameValue ||
      (collection.empty.sort !== 'Set' && !isPlain(value.type))
    )
      return false;
    collection.changes.push({ is: 'insert-new', value, guard: place.guard });
    return true;
  }

  private replaceBest({ condition, whenTrue, whenFalse }: If, place: Place): Place {
    // `if best is None: ... elif score > best: ...`, with the same statements twice.
    const [otherwise, ...more] = statementsOf(whenFalse);
    const textOf = (body: Node): string =>
      statementsOf(body)
        .map((each) => withoutLayout(this.summary.job, this.summary.job.textOf(each)))
        .join();
    const second =
      otherwise?.kind === 'if' &&
      more.length === 0 &&
      !otherwise.whenFalse &&
      textOf(otherwise.whenTrue) === textOf(whenTrue)
        ? otherwise.condition
        : undefined;
    const assignments = statementsOf(whenTrue).flatMap((statement) => {
      const { target, value, operator } = assignmentOf(statement) ?? {};
      if (!target || !value || operator || (whenFalse && !second)) return dependsOnOrder(this.summary, condition);
      const isUnpacking =
        target.kind === 'tuple' && value.kind === 'tuple' && target.items.length === value.items.length;
      return (isUnpacking ? target.items : [target]).map((each, i): [Accumulator, Node] => [
        this.accumulatorAt(each) ?? dependsOnOrder(this.summary, condition),
        (isUnpacking && value.items[i]) || value,
      ]);
    });
    if (
      condition.kind === 'binary' &&
      condition.operator === '&&' &&
      !second &&
      !isRunning(this.summary, condition.left, place)
    ) {
      const guard = both(this.summary, place.guard, independent(this.summary, condition.left, place));
      keepBest(this.summary, { comparison: condition.right }, assignments, { ...place, guard });
      return place;
    }
    const isEither = condition.kind === 'binary' && condition.operator === '||';
    const test = second
      ? { unset: condition, comparison: second }
      : isEither
        ? { unset: condition.left, comparison: condition.right }
        : { comparison: condition };
    keepBest(this.summary, test, assignments, place);
    return place;
  }

  private jump(jump: Jump, place: Place): undefined {
    const { summary } = this;
    const { guard } = place;
    if (jump.word === 'break') this.breaks.push({ jump, guard });
    if (jump.word !== 'return') return undefined;
    if (!jump.value || !guard || this.exit || this.loop.kind === 'method') {
      refuse(`the loop returns on line ${summary.job.lineOf(jump)}, so its result depends on the order of the values`);
    }
    this.exit = { guard, value: independent(summary, jump.value, place) };
    return undefined;
  }

  private accumulatorAt(node: Node): Accumulator | undefined {
    const binding = this.summary.job.scopes.bindingOf(node);
    return binding && this.accumulators.get(binding);
  }

  private tableIn(node: Node): Accumulator | undefined {
    return findAll(node, 'name')
      .map((name) => this.accumulatorAt(name))
      .find((accumulator) => accumulator?.empty?.sort === 'Map');
  }
}
