/**
 * build.gradle and build.gradle.kts, as far as their declarations need: a statement is a call of its first word, whose
 * arguments are its other words, strings and blocks. tree-sitter's Groovy grammar fails on ordinary builds.
 */
import type { Range } from '../../source/lines.ts';
import type { Node, Tree } from '../../syntax/tree.ts';
import { withinDepth } from '../budget.ts';
import type { Format } from '../language.ts';
import { make, span, treeOf } from '../lowering.ts';

export const gradle: Format = {
  name: 'gradle',
  extensions: ['.gradle', '.kts'],
  fileNames: /\.gradle(\.kts)?$/,
  lineComment: '//',
  parse: (text) => withinDepth(parse(text)),
};

const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?\*/)`,
    String.raw`(?<string>"""[^]*?"""|'''[^]*?'''|"(?:\\.|\$\{[^}\n]*\}|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?<=[~(,=]\s*)/(?:\\.|[^/\\\n])+/)`,
    String.raw`(?<word>[\p{L}\d_$]+(?:\.[\p{L}\d_$]+)*)`,
    String.raw`\\\r?\n|[\r\n]|\S`,
  ].join('|'),
  'gu',
);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

function parse(text: string): Tree {
  const [comments, errors]: [Range[], Range[]] = [[], []];
  const tokens = text.matchAll(TOKEN);
  let reached = 0;

  /** Up to the brace that closes them. */
  const statementsFrom = (isNested: boolean): Node[] => {
    const statements: Node[] = [];
    const closers: string[] = [];
    let parts: Node[] = [];
    let [last, end] = ['', 0];
    const finish = (): void => {
      const [callee, ...args] = parts;
      const range = callee && span(callee, { start: end, end });
      if (range) statements.push(make('call', range, { callee, typeArgs: [], argLists: [{ ...range, args }] }));
      parts = [];
    };
    for (let next = tokens.next(); !next.done; next = tokens.next()) {
      const { 0: token, index: start, groups } = next.value;
      const range = { start, end: start + token.length };
      reached = range.end;
      if (groups?.comment) comments.push(range);
      else if (/^[\r\n;]$/.test(token)) {
        if (closers.length === 0 && !/^[,+:=.]$/.test(last)) finish();
      } else if (token === '}' && isNested) {
        finish();
        return statements;
      } else {
        if (groups?.string) parts.push(make('literal', range, { type: 'String', text: token.slice(1, -1) }));
        else if (groups?.word) parts.push(make('name', range, { name: token }));
        else if (token === '{') {
          const inner = statementsFrom(true);
          parts.push(make('block', { start, end: reached }, { statements: inner }));
        } else if (CLOSERS[token]) closers.push(CLOSERS[token]);
        else if (')]}'.includes(token) && closers.pop() !== token) errors.push(range);
        [last, end] = [token, reached];
      }
    }
    finish();
    if (isNested || closers.length > 0) errors.push({ start: statements.at(-1)?.start ?? 0, end: text.length });
    return statements;
  };
  return treeOf(text, statementsFrom(false), comments, errors);
}
