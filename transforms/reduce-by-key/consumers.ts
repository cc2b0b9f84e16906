/** Edits the functions that read the groups, so that they read the states instead. */
import type { Aggregation, Stop } from '../../src/model/aggregates/index.ts';
import { ALL_STATES, type Reader, type Summary } from '../../src/model/aggregates/summary.ts';
import type { Job } from '../../src/model/job.ts';
import { definitionOf, titleOf } from '../../src/model/names/flow.ts';
import { isPrivate } from '../../src/model/names/visibility.ts';
import { Inliner, NO_STATEMENT } from '../../src/model/writing/inliner.ts';
import { Namer, wordsIn } from '../../src/model/writing/names.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { fitted, render } from '../../src/model/writing/render.ts';
import { selfContained } from '../../src/model/writing/white-space.ts';
import { contains } from '../../src/source/lines.ts';
import { atom, type Code } from '../../src/syntax/code.ts';
import { applyEdits } from '../../src/syntax/edit.ts';
import { fill, hole } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Func, Node } from '../../src/syntax/tree.ts';
import { argumentsOf, findAll, isInside, isStatement, outer, unbraced } from '../../src/syntax/walk.ts';
import { isIdle } from './idle.ts';
import { retype } from './retyping.ts';

/** Gives the operators whose function would only hand its argument on. */
export function editConsumers(job: Job, patch: Patch, { summary, stops }: Aggregation): Set<Stop> {
  const idle = new Set(stops.filter((stop) => isIdle(job, summary, stop, stop === stops.at(-1))));
  for (const stop of stops.filter((each) => !idle.has(each))) {
    if (stop.reader) editReader(job, patch, summary, stop.reader);
    if (stop.lambda) writeLambda(job, patch, summary, stop, stop.lambda);
  }
  for (const helper of summary.helpers) editReader(job, patch, summary, helper);
  for (const helper of new Set(summary.inlined)) removeIfUnused(job, patch, helper);
  return idle;
}

/** Fills the states in. `all` is where they are held, and `parts` are their own names, if they have any. */
function withStates(summary: Summary, text: string, all: Code, parts: string[] = []): string {
  const { spell } = summary.job.language;
  const partAt = (position: number): string =>
    parts[position] ?? (summary.states.length === 1 ? all : spell.part(all, position)).text;
  return fill(text, 'state', (label) => (label === 'all' ? all.text : partAt(Number(label))));
}

function heldAt(job: Job, name: string, path: number[]): Code {
  return path.reduce((tuple, position) => job.language.spell.part(tuple, position), atom(name));
}

function writeLambda(
  job: Job,
  patch: Patch,
  summary: Summary,
  { step }: Stop,
  { param, path, body }: NonNullable<Stop['lambda']>,
): void {
  const namer = new Namer(job, step, wordsIn(body.text));
  const name = path.length === 0 ? namer.fresh(summary.combined().name) : namer.named(param.text);
  const text = namer.named(withStates(summary, body.text, heldAt(job, name, path)));
  const [argument = step] = argumentsOf(step);
  patch.replace(
    unbraced(argument.kind === 'named' ? argument.value : argument),
    job.language.spell.lambda([atom(name)], { ...body, text }),
    step,
  );
}

function editReader(job: Job, patch: Patch, summary: Summary, reader: Reader): void {
  const { fn, slot } = reader;
  const replacements = new Map(reader.replacements);
  const namer = new Namer(job, fn, remainingWords(job, reader));
  const wish = summary.combined().name;

  if (fn.form === 'placeholder') {
    const name = namer.fresh(slot.path.length === 0 ? wish : 'row');
    const body = render(
      job,
      fn.body ?? fn,
      new Map([...new Inliner(job).bind(slot.variable, atom(name), new Map()), ...replacements]),
    );
    const whole = fn.body && replacements.has(fn.body) ? fitted(job, body, fn.body) : body.text;
    const text = namer.named(withStates(summary, whole, heldAt(job, name, slot.path)));
    patch.replace(fn, job.language.spell.lambda([atom(name)], { ...body, text }), fn);
    return;
  }

  const needsAll = [...replacements.values()].some(({ text }) => text.includes(ALL_STATES.text));
  const isOwnName = slot.path.length === 0;
  const unpacks =
    isOwnName && job.language.name === 'scala' && summary.states.length > 1 && !needsAll && canUnpack(job, reader);
  const hasNames = unpacks || (isOwnName && summary.states.length === 1 && job.language.name !== 'java');
  const parts = hasNames
    ? summary.states.map((state, i) => adoptedName(job, fn, replacements, i) ?? namer.fresh(state.name))
    : [];
  const name = !isOwnName ? slot.variable.name : unpacks ? `(${parts.join(', ')})` : (parts[0] ?? namer.fresh(wish));

  redeclare(job, patch, summary, reader, name, unpacks);
  for (const [node, code] of replacements) {
    const text = namer.named(withStates(summary, code.text, heldAt(job, name, slot.path), parts));
    if (node.parent?.kind === 'define' && node.parent.value === node)
      makeConstant(job, patch, node.parent, replacements);
    if (code.text === NO_STATEMENT.text) patch.remove(node);
    else patch.replace(node, isStatement(node) ? text : fitted(job, { ...code, text }, node), node);
  }
}

/** A Scala `var` that only the removed loop assigned to. */
function makeConstant(job: Job, patch: Patch, definition: Node | undefined, replacements: Map<Node, Code>): void {
  if (definition?.kind !== 'define' || !job.textOf(definition).startsWith('var ') || job.language.name !== 'scala')
    return;
  if (isSetOnce(job, definition.pattern, replacements))
    patch.replace({ start: definition.start, end: definition.start + 3 }, 'val');
}

