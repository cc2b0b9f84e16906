/** Shares the files of a run among worker threads. */
import type { Found } from '../source/discover.ts';
import { Lines } from '../source/lines.ts';
import { answer, Pool } from './pool.ts';
import type { FileResult } from './results.ts';
import { examine, type Task, write } from './tasks.ts';

/** Neighbours consult the same other files, so a thread takes several at a time. */
const LARGEST_BATCH = 32;

type Order = Found & Pick<Task, 'recordings'>;

export interface Threads {
  count: number;
  /** Each thread makes the same tasks from this, and calls `serve`. */
  data: unknown;
  onProgress(): void;
}

/** The results come in the order of the tasks. Nothing is written until all is read, since files consult each other. */
export async function* resultsInThreads(tasks: Task[], writes: boolean, threads: Threads): AsyncGenerator<FileResult> {
  const size = Math.min(LARGEST_BATCH, Math.ceil(tasks.length / threads.count));
  const results: FileResult[] = [];
  let next = 0;
  const pool = new Pool<Order[], FileResult[]>(threads.data);
  const work = async (): Promise<void> => {
    while (next < tasks.length) {
      const first = next;
      next += size;
      const batch = await pool.ask(
        tasks.slice(first, next).map(({ path, problem, recordings }) => ({ path, problem, recordings })),
      );
      for (const [i, result] of batch.entries()) {
        results[first + i] = revived(result);
        threads.onProgress();
      }
    }
  };
  try {
    await Promise.all(Array.from({ length: threads.count }, work));
  } finally {
    next = tasks.length;
    await pool.close();
  }
  for (const [i, result] of results.entries()) yield writes ? write(tasks[i] as Task, result) : result;
}

export function serve(taskOf: (file: Found) => Promise<Task | undefined>): void {
  answer(async (files: Order[]) => {
    const results: FileResult[] = [];
    for (const file of files) {
      const task = await taskOf(file);
      if (!task) throw new Error(`the config of ${file.path} changed during the run`);
      results.push(await examine(task));
    }
    return results;
  });
}

/** A message keeps an object's fields, but not its class. */
function revived(result: FileResult): FileResult {
  const { findings, change } = result;
  for (const { base } of findings) Object.setPrototypeOf(base, Lines.prototype);
  return { ...result, change: change && { before: Buffer.from(change.before), after: Buffer.from(change.after) } };
}
