/** From a text to its tree. */
import type { Node as Remote } from 'web-tree-sitter';
import type { Range } from '../source/lines.ts';
import { type Cell, cellsOf } from '../source/notebooks/cells.ts';
import { applyEdits, replace } from '../syntax/edit.ts';
import type { Node, Tree } from '../syntax/tree.ts';
import { findAll } from '../syntax/walk.ts';
import { Budget, checkNesting } from './budget.ts';
import { type Concrete, copyOf } from './concrete.ts';
import { treeOf } from './lowering.ts';
import { lowerMagic, magicsIn } from './magics.ts';
import { withParser } from './tree-sitter.ts';

export { startParsing } from './tree-sitter.ts';

/** `name` is that of its grammar's file. */
interface Parsed {
  name: string;
  lower(root: Concrete): Node[];
}

interface Part extends Omit<Tree, 'root'> {
  statements: Node[];
}

export function parse(text: string, language: Parsed): Tree {
  // The grammars don't take a lone CR for a line end. Swapping it moves no offset.
  const readable = text.replace(/\r(?!\n)/g, '\n');
  const cells = cellsOf(text);
  const budget = new Budget(readable);
  const { statements, comments, errors } =
    cells.length > 0 ? parseCells(readable, cells, language, budget) : parsePart(readable, language, budget);
  return treeOf(text, statements, comments, errors);
}

/** Each is parsed by itself, as it is run, so an open bracket in one does not spoil the next. */
function parseCells(text: string, cells: Cell[], language: Parsed, budget: Budget): Part {
  const whole: Part = { statements: [], comments: [], errors: [] };
  const read = cells
    .filter(({ kind }) => kind !== 'prose')
    .map(({ kind, code }) => ({
      kind,
      code,
      magics: (kind === language.name ? magicsIn(text.slice(code.start, code.end), kind) : []).map(
        ({ start, end }) => ({
          start: code.start + start,
          end: code.start + end,
        }),
      ),
    }));
  // A magic is parsed as a name of its length, and that node then becomes the magic's.
  const masked = applyEdits(
    text,
    read.flatMap(({ magics }) => magics.map((magic) => replace(magic, 'm'.repeat(magic.end - magic.start)))),
  );
  for (const { kind, code, magics } of read) {
    if (kind !== language.name) {
      whole.statements.push(lowerMagic(text, code, whole.statements));
      continue;
    }
    const { statements, comments, errors } = parsePart(masked, language, budget, code);
    for (const statement of statements) {
      for (const name of magics.length > 0 ? findAll(statement, 'name') : []) {
        const magic = magics.find(({ start }) => start === name.start);
        if (!magic) continue;
        Object.assign(name, lowerMagic(text, magic, whole.statements));
        for (const child of name.children) child.parent = name;
      }
      whole.statements.push(statement);
    }
    whole.comments.push(...comments);
    whole.errors.push(...errors);
  }
  return whole;
}

function parsePart(text: string, language: Parsed, budget: Budget, range?: Range): Part {
  const origin = { row: 0, column: 0 };
  const includedRanges = range && [
    { startIndex: range.start, endIndex: range.end, startPosition: origin, endPosition: origin },
  ];
  const { root, comments, errors } = withParser(language.name, (parser, runtime) => {
    const concrete = budget.parse(parser, text, includedRanges);
    try {
      const copy = copyOf(concrete, text, runtime);
      checkNesting(copy.root, copy.depth);
      return { ...copy, errors: errorsIn(concrete.rootNode) };
    } finally {
      concrete.delete();
    }
  });
  return { statements: language.lower(root), comments, errors };
}

function errorsIn(node: Remote): Range[] {
  if (!node.hasError) return [];
  const inner = node.isError ? [] : node.children.flatMap(errorsIn);
  return inner.length > 0 ? inner : [{ start: node.startIndex, end: node.endIndex }];
}