function isSetOnce(job: Job, variable: Node, replacements: Map<Node, Code>): boolean {
  return job.scopes.bindingOf(variable)?.assignments.every((write) => isReplaced(write, replacements)) ?? false;
}

function isReplaced(node: Node, replacements: Map<Node, Code>): boolean {
  return [...replacements.keys()].some((replaced) => isInside(node, replaced));
}

/** The words that a new name must keep clear of. */
function remainingWords(job: Job, { fn, slot, replacements }: Reader): Set<string> {
  const edits = [...replacements].map(([{ start, end }, { text }]) => ({ start, end, text }));
  const comments = job.tree.comments.filter(
    (comment) => contains(fn, comment) && !edits.some((edit) => contains(edit, comment)),
  );
  const blanked = [...comments, ...(slot.path.length === 0 ? [slot.variable] : [])].filter(
    (range) => !edits.some((edit) => contains(edit, range)),
  );
  const all = [...edits, ...blanked.map(({ start, end }) => ({ start, end, text: ' ' }))];
  return wordsIn(
    applyEdits(
      job.textOf(fn),
      all.map((edit) => ({ ...edit, start: edit.start - fn.start, end: edit.end - fn.start })),
    ),
  );
}

/** `val total = <the state>` needs no statement: the state can take that name. */
function adoptedName(job: Job, fn: Func, replacements: Map<Node, Code>, position: number): string | undefined {
  for (const [node, code] of replacements) {
    const definition = node.parent?.kind === 'define' ? definitionOf(node.parent.pattern) : undefined;
    const variable = definition?.pattern;
    if (code.text !== hole('state', position).text || variable?.kind !== 'variable') continue;
    const namesakes = findAll(fn, 'variable').filter(
      (other) => other.name === variable.name && !isReplaced(other, replacements),
    );
    if (
      !definition ||
      definition.type ||
      definition.parent !== fn.body ||
      !isSetOnce(job, variable, replacements) ||
      namesakes.length > 1 ||
      !/^\p{Ll}\w*$/u.test(job.textOf(variable))
    )
      continue;
    replacements.delete(node);
    replacements.set(definition, NO_STATEMENT);
    return variable.name;
  }
  return undefined;
}

function canUnpack(job: Job, { fn, param, slot }: Reader): boolean {
  if (fn.form === 'case' || slot.variable !== param) return true;
  const list = fn.form === 'lambda' ? listAround(fn) : undefined;
  if (!list || job.text[list.start] !== '(') return list !== undefined;
  // A pattern needs braces, in which a line break may end the body.
  const body = job.textOf(outer(fn.body ?? fn));
  return selfContained(job, body) === body;
}

/** The parentheses or braces that hold nothing but `fn`. */
function listAround(fn: Func): { start: number; end: number } | undefined {
  if (fn.parent?.kind === 'block') return fn.parent;
  return fn.parent?.kind === 'method' && !fn.parens
    ? fn.parent.argLists.find(({ args }) => args.length === 1 && args[0] === fn)
    : undefined;
}

/** Gives the parameter its new name and type. */
function redeclare(
  job: Job,
  patch: Patch,
  summary: Summary,
  { fn, param, path, slot }: Reader,
  name: string,
  unpacks: boolean,
): void {
  const { variable } = slot;
  const newType = (): string | undefined => job.language.spell.type(summary.combined().start.type);
  const cannot = (): never =>
    refuse(`the new type of \`${variable.name}\` on line ${job.lineOf(variable)} could not be written out`);
  if (
    variable.defaultValue ||
    (variable !== param && param.kind === 'variable' && param.type) ||
    (variable.parent?.parent?.kind === 'define' && variable.parent.parent.type)
  )
    cannot();
  const [input] = fn.implemented?.args ?? [];
  if (fn.implemented && !(input && retype(patch, input, path, newType))) cannot();

  const list = unpacks && fn.form === 'lambda' && variable === param ? listAround(fn) : undefined;
  if (list && fn.paramsRange) {
    patch.replace(fn.paramsRange, `case ${name}`);
    if (job.text[list.start] !== '(') return;
    const padding = (offset: number): string => (/\s/.test(job.text[offset] ?? '') ? '' : ' ');
    patch.replace({ start: list.start, end: list.start + 1 }, `${padding(list.start - 1)}{${padding(list.start + 1)}`);
    patch.replace({ start: list.end - 1, end: list.end }, `${padding(list.end - 2)}}`);
  } else if (variable.type && (job.language.name === 'java' || (job.language.name === 'scala' && !isArgument(fn)))) {
    if (!retype(patch, variable.type, slot.path, newType)) cannot();
    const start = job.language.name === 'java' ? variable.end - variable.name.length : variable.start;
    patch.replace({ start, end: start + variable.name.length }, name);
  } else {
    // The compiler infers a lambda's parameter, and Python needs no annotation.
    patch.replace(variable, name);
  }
}

function isArgument(fn: Func): boolean {
  return fn.form !== 'definition' && fn.parent?.kind !== 'define';
}

/** A private helper that was written out at its only call. */
function removeIfUnused(job: Job, patch: Patch, helper: Func): void {
  const statement = helper.variable ? helper : helper.parent;
  const title = titleOf(helper);
  if (!statement || !title || !isStatement(statement) || !isPrivate(job, title)) return;
  const mentions = job.text.split(/[^\p{L}\p{N}_]+/u).filter((word) => word === title.name).length;
  const above = job.lines.startOfLine(job.lines.startOfLine(statement.start) - 1);
  const hasComments = job.tree.comments.some((comment) => comment.end > above && comment.start < outer(statement).end);
  const hasSiblings = (statement.parent?.children.filter(isStatement).length ?? 0) > 1;
  if (mentions === 2 && !hasComments && hasSiblings) patch.remove(statement);
}
