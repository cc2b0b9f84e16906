/** One source file, and everything that a transform may ask about it. */
import type { Language } from '../languages/language.ts';
import type { Entry } from '../languages/library.ts';
import { Lines, type Range } from '../source/lines.ts';
import type { Method, Node, Tree, Variable } from '../syntax/tree.ts';
import { argumentsOf, descendants } from '../syntax/walk.ts';
import { Scopes } from './scopes.ts';
import { LOOKALIKES, type Operator, operatorOf } from './spark-api.ts';
import { Types } from './types.ts';

export type Platform = 'classic' | 'connect' | 'serverless';

/** Where the job will run. */
export interface Target {
  sparkVersion?: string;
  platform?: Platform;
}

/** Python modules whose `*` brings a `sum`, `max` or `min` of their own. */
const SHADOWING = /^(pyspark\.sql\.functions|numpy|pylab|scipy|torch)\b/;
const PYTHON_AGGREGATES = ['sum', 'max', 'min', 'any', 'all', 'filter', 'reduce', 'abs', 'round'];

export class Job {
  readonly lines: Lines;
  readonly scopes: Scopes;
  readonly types = new Types(this);
  readonly nodes: Node[];
  /** Whether the file imports a library whose collections have Spark's method names. */
  readonly usesLookalike: boolean;

  constructor(
    readonly text: string,
    readonly language: Language,
    readonly tree: Tree,
    readonly target: Target = {},
  ) {
    this.lines = new Lines(text);
    this.scopes = new Scopes(tree.root, language.name);
    this.nodes = [...descendants(tree.root)];
    const imported = this.nodes.flatMap((node) =>
      node.kind === 'import' ? [...node.names.map((name) => name.qualified), ...node.wildcards] : [],
    );
    this.usesLookalike = imported.some((name) => LOOKALIKES.test(name)) && !imported.some((name) => /spark/.test(name));
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  /** A short quotation, for a message. */
  excerpt(node: Node): string {
    const text = this.textOf(node).replace(/\s+/g, ' ');
    return `\`${text.length > 40 ? `${text.slice(0, 37)}...` : text}\``;
  }

  lineOf(node: Node): number {
    return this.lines.lineOf(node.kind === 'method' ? node.nameRange.start : node.start);
  }

  /** Every call of a method with one of these names, whatever it is called on. */
  calls(...names: string[]): Method[] {
    const found = this.nodes.filter((node): node is Method => node.kind === 'method' && names.includes(node.name));
    return found.sort((a, b) => a.nameRange.start - b.nameRange.start);
  }

  /** The row of Spark's API for a call, if it is a call to Spark. */
  operatorOf(call: Node | undefined): Operator | undefined {
    return call?.kind === 'method' ? operatorOf(this.types.of(call.receiver).name, call.name) : undefined;
  }

  definesMethod(name: string): boolean {
    return this.nodes.some(
      (node) => node.kind === 'function' && node.variable?.name === name && node.parent?.kind === 'class',
    );
  }

  /** Whether an argument is a count of partitions, or a partitioner. */
  isPartitioning(node: Node): 'count' | 'partitioner' | undefined {
    const { name } = this.types.of(node);
    if (name.endsWith('Partitioner')) return 'partitioner';
    const declared = this.classNamed(name);
    if (declared?.parents.some((parent) => parent.name.endsWith('Partitioner'))) return 'partitioner';
    const isCount =
      name === 'Int' ||
      (node.kind === 'method' && ['defaultParallelism', 'getNumPartitions', 'length', 'size'].includes(node.name));
    return isCount ? 'count' : undefined;
  }

  classNamed(name: string): Extract<Node, { kind: 'class' }> | undefined {
    const found = this.nodes.filter(
      (node) => node.kind === 'class' && node.form !== 'object' && node.variable?.name === name,
    );
    return found.length === 1 && found[0]?.kind === 'class' ? found[0] : undefined;
  }

  /** The declaration of what `access` reads, if its receiver is of a class in this file. */
  memberOfClass(className: string, access: Method): Variable | undefined {
    const owner = className === '?' ? undefined : this.classNamed(className);
    const member =
      owner &&
      (this.scopes.memberOf(owner, access.name, access.argLists.length > 0) ??
        this.scopes.memberOf(owner, access.name, false));
    return member?.declarations.length === 1 ? member.declarations[0] : undefined;
  }

  /**
   * The library name that `node` stands for: `functools.reduce` in Python, and the last two segments, such as
   * `Collections.max`, on the JVM. A name that the file itself declares has none.
   */
  readonly qualify = (node: Node): string | undefined => {
    const path = this.pathOf(node);
    return this.language.name === 'python'
      ? path?.replace(/^(builtins|__builtin__)\./, '')
      : path
          ?.split('.')
          .slice(-2)
          .join('.')
          .replace(/^(im)?mutable\.|^scala\./, '');
  };

  private pathOf(node: Node): string | undefined {
    if (node.kind === 'method' || node.kind === 'method-reference') {
      const isCalled = node.receiver.kind === 'method' && node.receiver.argLists.length > 0;
      const owner = isCalled ? undefined : this.pathOf(node.receiver);
      return owner && `${owner}.${node.name}`;
    }
    if (node.kind !== 'name') return undefined;
    const binding = this.scopes.bindingOf(node);
    if (binding?.declarations.length) return undefined;
    if (binding?.imported)
      return this.language.name !== 'python' && /^[A-Z]/.test(node.name)
        ? binding.imported.split('.').at(-1)
        : binding.imported;
    return this.isShadowedByWildcard(node.name) ? undefined : (this.fromWildcard(node.name) ?? node.name);
  }

  isShadowedByWildcard(name: string): boolean {
    return (
      this.language.name === 'python' &&
      PYTHON_AGGREGATES.includes(name) &&
      this.scopes.wildcards.some((module) => SHADOWING.test(module))
    );
  }

  private fromWildcard(name: string): string | undefined {
    const lastSegment = (module: string): string =>
      this.language.name === 'python' ? module : (module.split('.').at(-1) ?? module);
    return this.scopes.wildcards
      .map((module) => `${lastSegment(module)}.${name}`)
      .find((path) =>
        path.startsWith('Collectors.')
          ? /^(to|counting|summing|averaging|groupingBy)/.test(name)
          : this.language.library.functions.has(path),
      );
  }

  /** What the library table says of a call, or of a function that is passed by name. */
  libraryEntry(node: Node): Entry | undefined {
    const { functions, methods } = this.language.library;
    const asFunction = functions.get(this.qualify(node.kind === 'call' ? node.callee : node) ?? '');
    if (asFunction || (node.kind !== 'method' && node.kind !== 'method-reference')) return asFunction;
    const isField =
      this.language.name === 'python' &&
      node.kind === 'method' &&
      node.argLists.length === 0 &&
      argumentsOf(node).length === 0;
    return isField ? undefined : methods.get(node.name);
  }
}
