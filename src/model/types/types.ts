/** Reads the type of an expression, as far as the project shows it. That includes whether it is an RDD. */

import type { Signature } from '../../languages/library.ts';
import { isComparison } from '../../syntax/code.ts';
import type { Binary, Call, Func, Method, Node, TypeRef, Variable } from '../../syntax/tree.ts';
import {
  argOf,
  BOOLEAN,
  common,
  DOUBLE,
  INT,
  isCollection,
  isNumber,
  isPlain,
  isUnknown,
  NOTHING,
  STRING,
  type Type,
  type,
  UNKNOWN,
  widest,
} from '../../syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  enclosing,
  numberOf,
  projectionOf,
  resultsOf,
  statementsOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { assignmentsTo, isAttribute } from '../names/attributes.ts';
import { calleeOf, functionOf, memberOf, type Write, writesReaching } from '../names/flow.ts';
import { classOf, declarationAt, definedBy } from '../project/declarations.ts';
import { CUSTOMARY_NAMES, kindOfClass, operatorOf } from '../spark-api.ts';
import { declaredResultOf } from './expected.ts';
import { isOthersFrame, withoutNone } from './frames.ts';
import { kindByUse } from './kinds.ts';
import { parameterType } from './parameters.ts';
import { typesIn } from './signature.ts';

export class Types {
  private readonly job: Job;
  private readonly known = new Map<Node, Type>();

  constructor(job: Job) {
    this.job = job;
  }

  of(node: Node | undefined): Type {
    if (!node) return UNKNOWN;
    let found = this.known.get(node);
    if (!found) {
      // What depends on itself is unknown.
      this.known.set(node, UNKNOWN);
      found = this.infer(node);
      if (isUnknown(found)) found = kindByUse(this.job, node) ?? found;
      this.known.set(node, found);
    }
    return found;
  }

  declared(written: TypeRef): Type {
    const ref = withoutNone(this.job, written);
    if (isOthersFrame(this.job, this.job.textOf(ref))) return type('OtherFrame');
    const args = ref.args.map((arg) => this.declared(arg));
    const kind = kindOfClass(ref.name);
    if (kind === 'RDD' || kind === 'DStream') {
      const isSparks = /^(Java(Pair)?)?(RDD|(Input|ReceiverInput)?DStream)$/.test(ref.name);
      return type(
        kind,
        ref.name.includes('Pair') && isSparks
          ? type('Tuple', args[0] ?? UNKNOWN, args[1] ?? UNKNOWN)
          : (isSparks && args[0]) || UNKNOWN,
      );
    }
    if (ref.name === '?' || (this.isPython && ['Any', 'object'].includes(ref.name))) return UNKNOWN;
    const { typeNames } = this.job.language;
    const name = kind ?? (Object.hasOwn(typeNames, ref.name) ? typeNames[ref.name] : undefined) ?? ref.name;
    return { name, args, text: this.job.textOf(ref) };
  }

  /** What a loop over a value of this type gets. */
  elementOf(container: Type): Type {
    if (container.name === 'Map')
      return this.isPython ? argOf(container) : type('Tuple', argOf(container), argOf(container, 1));
    if (container.name === 'String') return this.isPython ? STRING : type('Char');
    return isCollection(container) || operatorOf(container.name, 'map') || container.name === 'Broadcast'
      ? argOf(container)
      : UNKNOWN;
  }

  resultOf(fn: Node | undefined): Type {
    const found = fn && functionOf(this.job.scopes, fn);
    if (found) return this.returnedBy(found);
    if (fn?.kind === 'match') return this.of(fn);
    if (fn?.kind === 'method-reference' && /^(int|long|double)Value$/.test(fn.name))
      return type(fn.name.replace(/^./, (c) => c.toUpperCase()).replace('Value', ''));
    const gives = fn && this.job.libraryEntry(fn)?.gives;
    return gives ? (typesIn(gives, () => UNKNOWN)[0] ?? UNKNOWN) : UNKNOWN;
  }

  /** The row of Spark's API, or of the library, that describes a call. */
  signatureOf(call: Method | Call): Signature | undefined {
    const fromSpark = this.job.operatorOf(call);
    return fromSpark ?? (calleeOf(this.job.scopes, call) ? undefined : this.job.libraryEntry(call));
  }

