/** One source file, and everything that a transform may ask about it. */
import type { Language } from '../languages/language.ts';
import type { Entry } from '../languages/library.ts';
import { Lines, type Range } from '../source/lines.ts';
import type { Class, Method, Node, Tree, Variable } from '../syntax/tree.ts';
import { descendants } from '../syntax/walk.ts';
import { LibraryNames } from './library-names.ts';
import { Scopes } from './scopes.ts';
import { LOOKALIKES, type Operator, operatorOf } from './spark-api.ts';
import { Types } from './types.ts';

export const PLATFORMS = ['classic', 'connect', 'serverless'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** Where the job will run. */
export interface Target {
  sparkVersion?: string;
  platform?: Platform;
}

export class Job {
  readonly lines: Lines;
  readonly scopes: Scopes;
  readonly library: LibraryNames;
  readonly types = new Types(this);
  readonly nodes: Node[];
  readonly classes: Class[];
  /** Whether the file imports a library whose collections have Spark's method names. */
  readonly usesLookalike: boolean;
  /** Whether a Scala implicit may give numbers another arithmetic or order. */
  readonly hasCustomNumerics: boolean;

  constructor(
    readonly text: string,
    readonly language: Language,
    readonly tree: Tree,
    readonly target: Target = {},
  ) {
    this.lines = new Lines(text);
    this.scopes = new Scopes(tree.root, language.name);
    this.library = new LibraryNames(language, this.scopes);
    this.nodes = [...descendants(tree.root)];
    this.classes = this.nodes.filter((node) => node.kind === 'class');
    const imported = this.nodes.flatMap((node) =>
      node.kind === 'import' ? [...node.names.map((name) => name.qualified), ...node.wildcards] : [],
    );
    const bringsImplicits = (node: Node): boolean =>
      node.kind === 'import' || ('modifiers' in node && node.modifiers?.includes('implicit') === true);
    this.hasCustomNumerics = this.nodes.some(
      (node) => bringsImplicits(node) && /Ordering|Numeric/.test(this.textOf(node)),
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
    return this.classes.some((owner) => this.scopes.memberOf(owner, name, true));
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

  classNamed(name: string): Class | undefined {
    const [only, ...others] = this.classes.filter(({ form, variable }) => form !== 'object' && variable?.name === name);
    return others.length === 0 ? only : undefined;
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

  readonly qualify = (node: Node): string | undefined => this.library.qualify(node);

  libraryEntry(node: Node): Entry | undefined {
    return this.library.entryOf(node);
  }
}
