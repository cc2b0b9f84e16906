/** Writes a twin with the file's own way of reaching `pyspark.sql.functions`. */
import { areInOneCell } from '../../src/model/cells.ts';
import type { Job } from '../../src/model/job.ts';
import { isInBrackets } from '../../src/model/writing/layout.ts';
import type { Patch } from '../../src/model/writing/patch.ts';
import { type Code, member, precedenceAt, wrapped } from '../../src/syntax/code.ts';
import { fill } from '../../src/syntax/holes.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Call, Node } from '../../src/syntax/tree.ts';
import { enclosing, isInside } from '../../src/syntax/walk.ts';
import { quoted } from './literals.ts';
import { FUNCTIONS } from './udfs.ts';

const WIDEST = 110;
const LONGEST = 900;
const LIST = /^from pyspark\.sql\.functions import [\w, ]*\w$/;
const PYTHONS_OWN = ['abs'];

export function writeTwin(job: Job, patch: Patch, call: Call, twin: Code, alias: string | undefined): void {
  if (enclosing(call, 'literal')) refuse('the twin would not fit inside an f-string');
  const named = alias === undefined ? twin : member(twin, `alias(${quoted(alias)})`);
  const text = fill(wrapped(named, precedenceAt(call)), 'library', (qualified) =>
    nameAt(job, patch, call, qualified.slice(FUNCTIONS.length + 1)),
  );
  if (text.length > LONGEST) refuse('its twin would be too long to read');
  const isLong = job.lines.before(call.start).length + text.length > WIDEST && isInBrackets(call);
  patch.replace(call, isLong ? aBranchToALine(text) : text);
}

function aBranchToALine(text: string): string {
  let depth = 0;
  return text.replace(/r?(["'])(?:\\.|(?!\1).)*\1|[()]|\.(?:when|otherwise)\b/g, (token, _, at: number) => {
    depth += Number(token === '(') - Number(token === ')');
    return token.startsWith('.') && depth === 0 && text[at - 1] === ')' ? `\n\t${token}` : token;
  });
}

function nameAt(job: Job, patch: Patch, place: Node, name: string): string {
  const { scopes } = job;
  const inForce = job.imports.filter((node) => node.end <= place.start && node.parent && isInside(place, node.parent));
  const means = (local: string, qualified: string): boolean =>
    scopes.lookup(local, place)?.declarations.length === 0 &&
    job.imports.every(({ names }) => names.every((each) => each.local !== local || each.qualified === qualified));
  const importedAs = (qualified: string): string | undefined =>
    inForce.flatMap(({ names }) => names).find((each) => each.qualified === qualified && means(each.local, qualified))
      ?.local;

  const own = importedAs(`${FUNCTIONS}.${name}`);
  if (own) return own;
  const module = importedAs(FUNCTIONS);
  // Beside bare names, a plain `functions` is there for those that would clash.
  const hasBareNames = inForce.some((node) => job.textOf(node).startsWith(`from ${FUNCTIONS} `));
  if (module && !(module === 'functions' && hasBareNames)) return `${module}.${name}`;
  // Another wildcard, or another notebook, may bring a name that this file never mentions.
  const isOpen = job.mentions('%run') || scopes.wildcards.some((each) => !each.startsWith('pyspark.'));
  const isBound = scopes.lookup(name, place) !== undefined;
  if (!isBound && !isOpen && inForce.some(({ wildcards }) => wildcards.includes(FUNCTIONS))) return name;
  // A new import would hide whatever an undeclared name stands for now.
  const isFree = (local: string, qualified: string): boolean =>
    means(local, qualified) ||
    (!scopes.lookup(local, place) && !job.all('name').some((node) => node.name === local && !scopes.bindingOf(node)));
  // Without a list to add to, one import of the module reads better than one for each name.
  const hasList = inForce.some((node) => LIST.test(job.textOf(node)) && areInOneCell(job, node, place));
  const canBeBare = isFree(name, `${FUNCTIONS}.${name}`) && !isOpen && !PYTHONS_OWN.includes(name);
  const isModuleFree = isFree('functions', FUNCTIONS);
  if (canBeBare && (hasList || !isModuleFree)) return patch.nameFor(`${FUNCTIONS}.${name}`, place);
  if (!isModuleFree) refuse(`\`${name}\` and \`functions\` both mean something else here`);
  return `${patch.nameFor(FUNCTIONS, place)}.${name}`;
}
