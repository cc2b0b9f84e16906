import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'Every executor holds its own copy of a broadcast, which all of its tasks share. When the copy is as large as the memory for a core, small executors run short and spend their time collecting garbage. Larger ones with more cores need fewer copies. Sizes are set where the job is launched, so there is no edit.',
  examples: [],
  finds: [
    'A broadcast of n GB, in a job that had m GB for each core of an executor, where n is at least m. It advises 2n GB of memory and n / m cores, rounded up, and never less of either than the run had.',
    'The size is that of the rows that were collected for `sc.broadcast`, or of the side that a query broadcast. With `spark.eventLog.logBlockUpdates.enabled`, it is the size in memory of the largest broadcast variable.',
  ],
  needsReview: [],
  holdsBack: ['The executors are that large already.'],
  limits: [
    'It finds nothing without `--event-log`.',
    'Collected rows are measured as serialized, and take more room as objects. In PySpark they live in the Python workers, outside `--executor-memory`.',
  ],
};
