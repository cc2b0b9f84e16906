/** One file as text and tree. That is all there is to a build or a launch script; a `Job` knows more. */

import type { Dialect } from '../languages/language.ts';
import { Lines, type Range } from '../source/lines.ts';
import { groupedBy } from '../source/memo.ts';
import { type Cell, cellsOf } from '../source/notebooks/cells.ts';
import type { Kind, Node, NodeOf, Tree } from '../syntax/tree.ts';
import { anchorOf, descendants } from '../syntax/walk.ts';
import type { Run } from './measured/ties.ts';
import { platformShownBy } from './project/platform.ts';
import type { Project } from './project/project.ts';

export const PLATFORMS = ['classic', 'connect', 'serverless'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** Where the job will run. */
export interface Target {
  sparkVersion?: string;
  platform?: Platform;
}

/** A file among those of its project. */
export interface Place {
  project: Project;
  path: string;
}

export interface Surroundings {
  target?: Target;
  /** Absent for a text that is in no file. */
  place?: Place;
  /** The line of the user's file that an offset comes from, where edits have been made since. */
  originalLineOf?: (offset: number) => number;
  originalRangeOf?: (range: Range) => Range;
  runs?: Run[];
}

export class Document<D extends Dialect = Dialect> {
  readonly lines: Lines;
  readonly nodes: Node[];
  /** None, unless it is a notebook. */
  readonly cells: Cell[];
  private byKind?: Map<Kind, Node[]>;
  private shownPlatform?: Platform;
  private readonly mentioned = new Map<string, boolean>();

  constructor(
    readonly text: string,
    readonly language: D,
    readonly tree: Tree,
    private readonly surroundings: Surroundings = {},
  ) {
    this.lines = new Lines(text);
    this.nodes = descendants(tree.root);
    this.cells = cellsOf(text);
  }

  get sparkVersion(): string | undefined {
    return this.target.sparkVersion ?? this.place?.project.sparkVersionAt(this.place.path);
  }

  get target(): Target {
    return this.surroundings.target ?? {};
  }

  get place(): Place | undefined {
    return this.surroundings.place;
  }

  /** The logged runs of this file, oldest first. */
  get runs(): Run[] {
    return this.surroundings.runs ?? [];
  }

  get platform(): Platform {
    this.shownPlatform ??= this.target.platform ?? platformShownBy(this);
    return this.shownPlatform;
  }

  /** Spark Connect and serverless compute have no RDDs, and no SparkContext. */
  get hasRdds(): boolean {
    return this.platform === 'classic';
  }

  /** The nodes of one kind, in source order. */
  all<K extends Kind>(kind: K): readonly NodeOf<K>[] {
    this.byKind ??= groupedBy(this.nodes, (node) => node.kind);
    return (this.byKind.get(kind) ?? []) as NodeOf<K>[];
  }

  /** Whether the text has this anywhere. Each site of a long file may ask, so it is searched for once. */
  mentions(wanted: string | RegExp): boolean {
    const known = this.mentioned.get(String(wanted));
    const isThere = known ?? (typeof wanted === 'string' ? this.text.includes(wanted) : wanted.test(this.text));
    this.mentioned.set(String(wanted), isThere);
    return isThere;
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  /** A short quotation, for a message. */
  excerpt(node: Node): string {
    const text = this.textOf(node).replace(/\s+/g, ' ');
    return `\`${text.length > 40 ? `${text.slice(0, 37)}...` : text}\``;
  }

  /** The line as the user knows it, for a message. `lines` has those of this text. */
  lineOf(node: Node): number {
    return this.lineAt(anchorOf(node));
  }

  /** Where the code stood before any edit. */
  originalRangeOf(range: Range): Range {
    return this.surroundings.originalRangeOf?.(range) ?? range;
  }

  lineAt(offset: number): number {
    return this.surroundings.originalLineOf?.(offset) ?? this.lines.lineOf(offset);
  }
}
