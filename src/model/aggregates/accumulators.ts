/** A variable that a loop or a fold changes for each value, and the states that give its final value. */
import type { EmptyCollection } from '../../languages/collections.ts';
import type { Element } from '../../languages/states.ts';
import { ATOM, atom, binary, type Code, member, typed, UNARY, wrapped } from '../../syntax/code.ts';
import { hasHole, hole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { argOf, isIntegral, isNarrow, isNumber, isSame, isUnknown, type Type, widest } from '../../syntax/type.ts';
import { argumentsOf, numberOf, unbraced } from '../../syntax/walk.ts';
import { constantOf } from '../names/flow.ts';
import { extremeOperands } from '../names/operators.ts';
import { render, type Substitutes } from '../writing/render.ts';
import { keepBest } from './best.ts';
import { both } from './series.ts';
import type { Summary } from './summary.ts';
import { truth } from './terminals.ts';

/** Where in the loop's body we are: what its variables stand for, and the condition for getting here. */
export interface Place {
  substitutes: Substitutes;
  guard?: Code;
}

export type Change = Element &
  (
    | { is: '+' | '*' | '&&' | '||' | 'constant' | 'insert' | 'insert-new' | 'insert-all' | 'add' }
    | { is: 'count-under'; key: Code }
    /** Its final value is known already. */
    | { is: 'settled' }
  );

export class Accumulator {
  readonly changes: Change[] = [];
  /** Stands for the running value, which no state can know. */
  readonly probe: Code;
  readonly empty?: EmptyCollection;

  constructor(
    readonly summary: Summary,
    readonly name: string,
    readonly initial: Node,
    readonly type: Type,
  ) {
    this.probe = hole('probe', `running-${initial.start}`, type);
    this.empty = summary.job.language.collections.emptyCollection(initial, summary.job.qualify);
  }

  isAt(node: Node, { substitutes }: Place): boolean {
    return render(this.summary.job, node, substitutes).text === this.probe.text;
  }

  /** Takes note of `this = node`. */
  assign(braced: Node, place: Place): void {
    const { summary } = this;
    const { job } = summary;
    const node = unbraced(braced);
    if (this.isAt(node, place)) return;
    if (node.kind === 'if' && node.whenFalse) return this.assignEither(node, node.whenFalse, place);
    if (node.kind === 'binary') {
      if (this.isAt(node.right, place) && node.operator !== '-')
        return this.combine(node.operator, independent(summary, node.left, place), place);
      const isSum =
        ['+', '-'].includes(node.operator) &&
        node.left.kind === 'binary' &&
        ['+', '-'].includes(node.left.operator) &&
        isRunning(summary, node.left, place);
      if (isSum) this.assign(node.left, place);
      if (isSum || this.isAt(node.left, place))
        return this.combine(node.operator, independent(summary, node.right, place), place);
    }
    const [addend, ...more] =
      node.kind === 'method' && node.name === 'add' && this.isBig && this.isAt(node.receiver, place)
        ? argumentsOf(node)
        : [];
    if (addend && more.length === 0) return this.addBig(independent(summary, addend, place), place);
    const operands = extremeOperands(job, node) ?? [];
    const [own, other] = [
      operands.find((each) => this.isAt(each, place)),
      operands.find((each) => !this.isAt(each, place)),
    ];
    if (own && other) {
      const step = (a: Code, b: Code): Code =>
        summary.inliner.quote(node, new Map<Node, Code>().set(own, a).set(other, b));
      return this.keepExtreme(
        node.kind === 'call' ? node.callee : node,
        independent(summary, other, place),
        step,
        place,
      );
    }

    const value = independent(summary, node, place);
    if (hasHole(value.text, 'value'))
      refuse(`\`${this.name}\` keeps whichever value comes last (line ${job.lineOf(node)})`);
    this.changes.push({ is: 'constant', value, guard: place.guard });
  }

  /** Takes note of `this = this operator value`. */
  combine(operator: string, value: Code, { guard }: Place): void {
    const isBoolean =
      this.type.name === 'Boolean' && (value.type.name === 'Boolean' || this.summary.job.language.name !== 'python');
    if (isBoolean && /^(&&?|\|\|?)$/.test(operator))
      this.changes.push({ is: operator.startsWith('&') ? '&&' : '||', value, guard });
    else if (operator === '+' && this.empty && this.empty.sort !== 'Map' && this.summary.job.language.name === 'scala')
      this.changes.push({ is: 'insert', value, guard });
    else if (operator === '++' && this.empty?.sort === 'Set') this.changes.push({ is: 'insert-all', value, guard });
    else if (operator === '|' && this.empty?.sort === 'Set' && value.type.name === 'Set')
      this.changes.push({ is: 'insert-all', value, guard });
    else if (operator === '+' || operator === '*')
      this.changes.push({ is: operator, value: this.asNumber(value, this.type), guard });
    else if (operator === '-') {
      const amount = this.asNumber(value, this.type);
      // `-0.0` prints with its sign, which `0 - 0.0` has not.
      const negated = isIntegral(amount.type)
        ? { text: `-${wrapped(amount, ATOM)}`, precedence: UNARY }
        : binary(atom('0'), '-', amount);
      this.changes.push({ is: '+', value: { ...negated, type: amount.type }, guard });
    } else refuse(`\`${this.name}\` is changed with \`${operator}\`, in a way that is not known to merge`);
  }

  /** What the variable holds after the last value. `substitutes` are for its initial value. */
  result(substitutes: Substitutes = new Map(), showsOrder = true): Code {
    const { summary, changes, empty } = this;
    const { spell, states } = summary.job.language;
    const initial = render(summary.job, this.initial, substitutes);
    const [first] = changes;
    if (!first) return initial;
    const isRepeatable = ['+', '*', '&&', '||'].includes(first.is);
    if (changes.some((change) => change.is !== first.is) || (changes.length > 1 && !isRepeatable)) {
      refuse(`\`${this.name}\` is changed in several ways, whose order matters`);
    }
    switch (first.is) {
      case 'add':
        return member(initial, `add(${first.value.text})`, this.type);
      case 'settled':
        return first.value;
      case '+':
      case '*': {
        const operator = first.is;
        const parts = changes.map((change) => {
          const state = states.arithmetic(operator, change, false);
          return summary.use(/^1(L|\.0)?$/.test(change.value.text) ? { ...state, name: 'count' } : state);
        });
        const isNeutral =
          numberOf(this.initial) === (operator === '+' ? 0 : 1) &&
          (summary.job.language.name !== 'python' || /^\d$/.test(initial.text));
        return [...(isNeutral ? [] : [initial]), ...parts].reduce((total, part) =>
          typed(binary(total, operator, part), part.type),
        );
      }
      case '&&':
      case '||': {
        const every = first.is === '&&';
        const parts = changes.map((change) => summary.use(truth(summary, change, every)));
        return [...(initial.text === spell.boolean(every).text ? [] : [initial]), ...parts].reduce(
          every ? spell.and : spell.or,
        );
      }
      case 'constant': {
        if (!first.guard) return first.value;
        const happened = happens(summary, first.guard);
        const texts = [first.value.text, initial.text].join();
        if (texts === [true, false].map((value) => spell.boolean(value).text).join()) return happened;
        return texts === [false, true].map((value) => spell.boolean(value).text).join()
          ? spell.not(happened)
          : spell.conditional(happened, first.value, initial);
      }
      case 'insert':
      case 'insert-new': {
        this.checkOrdersByEquality();
        if (!empty || (empty.sort !== 'Set' && showsOrder))
          refuse(`\`${this.name}\` keeps the order in which the values arrive`);
        return states.filled(
          empty,
          initial,
          summary.use(states.set({ ...first, value: spell.converted(first.value, argOf(this.type)) })),
          showsOrder,
        );
      }
      case 'insert-all': {
        const isSameElement =
          summary.job.language.name === 'python' || isSame(argOf(first.value.type), argOf(this.type));
        this.checkOrdersByEquality();
        if (empty?.sort !== 'Set' || first.guard || !isSameElement) refuse(`\`${this.name}\` collects every value`);
        const set = states.set({ value: typed(first.value, argOf(this.type)) });
        const start = typed(states.within(first.value, 'set'), set.start.type);
        return states.filled(empty, initial, summary.use({ name: set.name, start, merge: set.merge }), showsOrder);
      }
      case 'count-under': {
        if (!empty) refuse(`\`${this.name}\` does not start empty`);
        this.checkOrdersByEquality();
        const amount = states.arithmetic('+', { value: this.asNumber(first.value, argOf(this.type, 1)) }, false);
        return states.filled(
          empty,
          initial,
          summary.use(states.table(spell.converted(first.key, argOf(this.type)), amount, first.guard)),
          showsOrder,
        );
      }
    }
  }

  /** `value` as a number of the type that it is added to. */
  asNumber(value: Code, type: Type): Code {
    const { summary, name } = this;
    const { job } = summary;
    if (job.language.name === 'python') {
      const isNumeric =
        this.empty?.sort === 'Map' ||
        constantOf(job.scopes, this.initial) !== undefined ||
        isNumber(job.types.of(this.initial));
      return isNumeric ? value : refuse(`\`${name}\` does not start as a number, so the loop may join the values`);
    }
    if (type.name.startsWith('Big') && isSame(type, value.type)) return value;
    if (!isNumber(type) || isNarrow(type))
      refuse(`\`${name}\` is not known to be a number, so the loop may join the values`);
    if (isNumber(value.type) && !isSame(widest(type, value.type), type))
      refuse(`\`${name}\` is narrower than what is added to it, so each step rounds`);
    if (!isNumber(value.type) && type.name !== 'Double' && job.language.name === 'java') {
      // Java's `+=` narrows silently.
      summary.assume(
        `what is added to \`${name}\` is ${isIntegral(type) ? 'a whole number' : 'a number'} that fits its type`,
      );
    }
    return typed(job.language.spell.converted(value, type), type);
  }

  private assignEither(node: Extract<Node, { kind: 'if' }>, whenFalse: Node, place: Place): void {
    const { summary } = this;
    if (isRunning(summary, node.condition, place)) {
      const keepsIfTrue = this.isAt(node.whenTrue, place);
      if (!keepsIfTrue && !this.isAt(whenFalse, place)) dependsOnOrder(summary, node);
      keepBest(
        summary,
        { comparison: node.condition, unless: keepsIfTrue },
        [[this, keepsIfTrue ? whenFalse : node.whenTrue]],
        place,
      );
      return;
    }
    const test = independent(summary, node.condition, place);
    this.assign(node.whenTrue, { ...place, guard: both(summary, place.guard, test) });
    this.assign(whenFalse, { ...place, guard: both(summary, place.guard, summary.job.language.spell.not(test)) });
  }

  /** `max(this, other)`. Taking the initial value in for every value does no harm. */
  keepExtreme(fn: Node, found: Code, step: (a: Code, b: Code) => Code, place: Place): void {
    const { summary } = this;
    const { job, inliner } = summary;
    const value =
      job.language.name === 'python' || isSame(found.type, this.type) ? found : this.asNumber(found, this.type);
    const merge = (a: Code, b: Code): Code => typed(step(a, b), this.type);
    const initial = job.language.spell.converted(inliner.quote(this.initial), this.type);
    const which = 'name' in fn && fn.name === 'max' ? 'max' : 'min';
    const bound = new RegExp(`^${this.type.name}(eger)?\\.${which === 'max' ? 'min' : 'max'}_?value$`, 'i');
    const one = isIntegral(this.type) && bound.test(initial.text) ? value : merge(initial, value);
    const start = place.guard ? job.language.spell.conditional(place.guard, one, initial) : one;
    this.settle(
      summary.use({
        name: which === 'max' ? 'highest' : 'lowest',
        start: typed(start, isUnknown(this.type) ? value.type : this.type),
        merge,
      }),
    );
  }

  /** The states are hashed, and a sorted collection may take unequal keys for one. */
  private checkOrdersByEquality(): void {
    const key = argOf(this.type);
    if (this.empty?.className.startsWith('Tree') && !isNumber(key) && key.name !== 'String')
      refuse(`\`${this.name}\` may take unequal keys for the same`);
  }

  private get isBig(): boolean {
    return this.summary.job.language.name === 'java' && ['BigDecimal', 'BigInteger'].includes(this.type.name);
  }

  /** Java's big numbers are added with a method. The initial value is added last, since it may set the scale. */
  addBig(value: Code, { guard }: Place): void {
    if (guard || !this.isBig) refuse(`\`${this.name}\` is not a sum that is known to merge`);
    const merge = (a: Code, b: Code): Code => member(a, `add(${b.text})`, this.type);
    const total = this.summary.use({ name: 'sum', start: typed(value, this.type), merge });
    this.changes.push({ is: 'add', value: total });
  }

  settle(value: Code): void {
    this.changes.push({ is: 'settled', value });
  }
}

/** Whether any value gets past `guard`. */
export function happens(summary: Summary, guard: Code): Code {
  const { language } = summary.job;
  const isBoolean = language.name !== 'python' || guard.type.name === 'Boolean';
  const value = isBoolean
    ? guard
    : language.spell.conditional(guard, language.spell.boolean(true), language.spell.boolean(false));
  return summary.use(truth(summary, { value }, false));
}

export function isRunning(summary: Summary, node: Node, { substitutes }: Place): boolean {
  return hasHole(render(summary.job, node, substitutes).text, 'probe');
}

/** Code that depends on the current value alone, and on none that came before it. */
export function independent(summary: Summary, node: Node, place: Place): Code {
  return isRunning(summary, node, place)
    ? dependsOnOrder(summary, node)
    : summary.inliner.quote(node, place.substitutes);
}

export function dependsOnOrder({ job }: Summary, node: Node): never {
  return refuse(`${job.excerpt(node)} on line ${job.lineOf(node)} depends on the values that came before`);
}
