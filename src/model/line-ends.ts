/**
 * Lines of Scala that begin with a sign. Scala 2 joins one to the line above only in round brackets, and the parser
 * does so only if a space follows the sign. Where they differ, code that moves could change its value and still compile.
 */
import type { Node } from '../syntax/tree.ts';
import { isStatement, outer } from '../syntax/walk.ts';
import type { Job } from './job.ts';

/** The place of the first sign that the parser may have misread. */
export function misreadSignIn(job: Job): number | undefined {
  if (job.language.name !== 'scala' || !job.mentions(/\n[ \t]*[-+]/)) return undefined;
  const code = codeOf(job);
  const open: string[] = [];
  for (const { 0: found, index } of code.matchAll(/[([{)\]}]|\n[ \t]*[-+](?![-+:=<>*/%&|^!~])/g)) {
    if ('([{'.includes(found)) open.push(found);
    else if (')]}'.includes(found)) open.pop();
    else {
      const at = index + found.length - 1;
      const isMisread = open.at(-1) === '(' ? beginsLaterStatement : isOperator;
      if (job.nodes.some((node) => isMisread(node, at))) return at;
    }
  }
  return undefined;
}

function isOperator(node: Node, at: number): boolean {
  return node.kind === 'binary' && outer(node.left).end <= at && at < outer(node.right).start;
}

function beginsLaterStatement(node: Node, at: number): boolean {
  return node.start === at && isStatement(node) && node.parent?.children[0] !== node;
}

/** The text with comments and strings blanked out, at the same offsets. */
function codeOf({ text, tree, nodes }: Job): string {
  const characters = text.split('');
  const strings = nodes.filter(({ kind, start }) => kind === 'literal' && !/[-+]/.test(text.charAt(start)));
  for (const { start, end } of tree.comments) characters.fill(' ', start, end);
  for (const { start, end } of strings) characters.fill('"', start, end);
  return characters.join('');
}
