import type { Work } from './application.ts';
import type { TaskMetrics } from './events.ts';

/** Of one task. */
export function workOf(metrics: TaskMetrics): Work {
  const { 'Input Metrics': input, 'Output Metrics': output } = metrics;
  const { 'Shuffle Read Metrics': read, 'Shuffle Write Metrics': written } = metrics;
  return {
    tasks: 1,
    millis: (metrics['Executor Deserialize Time'] ?? 0) + (metrics['Executor Run Time'] ?? 0),
    inputBytes: input?.['Bytes Read'] ?? 0,
    inputRows: input?.['Records Read'] ?? 0,
    outputBytes: output?.['Bytes Written'] ?? 0,
    outputRows: output?.['Records Written'] ?? 0,
    shuffleReadBytes: (read?.['Local Bytes Read'] ?? 0) + (read?.['Remote Bytes Read'] ?? 0),
    shuffleReadRows: read?.['Total Records Read'] ?? 0,
    shuffleWriteBytes: written?.['Shuffle Bytes Written'] ?? 0,
    shuffleWriteRows: written?.['Shuffle Records Written'] ?? 0,
    spillBytes: metrics['Disk Bytes Spilled'] ?? 0,
    resultBytes: metrics['Result Size'] ?? 0,
  };
}

const FIGURES = Object.keys(workOf({})) as (keyof Work)[];

export function add(total: Work, more: Work): Work {
  for (const figure of FIGURES) total[figure] += more[figure];
  return total;
}

export function raise(greatest: Work, more: Work): void {
  for (const figure of FIGURES) greatest[figure] = Math.max(greatest[figure], more[figure]);
}

export function sumOf(works: Work[]): Work {
  return works.reduce(add, { ...workOf({}), tasks: 0 });
}

export function bytesRead({ inputBytes, shuffleReadBytes }: Work): number {
  return inputBytes + shuffleReadBytes;
}
