/** The calls that hand rows to Spark's libraries to learn from. */
import type { Node } from '../../syntax/tree.ts';
import { argumentsOf, calledName } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf } from '../names/flow.ts';
import { LEARNING_CALLS, LEARNING_PACKAGES } from '../spark-api.ts';

/** The call that trains on `rows` or samples them. A trainer's type is seldom written, so the file's imports tell. */
export function trainingOn(job: Job, rows: Node): Node | undefined {
  const given = rows.parent?.kind === 'named' ? rows.parent : rows;
  const call = given.parent;
  if (!call || !LEARNING_CALLS.test(calledName(call) ?? '') || !argumentsOf(call).includes(given)) return undefined;
  const imported = job.imports.flatMap(({ names, wildcards }) => [
    ...names.map((name) => name.qualified),
    ...wildcards,
  ]);
  const isOfLibrary = [...imported, job.textOf(call)].some((path) => LEARNING_PACKAGES.test(path));
  return isOfLibrary && !calleeOf(job.scopes, call) ? call : undefined;
}
