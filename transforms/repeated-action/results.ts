/** The variable for an action's result. */
import type { Job } from '../../src/model/job.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { titleOf, writesOf } from '../../src/model/names/flow.ts';
import { needsBrackets } from '../../src/model/writing/around.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import type { PreludeNames } from '../../src/model/writing/preludes.ts';
import { statementAround } from '../../src/model/writing/statements.ts';
import { stemOf } from '../../src/model/writing/variables.ts';
import type { Range } from '../../src/source/lines.ts';
import { library, verbatim } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { outer, statementOf } from '../../src/syntax/walk.ts';
import { callTaking, holdsLocals } from './repeats.ts';

/** The one that holds the first result as it is, if it still does at the second. */
export function variableOf(job: Job, first: Method, second: Method): string | undefined {
  const { binding, statement } = holderOf(job, first) ?? {};
  if (!binding || statement?.kind !== 'define' || writesOf(binding).length > 1) return undefined;
  if (binding.references.some((use) => /^del\b/.test(job.textOf(statementOf(use))))) return undefined;
  // `double total = rows.count()` holds another type, and so may `Long`, which Java compares by identity.
  const written = statement.type && job.textOf(statement.type);
  const isExact =
    !written ||
    job.language.name === 'python' ||
    written === 'var' ||
    written === (job.language.name === 'java' ? javaTypeOf(job, first) : 'Long');
  const isList =
    job.language.name === 'java' &&
    /^collect/.test(first.name) &&
    statement.type?.name === 'List' &&
    !written?.includes('?');
  return (isExact || isList) && job.scopes.lookup(binding.name, second) === binding ? binding.name : undefined;
}

/** Runs `action` just above the statement of `place`, and gives the name of its result. */
export function declareAbove(job: Job, patch: Patch, action: Method, place: Node, names: PreludeNames): string {
  const statement = statementAround(job, place.kind === 'function' ? callTaking(place) : place);
  if (!statement || !hasRoomAbove(job, statement)) refuse('there is no place for a variable before it');
  const what = /^collect/.test(action.name) ? 'rows' : action.name;
  const name = names.toHold(action, stemOf(job, action.receiver), what);
  const text = job.textOf(action);
  const value = verbatim(needsBrackets(job, action) ? `(${text})` : text);
  const declaration = {
    scala: () => `val ${name} = ${value}`,
    java: () =>
      `${javaTypeOf(job, action) ?? refuse('the type of the result could not be read, and Java needs it written out')} ${name} = ${value};`,
    python: () => `${name} = ${value}`,
  }[job.language.name]();
  patch.insertAbove(outer(statement).start, declaration, action);
  patch.replaceExactly(callOf(action), name);
  return name;
}

/** With the brackets that a chain of several lines needed. */
export function callOf(action: Method): Range {
  return action.parent?.kind === 'define' ? outer(action) : action;
}

function hasRoomAbove(job: Job, statement: Node): boolean {
  const isBlocked = {
    scala: () => isCalledAhead(job, statement),
    java: () => /^(this|super)\s*\(/.test(job.textOf(statement)),
    python: () => false,
  }[job.language.name]();
  return holdsLocals(statement.parent) && job.lines.before(outer(statement).start).trim() === '' && !isBlocked;
}

/** Scala lets a block call a method that it defines later, but not past a `val`. */
function isCalledAhead(job: Job, statement: Node): boolean {
  const block = statement.parent;
  const later = block?.kind === 'block' ? block.statements.filter(({ start }) => start > statement.start) : [];
  return later.some((each) =>
    job.scopes.bindingOf(titleOf(each))?.references.some(({ start }) => start < statement.start),
  );
}

function javaTypeOf(job: Job, action: Method): string | undefined {
  if (action.name === 'count') return 'long';
  const element = job.language.spell.type(job.types.elementOf(job.types.of(action.receiver)));
  if (action.name === 'first') return element;
  const isList = action.name === (job.types.of(action.receiver).name === 'RDD' ? 'collect' : 'collectAsList');
  return element && isList ? `${library('java.util.List')}<${element}>` : undefined;
}
