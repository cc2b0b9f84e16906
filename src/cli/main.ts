import { Command, CommanderError } from 'commander';
import { TRANSFORMS } from '../../transforms/index.ts';
import { transformNamed } from '../engine/plans.ts';
import { isDefault, type Transform } from '../engine/transform.ts';
import { manualOf } from '../report/manual.ts';
import { printable } from '../report/printer.ts';
import { manifest } from '../source/assets.ts';
import { UsageError } from '../source/errors.ts';
import { loadTransform } from '../toolkit/load.ts';
import { EXIT } from './exit.ts';
import { addFlags, type Flags, formatOption, withoutVerboseLevel } from './flags.ts';
import { addPrFlags, type PrFlags } from './pr-flags.ts';
import { runCommand } from './run-command.ts';
import { guardOutput } from './terminal.ts';
import { addVerifyFlags, type VerifyFlags } from './verify-flags.ts';

/** Gives the exit status. */
export async function main(args: string[]): Promise<number> {
  guardOutput();
  let status: number = EXIT.done;
  const { version, description } = manifest();
  const program = new Command('spark-mod')
    .description(description)
    .version(version, '--version')
    .exitOverride()
    .enablePositionalOptions();

  addFlags(program)
    .argument('[paths...]', 'files and folders; without --transform or -i they are only reported on')
    .action(async (paths: string[], flags: Flags) => {
      status = await runCommand(paths, flags);
    });
  addPrFlags(program.command('pr'))
    .description('push a branch and open a pull request in each of many repositories')
    .argument('[repositories...]', 'each as owner/name, a git URL or a local path')
    .action(async (repositories: string[], flags: PrFlags) => {
      refuseFlagsBefore('pr', program);
      status = await (await import('./pr-command.ts')).prCommand(repositories, flags);
    });
  addVerifyFlags(program.command('verify'))
    .description('run the job before and after the edits, in scratch copies, and compare')
    .argument('<path>', 'the folder to edit, and to run the command in')
    .action(async (path: string, flags: VerifyFlags) => {
      refuseFlagsBefore('verify', program);
      status = await (await import('./verify-command.ts')).verifyCommand(path, flags);
    });
  program
    .command('list')
    .description('list every transform')
    .addOption(formatOption(['text', 'json']))
    .action(list);
  program
    .command('explain <name>')
    .description('say why a transform helps, what it writes, and when it holds back')
    .action(async (name: string) => {
      const found = await loadTransform(name);
      process.stdout.write(manualOf(typeof found === 'string' ? transformNamed(found, TRANSFORMS) : found));
    });

  try {
    await program.parseAsync(withoutVerboseLevel(args), { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.failed;
    const message =
      error instanceof UsageError ? printable(error.message) : `spark-mod has a fault: ${(error as Error).stack}`;
    process.stderr.write(`error: ${message}\n`);
    return EXIT.failed;
  }
}

/** `spark-mod --dry pr ...` must not push. */
function refuseFlagsBefore(name: string, program: Command): void {
  const [early] = program.options.filter((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
  if (early) throw new UsageError(`put ${early.long} after "${name}", or name a folder of that name as ./${name}`);
}

function list({ format }: Pick<Flags, 'format'>): void {
  const rows = TRANSFORMS.map((transform) => {
    const { name, summary, languages } = transform;
    return { name, summary, languages, default: isDefault(transform) };
  });
  const width = Math.max(...rows.map(({ name }) => name.length));
  const kindOf = ({ bet, onlyAdvises }: Transform): string => (onlyAdvises ? 'advice ' : bet ? 'opt-in ' : 'default');
  const lines = TRANSFORMS.map((each) => `${each.name.padEnd(width)}  ${kindOf(each)}  ${each.summary}`);
  process.stdout.write(`${format === 'json' ? JSON.stringify(rows, null, 2) : lines.join('\n')}\n`);
}
