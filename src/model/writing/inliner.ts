/** Writes functions out as expressions, and keeps account of the code that it has moved. */

import { ATOM, atom, binary, type Code, call, loose, member, typed, wrapped } from '../../syntax/code.ts';
import { hasHole, isHole } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Func, Name, Node, Variable } from '../../syntax/tree.ts';
import { isNumber, isSame, isUnknown, type Type, UNKNOWN } from '../../syntax/type.ts';
import { ancestors, descendants, isDefinition, isInside, statementsOf, unbraced } from '../../syntax/walk.ts';
import { effectsOf } from '../effects/effects.ts';
import type { Job } from '../job.ts';
import { functionOf } from '../names/flow.ts';
import { operatorNamed } from '../names/operators.ts';
import type { Binding } from '../names/scopes.ts';
import { declaredResultOf } from '../types/expected.ts';
import { LeftBehind } from './left-behind.ts';
import { render, type Substitutes, substituteFor } from './render.ts';

/** Java's classes whose methods can be called on a boxed primitive. */
const BOXES = /^(Integer|Long|Double|Float|Short|Byte|Boolean|Character|Number|Object)$/;

/** The code for a statement that is no longer needed. */
export const NO_STATEMENT = atom('');

/** The statement that stands for a loop which returned `value` as soon as it met an element. */
export function earlyReturn(job: Job, test: Code, value: Code): Code {
  return { ...atom(job.language.spell.returnIf(test, value)), items: [test, value] };
}

/** Two branches of a statement as one expression. Java's `?:` unboxes and widens where an `if` did not. */
export function either(job: Job, test: Code, whenTrue: Code, whenFalse: Code): Code {
  const branches = [whenTrue, whenFalse];
  const hasPrimitive = branches.some(({ type }) => isNumber(type) || type.name === 'Boolean');
  const mayBeNull = ({ text, type, precedence }: Code): boolean =>
    /\bnull$/.test(text) || (/^[A-Z]/.test(type.text ?? '') && precedence === ATOM && !hasHole(text, 'state'));
  if (
    job.language.name === 'java' &&
    hasPrimitive &&
    (branches.some(mayBeNull) || !isSame(whenTrue.type, whenFalse.type))
  ) {
    refuse('a choice between numbers that may be null, or are of different types, is not written as one expression');
  }
  return job.language.spell.conditional(test, whenTrue, whenFalse);
}

export class Inliner {
  /** The names that the moved code takes from around it. */
  readonly captured: Name[] = [];
  /** The parts of the moved code that can throw, as they were written out. */
  readonly fallible: { node: Node; text: string }[] = [];
  /** The calls in the moved code that are not known to be free of effects. */
  readonly unknown: Node[] = [];
  /** What must hold for the code as it is written out to do what it did. */
  readonly assumptions = new Set<string>();
  /** The calls and constructors in the moved code. */
  readonly calls: Node[] = [];
  /** The variables that the moved code declares. */
  readonly declared: Variable[] = [];

  readonly leftBehind: LeftBehind;

  constructor(private readonly job: Job) {
    this.leftBehind = new LeftBehind(job);
  }

  /** `node` as code to run somewhere else. Code with effects can't be moved. */
  quote(braced: Node, known: Substitutes = new Map()): Code {
    const { job } = this;
    const node = unbraced(braced);
    const substitutes = this.withConstants(node, known);
    const kept = new Set<Node>();
    for (const inner of descendants(node, (each) => !substituteFor(job, each, substitutes))) {
      if (!substituteFor(job, inner, substitutes) && !(inner !== node && substituteFor(job, node, substitutes)))
        kept.add(inner);
    }
    const effects = effectsOf(job, node);
    const impure = effects.impure.find((each) => kept.has(each));
    if (impure)
      refuse(
        `${job.excerpt(impure)} on line ${job.lineOf(impure)} has a side effect, or gives another value each time`,
      );
    this.unknown.push(...effects.unknown.filter((each) => kept.has(each) || !isInside(each, node)));
    for (const each of effects.fallible)
      if (kept.has(each)) this.fallible.push({ node: each, text: render(job, each, substitutes).text });
    this.capture(kept, node);
    return render(job, node, substitutes);
  }

  /** `node` as it is, effects and all, for a caller that has checked it by other means. */
  verbatim(node: Node): Code {
    this.capture(descendants(node), node);
    return render(this.job, node, new Map());
  }

