/** The work on one file: read it, revise it, and write it. A failure becomes the file's result. */
import { dialectOfText } from '../languages/index.ts';
import { Project } from '../model/project/project.ts';
import type { Repository } from '../model/project/repository.ts';
import type { Found } from '../source/discover.ts';
import { skim } from '../source/encoding.ts';
import { FileError, TransformError } from '../source/errors.ts';
import { readSource, type SourceFile } from '../source/files.ts';
import { isOutOfStack, OUT_OF_STACK } from '../source/limits.ts';
import { uninterrupted } from '../source/signals.ts';
import { writeSource } from '../source/writing.ts';
import { basisOf } from './cache.ts';
import { measuredBy, type Recording } from './evidence.ts';
import { withFixes } from './fixes.ts';
import { type Plan, revise, type Subject } from './passes.ts';
import { type FileResult, quietResult, resultOf } from './results.ts';
import { hasTrigger } from './triggers.ts';
import type { Revision } from './verdicts.ts';

export interface Task extends Found {
  /** The path as reports give it. */
  shown: string;
  plan: Plan;
  repositoryOf(path: string): Repository;
  /** Whether each finding needs its `fix`. */
  needsFixes?: boolean;
  /** Whether the result will be cached. */
  needsBasis?: boolean;
  recordings?: Recording[];
}

export interface Opened {
  source: SourceFile;
  subject: Subject;
}

export async function open({ path, problem, plan, repositoryOf, recordings }: Task): Promise<Opened> {
  if (problem) throw new FileError(problem.cause, problem.isSkip);
  const source = await readSource(path);
  const language = dialectOfText(path, source.text);
  if (!language) throw new FileError('its language is unknown');
  const subject = { text: source.text, language, plan, place: { project: new Project(repositoryOf(path)), path } };
  return { source, subject: { ...subject, measured: recordings && (await measuredBy(recordings, subject)) } };
}

/** The result of a file that has no trigger word. What is left after this shows how many threads would pay. */
export async function passedOver({ path, shown, plan, problem, recordings }: Task): Promise<FileResult | undefined> {
  const source = problem || recordings ? undefined : await readSource(path).catch(() => undefined);
  if (!source || hasTrigger(plan, source.text) || !dialectOfText(path, source.text)) return undefined;
  return { ...quietResult(shown), basis: basisOf(source.bytes) };
}

/** What the plan makes of a file. Nothing is written. */
export async function examine(task: Task): Promise<FileResult> {
  try {
    const opened = await open(task);
    const result = await conclude(task, opened, await revise(opened.subject));
    const project = task.needsBasis ? opened.subject.place?.project : undefined;
    return project ? { ...result, basis: basisOf(opened.source.bytes, project) } : result;
  } catch (error) {
    return failure(task, error);
  }
}

export async function conclude(task: Task, { source, subject }: Opened, revision: Revision): Promise<FileResult> {
  const { text } = revision;
  const result = resultOf(task.shown, source.text, revision);
  const { notebook } = source;
  const placed = result.findings.map((each) =>
    each.cell ? { ...each, lineInFile: notebook?.lineInFile(each.cell, each.line) } : each,
  );
  const findings = task.needsFixes ? await withFixes(subject, placed, notebook) : placed;
  if (text === source.text) return { ...result, findings };
  const change = { before: source.bytes, after: source.encode(text) };
  return { ...result, findings, text: notebook?.jsonWith(text) ?? text, change };
}

export async function write(task: Task, result: FileResult): Promise<FileResult> {
  const { change } = result;
  if (!change) return result;
  task.repositoryOf(task.path).texts.pin(task.path, skim(change.before));
  try {
    await uninterrupted(() => writeSource(task.path, change));
    return { ...result, isWritten: true };
  } catch (error) {
    return { ...failure(task, error), findings: result.findings, declined: result.declined, isFatal: true };
  }
}

export function failure({ shown }: Pick<Task, 'shown'>, error: unknown): FileResult {
  if (isOutOfStack(error)) return failure({ shown }, new FileError(OUT_OF_STACK));
  const { message } = error as Error;
  const isOurs = !(error instanceof FileError || error instanceof TransformError);
  return {
    path: shown,
    status: error instanceof FileError && error.isSkip ? 'skipped' : 'error',
    findings: [],
    declined: [],
    problem: isOurs ? `spark-mod failed on it, and left it alone: ${message}` : message,
    isFatal: !(error instanceof FileError),
  };
}
