/** Whether a Java file can take lambdas and streams, and Spark's Java API as it is since 2.0. */
import { refuse } from '../../syntax/refusal.ts';
import type { Func } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { placeSetting, type Setting } from './settings.ts';

const OLD_SOURCE: Setting = {
  key: 'sourceCompatibility',
  words: ['>1.7<', '>1.6<', 'sourceCompatibility'],
  pattern: /<(maven\.compiler\.source|source|java\.version)>1\.[67]<|sourceCompatibility\s*=\s*\S*1[._][67]\b/,
};

export function checkModernJava(job: Job): void {
  if (job.language.name !== 'java') return;
  if (isBeforeSpark2(job)) refuse('the Java API was another before Spark 2.0');
  if (job.all('function').some(({ form }) => form === 'lambda')) return;
  const place = placeSetting({ jobs: [job], needed: [job], isWhole: true }, OLD_SOURCE);
  if (place) refuse(`${place} asks for a Java that has no lambdas`);
}

/** By the build, or by a `flatMap` function of the old form. */
export function isBeforeSpark2(job: Job): boolean {
  const isOld = (fn: Func): boolean =>
    fn.returnType?.name === 'Iterable' && Boolean(fn.implemented?.name.includes('FlatMap'));
  return job.runsBefore('2.0') || job.all('function').some(isOld);
}
