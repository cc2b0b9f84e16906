/** One source file, and everything that a transform may ask about it. */

import type { Language } from '../languages/language.ts';
import type { Entry } from '../languages/library.ts';
import { groupedBy } from '../source/memo.ts';
import type { Class, Import, Method, Node, Tree, Variable } from '../syntax/tree.ts';
import { changesScope } from '../syntax/walk.ts';
import { Document, type Surroundings } from './document.ts';
import { LibraryNames } from './names/library-names.ts';
import { Scopes } from './names/scopes.ts';
import { isOlder } from './project/spark-version.ts';
import { LOOKALIKES, mayBeOperator, type Operator, operatorAt, type Trait } from './spark-api.ts';
import { Types } from './types/types.ts';

export class Job extends Document<Language> {
  readonly scopes: Scopes;
  readonly library: LibraryNames;
  readonly types = new Types(this);
  readonly classes: readonly Class[];
  readonly imports: readonly Import[];
  /** Whether the file imports a library whose collections have Spark's method names. */
  readonly usesLookalike: boolean;
  private callsByName?: Map<string, Method[]>;
  private importsByName?: Map<string, Import['names']>;
  private customNumerics?: boolean;

  constructor(text: string, language: Language, tree: Tree, surroundings?: Surroundings) {
    super(text, language, tree, surroundings);
    this.scopes = new Scopes(this.nodes, language.name, this.cells);
    this.library = new LibraryNames(language, this.scopes);
    this.classes = this.all('class');
    this.imports = this.all('import');
    const imported = this.imports.flatMap((node) => [...node.names.map((name) => name.qualified), ...node.wildcards]);
    this.usesLookalike = imported.some((name) => LOOKALIKES.test(name)) && !imported.some((name) => /spark/.test(name));
  }

  /** Whether a Scala implicit may give numbers another arithmetic or order. */
  get hasCustomNumerics(): boolean {
    this.customNumerics ??= this.nodes.some((node) => changesScope(node) && /Ordering|Numeric/.test(this.textOf(node)));
    return this.customNumerics;
  }

  /** Whether the job is known to run on a Spark older than `version`. */
  runsBefore(version: string): boolean {
    return this.sparkVersion !== undefined && isOlder(this.sparkVersion, version);
  }

  /** Whether the job's Spark has what came with `version`. If nothing tells, it is taken to be 3.0 or later. */
  runsOnAtLeast(version: string): boolean | undefined {
    if (this.sparkVersion !== undefined) return !this.runsBefore(version);
    return isOlder({ classic: '3.0', connect: '3.4', serverless: '3.5' }[this.platform], version) ? undefined : true;
  }

  /** Every call of a method with one of these names, whatever it is called on. */
  calls(...names: string[]): Method[] {
    this.callsByName ??= groupedBy(this.all('method'), ({ name }) => name);
    const found = [...new Set(names)].flatMap((name) => this.callsByName?.get(name) ?? []);
    return found.sort((a, b) => a.nameRange.start - b.nameRange.start);
  }

  /** The row of Spark's API for a call, if it is a call to Spark. */
  operatorOf(call: Node | undefined): Operator | undefined {
    return call?.kind === 'method' && mayBeOperator(call.name)
      ? operatorAt(this.types.of(call.receiver).name, call)
      : undefined;
  }

  /** The qualified name that an import anywhere in the file gives to `name`. */
  importedAs(name: string): string | undefined {
    this.importsByName ??= groupedBy(
      this.imports.flatMap(({ names }) => names),
      ({ local }) => local,
    );
    return this.importsByName.get(name)?.[0]?.qualified;
  }

  hasTrait(call: Node | undefined, trait: Trait): boolean {
    if (call?.kind !== 'method' || !mayBeOperator(call.name, trait)) return false;
    return this.operatorOf(call)?.traits.includes(trait) ?? false;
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
