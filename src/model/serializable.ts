/** Whether what a JVM job computes can be sent through a shuffle. */
import type { Node } from '../syntax/tree.ts';
import { isPlain, isUnknown, mentions, type Type } from '../syntax/type.ts';
import type { Job } from './job.ts';

/** These give a view that holds on to its source or to a closure. */
const VIEWS = ['mapValues', 'filterKeys', 'view', 'iterator', 'keySet', 'subList', 'values', 'keys'];

/** One of `calls` whose result can't be serialized, and may be part of a value of type `sent`. */
export function unserializableIn(job: Job, calls: Node[], sent: Type): Node | undefined {
  if (job.language.name === 'python' || isPlain(sent)) return undefined;
  return calls.find((call) => {
    const { name } = job.types.of(call);
    const isView = call.kind === 'method' && VIEWS.includes(call.name);
    const isUsedUp = call.parent?.kind === 'method' && call.parent.receiver === call;
    return (
      (isView || lacksSerializable(job, name)) &&
      !isUsedUp &&
      mentions(sent, (part) => part.name === name || isUnknown(part))
    );
  });
}

/** Only a class in this file can be known to. */
function lacksSerializable(job: Job, className: string): boolean {
  const declared = job.classNamed(className);
  if (!declared || (declared.form === 'record' && job.language.name === 'scala')) return false;
  return declared.parents.every(
    ({ name }) => name === 'Comparable' || (name !== className && lacksSerializable(job, name)),
  );
}
