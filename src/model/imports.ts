/** How new code reaches a library name, and which imports an edit leaves unused. */
import { applyEdits, type Edit, insert } from '../syntax/edit.ts';
import { refuse } from '../syntax/refusal.ts';
import type { Import, Node } from '../syntax/tree.ts';
import type { Job } from './job.ts';
import { removal } from './layout.ts';

/** Wildcards that bring another `Set`, `Map` or `List` into a Scala file. */
const SCALA_COLLECTIONS = /(^|\.)(mutable|collection)$|^(java\.)?util$/;

/** The way to write `qualified` at `place`, and the import that this needs, if any. */
export function reach(job: Job, qualified: string, place: Node): { name: string; edit?: Edit } {
  const { scopes, language } = job;
  const dot = qualified.lastIndexOf('.');
  const [owner, short] = [qualified.slice(0, Math.max(dot, 0)), qualified.slice(dot + 1)];
  const binding = scopes.lookup(short, place);
  if (binding?.imported === qualified && binding.declarations.length === 0) return { name: short };

  if (language.name === 'scala')
    return { name: binding || scopes.wildcards.some((path) => SCALA_COLLECTIONS.test(path)) ? qualified : short };
  if (language.name === 'python') {
    if (owner && scopes.lookup(owner, place)?.imported === owner) return { name: qualified };
    if (binding || job.library.isShadowedByWildcard(short))
      refuse(`the new code needs Python's \`${short}\`, and that name means something else here`);
  }
  if (binding) return { name: qualified };
  if (scopes.wildcards.includes(owner)) return { name: short };
  // A class of that name that is not imported belongs to the file's own package, or to another wildcard.
  if (language.name === 'java' && new RegExp(`(?<![\\w.])${short}\\s*[<(.]`).test(withoutComments(job)))
    return { name: qualified };
  const statement = language.spell.importOf(qualified);
  return { name: short, edit: statement === undefined ? undefined : importing(job, statement, owner) };
}

function importing(job: Job, statement: string, owner: string): Edit {
  const { statements } = job.tree.root;
  const imports = statements.filter((node) => node.kind === 'import');
  const above = (node: Node): Edit =>
    insert(node.start, statement + job.lines.endingAt(node.start) + job.lines.indentAt(node.start));
  if (job.language.name === 'python') {
    // The standard library goes first, but after a docstring and `__future__`.
    const first = statements.find((node) => node.kind !== 'literal' && !job.textOf(node).startsWith('from __future__'));
    return above(first ?? job.tree.root);
  }
  const related = imports.filter((node) => job.textOf(node).startsWith(`import ${owner.split('.')[0]}.`));
  const next = related.find((node) => job.textOf(node) > statement);
  const last = related.at(-1) ?? imports.at(-1);
  if (next || !last) return above(next ?? statements[0] ?? job.tree.root);
  const rest = job.lines.after(last.end);
  return insert(last.end + (/^\s*(\/\/.*)?$/.test(rest) ? rest.length : 0), job.lines.endingAt(last.end) + statement);
}

/** Removes each import of one name that the file used before `edits`, and does not after them. */
export function unusedImports(job: Job, edits: Edit[]): Edit[] {
  const removed = edits.map((edit) => job.textOf(edit)).join(' ');
  const candidates = job.tree.root.statements.filter(
    (node): node is Import => node.kind === 'import' && node.names.length === 1 && node.wildcards.length === 0,
  );
  const mentions = (text: string, { names }: Import): number =>
    text.split(/[^\p{L}\p{N}_$]+/u).filter((word) => word === names[0]?.local).length;
  const touched = candidates.filter(
    (node) => removed.includes(node.names[0]?.local ?? '') && mentions(removed, node) > 0,
  );
  const after = touched.length > 0 ? applyEdits(job.text, edits) : '';
  const unused = touched
    .filter((node) => mentions(after, node) === mentions(job.textOf(node), node))
    .map((node) => removal(job, node, false));
  // A new import may have been put inside the lines of an old one.
  return unused.filter((gone) => !edits.some((edit) => edit.start > gone.start && edit.start < gone.end));
}

function withoutComments(job: Job): string {
  return applyEdits(
    job.text,
    job.tree.comments.map((comment) => ({ ...comment, text: '' })),
  );
}
