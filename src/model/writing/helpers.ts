/** Adds a function to a file, once however many fixes call it. */
import { cellAt } from '../../source/notebooks/cells.ts';
import { type Edit, insert } from '../../syntax/edit.ts';
import { fill } from '../../syntax/holes.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Class, Node } from '../../syntax/tree.ts';
import { ancestors, enclosing, isInside, outer } from '../../syntax/walk.ts';
import { isMagicLine, isNotebook, statementsBeside } from '../cells.ts';
import type { Job } from '../job.ts';
import { indentUnit, laidOut } from './layout.ts';
import { Patch } from './patch.ts';

export interface Helper {
  /** Its name, unless that is taken. */
  wish: string;
  /** Its definition. Each leading tab is one level, and `modifiers` go before `def` or the result type. */
  code(name: string, modifiers: string): string;
}

/** The name under which code at `site` can call the helper, and the edits that define it if the file has not. */
export function provide(job: Job, site: Node, { wish, code }: Helper): { name: string; edits: Edit[] } {
  const owner = ownerOf(job, site);
  const near = owner?.members.at(-1) ?? firstStatementOf(job, site);
  // The parser has only guessed where such a class ends.
  const home = owner ?? near;
  const damage = job.tree.errors.find(({ start, end }) => start <= home.end && home.start <= end);
  if (damage) refuse(`line ${job.lineAt(damage.start)} could not be parsed, so a new function has no sure place`);
  const modifiers = owner ? { scala: 'private ', java: 'private static ', python: '' }[job.language.name] : '';
  for (let number = 1; ; number++) {
    const name = number === 1 ? wish : `${wish}${number}`;
    const patch = new Patch(job, near);
    const text = fill(code(name, modifiers), 'library', (qualified) => patch.nameFor(qualified));
    const namesakes = job.all('variable').filter((node) => node.name === name);
    const siblings = namesakes.filter(({ parent }) => parent?.parent === (owner ?? job.tree.root));
    const areOurs = namesakes.every(({ parent }) => parent && isSpelled(job, parent, text));
    if (!areOurs || (namesakes.length === 0 && job.mentions(new RegExp(`\\b${name}\\b`)))) continue;
    // A later cell has not been run yet.
    if (siblings.some(({ start }) => owner || !isNotebook(job) || start < site.start)) return { name, edits: [] };
    const definition = owner ? atEndOf(job, owner, near, text) : aheadOf(job, near, text);
    // Edits at one place are sorted by their text, and an import must come first.
    const imports = patch.finish();
    const leading = imports.filter(({ start }) => start === definition.start);
    const whole = { ...definition, text: leading.map((edit) => edit.text).join('') + definition.text, isShared: true };
    return { name, edits: [...imports.filter((edit) => !leading.includes(edit)), whole] };
  }
}

/** The outermost class around `site`. A script and a Python module have their helpers at the top. */
function ownerOf(job: Job, site: Node): Class | undefined {
  if (job.language.name === 'python') return undefined;
  const owner = ancestors(site).findLast((node): node is Class => node.kind === 'class' && node.variable !== undefined);
  const member = owner?.members.find((each) => isInside(site, each));
  const isConstructor =
    job.language.name === 'scala' && member?.kind === 'function' && member.variable?.name === 'this';
  if (owner && (!member || isConstructor)) refuse('a constructor could not call a new method here');
  if (!owner && job.language.name === 'scala' && job.mentions(/^package /m))
    refuse('there is no class or object to put a new method in');
  const isInClosure = enclosing(site, 'function')?.form !== 'definition' && enclosing(site, 'function') !== undefined;
  if (job.language.name === 'scala' && owner?.form !== 'object' && isInClosure && job.mentions('checkpoint'))
    refuse('a checkpoint may serialize this function, and a new method would bring its class along');
  return owner;
}

function isSpelled(job: Job, definition: Node, text: string): boolean {
  const squeezed = (code: string): string => code.replace(/\s+/g, '');
  return definition.kind === 'function' && squeezed(text).endsWith(squeezed(job.textOf(definition)));
}

function firstStatementOf(job: Job, site: Node): Node {
  const isPreamble = (node: Node): boolean =>
    node.kind === 'import' || node.kind === 'literal' || isMagicLine(job, node);
  return statementsBeside(job, site).find((node) => !isPreamble(node)) ?? job.tree.root;
}

function atEndOf(job: Job, owner: Class, last: Node, text: string): Edit {
  const { lines } = job;
  const { end } = outer(last);
  const lead = owner.members.find(({ start }) => lines.before(start).trim() === '');
  const indent = lead ? lines.indentAt(lead.start) : lines.indentAt(owner.start) + indentUnit(job);
  const rest = /^[ \t;]*(\/\/.*$)?/.exec(lines.after(end))?.[0] ?? '';
  return insert(end + rest.length, laidOut(job, `\n\n${text}`, end, indent));
}

/** Right after the imports. Without any, above the comments that lead up to the first statement. */
function aheadOf(job: Job, first: Node, text: string): Edit {
  const { lines } = job;
  const gap = job.language.name === 'python' ? '\n\n\n' : '\n\n';
  let { start } = outer(first);
  for (const comment of job.tree.comments.toReversed()) {
    const isAbove = comment.end <= start && /^\r?\n$/.test(job.text.slice(comment.end, start));
    const isHeading = comment.start === 0 || /coding[:=]|^#@/.test(job.textOf(comment));
    if (isAbove && !isHeading && lines.before(comment.start) === '') start = comment.start;
  }
  if (lines.before(start) !== '') refuse('there is no line to put a new function on');
  const blankAbove = /(\r?\n)*$/.exec(job.text.slice(0, start))?.[0].replaceAll('\r', '') ?? '';
  return insert(
    start,
    laidOut(
      job,
      (start > (cellAt(job.cells, start)?.code.start ?? 0) ? gap.slice(blankAbove.length) : '') + text + gap,
      start,
      '',
    ),
  );
}
