/** Whether an operator that read the groups has nothing left to do once it is given the states. */
import type { Stop } from '../../src/model/aggregates/index.ts';
import { ALL_STATES, type Summary } from '../../src/model/aggregates/summary.ts';
import { Inliner } from '../../src/model/inliner.ts';
import type { Job } from '../../src/model/job.ts';
import { downstreamWith } from '../../src/model/lineage.ts';
import { partOf } from '../../src/model/types.ts';
import type { Code } from '../../src/syntax/code.ts';
import { hole } from '../../src/syntax/holes.ts';
import { attempt, Refusal } from '../../src/syntax/refusal.ts';
import type { Method, TypeRef } from '../../src/syntax/tree.ts';
import { isSame, isUnknown, mentions, type Type } from '../../src/syntax/type.ts';
import { argumentsOf, enclosing, resultsOf } from '../../src/syntax/walk.ts';

const KEY = hole('probe', 'key');

export function isIdle(job: Job, summary: Summary, stop: Stop, isLast: boolean): boolean {
  const { step, path } = stop;
  const keepsPairs = step.name === 'mapValues' || step.name === (job.language.name === 'java' ? 'mapToPair' : 'map');
  if (!keepsPairs || path.join() !== '1' || step.typeArgs.length > 0 || argumentsOf(step).length > 1) return false;
  // `map` forgets the partitioner, and a later `union` can tell.
  if (step.name !== 'mapValues' && downstreamWith(job, step, 'sees-layout')) return false;

  const result = resultOf(job, stop);
  const [key, value] = step.name === 'mapValues' ? [KEY, result] : result?.items?.length === 2 ? result.items : [];
  const states = summary.states.map((_, position) => hole('state', position).text);
  const isAllStates =
    value?.text === ALL_STATES.text ||
    (states.length === 1 ? value?.text : value?.items?.map(({ text }) => text).join()) === states.join();
  if (!result || key?.text !== KEY.text || !isAllStates) return false;
  if (job.language.name === 'python' || !isLast) return true;

  // The function may have widened its result to a type that is written down.
  const state = summary.combined().start.type;
  const written = step.name === 'mapValues' ? undefined : result.type;
  const expected = expectedTypeOf(job, step);
  const rows = [
    ...(written?.text ? [written] : []),
    ...(expected ? [job.types.elementOf(job.types.declared(expected))] : []),
  ];
  if (isPassedOn(step) && !isUnknown(state) && !['Int', 'Long', 'Double', 'String'].includes(state.name)) return false;
  return rows.every(
    (row) =>
      fits(partOf(row, 1), state) && (step.name === 'mapValues' || !/^(Any|AnyRef|Object)$/.test(partOf(row, 0).name)),
  );
}

function fits(expected: Type, actual: Type): boolean {
  // Nothing but a short or a byte widens to an int.
  return isSame(expected, actual) || (expected.name === 'Int' && mentions(actual, isUnknown));
}

function resultOf(job: Job, { reader, lambda, step }: Stop): Code | undefined {
  if (lambda) return step.name === 'mapValues' ? lambda.body : undefined;
  if (!reader) return undefined;
  const inliner = new Inliner(job);
  const row = step.name === 'mapValues' ? ALL_STATES : job.language.spell.tuple([KEY, ALL_STATES]);
  const binding = job.scopes.bindingOf(reader.param);
  const result = attempt(() =>
    inliner.bodyOf(
      reader.fn,
      new Map([
        ...(binding ? new Map([[binding, row]]) : inliner.bind(reader.param, row, new Map())),
        ...reader.replacements,
      ]),
    ),
  );
  return result instanceof Refusal || inliner.fallible.length > 0 ? undefined : result;
}

function expectedTypeOf(job: Job, step: Method): TypeRef | undefined {
  const { parent } = step;
  if (parent?.kind === 'define' || parent?.kind === 'cast') return parent.type;
  if (parent?.kind === 'assign') {
    const declaration = job.scopes.bindingOf(parent.target)?.declarations[0]?.parent;
    return declaration?.kind === 'define' ? declaration.type : undefined;
  }
  const fn = enclosing(step, 'function');
  const returned = fn && resultsOf(fn, job.language.name === 'scala').includes(step) ? fn.returnType : undefined;
  return returned?.args.length ? returned : undefined;
}

/** A parameter's type is not in sight. */
function isPassedOn(step: Method): boolean {
  return step.parent !== undefined && argumentsOf(step.parent).includes(step);
}