  /** What the function `fn` gives for `args`. */
  apply(fn: Node, args: Code[], substitutes: Substitutes = new Map()): Code {
    const { job } = this;
    const literal = unbraced(fn);
    const hasExtractor = literal.kind === 'function' && literal.form === 'case' && literal.params.some(canFailToMatch);
    if (literal.kind === 'function' && !hasExtractor)
      return this.bodyOf(literal, this.bound(literal, args, substitutes));
    const operator = operatorNamed(job, literal);
    const [first, second] = args;
    if (operator && first && second) return binary(first, operator, second);
    if (job.qualify(literal) === 'identity' && first) return first;

    const named = functionOf(job.scopes, literal);
    const type = job.types.resultOf(literal);
    if (literal.kind === 'method-reference') return this.referenced(literal, args, type);
    // A Java function object is not serializable, so its body is written out.
    if (job.language.name === 'java')
      return named ? this.apply(named, args) : refuse(`${job.excerpt(literal)} is not in this file`);
    if (literal.kind === 'match' || hasExtractor) {
      const subject = first && !second ? first : job.language.spell.tuple(args);
      return loose(`${wrapped(subject)} match ${this.quote(literal, substitutes).text}`, type);
    }
    if (!named && !job.libraryEntry(literal)) this.unknown.push(literal);
    // Scala's `f _` is called as `f`.
    const result = call(this.quote(literal, substitutes).text.replace(/\s+_$/, ''), args, type);
    if (!named && job.libraryEntry(literal)?.canThrow !== false)
      this.fallible.push({ node: literal, text: result.text });
    return result;
  }

  /** `substitutes`, and the parameters of `fn` standing for `args`. */
  bound(fn: Func, args: Code[], substitutes: Substitutes = new Map()): Substitutes {
    const given = fn.form === 'case' && args.length > 1 ? [this.job.language.spell.tuple(args)] : args;
    if (fn.params.length !== given.length)
      refuse(`the function on line ${this.job.lineOf(fn)} takes other arguments than expected`);
    return fn.params.reduce((all, param, i) => this.bind(param, given[i] ?? NO_STATEMENT, all), substitutes);
  }

  /** `substitutes`, and the variables of `pattern` standing for the parts of `value`. */
  bind(pattern: Node, value: Code, substitutes: Substitutes): Substitutes {
    const { job } = this;
    if (pattern.kind === 'tuple') {
      // Python unpacks whatever it can iterate, and checks the length. An index does neither.
      const given =
        isUnknown(value.type) && pattern.parent?.kind !== 'define' ? job.types.ofPattern(pattern) : value.type;
      if (
        job.language.name === 'python' &&
        !value.items &&
        (given.name !== 'Tuple' || given.args.length !== pattern.items.length)
      ) {
        this.assumptions.add(
          `what ${job.excerpt(pattern)} unpacks on line ${job.lineOf(pattern)} is always a tuple or a list of ${pattern.items.length}`,
        );
      }
      return pattern.items.reduce(
        (all, item, i) => this.bind(item, job.language.spell.part(value, i), all),
        substitutes,
      );
    }
    if (
      pattern.kind !== 'variable' ||
      (job.language.name === 'scala' &&
        pattern.type &&
        pattern.parent?.kind !== 'function' &&
        !isSame(value.type, job.types.of(pattern)))
    )
      refuse(`the pattern ${job.excerpt(pattern)} on line ${job.lineOf(pattern)} may not match every value`);
    const binding = job.scopes.bindingOf(pattern);
    if (!binding) return substitutes;
    if (readsLeft(binding, substitutes) > 1 && /^(Iterator|Stream|DefaultDict)$/.test(value.type.name)) {
      refuse(`\`${pattern.name}\` on line ${job.lineOf(pattern)} changes as it is read, and is read more than once`);
    }
    const declared = pattern.type ?? (pattern.parent?.kind === 'define' ? pattern.parent.type : undefined);
    const known = isUnknown(value.type) && !declared ? typed(value, job.types.of(pattern)) : value;
    return new Map(substitutes).set(binding, declared ? assigned(job, known, job.types.declared(declared)) : known);
  }

  /** The result of a function as one expression. */
  bodyOf(fn: Func, substitutes: Substitutes): Code {
    const isExpression = fn.body?.kind !== 'block' || this.job.language.name === 'scala';
    const declared = declaredResultOf(fn);
    const returned = declared ? this.job.types.declared(declared) : UNKNOWN;
    return this.resultOf(statementsOf(fn.body), substitutes, { fn, isExpression, returned });
  }

