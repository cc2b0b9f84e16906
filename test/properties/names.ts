// Other names for the same variables, as edits.
import { OPENERS } from '../../src/model/set-up/resource-api.ts';
import { CUSTOMARY_NAMES } from '../../src/model/spark-api.ts';

/** Beside `CUSTOMARY_NAMES`, the names that the model takes as hints. */
const HINTS = [
  /^(self|cls)$/,
  // What it is, where no type says so.
  /rdd|df|frame|dataset/i,
  /(ctx|context|sc\d*|spark|session)$/i,
  // What a call on it may change: settings, files or a count.
  /conf|fs\b|file_?system|accumulator/i,
  OPENERS,
  // A filter on these drops few rows.
  /^(std|st?d_?dev|stdev|sigma|(head(er)?|first)(_?(line|row))?)$/i,
  // The arguments of a program name different files.
  /^(args|argv)$/,
  // Private to its module, or unused.
  /^_/,
];

/** For each name that only local variables have, the edits that change it everywhere. */
export function renamingsOf(job) {
  const named = job.nodes.filter(({ kind }) => kind === 'name' || kind === 'variable');
  const keywords = new Set(job.nodes.filter(({ kind }) => kind === 'named').map(({ name }) => name));
  return [...new Set(named.map(({ name }) => name))].flatMap((name, i) => {
    const places = named.filter((node) => node.name === name);
    const isHint = CUSTOMARY_NAMES.has(name) || HINTS.some((hint) => hint.test(name));
    if (isHint || keywords.has(name) || !places.every((node) => isLocal(job, node))) return [];
    // A capital makes a constant of a name in Scala's patterns.
    const text = `${/^[A-Z]/.test(name) ? 'Q' : 'q'}${i}Z`;
    return [places.map(({ start }) => ({ start, end: start + name.length, text }))];
  });
}

function isLocal(job, node) {
  const { scope, imported, declarations = [] } = job.scopes.bindingOf(node) ?? {};
  const isTitle = (variable) => variable.parent.variable === variable;
  return (
    declarations.length > 0 &&
    !imported &&
    scope.kind !== 'class' &&
    !declarations.some(isTitle) &&
    job.text.startsWith(node.name, node.start)
  );
}
