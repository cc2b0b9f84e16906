/** Makes the functions that read a projection pick their part of the parent's rows themselves. */
import type { Job } from '../../src/model/job.ts';
import { rowsMadeBy } from '../../src/model/lineage/caches.ts';
import { cachesOf } from '../../src/model/lineage/downstream.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { writesOf } from '../../src/model/names/flow.ts';
import { Namer, namesIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { atom } from '../../src/syntax/code.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argOf, isSame } from '../../src/syntax/type.ts';
import { ancestors, argumentsOf, enclosing, isStatement, methodOn, unbraced } from '../../src/syntax/walk.ts';
import type { Projection } from './projections.ts';

export function inline(job: Job, patch: Patch, { call, parent, position, made }: Projection): void {
  const holder = holderOf(job, call);
  const source = job.scopes.bindingOf(parent);
  if (!holder || !source) refuse('it is not held in a variable');
  const { statement, binding } = holder;
  if (
    statement.kind !== 'define' ||
    !isStatement(statement) ||
    statement.modifiers.includes('joint') ||
    binding.scope.kind === 'class'
  )
    refuse(`the definition of \`${binding.name}\` can't be taken out by itself`);
  const reassigned = [binding, source].find((each) => writesOf(each).length > 1);
  if (reassigned) refuse(`\`${reassigned.name}\` is assigned more than once`);
  const part = argOf(argOf(job.types.of(parent)), position);
  if (statement.type && !isSame(argOf(job.types.declared(statement.type)), part))
    refuse(`\`${binding.name}\` may be declared with a wider type than its rows have`);
  const late = cachesOf(rowsMadeBy(job, made)).find(({ step }) => step.start > call.start);
  if (late && job.language.name === 'python')
    refuse(`it does not read the cache of line ${job.lineOf(late.step)}, and would now`);

  for (const step of holder.reads.flatMap((read) => methodOn(read) ?? [])) {
    const read = step.receiver;
    if (job.scopes.lookup(parent.name, read) !== source)
      refuse(`\`${parent.name}\` means something else on line ${job.lineOf(read)}`);
    patch.replaceExactly(read, parent.name);
    widen(job, patch, step, position);
  }
  patch.remove(statement);
}

/** Whether it goes only to `map`, `flatMap`, `foreach` and their kin, whose results do not hold its rows. */
export function isOnlyMapped(job: Job, projection: Method): boolean {
  const operators = holderOf(job, projection)?.reads.map((read) => job.operatorOf(methodOn(read))) ?? [];
  return operators.length > 0 && operators.every((each) => each?.takes === 'T' && /^(Self\[|Unit)/.test(each.gives));
}

function widen(job: Job, patch: Patch, step: Method, position: number): void {
  const { spell } = job.language;
  const [fn, flag] = argumentsOf(step).map(unbraced);
  if (flag) refuse(`line ${job.lineOf(step)} may keep a partitioner, which the projection dropped`);
  const [param, other] = fn?.kind === 'function' ? fn.params : [];
  const unreadable: () => never = () => refuse(`the function on line ${job.lineOf(step)} is not a plain lambda`);
  if (fn?.kind !== 'function' || fn.implemented || param?.kind !== 'variable' || param.type || other) unreadable();
  const binding = job.scopes.bindingOf(param);
  const uses = binding?.references ?? [];
  const isInString = (use: Node): boolean => ancestors(use).some((node) => node.kind === 'literal');
  if ((binding && writesOf(binding).length > 1) || uses.some(isInString)) unreadable();

  // In `f(_._2)` the `_` would begin a function of its own.
  const isOperand = (use: Node): boolean =>
    (methodOn(use) !== undefined || use.parent?.kind === 'binary') && !use.parens && enclosing(use, 'function') === fn;
  if (fn.form === 'placeholder' && uses.every(isOperand)) {
    for (const use of uses) patch.replaceExactly(use, spell.part(atom('_'), position).text);
    return;
  }
  const isInParens = fn.parent === step && job.text[step.argLists[0]?.start ?? step.end] === '(';
  if (fn.form !== 'lambda' && (fn.form !== 'placeholder' || step.infix || !isInParens)) unreadable();
  const row = new Namer(job, step, namesIn(fn)).fresh(position > 1 ? 'row' : 'pair');
  if (fn.form === 'placeholder') patch.replaceExactly({ start: fn.start, end: fn.start }, `${row} => `);
  else if (uses.length > 0) patch.replaceExactly(param, row);
  for (const use of uses) patch.replaceExactly(use, spell.part(atom(row), position).text);
}
