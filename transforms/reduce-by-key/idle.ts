/** Whether an operator that read the groups has nothing left to do once it is given the states. */
import type { Stop } from '../../src/model/aggregates/index.ts';
import { ALL_STATES, type Summary } from '../../src/model/aggregates/summary.ts';
import { calleeOf } from '../../src/model/flow.ts';
import { Inliner } from '../../src/model/inliner.ts';
import type { Job } from '../../src/model/job.ts';
import { downstreamWith } from '../../src/model/lineage.ts';
import { partOf } from '../../src/model/types.ts';
import type { Code } from '../../src/syntax/code.ts';
import { hole } from '../../src/syntax/holes.ts';
import { attempt, Refusal } from '../../src/syntax/refusal.ts';
import type { Method, TypeRef } from '../../src/syntax/tree.ts';
import { isSame, isUnknown, mentions, type Type } from '../../src/syntax/type.ts';
import { argumentsOf, calledName, enclosing, resultsOf } from '../../src/syntax/walk.ts';

const KEY = hole('probe', 'key');

export function isIdle(job: Job, summary: Summary, stop: Stop, isLast: boolean): boolean {
  const { step, path } = stop;
  const keepsPairs = step.name === 'mapValues' || step.name === (job.language.name === 'java' ? 'mapToPair' : 'map');
  const takesValues = step.name === 'mapValues' || (step.name === 'map' && path.length === 0);
  if (!(keepsPairs && path.join() === '1') && !(takesValues && path.length === 0)) return false;
  if (step.typeArgs.length > 0 || argumentsOf(step).length > 1) return false;
  // `map` forgets the partitioner, and a later `union` can tell.
  if (step.name !== 'mapValues' && downstreamWith(job, step, 'sees-layout')) return false;

  const result = resultOf(job, stop, takesValues);
  const [key, value] = takesValues ? [KEY, result] : result?.items?.length === 2 ? result.items : [];
  const states = summary.states.map((_, position) => hole('state', position).text);
  const isAllStates =
    value?.text === ALL_STATES.text ||
    (states.length === 1 ? value?.text : value?.items?.map(({ text }) => text).join()) === states.join();
  if (!result || key?.text !== KEY.text || !isAllStates) return false;
  if (job.language.name === 'python' || !isLast) return true;

  // The function may have widened its result to a type that is written down.
  const state = summary.combined().start.type;
  const written = takesValues ? undefined : result.type;
  const expected = expectedTypeOf(job, step);
  if (expected === 'unseen' || (expected?.args.length && path.length === 0)) return false;
  const rows = [
    ...(written?.text ? [written] : []),
    ...(expected && isSpecific(expected) ? [job.types.elementOf(job.types.declared(expected))] : []),
  ];
  return rows.every(
    (row) =>
      fits(partOf(row, 1), state) && (step.name === 'mapValues' || !/^(Any|AnyRef|Object)$/.test(partOf(row, 0).name)),
  );
}

function fits(expected: Type, actual: Type): boolean {
  // Nothing but a short or a byte widens to an int.
  return isSame(expected, actual) || (expected.name === 'Int' && mentions(actual, isUnknown));
}

function resultOf(job: Job, { reader, lambda }: Stop, takesValues: boolean): Code | undefined {
  if (lambda) return takesValues ? lambda.body : undefined;
  if (!reader) return undefined;
  const inliner = new Inliner(job);
  const row = takesValues ? ALL_STATES : job.language.spell.tuple([KEY, ALL_STATES]);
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

function expectedTypeOf(job: Job, step: Method): TypeRef | 'unseen' | undefined {
  const { parent } = step;
  if (parent && argumentsOf(parent).includes(step)) {
    // A join takes values of any type, and a union only its receiver's.
    if (job.operatorOf(parent) && calledName(parent) !== 'union') return undefined;
    const param = calleeOf(job.scopes, parent)?.params[argumentsOf(parent).indexOf(step)];
    return param?.kind === 'variable' ? param.type : 'unseen';
  }
  if (parent?.kind === 'define' || parent?.kind === 'cast') return parent.type;
  if (parent?.kind === 'assign') {
    const declaration = job.scopes.bindingOf(parent.target)?.declarations[0]?.parent;
    return declaration?.kind === 'define' ? declaration.type : undefined;
  }
  const fn = enclosing(step, 'function');
  const returned = fn && resultsOf(fn, job.language.name === 'scala').includes(step) ? fn.returnType : undefined;
  return returned;
}

/** A parameter of type `Any` or `RDD[T]` takes whatever it is given. */
function isSpecific(expected: TypeRef): boolean {
  const [first, second] = expected.args;
  return expected.name.includes('Pair')
    ? second !== undefined && second.name !== '?'
    : (first?.name.startsWith('Tuple') ?? false);
}