  private resultOf(
    [statement, ...rest]: Node[],
    substitutes: Substitutes,
    within: { fn: Func; isExpression: boolean; returned: Type },
  ): Code {
    const { job } = this;
    const { spell } = job.language;
    if (!statement) refuse(`the function on line ${job.lineOf(within.fn)} does not always give a value`);
    const replaced = substitutes.get(statement);
    const isDocstring = statement.kind === 'literal' && rest.length > 0;
    if (replaced === NO_STATEMENT || isDocstring) return this.resultOf(rest, substitutes, within);

    const [test, value] = statement.kind === 'for' || statement.kind === 'while' ? (replaced?.items ?? []) : [];
    if (test && value) {
      const otherwise = this.resultOf(rest, substitutes, within);
      const isTestItself = value.text === spell.boolean(true).text && otherwise.text === spell.boolean(false).text;
      return isTestItself ? test : either(job, test, assigned(job, value, within.returned), otherwise);
    }
    if (
      statement.kind === 'define' &&
      statement.value &&
      rest.length > 0 &&
      !statement.modifiers.includes('implicit')
    ) {
      return this.resultOf(
        rest,
        this.bind(statement.pattern, this.quote(statement.value, substitutes), substitutes),
        within,
      );
    }
    const canReturn = job.language.name !== 'scala' || within.fn.form === 'definition';
    if (statement.kind === 'jump' && statement.value && canReturn)
      return assigned(job, this.quote(statement.value, substitutes), within.returned);
    if (statement.kind === 'if' && !replaced && (!within.isExpression || rest.length > 0)) {
      const branch = (body: Node | undefined): Code =>
        this.resultOf([...statementsOf(body), ...rest], substitutes, within);
      return either(
        job,
        this.quote(statement.condition, substitutes),
        branch(statement.whenTrue),
        branch(statement.whenFalse),
      );
    }
    const isDeclaration = /^(define|class|import)$/.test(statement.kind) || isDefinition(statement);
    if (within.isExpression && rest.length === 0 && !isDeclaration)
      return assigned(job, this.quote(statement, substitutes), within.returned);
    // A side effect is the better reason, and `quote` gives it.
    if (statement.kind === 'call' || statement.kind === 'method') this.quote(statement, substitutes);
    return refuse(`the statement on line ${job.lineOf(statement)} can't be written as part of an expression`);
  }

  /** `Integer::parseInt` passes its argument on, and `String::length` is called on it. */
  private referenced(reference: Extract<Node, { kind: 'method-reference' }>, args: Code[], type: Type): Code {
    const { job } = this;
    const [first, ...rest] = args;
    this.quote(reference);
    const declared = functionOf(job.scopes, reference);
    const isStatic = declared
      ? declared.modifiers.includes('static')
      : job.language.library.functions.has(job.qualify(reference) ?? '');
    const isOnClass = reference.receiver.kind === 'name' && /^[A-Z]/.test(reference.receiver.name);
    if (isStatic || !isOnClass) return call(`${job.textOf(reference.receiver)}.${reference.name}`, args, type);
    const isInstance =
      declared !== undefined ||
      job.language.library.methods.has(reference.name) ||
      /^(get|is)[A-Z]|^_\d+$/.test(reference.name);
    if (!first || !isInstance) refuse(`${job.excerpt(reference)} may be a static method or not`);
    if (/^_\d+$/.test(reference.name)) return job.language.spell.part(first, Number(reference.name.slice(1)) - 1);
    // The reference got its value in a box, but the code for that value may give a primitive.
    const owner = job.textOf(reference.receiver);
    if (!BOXES.test(owner) || isHole(first)) return member(first, call(reference.name, rest).text, type);
    if (reference.name === `${owner.replace('Integer', 'int').toLowerCase()}Value`) return typed(first, type);
    return member(loose(`(${owner}) ${wrapped(first)}`), call(reference.name, rest).text, type);
  }

  /** A variable of a function that is left behind comes along as its value, if that is a constant. */
  private withConstants(node: Node, substitutes: Substitutes): Substitutes {
    const all = new Map(substitutes);
    for (const name of descendants(node, (each) => !substitutes.has(each))) {
      const constant =
        name.kind === 'name' && !substituteFor(this.job, name, all) ? this.leftBehind.constantAt(name) : undefined;
      if (!constant || isInside(constant.variable, node)) continue;
      for (const [key, code] of this.bind(constant.variable, this.quote(constant.value), new Map())) all.set(key, code);
    }
    return all;
  }

  private capture(nodes: Iterable<Node>, root: Node): void {
    for (const node of nodes) {
      const isOwn = this.job.scopes.bindingOf(node)?.declarations.some((declaration) => isInside(declaration, root));
      if (node.kind === 'new' || node.kind === 'call' || node.kind === 'method') this.calls.push(node);
      if (node.kind === 'variable') this.declared.push(node);
      if (node.kind === 'name' && !isOwn) this.captured.push(node);
    }
  }
}

/** `value` as a variable or a result of type `to` holds it. One of Java's boxes may hold null, so it is not unboxed. */
export function assigned(job: Job, value: Code, to: Type): Code {
  const isBox = job.language.name === 'java' && isNumber(to) && BOXES.test(to.text ?? '');
  if (!isBox || !isUnknown(value.type) || value.text === 'null') return job.language.spell.converted(value, to);
  return isHole(value) ? typed(value, to) : atom(`((${to.text}) ${wrapped(value)})`, to);
}

/** A Scala pattern with an extractor, a constant or a type test in it. */
function canFailToMatch(pattern: Node): boolean {
  return pattern.kind === 'tuple'
    ? pattern.items.some(canFailToMatch)
    : pattern.kind !== 'variable' || pattern.type !== undefined;
}

function readsLeft({ references }: Binding, substitutes: Substitutes): number {
  return references.filter((name) => ![name, ...ancestors(name)].some((node) => substitutes.has(node))).length;
}
