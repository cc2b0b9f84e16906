/**
 * Statements that add an amount to one entry of a map, in any of the many ways to write that. They are run twice, as
 * if the key were absent and as if it were present, and must add the same amount both times.
 */

import { binary, type Code } from '../../syntax/code.ts';
import { hasHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { argOf, isNumber } from '../../syntax/type.ts';
import { argumentsOf, isNull, statementsOf, unbraced } from '../../syntax/walk.ts';
import { operatorNamed } from '../names/operators.ts';
import type { Binding } from '../names/scopes.ts';
import { Inliner } from '../writing/inliner.ts';
import { areAlike } from '../writing/white-space.ts';
import { type Accumulator, independent, type Place } from './accumulators.ts';
import { assignmentOf } from './loop-body.ts';
import type { Summary } from './summary.ts';

/** A value as the terms that add up to it, or null. */
type Terms = Code[] | null;

export function readTally(summary: Summary, table: Accumulator, statements: Node[], place: Place): Place {
  const absent: Trial = new Trial(summary, table, place, null);
  const present: Trial = new Trial(summary, table, place, [table.probe]);
  for (const trial of [absent, present]) for (const statement of statements) trial.run(statement);

  const added = (terms: Terms): Code[] =>
    (terms ?? []).filter((term) => term !== table.probe && !/^0(L|l|\.0)?$/.test(term.text));
  const [first, again] = [added(absent.held), added(present.held)];
  const keepsOld = present.held?.filter((term) => term === table.probe).length === 1;
  const [amount, ...more] = first;
  const isSameAmount = amount && more.length === 0 && again.length === 1 && areAlike(summary.job, amount, again[0]);
  if (!absent.key || !areAlike(summary.job, absent.key, present.key) || !keepsOld || !isSameAmount)
    absent.giveUp(statements[0]);

  // In Python the first amount may be stored as it is, and be a list; and 0.0 would make floats of integers.
  const zero = absent.held?.find((term) => term !== amount && term.text.startsWith('0'));
  if (summary.job.language.name === 'python' && !zero && !isNumber(amount.type))
    summary.assume(`the amounts in \`${table.name}\` are numbers`);
  const value = summary.job.language.name === 'python' && zero?.text === '0.0' ? binary(zero, '+', amount) : amount;
  table.changes.push({ is: 'count-under', key: absent.key, value, guard: place.guard });
  const changed = new Set<Binding | Node>([...absent.locals.keys(), ...present.locals.keys()]);
  return { ...place, substitutes: new Map([...place.substitutes].filter(([key]) => !changed.has(key))) };
}

class Trial {
  key?: Code;
  readonly locals = new Map<Binding, Terms>();

  constructor(
    private readonly summary: Summary,
    private readonly table: Accumulator,
    private readonly place: Place,
    public held: Terms,
  ) {}

  giveUp(node: Node | undefined): never {
    const { job } = this.summary;
    return refuse(
      `the change to \`${this.table.name}\` on line ${job.lineOf(node ?? this.table.initial)} does more than add to one entry`,
    );
  }

  run(statement: Node): void {
    if (statement.kind === 'if' || statement.kind === 'block') {
      const body =
        statement.kind === 'block'
          ? statement
          : this.decide(statement.condition)
            ? statement.whenTrue
            : statement.whenFalse;
      for (const inner of statementsOf(body)) this.run(inner);
      return;
    }
    const assignment = assignmentOf(statement);
    if (assignment) return this.assign(statement, assignment.target, unbraced(assignment.value), assignment.operator);
    const [key, value, adder] = argumentsOf(statement);
    if (statement.kind !== 'method' || !this.isTable(statement.receiver) || !key || !value) this.giveUp(statement);
    this.at(key);
    if (/^(put|update)$/.test(statement.name)) this.held = this.terms(value);
    else if (/^(putIfAbsent|setdefault)$/.test(statement.name)) this.held ??= this.terms(value);
    else if (statement.name === 'merge' && adder && this.adds(adder))
      this.held = [...(this.held ?? []), ...this.sum(value)];
    else this.giveUp(statement);
  }

  private assign(statement: Node, target: Node, value: Node, operator: string | undefined): void {
    if (operator && operator !== '+') this.giveUp(statement);
    const [key, entry] = value.kind === 'tuple' ? value.items : [];
    if (this.isTable(target)) {
      // Scala's `counts += key -> total`.
      if (!operator || !key || !entry) this.giveUp(statement);
      this.at(key);
      this.held = this.terms(entry);
      return;
    }
    const next = operator ? [...this.sum(target), ...this.sum(value)] : this.terms(value);
    const binding = this.summary.job.scopes.bindingOf(target);
    const isLocal = binding && !hasHole(this.place.substitutes.get(binding)?.text ?? '', 'probe');
    if (this.entryKey(target)) this.held = next;
    else if (isLocal) this.locals.set(binding, next);
    else this.giveUp(statement);
  }

  private terms(braced: Node): Terms {
    const node = unbraced(braced);
    const binding = this.summary.job.scopes.bindingOf(node);
    if (binding && this.locals.has(binding)) return this.locals.get(binding) ?? null;
    if (node.kind === 'binary' && node.operator === '+' && this.readsTable(node))
      return [...this.sum(node.left), ...this.sum(node.right)];
    if (node.kind === 'if' && node.whenFalse && this.readsTable(node.condition))
      return this.terms(this.decide(node.condition) ? node.whenTrue : node.whenFalse);
    const { spell } = this.summary.job.language;
    if (this.entryKey(node))
      return (
        this.held ??
        (this.table.empty?.defaultsToZero ? [spell.number(0, argOf(this.table.type, 1))] : this.giveUp(node))
      );

    const [key, fallback] = argumentsOf(node);
    if (node.kind === 'method' && this.isTable(node.receiver) && /^get(OrElse|OrDefault)?$/.test(node.name) && key) {
      this.at(key);
      return this.held ?? (fallback ? this.terms(fallback) : null);
    }
    return this.readsTable(node) ? this.giveUp(node) : [independent(this.summary, node, this.place)];
  }

  private sum(node: Node): Code[] {
    return this.terms(node) ?? this.giveUp(node);
  }

  private decide(test: Node): boolean {
    if (test.kind === 'unary' && test.operator === '!') return !this.decide(test.operand);
    if (test.kind === 'binary' && ['==', '!='].includes(test.operator) && this.readsTable(test)) {
      const compared = isNull(test.right) ? test.left : isNull(test.left) ? test.right : this.giveUp(test);
      return (this.terms(compared) === null) === (test.operator === '==');
    }
    const isIn =
      test.kind === 'binary' &&
      test.operator.endsWith('in') &&
      this.isTable(test.right.kind === 'method' && test.right.name === 'keys' ? test.right.receiver : test.right);
    const isContains =
      test.kind === 'method' && /^(contains|containsKey|has_key)$/.test(test.name) && this.isTable(test.receiver);
    this.at(isIn ? test.left : (isContains && argumentsOf(test)[0]) || this.giveUp(test));
    return (this.held !== null) !== (isIn && test.operator === 'not in');
  }

  /** Whether `node` is `table[key]` or `table(key)`. */
  private entryKey(node: Node): boolean {
    const key =
      node.kind === 'index' && this.isTable(node.target)
        ? node.index
        : node.kind === 'call' && this.isTable(node.callee)
          ? argumentsOf(node)[0]
          : undefined;
    if (key) this.at(key);
    return key !== undefined;
  }

  /** Every access must be to the same entry. */
  private at(node: Node): void {
    const key = this.readsTable(node) ? this.giveUp(node) : independent(this.summary, node, this.place);
    if (this.key && !areAlike(this.summary.job, this.key, key)) this.giveUp(node);
    this.key = key;
  }

  private adds(fn: Node): boolean {
    const { job } = this.summary;
    if (fn.kind !== 'function') return operatorNamed(job, fn) === '+';
    const [a, b] = [this.table.probe, { ...this.table.probe, text: 'b' }];
    return [binary(a, '+', b).text, binary(b, '+', a).text].includes(new Inliner(job).apply(fn, [a, b]).text);
  }

  private isTable(node: Node): boolean {
    const binding = this.summary.job.scopes.bindingOf(node);
    return binding !== undefined && this.place.substitutes.get(binding) === this.table.probe;
  }

  /** Whether `node` mentions the table, or a variable that these statements have set. */
  private readsTable(node: Node): boolean {
    const binding = this.summary.job.scopes.bindingOf(node);
    return (
      this.isTable(node) ||
      (binding !== undefined && this.locals.has(binding)) ||
      node.children.some((child) => this.readsTable(child))
    );
  }
}