  /** The types that a list in a signature stands for, at this call. */
  read(signature: string, call: Method | Call): Type[] {
    const args = argumentsOf(call);
    const self = (): Type => (call.kind === 'method' ? this.of(call.receiver) : UNKNOWN);
    const typeArg = (position: number): Type | undefined =>
      call.typeArgs[position] && this.declared(call.typeArgs[position]);
    const result = (): Type => this.resultOf(args.find((arg) => functionOf(this.job.scopes, arg)) ?? args[0]);
    const letters: Record<string, () => Type> = {
      S: self,
      T: () => this.elementOf(self()),
      K: () => partOf(this.elementOf(self()), 0),
      V: () => partOf(this.elementOf(self()), 1),
      P: () => partOf(self(), 0),
      Q: () => partOf(self(), 1),
      A: () => this.of(args[0]),
      B: () => this.of(args[1]),
      U: () => this.elementOf(this.of(args[0])),
      Z: () => this.elementOf(this.of(args[1])),
      W: () => partOf(this.elementOf(this.of(args[0])), 1),
      R: result,
      E: () => this.elementOf(result()),
      C: () => typeArg(0) ?? (args.length > 0 ? this.commonOf(args) : NOTHING),
      N: () => args.map((arg) => this.of(arg)).reduce(widest, INT),
      X: () => typeArg(0) ?? UNKNOWN,
      Y: () => typeArg(1) ?? UNKNOWN,
    };
    return typesIn(signature, (letter) => letters[letter]?.() ?? UNKNOWN);
  }

  private get isPython(): boolean {
    return this.job.language.name === 'python';
  }

  private commonOf(nodes: Node[]): Type {
    const found = common(nodes.map((node) => this.of(node)));
    return found.name === 'Number' && !this.isPython ? UNKNOWN : found;
  }

  private infer(node: Node): Type {
    const projection = projectionOf(node);
    if (projection && this.of(projection.tuple).name === 'Tuple')
      return argOf(this.of(projection.tuple), projection.position);
    switch (node.kind) {
      case 'literal':
        return node.type === 'Null' && !this.isPython ? NOTHING : type(node.type);
      case 'name':
        return this.ofName(node, node.name);
      case 'variable':
        return this.ofVariable(node);
      case 'method':
      case 'call':
        return this.ofCall(node);
      case 'tuple':
        return node.type?.args.length
          ? this.declared(node.type)
          : type('Tuple', ...node.items.map((item) => this.of(item)));
      case 'new': {
        const created = this.declared(node.type);
        return /<\s*>/.test(created.text ?? '') ? type(created.name) : created;
      }
      case 'cast':
        return this.declared(node.type);
      case 'collection':
        return node.type === 'Map'
          ? type('Map')
          : type(node.type, node.items.length > 0 ? this.commonOf(node.items) : NOTHING);
      case 'comprehension': {
        const [first] = node.clauses;
        const container = node.type ?? (first?.kind === 'generator' ? this.of(first.source).name : '?');
        return container === '?' || container === 'Map' ? UNKNOWN : type(container, this.of(node.element));
      }
      case 'index':
        return this.of(node.target).name === 'Map'
          ? argOf(this.of(node.target), 1)
          : this.elementOf(this.of(node.target));
      case 'slice':
        return this.of(node.target).name === 'Tuple' ? UNKNOWN : this.of(node.target);
      case 'binary':
        return this.ofBinary(node);
      case 'unary':
        return node.operator === '!' ? BOOLEAN : widest(this.of(node.operand), INT);
      case 'if':
        return node.whenFalse ? this.commonOf([node.whenTrue, node.whenFalse]) : UNKNOWN;
      case 'match':
        return this.commonOf(node.cases.map((each) => each.body));
      case 'block':
        return this.of(statementsOf(node).at(-1));
      case 'named':
        return this.of(node.value);
      default:
        return UNKNOWN;
    }
  }

