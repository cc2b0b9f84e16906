/** A whole run: from the paths that were named to a task, and then a result, for each file. */

import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { dialectOf, FORMATS, JOB_EXTENSIONS } from '../languages/index.ts';
import { optimiseForThreads } from '../languages/tree-sitter.ts';
import { discover, type Found, IgnoreRules, shown } from '../source/discover.ts';
import { readNamed } from '../source/files.ts';
import { changedSince } from '../source/git.ts';
import { OUT_OF_STACK } from '../source/limits.ts';
import { Cache } from './cache.ts';
import { type Match, matchLogs } from './evidence.ts';
import type { Plan } from './passes.ts';
import { type Choices, Planner } from './plans.ts';
import { repositoryFinder } from './projects.ts';
import { type FileResult, isQuiet, packed, quietResult, unpacked } from './results.ts';
import { examine, passedOver, type Task, write } from './tasks.ts';
import { examineInThreads, type Threads } from './threads.ts';

const FILES_FOR_OPTIMISING = 200;

export interface Request extends Choices {
  paths: string[];
  ignorePatterns?: string[];
  /** Files of such patterns. */
  ignoreFiles?: string[];
  /** Each with its dot. */
  extensions?: string[];
  changedSince?: string;
  needsFixes?: boolean;
  usesCache?: boolean;
}

export interface Work {
  tasks: Task[];
  /** What came of each event log, if any was given. */
  matches?: Match[];
}

/** Everything that can make the call a wrong one is checked here, before any file is touched. */
export async function workFor(request: Request): Promise<Work> {
  const { paths, ignorePatterns = [], ignoreFiles = [], extensions = JOB_EXTENSIONS } = request;
  const planner = new Planner(request);
  const patterns = [
    ...ignorePatterns,
    ...(await Promise.all(ignoreFiles.map(readNamed))).flatMap((text) => text.split(/\r\n?|\n/)),
  ];
  const excluded = patterns.length > 0 ? new IgnoreRules(process.cwd(), patterns) : undefined;
  const plans: Plan[] = [];
  for (const path of paths.map((named) => resolve(named)))
    plans.push(
      (await planner.settingsIn(existsSync(path) && statSync(path).isDirectory() ? path : dirname(path))).plan,
    );
  // Builds and scripts count as files of the run only if a transform is about them.
  const formats = FORMATS.filter(({ name }) =>
    plans.some(({ transforms }) => transforms.some(({ transform }) => transform.languages.includes(name))),
  );
  const found = discover(paths, {
    extensions,
    isAlsoWanted: (path) =>
      !request.extensions &&
      formats.some((each) => each === dialectOf(path) && (each.fileNames?.test(basename(path)) ?? true)),
    isExcluded: (path, isFolder) => excluded?.verdict(path, isFolder) ?? false,
  });

  const isChanged = request.changedSince === undefined ? () => true : changedSince(request.changedSince, paths);
  const taskOf = taskMaker(request, planner);
  const tasks: Task[] = [];
  for (const file of found.filter(({ path }) => isChanged(path))) {
    const task = await taskOf(file);
    if (task) tasks.push(task);
  }
  return { tasks, matches: request.applications && (await matchLogs(request.applications, tasks, request.root)) };
}

/** The task for a file. Undefined for one that its config ignores. */
export function taskMaker(
  request: Request,
  planner = new Planner(request),
): (file: Found) => Promise<Task | undefined> {
  const repositoryOf = repositoryFinder(request.paths);
  return async (file) => {
    const plan = await planner.planFor(file.path);
    return (
      plan && {
        ...file,
        shown: shown(file.path, request.root),
        plan,
        repositoryOf,
        needsFixes: request.needsFixes,
        needsBasis: request.usesCache,
      }
    );
  };
}

export interface Way {
  writes: boolean;
  threads?: Threads;
  onProgress?(): void;
}

/** In the order of the tasks. With threads, nothing is written until all is read, since files consult each other. */
export async function* resultsFor(tasks: Task[], { writes, threads, onProgress }: Way): AsyncGenerator<FileResult> {
  const cache = new Cache(tasks);
  const ready = new Map<Task, FileResult | string>();
  const noted = (task: Task, result: FileResult): FileResult => {
    cache.keep(task, result);
    onProgress?.();
    const { basis: _, ...rest } = result;
    return rest;
  };
  for (const task of tasks) {
    const known = cache.resultFor(task) ?? (await passedOver(task));
    if (known) ready.set(task, noted(task, known));
  }
  const open = tasks.filter((task) => !ready.has(task));
  cache.prepareFor(open);
  if (threads && threads.countFor(open.length) > 1) {
    if (open.length >= FILES_FOR_OPTIMISING) optimiseForThreads();
    await examineInThreads(open, threads, (task, given) => {
      const result = noted(task, given);
      ready.set(task, isQuiet(result) ? quietResult(task.shown) : packed(result));
    });
  }
  for (const task of tasks) {
    const kept = ready.get(task) ?? noted(task, await examineHere(task, threads));
    const result = typeof kept === 'string' ? unpacked(kept) : kept;
    ready.delete(task);
    yield writes ? write(task, result) : result;
  }
}

/** The stack of Node's main thread ends at about 1,000 steps of a chain. A file that needs more gets a thread. */
async function examineHere(task: Task, threads?: Threads): Promise<FileResult> {
  let result = await examine(task);
  if (result.problem !== OUT_OF_STACK) return result;
  // The files that it consulted may be left with answers that were half worked out.
  task.repositoryOf(task.path).jobs.clear();
  if (threads)
    await examineInThreads([task], threads, (_, again) => {
      result = again;
    });
  return result;
}
