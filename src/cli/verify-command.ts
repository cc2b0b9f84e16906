/** `spark-mod verify`: from flags to the runs, and from their outcome to a report and an exit status. */
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { workFor } from '../engine/run.ts';
import type { Task } from '../engine/tasks.ts';
import { warningsOf } from '../report/matches.ts';
import { printable } from '../report/printer.ts';
import { causeOf, UsageError } from '../source/errors.ts';
import { onInterrupt } from '../source/processes.ts';
import { remove, treeOf } from '../verify/copies.ts';
import { editsFor } from '../verify/edits.ts';
import { outputsNamed } from '../verify/outputs.ts';
import { jsonOf, lastWordsOf, textOf } from '../verify/report.ts';
import { RunError, Verification } from '../verify/verification.ts';
import { EXIT } from './exit.ts';
import { choicesFor } from './request.ts';
import { colorsFor } from './terminal.ts';
import type { VerifyFlags } from './verify-flags.ts';

export async function verifyCommand(path: string, flags: VerifyFlags): Promise<number> {
  const { run: command, timeout: timeoutSeconds, tolerance, keep = false } = flags;
  if (command.trim() === '') throw new UsageError('--run is empty');
  const { tasks, matches = [] } = await workFor({
    ...(await choicesFor(flags)),
    paths: [path],
    configPath: flags.config,
  });
  for (const warning of warningsOf(matches)) tell(`warning: ${warning}`);
  const edits = await editsFor(tasks, (warning) => tell(`warning: ${warning}`));
  const first = tasks[0] as Task;
  const tree = treeOf(path, first.repositoryOf(first.path).root);
  const outputs = outputsNamed(flags.output ?? [], tree, edits.files);

  tell(`The command runs twice or more, each time in a new copy of ${tree.folder}.`);
  tell('Whatever else the job does, such as writing to a database or a bucket, happens each time.');
  if (command.includes(`${tree.folder}/`))
    tell('warning: --run names your own folder, and that path does not lead to the copy');

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'spark-mod-verify-')));
  const cleanUp = (): void => {
    if (keep) return tell(`The copies are in ${scratch}`);
    try {
      remove(scratch);
    } catch (error) {
      tell(`warning: ${scratch} could not be removed: ${causeOf(error)}`);
    }
  };
  onInterrupt(() => {
    cleanUp();
    tell('Stopped.');
  });
  try {
    const setting = { command, tree, outputs, scratch, timeoutSeconds, tolerance, keep };
    const outcome = await new Verification(edits, setting, tell).outcome();
    process.stdout.write(
      flags.format === 'json' ? jsonOf(outcome, edits) : textOf(outcome, edits, colorsFor(process.stdout)),
    );
    return outcome.verdict === 'same' ? EXIT.done : EXIT.different;
  } catch (error) {
    if (error instanceof RunError) for (const line of lastWordsOf(error.failure)) tell(line);
    // A full disk is no fault of ours.
    const { syscall, path: where = scratch } = error as NodeJS.ErrnoException;
    throw syscall ? new UsageError(`${where}: ${causeOf(error)}`) : error;
  } finally {
    cleanUp();
  }
}

function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
