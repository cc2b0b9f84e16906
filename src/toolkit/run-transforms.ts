/** The command, as a function. */

import { TRANSFORMS } from '../../transforms/index.ts';
import { revise } from '../engine/passes.ts';
import { type Choices, Planner } from '../engine/plans.ts';
import { type FileResult, resultOf } from '../engine/results.ts';
import { resultsFor, workFor } from '../engine/run.ts';
import { didYouMean } from '../engine/suggest.ts';
import { readApplications } from '../event-logs/index.ts';
import { dialectOfText, JOB_EXTENSIONS } from '../languages/index.ts';
import type { Dialect } from '../languages/language.ts';
import { reportOf } from '../report/json.ts';
import { splitMark } from '../source/encoding.ts';
import { UsageError } from '../source/errors.ts';
import { notebookIn } from '../source/notebooks/index.ts';
import type * as api from './api.d.cts';
import { adopt } from './own-transform.ts';

const FIELDS = [
  'transforms',
  'text',
  'path',
  'paths',
  'write',
  'eventLogs',
  'unsafe',
  'sparkVersion',
  'platform',
  'options',
];

type OnText = api.Run & { text: string; path: string };
type OnPaths = api.Run & { paths: string[]; write?: boolean; eventLogs?: string[] };

export async function runTransforms(run: OnText): Promise<api.Report & { text: string }>;
export async function runTransforms(run: OnPaths): Promise<api.Report>;
export async function runTransforms(run: OnText | OnPaths): Promise<api.Report> {
  const unknown = Object.keys({ ...run }).find((key) => !FIELDS.includes(key));
  if (unknown) throw new UsageError(`unknown setting "${unknown}".${didYouMean(unknown, FIELDS)}`);
  const { text, path, paths, eventLogs } = { ...run } as Partial<OnText & OnPaths>;
  if (eventLogs !== undefined && !(Array.isArray(eventLogs) && paths))
    throw new UsageError('`eventLogs` must be an array, and goes with `paths`');
  if (typeof text === 'string' && typeof path === 'string' && paths === undefined) return onText(run as OnText);
  if (Array.isArray(paths) && text === undefined) return onPaths(run as OnPaths);
  throw new UsageError('runTransforms takes either `text` and its `path`, or an array of `paths`');
}

async function onText(run: OnText): Promise<api.Report & { text: string }> {
  const plan = new Planner(choicesOf(run)).planOf({});
  const [mark, given] = splitMark(run.text);
  if (!dialectOfText(run.path, '')) throw new UsageError(`${run.path}: it is not a ${JOB_EXTENSIONS.join(', ')} file`);
  try {
    const notebook = notebookIn(run.path, given);
    const text = notebook?.text ?? given;
    const revision = await revise({ text, language: dialectOfText(run.path, text) as Dialect, plan });
    const report = reportOf([{ ...resultOf(run.path, text, revision), isWritten: true }]);
    return { ...report, text: mark + (notebook?.jsonWith(revision.text) ?? revision.text) };
  } catch (error) {
    throw Object.assign(error as Error, { message: `${run.path}: ${(error as Error).message}` });
  }
}

async function onPaths(run: OnPaths): Promise<api.Report> {
  const results: FileResult[] = [];
  const applications = run.eventLogs && (await readApplications(run.eventLogs));
  const { tasks, matches } = await workFor({ ...choicesOf(run), applications, paths: run.paths });
  for await (const result of resultsFor(tasks, { writes: run.write === true })) results.push(result);
  return reportOf(results, matches);
}

function choicesOf({ transforms, options = {}, sparkVersion, platform, unsafe }: api.Run): Choices {
  if (transforms !== undefined && !Array.isArray(transforms)) throw new UsageError('`transforms` must be an array');
  return {
    available: TRANSFORMS,
    transforms: transforms?.map((each) => (typeof each === 'string' ? each : adopt(each))),
    options: Object.entries(options).flatMap(([name, values]) =>
      Object.entries(values).map(([key, value]) => `${name}.${key}=${value}`),
    ),
    target: { sparkVersion, platform },
    unsafe: unsafe === true,
  };
}
