/** How new code reaches a library name, and which imports an edit leaves unused. */

import { groupedBy, memoized } from '../../source/memo.ts';
import { applyEdits, type Edit, insert } from '../../syntax/edit.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Import, Node } from '../../syntax/tree.ts';
import { ancestors, calledName, enclosing } from '../../syntax/walk.ts';
import { areInOneCell, isMagicLine, isNotebook, statementsBeside } from '../cells.ts';
import type { Job } from '../job.ts';
import { removal } from './layout.ts';

/** Wildcards that bring another `Set`, `Map` or `List` into a Scala file. */
const SCALA_COLLECTIONS = /(^|\.)(mutable|collection)$|^(java\.)?util$/;

/** Packages that have a class of the same name. Under wildcards for two of them, the short name is ambiguous. */
const NAMESAKES: Record<string, string[]> = {
  Optional: ['java.util', 'org.apache.spark.api.java', 'com.google.common.base'],
  Function: ['java.util.function', 'org.apache.spark.api.java.function', 'com.google.common.base'],
  Partitioner: ['org.apache.spark', 'org.apache.hadoop.mapred', 'org.apache.hadoop.mapreduce'],
};

/** On Databricks, these may start Python anew. */
const RESTARTS = /^(%pip|%conda|%restart_python|restartPython)$/;

/** The way to write `qualified` at `place`, and the import that this needs, if any. */
export function reach(job: Job, qualified: string, place: Node): { name: string; edit?: Edit } {
  const { scopes, language } = job;
  const dot = qualified.lastIndexOf('.');
  const [owner, short] = [qualified.slice(0, Math.max(dot, 0)), qualified.slice(dot + 1)];
  // A Python package also gives the names of its modules: `pyspark.StorageLevel` is `pyspark.storagelevel.StorageLevel`.
  const isIt = (other = ''): boolean =>
    other === qualified || (owner === 'pyspark' && other === `${owner}.${short.toLowerCase()}.${short}`);
  const inForce = importsInForce(job, place);
  const binding = scopes.lookup(short, place);
  const isTaken = binding !== undefined && !(isIt(binding.imported) && binding.declarations.length === 0);
  if (binding && !isTaken && inForce.some(({ names }) => names.some(({ local }) => local === short)))
    return { name: short };

  if (language.name === 'scala' && qualified.startsWith('scala.') && !/\.(mutable|reflect)\.|ListMap$/.test(qualified))
    return { name: binding || scopes.wildcards.some((path) => SCALA_COLLECTIONS.test(path)) ? qualified : short };
  if (language.name === 'python') {
    const isModule = scopes.lookup(owner, place)?.imported === owner;
    if (isModule && inForce.some(({ names }) => names.some(({ local }) => local === owner))) return { name: qualified };
    // Another notebook may have imported Spark's `max` or `sum`, unless this one shows that it has Python's.
    const mayBeSparks =
      job.mentions('%run') &&
      /^(sum|max|min|abs|round|filter)$/.test(qualified) &&
      !job.mentions(new RegExp(`(?<![\\w.])${short}\\b`));
    if (isTaken || mayBeSparks || job.library.isShadowedByWildcard(short))
      refuse(`the new code needs Python's \`${short}\`, and that name means something else here`);
  }
  const isAmbiguous = NAMESAKES[short]?.some((other) => other !== owner && scopes.wildcards.includes(other));
  if (isTaken || isAmbiguous) return { name: qualified };
  if (inForce.some(({ wildcards }) => wildcards.includes(owner))) return { name: short };
  // A class of that name that is not imported belongs to the file's own package, or to another wildcard.
  if (language.name !== 'python' && new RegExp(`(?<![\\w.])${short}\\s*[<[(.]`).test(withoutComments(job)))
    return { name: qualified };
  const statement = language.spell.importOf(qualified);
  return {
    name: short,
    edit: statement === undefined ? undefined : { ...importing(job, statement, owner, place), isShared: true },
  };
}

/** The imports that have surely been run, or read by the compiler, when `place` is reached. */
function importsInForce(job: Job, place: Node): Import[] {
  const restart = restartsIn(job).findLast(({ end }) => end <= place.start);
  const earlier = job.imports.filter((node) => node.end <= place.start && node.start >= (restart?.end ?? 0));
  return ancestors(place)
    .reverse()
    .flatMap((parent) => earlier.filter((node) => node.parent === parent));
}

const restartsIn = memoized((job: Job): Node[] =>
  isNotebook(job) ? job.nodes.filter((node) => RESTARTS.test(calledName(node) ?? '')) : [],
);

