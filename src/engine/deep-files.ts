/** The stack of Node's main thread ends at about 1,000 steps of a chain, and a running process can't enlarge it. */
import { OUT_OF_STACK } from '../source/limits.ts';
import type { FileResult } from './results.ts';
import type { Task } from './tasks.ts';
import { resultsInThreads } from './threads.ts';

/** The results of `tasks`, in their order. A file that has overflowed the stack is done again in a thread. */
export async function* withDeepFiles(
  results: AsyncIterable<FileResult>,
  tasks: Task[],
  writes: boolean,
  data: unknown,
): AsyncGenerator<FileResult> {
  let next = 0;
  for await (const result of results) {
    const task = tasks[next++] as Task;
    if (result.problem !== OUT_OF_STACK) {
      yield result;
      continue;
    }
    // The files that it consulted may be left with answers that were half worked out.
    task.projectOf(task.path).forgetJobs();
    yield* resultsInThreads([task], writes, { count: 1, data, onProgress() {} });
  }
}
