/**
 * What a notebook runs that is not in the job's language: magics, `!` lines and whole cells. Each is lowered to a call
 * of unknown code, which is given every variable that it names, and assigns those that it may set.
 */
import type { Range } from '../source/lines.ts';
import type { Node } from '../syntax/tree.ts';
import { descendants } from '../syntax/walk.ts';
import { make, opaque } from './lowering.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const WORDS = new RegExp(NAME, 'gu');
/** `x = ...` and its kin, sparkmagic's `-o x`, and JupySQL's `x <<`. */
const ASSIGNED = new RegExp(
  String.raw`(?<![\p{L}_])(${NAME})(?=[\w, )]*([-+*/|&]?=(?!=)|<<))|(?<=(?:\b(?:for|as|def|del)|-o|--output)\s+)(${NAME})`,
  'gu',
);

const HARMLESS =
  /^(\?|[%\w.*]+\?\??$|%(matplotlib|(re)?load_ext|autoreload|config|pylab|lsmagic|who|pwd)|!(ls|head|tail|cat|wc|du|echo|pwd|date)\b[^>|;&`(]*$)/;
/** IPython puts the value of `{name}` and `$name` into a command. */
const EXPANDED = new RegExp(`(?<=[{$])${NAME}`, 'gu');
/** Magics that are written as calls: Zeppelin's, and IPython's own. */
const CALLS = String.raw`(?:z\.run\w*|get_ipython\(\)\.(?:\w*magic|system))\(.*\)[ \t]*$`;
/** These bring in code that shares the notebook's variables. */
const ANYTHING =
  /%(run|load|reset|store|restart_python)\b|^:(load|paste|reset)|^z\.run|magic\(u?["'](run|load|reset|store)\b/;

/** Strings and comments come first, so that nothing inside them is taken for a bracket or a line end. */
const TOKENS = /("""|''')(?:\\.|[^\\])*?\1|(["'])(?:\\.|(?!\2)[^\\\n])*\2|#[^\r\n]*|\\\r?\n|[[({\])}\n]/gs;
const PYTHON_LINE = new RegExp(
  String.raw`([ \t]*(?:${NAME}(?:\s*,\s*${NAME})*[ \t]*=[ \t]*(?=[%!]))?)((?:%[a-zA-Z]|!(?!=)|\?|[\w.*]+\?\??[ \t]*$|${CALLS}|(?:pip|conda|ls|cd|cat) +[\w./~-])(?:\\\r?\n|.)*)`,
  'muy',
);

const SCALA_LINE = new RegExp(`^(%[a-zA-Z]|:(load|paste|reset|require)\\b|${CALLS}).*`, 'gm');

/** The magics among the lines of a cell. Of `x = !ls`, that is the right side. */
export function magicsIn(code: string, language: string): Range[] {
  if (language !== 'python')
    return [...code.matchAll(SCALA_LINE)].map(({ index, 0: line }) => ({
      start: index,
      end: index + line.length,
    }));
  const found: Range[] = [];
  const tokens = new RegExp(TOKENS);
  for (let depth = 0, token: string | undefined = '\n'; token !== undefined; token = tokens.exec(code)?.[0]) {
    if (/^[[({]$/.test(token)) depth++;
    else if (/^[\])}]$/.test(token)) depth--;
    if (token !== '\n' || depth > 0) continue;
    PYTHON_LINE.lastIndex = tokens.lastIndex;
    const [whole, lead = ''] = PYTHON_LINE.exec(code) ?? [];
    if (whole === undefined) continue;
    found.push({ start: tokens.lastIndex + lead.length, end: tokens.lastIndex + whole.length });
    tokens.lastIndex += whole.length;
  }
  return found;
}

/** `earlier` are the statements of the notebook up to it. */
export function lowerMagic(text: string, range: Range, earlier: Node[]): Node {
  const code = text
    .slice(range.start, range.end)
    .replace(/^(#|\/\/) MAGIC\b/gm, '')
    .trim();
  const isOneLine = !code.includes('\n');
  if (code.startsWith('%pylab')) return opaque(range, [make('import', range, { names: [], wildcards: ['pylab'] })]);
  const name = (word: string): Node => make('name', range, { name: word });
  if (code === '' || (isOneLine && HARMLESS.test(code))) return opaque(range, code.match(EXPANDED)?.map(name) ?? []);

  const all = ANYTHING.test(code) ? earlier.flatMap(namesBoundBy) : undefined;
  const callee = name(/^[%!:]\S*/.exec(code)?.[0] ?? '%cell');
  const args = [...new Set(all ?? code.match(WORDS))].map(name);
  return opaque(range, [
    make('call', range, { callee, typeArgs: [], argLists: [{ ...range, args }] }),
    ...[...new Set(all ?? code.match(ASSIGNED))].map((word) =>
      make('assign', range, { target: name(word), value: opaque(range, []) }),
    ),
  ]);
}

function namesBoundBy(statement: Node): string[] {
  const isScope = ({ kind }: Node): boolean => kind === 'function' || kind === 'class';
  const nodes = isScope(statement) ? [statement] : [...descendants(statement, (node) => !isScope(node))];
  return nodes.flatMap((node) => {
    const variable = node.kind === 'function' || node.kind === 'class' ? node.variable : node;
    return variable?.kind === 'variable' ? [variable.name] : [];
  });
}
