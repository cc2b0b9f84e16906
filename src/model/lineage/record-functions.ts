/** The functions that a job runs for each record of an RDD or a stream. */
import type { Method, Node } from '../../syntax/tree.ts';
import { argument, unbraced } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { functionOf } from '../names/flow.ts';

export interface RecordFunction {
  step: Method;
  /** The function, or Scala's `{ case ... }`. */
  code: Node;
  /** Absent if it has several cases. */
  body?: Node;
}

export function recordFunctionsIn(job: Job): RecordFunction[] {
  return job.all('method').flatMap((step) => {
    if (!job.hasTrait(step, 'one-to-one') || !/^[TV]$/.test(job.operatorOf(step)?.takes ?? '')) return [];
    const given = argument(step, 0, 'f');
    const code = given && (functionOf(job.scopes, given) ?? unbraced(given));
    if (code?.kind === 'function') return { step, code, body: code.body };
    return code?.kind === 'match'
      ? { step, code, body: code.cases.length === 1 ? code.cases[0]?.body : undefined }
      : [];
  });
}
