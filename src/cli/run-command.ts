/** The main command: from flags to a run, from its results to the output, and from its totals to an exit status. */
import { availableParallelism } from 'node:os';
import { type Request, resultsFor, taskMaker, workFor } from '../engine/run.ts';
import { serve } from '../engine/threads.ts';
import { isDefault } from '../engine/transform.ts';
import type { Asked } from '../report/summary.ts';
import { review } from '../review/index.ts';
import { UsageError } from '../source/errors.ts';
import { removeDraftsBeside } from '../source/writing.ts';
import { EXIT } from './exit.ts';
import { checkFlags, type Flags } from './flags.ts';
import { Output, streamForPeople } from './output.ts';
import { isWriting, pathsFor, requestFor } from './request.ts';

/** A thread takes as long to start and warm up as this many files with a trigger word take. */
const FILES_FOR_A_THREAD = 100;
const MOST_THREADS_UNASKED = 4;

export async function runCommand(named: string[], flags: Flags): Promise<number> {
  checkFlags(flags);
  const screen = streamForPeople(flags);
  if (flags.interactive && !(process.stdin.isTTY && screen.isTTY && process.env.TERM !== 'dumb'))
    throw new UsageError('-i needs a terminal. Without one, use --diff to see the edits, or --transform to make them.');

  const request = await requestFor(await pathsFor(named, flags), flags);
  const { tasks, matches } = await workFor(request);
  if (isWriting(flags)) removeDraftsBeside(tasks.map(({ path }) => path));
  const planned = new Map(
    tasks.flatMap(({ plan }) => plan.transforms.map(({ transform }) => [transform.name, transform])),
  );
  const output = new Output(flags, tasks.length, [...planned.values()], matches);
  const results = flags.interactive
    ? await review(tasks, { screen, writes: isWriting(flags), progress: output.progress })
    : resultsFor(tasks, {
        writes: isWriting(flags),
        threads: { data: { paths: request.paths, flags }, countFor: (files) => threadsFor(files, flags) },
        onProgress: () => output.progress.advance(),
      });
  if (!results) {
    process.stderr.write('Nothing was written.\n');
    return EXIT.interrupted;
  }
  for await (const result of results) output.file(result);
  output.end({ ...askedBy(flags, request, [...planned.keys()]), matches });

  const { totals } = output;
  if (totals.hasFatal || (flags.failOnError && totals.hasUnusable)) return EXIT.failed;
  return flags.check && totals.taken > 0 ? EXIT.wouldEdit : EXIT.done;
}

function threadsFor(files: number, flags: Flags): number {
  const worthwhile = Math.min(MOST_THREADS_UNASKED, files / FILES_FOR_A_THREAD);
  return Math.floor(Math.min(flags.runInBand ? 1 : (flags.cpus ?? worthwhile), availableParallelism(), files));
}

/** What each worker thread runs. */
export async function serveRun(paths: string[], flags: Flags): Promise<void> {
  // Each file comes with its own runs, so the logs are not read again.
  serve(taskMaker(await requestFor(paths, flags, flags.eventLog && [])));
}

function askedBy(flags: Flags, { available, transforms = [] }: Request, planned: string[]): Asked {
  const { unsafe = false, why = false, interactive = false, transform: given = ['default'] } = flags;
  // Whoever names transforms one by one needs no others pointed out.
  const others = given.includes('default') && planned.length > 0 ? available.filter((each) => !isDefault(each)) : [];
  return {
    writes: isWriting(flags),
    unsafe,
    why,
    interactive,
    optIns: others.map(({ name }) => name).filter((name) => !planned.includes(name)),
    files: new Map(transforms.flatMap((each, i) => (typeof each === 'string' ? [] : [[each.name, given[i] ?? '']]))),
  };
}
