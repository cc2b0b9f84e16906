/** One of our transforms as a module that jscodeshift runs. The build writes such a module for each. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { TRANSFORMS } from '../../transforms/index.ts';
import { revise } from '../engine/passes.ts';
import { Planner } from '../engine/plans.ts';
import { repositoryFinder } from '../engine/projects.ts';
import { resultOf } from '../engine/results.ts';
import { languageOf } from '../languages/index.ts';
import type { Platform } from '../model/document.ts';
import { Project } from '../model/project/project.ts';
import { printable } from '../report/printer.ts';
import { shown } from '../source/discover.ts';
import { splitMark } from '../source/encoding.ts';
import { FileError } from '../source/errors.ts';

type Module = (
  file: { path?: string; source: string },
  api?: { report?(message: string): void },
  flags?: Record<string, unknown>,
) => Promise<string | undefined>;

/** To jscodeshift, no text means "skipped", and a throw "error". */
export function forJscodeshift(name: string): Module {
  const repositoryOf = repositoryFinder([]);
  return async (file, api, flags = {}) => {
    // It hands on flags that it does not know, so it would write the files.
    const unknown = ['dry-run', 'diff', 'check', 'interactive'].find((flag) => flags[flag]);
    if (unknown) throw new Error(`jscodeshift has no --${unknown}, so nothing was written. It has --dry and --print.`);
    const path = resolve(file.path ?? '');
    const language = languageOf(path);
    const plan = language && (await plannerFor(name, flags).planFor(path));
    if (!language || !plan) return undefined;

    const isOnDisk = existsSync(path);
    const place = isOnDisk ? { project: new Project(repositoryOf(path)), path } : undefined;
    const [mark, text] = splitMark(file.source);
    const revision = await revise({ text, language, plan, place });
    const { findings, problem } = resultOf(shown(path), text, revision);
    for (const { line, assumes, message } of findings.filter(({ isTaken }) => !isTaken))
      api?.report?.(
        printable(`line ${line}: ${assumes ? `--unsafe makes an edit here, which assumes that ${assumes}` : message}`),
      );
    if (problem) api?.report?.(problem);
    if (revision.text === text) return file.source;
    // It reads every file as UTF-8, and puts U+FFFD for each byte that does not fit.
    if (isOnDisk && text.includes('\ufffd') && !readFileSync(path).equals(Buffer.from(file.source)))
      throw new FileError('it is not in UTF-8, and jscodeshift would spoil it. The spark-mod command can edit it.');
    place?.project.repository.texts.pin(path, text);
    return mark + revision.text;
  };
}

function plannerFor(name: string, flags: Record<string, unknown>): Planner {
  const { unsafe, option = [], platform, 'spark-version': version } = flags;
  // It reads a value as JSON where it can, so that 3.0 comes as the number 3.
  const sparkVersion = Number.isInteger(version) ? `${version}.0` : version?.toString();
  return new Planner({
    available: TRANSFORMS,
    transforms: [name],
    options: [option].flat().map(String),
    target: { sparkVersion, platform: platform as Platform | undefined },
    unsafe: unsafe === true,
  });
}
