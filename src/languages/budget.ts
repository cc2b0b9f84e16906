/** Keeps the parsing of one file within the limits. */
import type { Tree as ConcreteTree, ParseOptions, Parser } from 'web-tree-sitter';
import { LIMITS, OUT_OF_STACK, pastLimit } from '../source/limits.ts';
import type { Node, Tree } from '../syntax/tree.ts';
import type { Concrete } from './concrete.ts';

/** tree-sitter reports its progress this often. */
const STEPS_A_REPORT = 100;
/** The parser asks again for a piece that it has left, which is how its reading is counted. */
const PIECE = 1024;

/** The cells of a notebook share one. */
export class Budget {
  private steps = 0;
  private recoverySteps = 0;
  private charactersRead = 0;

  constructor(text: string) {
    if (hasLongLine(text)) throw pastLimit('it has a line of more than # characters', LIMITS.lineLength);
  }

  parse(parser: Parser, text: string, includedRanges: ParseOptions['includedRanges']): ConcreteTree {
    const read = (start: number): string => {
      // An early end of the text stops a scanner that is looking ahead, and reports no progress.
      if (this.excess()) return '';
      const endsInPair = (text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff;
      const piece = text.slice(start, start + PIECE + (endsInPair ? 1 : 0));
      this.charactersRead += piece.length;
      return piece;
    };
    const progressCallback = ({ hasError }: { hasError: boolean }): boolean => {
      this.steps += STEPS_A_REPORT;
      if (hasError) this.recoverySteps += STEPS_A_REPORT;
      return this.excess() !== undefined;
    };
    const tree = parser.parse(read, null, { includedRanges, progressCallback });
    const excess = this.excess();
    if (tree && !excess) return tree;
    tree?.delete();
    // Else it would go on with this file when it is given the next.
    parser.reset();
    throw excess ?? new Error('the parser gave no tree');
  }

  private excess(): Error | undefined {
    if (this.recoverySteps > LIMITS.recoverySteps)
      return pastLimit('it has too many syntax errors: the parser gave up on them after # steps', LIMITS.recoverySteps);
    if (this.steps > LIMITS.parserSteps)
      return pastLimit('it has too much code: the parser gave up after # steps', LIMITS.parserSteps);
    if (this.charactersRead > LIMITS.charactersRead)
      return pastLimit(
        'it makes the parser look ahead through more than # characters, as thousands of comment lines or unclosed quotes do',
        LIMITS.charactersRead,
      );
    return undefined;
  }
}

/** Some questions about nested brackets take the cube of their number, so those have a lower limit than chains. */
export function checkNesting(root: Concrete, depth: number): void {
  if (depth > LIMITS.depth) throw tooDeep('levels', LIMITS.depth);
  if (depth <= LIMITS.brackets) return;
  const pending: [Concrete, number][] = [[root, 0]];
  for (const [node, around] of pending) {
    if (around > LIMITS.brackets) throw tooDeep('brackets', LIMITS.brackets);
    // The target of `a[i]` is a child too, but stands outside the brackets.
    let inside = around;
    for (const child of node.children) {
      if (/^[([{]$/.test(child.type)) inside = around + 1;
      pending.push([child, inside]);
    }
  }
}

/** For the formats that tree-sitter does not parse. */
export function withinDepth(tree: Tree): Tree {
  let level: Node[] = [tree.root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LIMITS.depth) throw tooDeep('levels', LIMITS.depth);
    level = level.flatMap(({ children }) => children);
  }
  return tree;
}

function tooDeep(unit: string, limit: number): Error {
  return pastLimit(`${OUT_OF_STACK}: more than # ${unit}`, limit);
}

/** Comments may be longer: a Databricks notebook keeps its pictures in them. */
function hasLongLine(text: string): boolean {
  for (let start = 0; text.length - start > LIMITS.lineLength; ) {
    const end = text.lastIndexOf('\n', start + LIMITS.lineLength);
    if (end < start && !/^\s*(#|\/\/)/.test(text.slice(start, start + 100))) return true;
    start = (end < start ? text.indexOf('\n', start) : end) + 1 || text.length;
  }
  return false;
}
