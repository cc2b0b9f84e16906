/** Removes the definitions and the imports that only a replaced call needed. */
import { isNotebook, isRunByOthers, statementsBeside } from '../../src/model/cells.ts';
import type { Job } from '../../src/model/job.ts';
import { titleOf } from '../../src/model/names/flow.ts';
import type { Binding } from '../../src/model/names/scopes.ts';
import { removal } from '../../src/model/writing/layout.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { contains, type Range } from '../../src/source/lines.ts';
import { type Edit, overlaps, replace } from '../../src/syntax/edit.ts';
import type { Call, Import, Node } from '../../src/syntax/tree.ts';
import { findAll, isStatement } from '../../src/syntax/walk.ts';
import { FUNCTIONS, udfOf } from './udfs.ts';

/** The edits of `patch`, which has replaced `call`, and those that tidy up after it. */
export function withoutLeftovers(job: Job, patch: Patch, call: Call): Edit[] {
  const gone: Node[] = [call.callee];
  const isGone = (node: Node): boolean => gone.some((each) => contains(each, node));
  const touched = new Set<Binding>();
  for (const node of gone) {
    for (const binding of findAll(node, 'name').flatMap((name) => job.scopes.bindingOf(name) ?? [])) {
      touched.add(binding);
      const definition = binding.references.every(isGone) ? removableDefinitionOf(job, binding, gone) : undefined;
      if (definition && !isGone(definition)) gone.push(definition);
    }
  }
  for (const range of linesOf(job, gone.slice(1))) patch.replaceExactly(range, '');

  const needless = [...touched].filter(
    ({ imported, references }) =>
      imported && /^(pyspark\.sql\.(types\b|functions\.udf$)|hashlib\b)/.test(imported) && references.every(isGone),
  );
  const edits = job.imports.reduce((all, node) => pruned(job, node, needless, all), patch.finish());

  // The fix that takes a name's last use waits for the one that takes the use before, and then finds the name unused.
  for (const { references, imported } of touched) {
    const before = references.findLast((name) => !isGone(name));
    const isLast = before && references.some((name) => name.start > before.start);
    if (isLast && imported !== FUNCTIONS && !edits.some((edit) => overlaps(edit, before)))
      edits.push(replace(before, before.name));
  }
  return edits;
}

function removableDefinitionOf(job: Job, binding: Binding, gone: Node[]): Node | undefined {
  const [title, ...others] = binding.declarations;
  const statement = title?.parent;
  if (!statement || others.length > 0 || binding.imported || statement.parent?.kind !== 'block') return undefined;
  const value = statement.kind === 'define' ? statement.value : statement;
  const isUdf = binding.references.some(({ parent }) => parent && udfOf(job, parent)?.made === value);
  if (!value || !isStatement(statement) || !(isUdf || titleOf(value) === title)) return undefined;
  if (value.kind !== 'function' && !isUdf) return undefined;
  if (binding.scope === job.tree.root && isWantedElsewhere(job, binding.name)) return undefined;

  // A block needs a statement, and a cell must not come to end in an expression, which it would show.
  const isTop = statement.parent === job.tree.root;
  const siblings = isTop ? statementsBeside(job, statement) : statement.parent.statements;
  const last = siblings.findLast((each) => each !== statement && !gone.includes(each));
  const wouldShow = last && last.end <= statement.start && !/^(define|function|import|class)$/.test(last.kind);
  const sharesLine = job.lines.before(statement.start).trim() !== '' || /^\s*;/.test(job.lines.after(statement.end));
  return sharesLine || (isTop ? isNotebook(job) && wouldShow : !last) ? undefined : statement;
}

function isWantedElsewhere(job: Job, name: string): boolean {
  const word = new RegExp(`\\b${name}\\b`);
  const isLookedUp = job.mentions(/__all__|globals\(|getattr\(|eval\(/);
  if (isLookedUp && job.all('literal').some((node) => node.text.slice(1, -1) === name)) return true;
  if (isNotebook(job)) return isRunByOthers(job);
  const { project, path } = job.place ?? {};
  const module = /([^/\\]+?)(?:[/\\]__init__)?\.py$/.exec(path ?? '')?.[1] ?? '';
  const wantsIt = (text: string): boolean => word.test(text) && (text.includes(module) || /import \*|%run/.test(text));
  return project?.hasFileWith(name, (other, text) => other !== path && wantsIt(text)) ?? false;
}

/** Each run of statements takes one of the two gaps around it along, and leaves the wider. */
function linesOf(job: Job, statements: Node[]): Range[] {
  const { text } = job;
  const runs: Range[] = [];
  for (const { start, end } of statements.map((each) => removal(job, each, false)).sort((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, start).trim() === '') last.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const above = /\n((?:[ \t]*\r?\n)*)$/.exec(text.slice(Math.max(start - 80, 0), start))?.[1] ?? '';
    const below = /^(?:[ \t]*\r?\n)*/.exec(text.slice(end, end + 80))?.[0] ?? '';
    const opensBlock = /:\s*$/.test(job.lines.lineAt(Math.max(start - 1, 0)));
    if (
      job.lines.before(end) !== '' ||
      (isNotebook(job) &&
        !opensBlock &&
        !job.cells.some(({ code }) => contains(code, { start: start - above.length, end: end + below.length + 1 })))
    )
      return { start, end };
    return below.length > above.length && !opensBlock
      ? { start: start - above.length, end }
      : { start, end: end + below.length };
  });
}

/** The engine removes an import of one name. A notebook's may serve cells to come. */
function pruned(job: Job, node: Import, needless: Binding[], edits: Edit[]): Edit[] {
  const isNeedless = (local: string): boolean =>
    needless.some((binding) => binding === job.scopes.lookup(local, node)) && !isHinted(job, local);
  const [, head = '', list = ''] = /^(from \S+ import \(?\s*)([\w\s,]*?\w)[\s,]*\)?$/.exec(job.textOf(node)) ?? [];
  if (
    !list ||
    isNotebook(job) ||
    edits.some((edit) => contains(edit, node)) ||
    !node.names.some(({ local }) => isNeedless(local))
  )
    return edits;
  const start = node.start + head.length;
  const range = { start, end: start + list.length };
  const kept = list.split(/,\s*/).filter((entry) => !isNeedless(entry.split(/\s+/).at(-1) ?? ''));
  const added = edits.filter((edit) => edit.isShared && edit.start === node.end && edit.text.startsWith(', '));
  const names = [...kept, ...added.map(({ text }) => text.slice(2))];
  if (names.length > 0) {
    const separator = /,\s*/.exec(list)?.[0] ?? ', ';
    return [...edits.filter((edit) => !added.includes(edit)), replace(range, names.join(separator))];
  }
  const isAnchor = edits.some((edit) => edit.start === node.start || edit.start === node.end);
  return node.names.length === 1 || isAnchor || node.parent !== job.tree.root
    ? edits
    : [...edits, removal(job, node, false)];
}

/** A type hint is not a reference in the tree. */
function isHinted(job: Job, name: string): boolean {
  return job.nodes.some((node) => {
    const hint =
      node.kind === 'function'
        ? node.returnType
        : node.kind === 'variable' || node.kind === 'define'
          ? node.type
          : undefined;
    return hint !== undefined && job.textOf(hint).includes(name);
  });
}
