/** Worker threads that answer questions. One is started only when all the others are busy. */
import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { assetPath } from '../source/assets.ts';
import { THREAD_STACK_MIB } from '../source/limits.ts';

/** Half of Node's default, and no slower. */
const YOUNG_OBJECTS_MIB = 24;

export class Pool<Question, Answer> {
  private readonly all: Worker[] = [];
  private readonly idle: Worker[] = [];

  /** `data` tells a new thread what it is for. It then calls `answer`. */
  constructor(private readonly data: unknown) {}

  async ask(question: Question): Promise<Answer> {
    const worker = this.idle.pop() ?? this.started();
    const asking = new AbortController();
    const { signal } = asking;
    worker.postMessage(question);
    const [{ value, failure }] = await Promise.race([
      once(worker, 'message', { signal }),
      once(worker, 'exit', { signal }).then(([status]) =>
        Promise.reject(new Error(`a thread ended with status ${status}`)),
      ),
    ]).finally(() => asking.abort());
    this.idle.push(worker);
    if (failure !== undefined) throw new Error(failure);
    return value;
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((worker) => worker.terminate()));
  }

  private started(): Worker {
    const resourceLimits = { stackSizeMb: THREAD_STACK_MIB, maxYoungGenerationSizeMb: YOUNG_OBJECTS_MIB };
    const worker = new Worker(assetPath('worker.cjs'), { workerData: this.data, resourceLimits });
    this.all.push(worker);
    return worker;
  }
}

export function answer<Question, Answer>(reply: (question: Question) => Promise<Answer>): void {
  parentPort?.on('message', (question: Question) =>
    reply(question).then(
      (value) => parentPort?.postMessage({ value }),
      ({ message }: Error) => parentPort?.postMessage({ failure: message }),
    ),
  );
}
