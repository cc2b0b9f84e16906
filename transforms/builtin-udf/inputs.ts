/** The columns that a UDF is given. Where a type is out of sight, the function's own code suggests one. */

import type { Job } from '../../src/model/job.ts';
import { functionOf, originOf } from '../../src/model/names/flow.ts';
import { onOneLine } from '../../src/model/writing/white-space.ts';
import { atom, type Code, precedenceOf } from '../../src/syntax/code.ts';
import { attempt, Refusal, refuse } from '../../src/syntax/refusal.ts';
import type { Call, Node } from '../../src/syntax/tree.ts';
import { ancestors, argument, argumentsOf, calledName, findAll, numberOf } from '../../src/syntax/walk.ts';
import { type Columns, isFrame, referenceAt } from './columns.ts';
import { stringAt } from './literals.ts';
import type { Column, SqlType } from './sql-types.ts';
import { builtin, constant, limitsOf, type Term } from './terms.ts';
import { type Twin, twinOf } from './twin.ts';
import { sparkFunctionOf, type Udf, udfOf } from './udfs.ts';

const GUESSES: [SqlType, hint: RegExp, words: string][] = [
  ['string', /\bstr\b/, 'strings'],
  ['long', /\bint\b/, 'integers'],
  ['double', /\bfloat\b/, 'doubles'],
  ['array<string>', /\b[lL]ist\b/, 'arrays'],
  ['boolean', /\bbool\b/, 'booleans'],
];
const MOST_GUESSED = 4;
/** A name such as `words` or `tag_list`, but not `address` or `status`. */
const PLURAL = /([^aisu]s|list|arr|array)\W*$/i;
/** The twin may evaluate its input twice, and may be moved where a UDF is not. */
const UNSTEADY = /\b(randn?|uuid|shuffle|monotonically_increasing_id|input_file_name|expr|over|explode\w*)\(/;

interface Input {
  term: Term;
  assumption?: string;
}

export function twinFor(job: Job, columns: Columns, call: Call, udf: Udf, frame: Node | undefined): Twin {
  const { returns } = udf;
  if (udf.option) refuse(`${job.excerpt(udf.option)} may change how its values are converted`);
  if (!returns || returns === 'other') refuse('its return type is not one that a twin is known for');
  const choices = argumentsOf(call).map((arg, i) => {
    const param = functionOf(job.scopes, udf.fn)?.params[i];
    return inputsFor(job, arg, columns.of(arg, frame), param, returns);
  });
  if (choices.filter((each) => each.length > 1).length > MOST_GUESSED)
    refuse('the types of its columns are out of sight');

  let refusal: Refusal | undefined;
  for (const inputs of choices.reduce<Input[][]>(
    (all, next) => all.flatMap((some) => next.map((one) => [...some, one])),
    [[]],
  )) {
    const terms = inputs.map(({ term }) => term);
    const twin = attempt(() => twinOf(job, udf, returns, terms));
    if (twin instanceof Refusal) {
      refusal ??= twin;
      continue;
    }
    // `a + b` joins strings and adds numbers.
    const asNumbers = inputs.map(
      ({ term }, i) => (term.isGuess && choices[i]?.find((each) => each.term.bounds)?.term) || term,
    );
    const other = attempt(() => twinOf(job, udf, returns, asNumbers));
    if (!(other instanceof Refusal) && other.term.code.text !== twin.term.code.text)
      refuse('its twin depends on whether it is given strings or numbers, which is out of sight');
    const used = inputs.filter(({ term }) => !term.constant && twin.term.code.text.includes(term.code.text));
    if (used.length === 0 || terms.some(({ code }) => code.text === twin.term.code.text))
      refuse('it computes nothing from its columns');
    return {
      ...twin,
      assumptions: [...new Set([...used.flatMap(({ assumption }) => assumption ?? []), ...twin.assumptions])],
    };
  }
  throw refusal;
}

/** The likeliest first. */
function inputsFor(
  job: Job,
  arg: Node,
  column: Column | undefined,
  param: Node | undefined,
  returns: SqlType,
): Input[] {
  const given = sparkFunctionOf(job, arg) === 'lit' ? argument(arg, 0) : undefined;
  const value = stringAt(job, given) ?? (/^-?\d+$/.test(given ? job.textOf(given) : '') ? numberOf(given) : undefined);
  if (value !== undefined) return [{ term: constant(typeof value === 'string' ? value : BigInt(value)) }];

  const code = codeOf(job, arg);
  const name = referenceAt(job, arg)?.name;
  const label = name ? `\`${name}\`` : job.excerpt(arg);
  const termAs = ({ type, isNullable, hasNoNulls }: Column): Term => ({
    code,
    type,
    label,
    isNullable,
    mayBeNone: !hasNoNulls,
    nullWith: [],
    bounds: limitsOf(type),
  });
  if (column) {
    if (!GUESSES.some(([type]) => type === column.type) && column.type !== 'int')
      refuse(`${label} is of a type that Python sees in another way than Spark`);
    return [{ term: termAs(column), assumption: column.isRaw ? `${label} is valid UTF-8` : undefined }];
  }
  const hint = param?.kind === 'variable' && param.type ? job.textOf(param.type) : '';
  const hinted = GUESSES.filter(([, pattern]) => pattern.test(hint)).slice(-1);
  const isPlural = [label, param?.kind === 'variable' ? param.name : ''].some((each) => PLURAL.test(each));
  const literals = param?.parent ? findAll(param.parent, 'literal') : [];
  const hasFractions = /^(double|float)$/.test(returns) || literals.some(({ type }) => type === 'Double');
  const rank = (type: SqlType): number =>
    Number((type === 'array<string>' && isPlural) || (type === 'double' && hasFractions));
  return (hinted.length > 0 ? hinted : GUESSES)
    .toSorted(([a], [b]) => rank(b) - rank(a))
    .map(([type, , words]) => {
      const term = { ...termAs({ type, isNullable: true }), isGuess: type === 'string' && hinted.length === 0 };
      // It may be an `int`, whose arithmetic would overflow sooner.
      return {
        term: type === 'long' ? { ...term, type: 'int', isOfAnyWidth: true } : term,
        assumption: `${label} holds ${words}`,
      };
    });
}

/** A UDF takes a column or its name, and an operator only a column. */
function codeOf(job: Job, arg: Node): Code {
  const text = onOneLine(job, job.textOf(arg));
  const origin = originOf(job.scopes, arg);
  if (text.includes('\n') || UNSTEADY.test(job.textOf(origin)))
    refuse(`${job.excerpt(arg)} can't be written into the twin as it is`);
  const isTarget = ancestors(arg).some(
    (call) => calledName(call) === 'withColumn' && job.textOf(argument(call, 0) ?? call) === text,
  );
  if (isTarget || job.types.of(arg).name === 'String') return builtin('col', atom(text));
  if (!isColumn(job, origin)) refuse(`${job.excerpt(arg)} may be a column or the name of one`);
  return { ...atom(text), precedence: precedenceOf(arg, text) };
}

function isColumn(job: Job, node: Node): boolean {
  if (udfOf(job, node)) refuse('it is given the result of another UDF, so Python would still run');
  if (node.kind === 'binary') return isColumn(job, node.left) || isColumn(job, node.right);
  if (node.kind === 'index') return isFrame(job, node.target) || isColumn(job, node.target);
  if (sparkFunctionOf(job, node)) return node.kind !== 'name';
  return node.kind === 'method' && (isFrame(job, node.receiver) || isColumn(job, node.receiver));
}
