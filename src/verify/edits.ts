/** What the transforms make of the user's files. It is worked out where they lie, as in any run, and nothing is written. */
import { realpathSync } from 'node:fs';
import { revise } from '../engine/passes.ts';
import { resultOf } from '../engine/results.ts';
import { failure, type Opened, open, type Task } from '../engine/tasks.ts';
import { counted } from '../report/printer.ts';
import { UsageError } from '../source/errors.ts';
import type { Version } from './copies.ts';

export interface MadeEdit {
  transform: string;
  path: string;
  line: number;
  cell?: number;
}

export interface EditedFile extends Opened {
  /** The real one. */
  path: string;
  shown: string;
  /** After all edits. */
  text: string;
}

export interface Edits {
  files: EditedFile[];
  made: MadeEdit[];
  /** Those that made an edit, in the order in which they ran. */
  transforms: string[];
}

export async function editsFor(tasks: Task[], warn: (text: string) => void): Promise<Edits> {
  const [files, made]: [EditedFile[], MadeEdit[]] = [[], []];
  let withheld = 0;
  for (const task of tasks) {
    const path = task.shown;
    try {
      const opened = await open(task);
      const revision = await revise(opened.subject);
      const { findings, problem } = resultOf(path, opened.source.text, revision);
      if (problem) warn(`${path}: ${problem}`);
      for (const { transform, line, cell, isTaken, safety } of findings) {
        if (isTaken) made.push({ transform, path, line, cell });
        else if (safety === 'review') withheld++;
      }
      if (revision.text !== opened.source.text)
        files.push({ ...opened, path: realpathSync(task.path), shown: path, text: revision.text });
    } catch (error) {
      const { problem, isFatal } = failure(task, error);
      if (isFatal) throw new UsageError(`${path}: ${problem}`);
      warn(`${path}: ${problem}`);
    }
  }
  if (files.length === 0) {
    const hint = withheld > 0 ? ` Add --unsafe to include ${counted(withheld, 'edit')} marked review.` : '';
    throw new UsageError(`nothing was edited, so there is nothing to verify.${hint}`);
  }
  const planned = files.flatMap(({ subject }) => subject.plan.transforms.map(({ transform }) => transform.name));
  const transforms = [...new Set(planned)].filter((name) => made.some(({ transform }) => transform === name));
  return { files, made, transforms };
}

/** The files with the edits of only the first `count` transforms. */
export async function versionWith({ files, transforms }: Edits, count: number): Promise<Version> {
  const wanted = transforms.slice(0, count);
  const version: Version = new Map();
  for (const { path, source, subject, text } of files) {
    if (count === 0) version.set(path, source.bytes);
    else if (count === transforms.length) version.set(path, source.encode(text));
    else {
      const some = await revise(
        subject,
        ({ transform, said }) => wanted.includes(transform) && (!said.assumes || subject.plan.unsafe),
      );
      version.set(path, source.encode(some.text));
    }
  }
  return version;
}
