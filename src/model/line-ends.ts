/**
 * Lines of Scala that begin with an operator. Scala 2 joins one to the line above only in round brackets, and the parser
 * does so only if a space follows the operator. Where they differ over a sign, both readings compile.
 */
import type { Node } from '../syntax/tree.ts';
import { isStatement, outer } from '../syntax/walk.ts';
import type { Job } from './job.ts';

const misread = new WeakMap<Job, number[]>();

/** The places of the operators that Scala 2 reads in another way than the parser. */
export function misreadOperatorsIn(job: Job): number[] {
  const found = misread.get(job) ?? (job.language.name === 'scala' ? findMisread(job) : []);
  misread.set(job, found);
  return found;
}

function findMisread(job: Job): number[] {
  const gaps = job.nodes.flatMap((node) => {
    const [left, right] = node.children;
    const isInfix = node.kind === 'binary' || (node.kind === 'method' && node.infix);
    const gap = isInfix && left && right && { start: outer(left).end, end: outer(right).start };
    return gap && job.textOf(gap).includes('\n') ? [gap] : [];
  });
  const isSigned = (node: Node): boolean => /[-+]/.test(job.text.charAt(node.start)) && isStatement(node);
  const signed = job.nodes.filter((node) => isSigned(node) && node.parent?.children[0] !== node);
  if (gaps.length + signed.length === 0) return [];

  const code = codeOf(job);
  const joined = gaps.flatMap(({ start, end }) => {
    const [space = ''] = /^\s*/.exec(code.slice(start, end)) ?? [];
    return space.includes('\n') ? [start + space.length] : [];
  });
  return [
    ...joined.filter((at) => !isInRoundBrackets(code, at)),
    ...signed.map(({ start }) => start).filter((at) => isInRoundBrackets(code, at)),
  ];
}

function isInRoundBrackets(code: string, offset: number): boolean {
  for (let at = offset, depth = 0; at >= 0; at--) {
    if (')]}'.includes(code.charAt(at))) depth++;
    else if ('([{'.includes(code.charAt(at)) && depth-- === 0) return code[at] === '(';
  }
  return false;
}

/** The text with comments and literals blanked out, at the same offsets. */
function codeOf({ text, tree, nodes }: Job): string {
  const characters = text.split('');
  for (const { start, end } of tree.comments) characters.fill(' ', start, end);
  for (const { kind, start, end } of nodes) if (kind === 'literal') characters.fill('"', start, end);
  return characters.join('');
}
