import type { Manual } from '../../src/engine/transform.ts';

export const manual: Manual = {
  why: 'Each task has to be scheduled, sent to an executor and reported on, and each leaves a file for the next stage. A task that reads a few kilobytes spends more on that than on its rows. The right number depends on how the data will grow, so there is no edit.',
  examples: [],
  finds: [
    'A read or a shuffle of an RDD, or an action on a Dataset, with a stage of 16 tasks or more that a quarter of them could have done.',
    'The count that it gives is one partition for each 128 MB, and no fewer than the run had cores.',
  ],
  needsReview: [],
  holdsBack: ['The tasks took over ten seconds each, so they are long for what little they read.'],
  limits: [
    'It finds nothing without `--event-log`.',
    'Spark records no size for a collection from the driver, or for a JDBC read.',
  ],
};