  private ofName(node: Node, name: string): Type {
    const binding = this.job.scopes.bindingOf(node);
    if (!binding || binding.declarations.length === 0) {
      if (name === 'Nil') return type('List', NOTHING);
      if (isOthersFrame(this.job, name)) return UNKNOWN;
      const kind = kindOfClass(name) ?? CUSTOMARY_NAMES.get(name);
      return kind ? type(kind) : this.declaredElsewhere(node);
    }
    // Only a Python variable can change its type.
    const writes = this.isPython ? writesReaching(binding, node) : binding.declarations;
    const found = common(writes.map((write) => this.ofWrite(write)));
    return isUnknown(found) && CUSTOMARY_NAMES.has(name) ? type(CUSTOMARY_NAMES.get(name) ?? '?') : found;
  }

  private ofWrite(write: Write): Type {
    if (write.kind === 'variable') return this.of(write);
    return write.operator ? UNKNOWN : this.of(write.value);
  }

  private ofVariable(variable: Variable): Type {
    return variable.type ? this.declared(variable.type) : this.ofPattern(variable);
  }

  ofPattern(pattern: Node): Type {
    const { parent } = pattern;
    switch (parent?.kind) {
      case 'tuple': {
        const whole = this.ofPattern(parent);
        if (whole.name !== 'Tuple') return this.isPython ? this.elementOf(whole) : UNKNOWN;
        return whole.args.length === parent.items.length ? argOf(whole, parent.items.indexOf(pattern)) : UNKNOWN;
      }
      case 'define':
        return parent.type ? this.declared(parent.type) : this.of(parent.value);
      case 'opaque': {
        // Python's `with SparkContext() as ctx`. Other objects may give anything.
        const entered = this.isPython && parent.parts[1] === pattern ? this.of(parent.parts[0]) : UNKNOWN;
        return /^(Context|Session)$/.test(entered.name) ? entered : UNKNOWN;
      }
      case 'generator':
        return this.elementOf(this.of(parent.source));
      case 'case': {
        const match = parent.parent?.kind === 'match' ? parent.parent : undefined;
        return (match && (match.subject ? this.of(match.subject) : parameterType(this.job, match, 0))) || UNKNOWN;
      }
      case 'function':
        if (parent.variable !== pattern) return parameterType(this.job, parent, parent.params.indexOf(pattern));
        // Scala calls a method without parameters by naming it.
        return this.job.language.name === 'scala' && parent.params.length === 0 ? this.returnedBy(parent) : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  private returnedBy(fn: Func): Type {
    const declared = declaredResultOf(fn);
    if (declared) return this.declared(declared);
    return this.commonOf(resultsOf(fn, this.job.language.name === 'scala'));
  }

  private ofCall(call: Method | Call): Type {
    const callee = calleeOf(this.job.scopes, call);
    if (callee) return this.returnedBy(callee);
    const field = call.kind === 'method' ? this.fieldOf(call) : undefined;
    if (field) return field;
    if (call.kind === 'call') {
      const applied = this.ofApplication(call);
      if (applied) return applied;
    }
    const signature = this.signatureOf(call);
    if (signature) {
      const [result = UNKNOWN] = this.read(signature.gives, call);
      // Scala's `line.split(",")(0)`.
      return result.name === 'Array' && call.argLists.length > 1 ? argOf(result) : result;
    }
    if (call.kind === 'method' && (call.name === 'toDS' || call.name === 'toDF')) return type('Dataset', UNKNOWN);
    // Only Spark has a `collect` without a function, and it gives local data.
    if (call.kind === 'method' && call.name === 'collect' && argumentsOf(call).length === 0)
      return type('Array', UNKNOWN);
    const customary =
      call.kind === 'method' && argumentsOf(call).length === 0 ? CUSTOMARY_NAMES.get(call.name) : undefined;
    return customary ? type(customary) : this.declaredElsewhere(call);
  }

  /** An inherited member, or something from another file. */
  private declaredElsewhere(use: Node): Type {
    const callee = use.kind === 'call' ? use.callee : use;
    if (
      use.kind === 'call' &&
      callee.kind === 'name' &&
      classOf(this.job, callee.name)?.node.form === (this.isPython ? 'class' : 'record')
    )
      return type(callee.name);
    const { job, node } = declarationAt(this.job, callee) ?? {};
    if (!job || !node) return UNKNOWN;
    const fn = definedBy(node);
    const isCalled = use.kind === 'call' || (use.kind === 'method' && use.argLists.length > 0);
    if (isCalled && fn.kind !== 'function') return UNKNOWN;
    const found = isCalled && fn.kind === 'function' ? job.types.returnedBy(fn) : job.types.of(node);
    // A Python function's types are inferred from the calls in its own file, and this is not one of them.
    if (this.isPython)
      return kindOfClass(found.name) || /^(Context|Session)$/.test(found.name) ? type(found.name, UNKNOWN) : UNKNOWN;
    const variables = ancestors(node).flatMap((each) => ('typeParams' in each && each.typeParams) || []);
    return foreign(
      found,
      variables.map(({ name }) => name),
    );
  }

  /** A constructor without `new`, or Scala's `array(i)`. */
  private ofApplication({ callee, argLists }: Call): Type | undefined {
    const made = this.job.scopes
      .bindingOf(callee)
      ?.declarations.find((each) => each.parent?.kind === 'class' && each.parent.form !== 'object');
    if (made) return type(made.name);
    const kind = callee.kind === 'name' ? kindOfClass(callee.name) : undefined;
    if (kind && callee.kind === 'name' && /^[A-Z]/.test(callee.name)) return type(kind);
    const target = this.of(callee);
    if (!isCollection(target) || argLists.length !== 1) return undefined;
    return target.name === 'Set' ? BOOLEAN : argOf(target, -1);
  }

  /** A member of a class in this file. */
  private fieldOf(access: Method): Type | undefined {
    const { receiver, name } = access;
    if (this.isPython && isAttribute(access)) return this.ofAttribute(access);
    const member =
      memberOf(this.job.scopes, receiver, name, false) ?? this.job.memberOfClass(this.of(receiver).name, access);
    if (!member) return undefined;
    const owner = member.parent;
    const found = owner?.kind === 'function' && owner.variable === member ? this.returnedBy(owner) : this.of(member);
    // A type parameter of the class means nothing out here.
    if (enclosing(member, 'class')?.typeParams?.length) return undefined;
    const isIndexed = argumentsOf(access).length > 0 && owner?.kind !== 'function';
    return isIndexed ? argOf(found, -1) : found;
  }

  private ofAttribute(access: Method): Type | undefined {
    const found = common(
      assignmentsTo(access)
        .map((each) => this.ofWrite(each))
        .filter(({ name }) => name !== 'Null'),
    );
    return isUnknown(found) || found.name === NOTHING.name ? undefined : found;
  }

  private ofBinary({ operator, left, right }: Binary): Type {
    const [a, b] = [this.of(left), this.of(right)];
    if (a.name === 'Dataset' || operatorOf(a.name, 'union')) return a;
    if (isComparison(operator)) return BOOLEAN;
    if (operator === '&&' || operator === '||') return this.isPython ? common([a, b]) : BOOLEAN;
    if (a.name === 'String' && ['+', '%', '*'].includes(operator)) return STRING;
    if (b.name === 'String' && operator === '+' && !isCollection(a)) return STRING;
    if (!['+', '-', '*', '/', '%', '//', '**', '++'].includes(operator)) return UNKNOWN;
    if (!isNumber(a) || !isNumber(b)) return isCollection(a) || a.name.startsWith('Big') ? common([a, b]) : UNKNOWN;
    if (this.isPython && operator === '/') return DOUBLE;
    return operator === '**' && (numberOf(right) ?? -1) < 0 ? type('Number') : widest(a, b);
  }
}

export function partOf(tuple: Type, position: number): Type {
  return tuple.name === 'Tuple' ? argOf(tuple, position) : UNKNOWN;
}

/** A type as a file other than its own may take it. `variables` are the type parameters around its declaration. */
function foreign({ name, args }: Type, variables: string[]): Type {
  if (variables.includes(name)) return UNKNOWN;
  const found = type(name, ...args.map((arg) => foreign(arg, variables)));
  return name === 'Tuple' || (isPlain(found) && !name.startsWith('Big')) ? found : { ...found, isForeign: true };
}
