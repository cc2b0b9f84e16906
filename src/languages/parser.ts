/** Runs tree-sitter's WASM build. docs/architecture.md says why it is not the native one. */

import { readFileSync } from 'node:fs';
import { Language as Grammar, Parser, type Node as Remote } from 'web-tree-sitter';
import { assetPath } from '../source/assets.ts';
import type { Range } from '../source/lines.ts';
import { type Cell, cellsOf } from '../source/notebooks/cells.ts';
import { applyEdits, replace } from '../syntax/edit.ts';
import type { Node, Tree } from '../syntax/tree.ts';
import { findAll } from '../syntax/walk.ts';
import { type Concrete, copyOf, type Runtime } from './concrete.ts';
import { treeOf } from './lowering.ts';
import { lowerMagic, magicsIn } from './magics.ts';

/** `name` is that of its grammar's file. */
interface Parsed {
  name: string;
  lower(root: Concrete): Node[];
}

interface Part extends Omit<Tree, 'root'> {
  statements: Node[];
}

/** Emscripten puts its functions on the object that has its options. */
const runtime = {} as Runtime;
let started: Promise<void> | undefined;
const parsers = new Map<Parsed, Parser>();

/** Must have ended before the first `parse`. */
export function startParsing(): Promise<void> {
  started ??= Parser.init(Object.assign(runtime, { wasmBinary: readFileSync(assetPath('grammars/tree-sitter.wasm')) }));
  return started;
}

export function parse(text: string, language: Parsed): Tree {
  // The grammars don't take a lone CR for a line end. Swapping it moves no offset.
  const readable = text.replace(/\r(?!\n)/g, '\n');
  const cells = cellsOf(text);
  const { statements, comments, errors } =
    cells.length > 0 ? parseCells(readable, cells, language) : parsePart(readable, language);
  return treeOf(text, statements, comments, errors);
}

/** Each is parsed by itself, as it is run, so an open bracket in one does not spoil the next. */
function parseCells(text: string, cells: Cell[], language: Parsed): Part {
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
    const { statements, comments, errors } = parsePart(masked, language, code);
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

function parsePart(text: string, language: Parsed, range?: Range): Part {
  const origin = { row: 0, column: 0 };
  const includedRanges = range && [
    { startIndex: range.start, endIndex: range.end, startPosition: origin, endPosition: origin },
  ];
  const concrete = parserFor(language).parse(text, null, { includedRanges });
  if (!concrete) throw new Error('the parser gave no tree');
  try {
    const { root, comments } = copyOf(concrete, text, runtime);
    return { statements: language.lower(root), comments, errors: errorsIn(concrete.rootNode) };
  } finally {
    concrete.delete();
  }
}

/** Loads a grammar on first use: most runs need one of the three, and Scala's is large. */
function parserFor(language: Parsed): Parser {
  let parser = parsers.get(language);
  if (!parser) {
    const code = new WebAssembly.Module(readFileSync(assetPath(`grammars/${language.name}.wasm`)));
    parser = new Parser().setLanguage(Grammar.loadSync(code));
    parsers.set(language, parser);
  }
  return parser;
}

function errorsIn(node: Remote): Range[] {
  if (!node.hasError) return [];
  const inner = node.isError ? [] : node.children.flatMap(errorsIn);
  return inner.length > 0 ? inner : [{ start: node.startIndex, end: node.endIndex }];
}
