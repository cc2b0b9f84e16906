import { type Outcome, outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Job } from '../../src/model/job.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { replace } from '../../src/syntax/edit.ts';
import type { Method } from '../../src/syntax/tree.ts';
import { checkCells } from './cells.ts';
import { manual } from './manual.ts';
import { repeatedReadsIn } from './reads.ts';
import { checkSameRows } from './same-rows.ts';
import { share } from './share.ts';
import { checkUsesAgree } from './uses.ts';

export const mergeReads: Transform = {
  name: 'merge-reads',
  summary: 'Read a source once instead of once for each use.',
  languages: ['scala', 'java', 'python'],
  triggers: [
    'extFile',
    'sequenceFile',
    'objectFile',
    'pickleFile',
    'binaryFiles',
    'binaryRecords',
    'adoopFile',
    'adoopRDD',
    '.read',
    '.table(',
  ],
  options: {},
  manual,

  *find(job, _options, isNamed) {
    for (const [read, earlier] of repeatedReadsIn(job)) {
      let best: Outcome | undefined;
      for (const first of earlier) {
        const outcome = outcomeAt(read, () => merge(job, first, read, isNamed));
        if (!best || doubtsOf(outcome) < doubtsOf(best)) best = outcome;
        if (doubtsOf(best) === 0) break;
      }
      if (best) yield best;
    }
  },
};

function doubtsOf(outcome: Outcome): number {
  return 'edits' in outcome ? outcome.assumptions.length : Number.MAX_SAFE_INTEGER;
}

function merge(job: Job, first: Method, second: Method, isNamed: boolean): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume = (assumption: string): void => void assumptions.add(assumption);
  checkCells(job, first, second, isNamed, assume);
  checkSameRows(job, first, second, assume);
  checkUsesAgree(job, first, second, assume);

  const patch = new Patch(job, second);
  const isFirstEdited = share(job, patch, first, second);
  // Claiming the first read makes a third wait until it can be judged against the uses of both.
  const claim = isFirstEdited ? [] : [replace(first.nameRange, first.name)];
  return {
    related: [first],
    message: `line ${job.lineOf(first)} reads the same source; one read can serve both`,
    assumptions: [...assumptions],
    edits: [...claim, ...patch.finish()],
  };
}
