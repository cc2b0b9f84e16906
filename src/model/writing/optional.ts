import { library } from '../../syntax/holes.ts';
import type { Job } from '../job.ts';

const OPTIONAL = 'org.apache.spark.api.java.Optional';

/** How Java code names Spark's `Optional`. Under `java.util.*`, the short name may mean two classes. */
export function sparksOptional(job: Job): string {
  return job.scopes.wildcards.includes('java.util') && !job.importedAs('Optional') ? OPTIONAL : library(OPTIONAL);
}
