/** Puts new local variables ahead of the expression that needs them. */
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors, argumentsOf, calledName, enclosing, isStatement, outer } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf } from '../names/flow.ts';
import { indentUnit } from './layout.ts';
import { Namer, namesIn } from './names.ts';
import type { Patch } from './patch.ts';

/** Scala's own methods that evaluate an argument later, or not at all. */
const BY_NAME = /^(Try|Future|getOrElse|orElse|getOrElseUpdate|fill|fold|continually|debug|trace)$/;

/**
 * Runs `statements` just before `node`, and exactly as often. Their variables are locals, since a closure that names a
 * member takes its object along. Call it after the other edits of the patch.
 */
export function writePrelude(job: Job, patch: Patch, node: Node, statements: string[]): void {
  const { lines, language } = job;
  if (enclosing(node, 'literal')) refuse('it stands inside a string');
  let whole = node;
  while (whole.parent && !isStatement(whole) && isEvaluatedWith(job, whole, whole.parent)) whole = whole.parent;
  const isLocal = whole.parent?.kind === 'block' && (language.name !== 'scala' || whole.parent !== job.tree.root);
  const isInClassBody = ancestors(whole).find(({ kind }) => kind === 'class' || kind === 'function')?.kind === 'class';
  const beginsLine = lines.before(outer(whole).start).trim() === '';
  if (isLocal && beginsLine && !forwardReferenceOver(job, whole) && !(language.name === 'python' && isInClassBody)) {
    patch.insertAbove(outer(whole).start, statements.join('\n'), node);
    return;
  }
  if (language.name !== 'scala') refuse('no statement can be put just before it');

  const value = whole.kind === 'define' || whole.kind === 'assign' || whole.kind === 'jump' ? whole.value : whole;
  const { start, end } = outer(value ?? whole);
  const ending = lines.endingAt(start);
  const equals = job.text.slice(0, start).trimEnd().length;
  // A value on a line of its own is indented already, and its brace goes on the line above.
  const isBelow = !isStatement(value ?? whole) && lines.before(start).trim() === '' && job.text[equals - 1] === '=';
  const head =
    whole.parent?.kind === 'function' && whole.parent.variable ? whole.parent.start : isBelow ? equals - 1 : start;
  const [around, step] = [lines.indentAt(head), isBelow ? '' : indentUnit(job)];
  const inner = ending + (isBelow ? lines.indentAt(start) : around + step);
  const opening = `${isBelow ? ' ' : isStatement(value ?? whole) ? 'locally ' : ''}{`;
  patch.indent({ start, end }, whole, step);
  // The edit takes in the character before it, so that two fixes don't both open a block here in one pass.
  const from = isBelow ? equals : Math.max(0, start - 1);
  const kept = isBelow ? '' : job.text.slice(from, start);
  patch.replaceExactly({ start: from, end: start }, kept + [opening, ...statements, ''].join(inner), node);
  patch.replaceExactly({ start: end, end }, `${ending}${around}}`, node);
}

/** A use, above `statement`, of what its block defines from there on. Scala allows no `val` between the two. */
export function forwardReferenceOver(job: Job, statement: Node): Node | undefined {
  if (job.language.name !== 'scala') return undefined;
  const rest = statement.parent?.children.filter(({ start }) => start >= statement.start) ?? [];
  const titles = rest.flatMap((each) =>
    each.kind === 'define' ? each.pattern : ('variable' in each && each.variable) || [],
  );
  return titles
    .flatMap((title) => job.scopes.bindingOf(title)?.references ?? [])
    .find(({ start }) => start < statement.start);
}

/** Whether `part` is evaluated once, and at once, whenever `parent` is. */
export function isEvaluatedWith(job: Job, part: Node, parent: Node): boolean {
  switch (parent.kind) {
    case 'method':
    case 'call': {
      if (job.language.name !== 'scala' || job.operatorOf(parent) || !argumentsOf(parent).includes(part)) return true;
      const param = calleeOf(job.scopes, parent)?.params[argumentsOf(parent).indexOf(part)];
      return (
        !BY_NAME.test(calledName(parent) ?? '') && !(param && /^\s*\w+\s*:\s*=>/.test(job.lines.after(param.start)))
      );
    }
    case 'define':
      return !parent.modifiers.includes('lazy') && !parent.modifiers.includes('joint');
    case 'binary':
      return parent.left === part || !['&&', '||'].includes(parent.operator);
    case 'generator':
    case 'for':
    case 'comprehension':
      return parent.kind === 'generator' ? parent.source === part : parent.clauses[0] === part;
    case 'if':
      return parent.condition === part && parent.parent?.kind !== 'if' && job.text.startsWith('if', parent.start);
    case 'opaque':
      return job.language.name === 'python' && job.text.startsWith('print', parent.start) && !parent.role;
    default:
      return ['assign', 'jump', 'named', 'tuple', 'collection', 'new', 'cast', 'index', 'slice', 'unary'].includes(
        parent.kind,
      );
  }
}

/** Names for the variables that the fixes of one pass declare. No two in a function are the same. */
export class PreludeNames {
  private readonly taken = new Map<Node, Set<string>>();
  private readonly holders = new Map<Node, string>();

  constructor(private readonly job: Job) {}

  /** Fixes that would each move `value` into a variable exclude each other, so they can all have one name. */
  toHold(value: Node, ...words: string[]): string {
    const name = this.holders.get(value) ?? this.fresh(value, ...words);
    this.holders.set(value, name);
    return name;
  }

  /** `words` are joined in the language's style: `countriesByKey` or `countries_by_key`. */
  fresh(place: Node, ...words: string[]): string {
    const { job } = this;
    const home =
      ancestors(place).findLast(({ kind }) => kind === 'function') ?? enclosing(place, 'class') ?? job.tree.root;
    const taken = this.taken.get(home) ?? namesIn(home);
    this.taken.set(home, taken);
    const [first = '', ...rest] = words;
    const isSnake = job.language.name === 'python' && !/[a-z][A-Z]/.test(first);
    const wish = isSnake
      ? words.join('_')
      : first + rest.map((word) => word.replace(/^./, (c) => c.toUpperCase())).join('');
    return new Namer(job, place, taken).fresh(wish);
  }
}