function importing(job: Job, statement: string, owner: string, place: Node): Edit {
  // In a notebook it goes into the cell that needs it, which may be run without the others.
  const inForce = importsInForce(job, place).filter((node) => !isNotebook(job) || areInOneCell(job, node, place));
  const restart = restartsIn(job).findLast(({ end }) => end <= place.start);
  const statements = statementsBeside(job, place).filter(({ start }) => start >= (restart?.end ?? 0));
  const { lines } = job;
  const isPython = job.language.name === 'python';
  const above = (node: Node, gap = ''): Edit =>
    insert(node.start, statement + gap + lines.endingAt(node.start) + lines.indentAt(node.start));
  const below = (node: Node): Edit => {
    const rest = lines.after(node.end);
    const lineEnd = node.end + (/^[\s;]*((\/\/|#).*)?$/.test(rest) ? rest.length : 0);
    return insert(lineEnd, lines.endingAt(node.end) + lines.indentAt(node.start) + statement);
  };
  const beginLines = inForce.filter((node) => lines.before(node.start).trim() === '');
  const outermost = beginLines.filter(
    (node) => node.parent === beginLines[0]?.parent && (isPython || !enclosing(node, 'class')),
  );
  const family = new RegExp(`^(import|from) ${owner.split('.')[0]}\\b`);
  const related = outermost.filter((node) => family.test(job.textOf(node)));

  // PySpark may be importable only from a certain line on, as after `findspark.init()`.
  if (isPython && owner.startsWith('pyspark')) {
    const spark = beginLines.filter((node) => family.test(job.textOf(node)));
    const sibling = spark.find((node) => new RegExp(`^from ${owner} import [\\w, ]*\\w$`).test(job.textOf(node)));
    if (sibling) return insert(sibling.end, `, ${statement.split(' ').at(-1)}`);
    if (spark[0]) return above(spark[0]);
    const last = outermost.at(-1);
    if (last) return below(last);
  } else if (!isPython) {
    const list = beginLines.findLast(
      (node) =>
        job.textOf(node).startsWith(`import ${owner}.{`) &&
        node.wildcards.length === 0 &&
        /^[^\n]*\w\}$/.test(job.textOf(node)),
    );
    if (list) return insert(list.end - 1, `, ${statement.split('.').at(-1)}`);
    const next = related.find((node) => job.textOf(node) > statement);
    const last = related.at(-1) ?? outermost.at(-1);
    if (next) return above(next);
    if (last) return below(last);
  }
  // It goes first, but after a docstring, magics, `__future__` and Scala's package clauses.
  const isPreamble = (node: Node): boolean =>
    node.kind === 'literal' ||
    isMagicLine(job, node) ||
    /^(from __future__|package [\w.`]+[\s;]*$)/.test(job.textOf(node));
  const first = statements.find((node) => !isPreamble(node)) ?? job.tree.root;
  const clause = isPython
    ? undefined
    : statements.findLast((node) => isPreamble(node) && !isMagicLine(job, node) && node.end <= first.start);
  if (clause) return { ...below(clause), text: lines.endingAt(clause.end) + below(clause).text };
  return above(
    withLeadingComments(job, first),
    first.kind === 'import' || (isPython && !owner.startsWith('pyspark')) ? '' : lines.endingAt(first.start),
  );
}

/** A comment right above a class or a function is about it. */
function withLeadingComments(job: Job, node: Node): Node {
  const isDocumented = node.kind === 'class' || node.kind === 'function';
  const comment =
    isDocumented &&
    job.tree.comments.find(
      ({ start, end }) =>
        start > 0 &&
        end <= node.start &&
        /^\r?\n?$/.test(job.text.slice(end, node.start)) &&
        !/coding[:=]|^#@/.test(job.textOf({ start, end })),
    );
  return comment ? withLeadingComments(job, { ...node, start: comment.start }) : node;
}

/** Removes each import of one name that the file used before `edits`, and does not after them. A notebook's may serve cells to come. */
export function unusedImports(job: Job, edits: Edit[]): Edit[] {
  if (isNotebook(job)) return [];
  const removed = edits.map((edit) => job.textOf(edit)).join(' ');
  const candidates = job.imports.filter(
    (node) => node.parent === job.tree.root && node.names.length === 1 && node.wildcards.length === 0,
  );
  const mentions = (text: string, { names }: Import): number => byWord(text).get(names[0]?.local ?? '')?.length ?? 0;
  const mayLoseAll = (node: Import, name = node.names[0]?.local ?? ''): boolean =>
    removed.includes(name) &&
    mentions(removed, node) >= Math.max(1, (wordsOf(job).get(name)?.length ?? 0) - mentions(job.textOf(node), node));
  const touched = candidates.filter((node) => mayLoseAll(node));
  const after = touched.length > 0 ? applyEdits(job.text, edits) : '';
  const unused = touched
    .filter((node) => mentions(after, node) === mentions(job.textOf(node), node))
    .map((node) => removal(job, node, false));
  // A new import may have been put inside the lines of an old one.
  return unused.filter((gone) => !edits.some((edit) => edit.start > gone.start && edit.start < gone.end));
}

const wordsOf = memoized((job: Job) => byWord(job.text));

function byWord(text: string): Map<string, string[]> {
  return groupedBy(text.split(/[^\p{L}\p{N}_$]+/u), (word) => word);
}

function withoutComments(job: Job): string {
  return applyEdits(
    job.text,
    job.tree.comments.map((comment) => ({ ...comment, text: '' })),
  );
}
