/** Takes note of what replaces a part of a function, and of what it means to compute that for every group. */
import type { Code } from '../../syntax/code.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import { ancestors, calledName, descendants, hasRole, isInside, isLoop, statementOf } from '../../syntax/walk.ts';
import type { Reader, Series, Summary } from './summary.ts';

export interface Reading {
  summary: Summary;
  reader: Reader;
}

export function needsEveryValue({ summary: { job } }: Reading, node: Node): never {
  return refuse(
    `${job.excerpt(node)} on line ${job.lineOf(node)} is not an aggregate that is known to merge, so it may need every value`,
  );
}

/** Notes that `code` will stand in place of `node`. It is computed for every group, whether or not `node` was. */
export function record({ summary, reader }: Reading, node: Node, code: Code, series: Series): void {
  const { job } = summary;
  reader.replacements.set(node, code);
  const around = ancestors(node).filter((parent) => isInside(parent, reader.fn) && parent !== reader.fn);
  const handler = around.find((parent) => hasRole(parent, 'try') || calledName(parent) === 'Try');
  if (handler) refuse(`a failure is caught on line ${job.lineOf(handler)}, and before the shuffle it would not be`);

  const isCountOnly = summary.states.every((state) => state.name === 'count');
  const canFail =
    summary.inliner.fallible.length > 0 ||
    (job.language.name !== 'scala' && !isPlain(series.value.type) && !isCountOnly);
  if (canFail && (summary.skipsGroups || isConditional(reader, node, around, isCountOnly))) {
    summary.assume(
      `the aggregate on line ${job.lineOf(node)} can be computed for every key, also where the code skips it today`,
    );
  }
}

function isConditional(reader: Reader, node: Node, around: Node[], isCountOnly: boolean): boolean {
  const inBranch = around.some((parent) => {
    if (parent.kind === 'if')
      return !isInside(node, parent.condition) && !isEmptinessTest(reader, parent.condition, isCountOnly);
    if (parent.kind === 'binary') return ['&&', '||'].includes(parent.operator) && isInside(node, parent.right);
    return (
      (parent.kind === 'case' && !isInside(reader.slot.variable, parent)) ||
      parent.kind === 'function' ||
      isLoop(parent)
    );
  });
  const before = statementOf(node).start;
  const leavesEarlier = [...descendants(reader.fn)].some(
    (each) =>
      (each.kind === 'jump' || hasRole(each, 'throw')) &&
      each.end <= before &&
      ![...reader.replacements.keys()].some((gone) => isInside(each, gone)),
  );
  return inBranch || leavesEarlier;
}

/** A group is never empty, so such a test skips nothing. */
function isEmptinessTest(reader: Reader, condition: Node, isCountOnly: boolean): boolean {
  const tested = condition.kind === 'unary' ? condition.operand : condition;
  return !isCountOnly && tested.kind === 'name' && tested.name === reader.slot.variable.name;
}
