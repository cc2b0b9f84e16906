/** Shares the files of a run among worker threads. */
import type { Found } from '../source/discover.ts';
import { answer, Pool } from './pool.ts';
import { type FileResult, revived } from './results.ts';
import { examine, failure, type Task } from './tasks.ts';

const LARGEST_BATCH = 32;

type Order = Found & Pick<Task, 'recordings'>;

export interface Threads {
  /** How many of them this many files pay for. */
  countFor(files: number): number;
  /** Each thread makes the same tasks from this, and calls `serve`. */
  data: unknown;
}

/** The tasks from `next` up to `end`. */
interface Stretch {
  next: number;
  end: number;
}

/**
 * Neighbours consult the same other files, so each thread has a stretch of its own. One that is done takes the second
 * half of the longest that is left.
 */
export async function examineInThreads(
  tasks: Task[],
  { countFor, data }: Threads,
  onResult: (task: Task, result: FileResult) => void,
): Promise<void> {
  const count = Math.max(1, countFor(tasks.length));
  const boundary = (i: number): number => Math.floor((i * tasks.length) / count);
  const stretches = Array.from({ length: count }, (_, i): Stretch => ({ next: boundary(i), end: boundary(i + 1) }));
  const work = async (own: Stretch): Promise<void> => {
    const pool = new Pool<Order[], FileResult[]>(data);
    try {
      while (own.next < own.end || takeOver(own, stretches)) {
        const first = own.next;
        own.next += Math.min(LARGEST_BATCH, Math.ceil((own.end - first) / 2));
        const batch = tasks.slice(first, own.next);
        for (const [i, result] of (await resultsOf(batch, pool)).entries()) onResult(batch[i] as Task, result);
      }
    } finally {
      await pool.close();
    }
  };
  await Promise.all(stretches.map(work));
}

function takeOver(own: Stretch, stretches: Stretch[]): boolean {
  const longest = stretches.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
  const middle = Math.ceil((longest.next + longest.end) / 2);
  if (middle >= longest.end) return false;
  [own.next, own.end, longest.end] = [middle, longest.end, middle];
  return true;
}

/** When a thread dies, a new one takes its files one by one. So only the file that ends it is lost. */
async function resultsOf(batch: Task[], pool: Pool<Order[], FileResult[]>): Promise<FileResult[]> {
  try {
    const results = await pool.ask(batch.map(({ path, problem, recordings }) => ({ path, problem, recordings })));
    return results.map(revived);
  } catch (error) {
    if (batch.length === 1) return [failure(batch[0] as Task, error)];
    const results: FileResult[] = [];
    for (const task of batch) results.push(...(await resultsOf([task], pool)));
    return results;
  }
}

export function serve(taskOf: (file: Found) => Promise<Task | undefined>): void {
  answer(async (files: Order[]) => {
    const results: FileResult[] = [];
    for (const file of files) {
      const task = await taskOf(file);
      if (!task) throw new Error('its config changed during the run');
      results.push(await examine(task));
    }
    return results;
  });
}
