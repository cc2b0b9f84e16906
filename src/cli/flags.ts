/** The flags of the main command. Their names are promised for good. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { SPARK_VERSION } from '../engine/config.ts';
import { JOB_EXTENSIONS } from '../languages/index.ts';
import { PLATFORMS, type Platform } from '../model/document.ts';
import { UsageError } from '../source/errors.ts';

const FORMATS = ['text', 'json', 'sarif', 'github', 'markdown'] as const;

/** What runs, and how. `pr` takes these too. */
export interface PlanFlags {
  transform?: string[];
  unsafe?: boolean;
  option?: string[];
  sparkVersion?: string;
  platform?: Platform;
  eventLog?: string[];
}

export interface Flags extends PlanFlags {
  interactive?: boolean;
  dry?: boolean;
  dryRun?: boolean;
  diff?: boolean;
  check?: boolean;
  format: (typeof FORMATS)[number];
  why?: boolean;
  config?: string;
  ignorePattern?: string[];
  ignoreConfig?: string[];
  changedSince?: string;
  extensions?: string[];
  stdin?: boolean;
  cache?: boolean;
  cpus?: number;
  runInBand?: boolean;
  print?: boolean;
  silent?: boolean;
  failOnError?: boolean;
  verbose?: boolean;
}

export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'the format of the report').choices(formats).default('text');
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addPlanFlags(command: Command): Command {
  return command
    .option(
      '-t, --transform <names>',
      'apply these transforms (comma-separated; "default" is the default set; a path is one of your own)',
      (value, earlier: string[] = []) => [...earlier, ...value.split(',').map((name) => name.trim())],
    )
    .option('--unsafe', 'also apply the edits marked review')
    .option('--option <name.key=value>', "set a transform's option", repeated)
    .option('--event-log <path>', "use a past run's measurements: Spark's event log, or a folder of them", repeated)
    .option('--spark-version <x.y>', 'the Spark version that the code runs on', sparkVersion)
    .addOption(new Option('--platform <platform>', 'where the code runs').choices(PLATFORMS));
}

export function addFlags(command: Command): Command {
  return addPlanFlags(command)
    .option('-i, --interactive', 'accept or reject each edit')
    .option('-d, --dry', 'write nothing')
    .option('--dry-run', 'the same as --dry')
    .option('--diff', 'write nothing; print a patch that git apply takes')
    .option('--check', 'write nothing; exit 1 if an edit would be applied')
    .addOption(formatOption(FORMATS))
    .option('--why', 'also list near misses, each with its reason')
    .option('--config <file>', 'use this config instead of the nearest spark-mod.json')
    .option('--ignore-pattern <pattern>', 'leave out the paths that match a .gitignore pattern', repeated)
    .option('--ignore-config <file>', 'leave out the paths that match the patterns in a file', repeated)
    .option('--changed-since <ref>', 'only the files that have changed since a git commit or branch')
    .option('--extensions <list>', 'only the files with these extensions, such as scala,py', extensions)
    .option('--stdin', 'read more paths from standard input, one a line')
    .option('-c, --cpus <n>', 'use at most this many threads', count)
    .option('--no-cache', 'neither use nor keep the results of earlier runs')
    .option('--run-in-band', 'start no threads')
    .option('-p, --print', 'print each changed file whole')
    .option('-s, --silent', 'print no text report, progress or summary')
    .option('--fail-on-error', 'exit 2 if a file could not be read or parsed')
    .option('-v, --verbose', 'list every file (--verbose=0 turns this off)');
}

export function checkFlags({ diff, print, format, interactive, check, stdin }: Flags): void {
  const outputs = [diff && '--diff', print && '--print', format !== 'text' && `--format ${format}`].filter(Boolean);
  const hint = diff && format === 'json' ? "; the JSON has each finding's diff" : '';
  if (outputs.length > 1) throw new UsageError(`${outputs[0]} and ${outputs[1]} both need standard output${hint}`);
  if (interactive && stdin) throw new UsageError('-i and --stdin both need standard input');
  if (interactive && check) throw new UsageError('-i asks about each edit, and --check makes none: choose one');
}

/** `--verbose` takes a level only after `=`, so that it never swallows a path. */
export function withoutVerboseLevel(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, i) =>
    i < end && /^--verbose=\d+$/.test(arg) ? (/=0+$/.test(arg) ? [] : ['--verbose']) : [arg],
  );
}

function sparkVersion(value: string): string {
  if (!SPARK_VERSION.test(value)) throw new InvalidArgumentError('Expected a version such as 3.5.');
  return value;
}

function extensions(list: string): string[] {
  const wanted = list.split(',').map((each) => each.trim().replace(/^\.?/, '.'));
  if (!wanted.every((each) => JOB_EXTENSIONS.includes(each)))
    throw new InvalidArgumentError(`Expected some of ${JOB_EXTENSIONS.map((each) => each.slice(1))}.`);
  return wanted;
}

export function count(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Expected a whole number from 1 up.');
  return Number(value);
}
