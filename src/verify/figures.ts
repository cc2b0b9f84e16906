/** What a run cost, from its event logs. */
import { readdirSync } from 'node:fs';
import type { Application } from '../event-logs/application.ts';
import { readApplications } from '../event-logs/index.ts';
import { sumOf } from '../event-logs/work.ts';
import { UsageError } from '../source/errors.ts';
import type { Run } from './runs.ts';

export interface Figures {
  /** Of the whole command, with its build. */
  millis: number;
  taskMillis: number;
  shuffleBytes: number;
  inputBytes: number;
  spillBytes: number;
}

export async function applicationsOf({ logs }: Run): Promise<Application[]> {
  if (readdirSync(logs).length > 0) return readApplications([logs]);
  throw new UsageError(
    'no event log was written, so nothing shows that Spark ran. The driver must start on this machine, and neither --run nor the job may set spark.eventLog.enabled or spark.eventLog.dir.',
  );
}

export function figuresOf({ millis }: Run, applications: Application[]): Figures {
  const work = sumOf(applications.map((each) => each.work));
  const { shuffleWriteBytes: shuffleBytes, inputBytes, spillBytes } = work;
  return { millis, taskMillis: work.millis, shuffleBytes, inputBytes, spillBytes };
}
