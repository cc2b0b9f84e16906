/** The flags of the main command. Their names are promised for good. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { SPARK_VERSION } from '../engine/config.ts';
import { PLATFORMS, type Platform } from '../model/job.ts';

export interface Flags {
  transform?: string[];
  unsafe?: boolean;
  dry?: boolean;
  dryRun?: boolean;
  diff?: boolean;
  check?: boolean;
  format: 'text' | 'json';
  why?: boolean;
  option?: string[];
  sparkVersion?: string;
  platform?: Platform;
  config?: string;
  ignorePattern?: string[];
  ignoreConfig?: string[];
  failOnError?: boolean;
  verbose?: boolean;
}

export function formatOption(): Option {
  return new Option('--format <format>', 'the format of the report').choices(['text', 'json']).default('text');
}

export function addFlags(command: Command): Command {
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option(
      '-t, --transform <names>',
      'apply these transforms (comma-separated; "default" is the default set)',
      (value, earlier: string[] = []) => [...earlier, ...value.split(',').map((name) => name.trim())],
    )
    .option('--unsafe', 'also apply the edits marked review')
    .option('-d, --dry', 'write nothing')
    .option('--dry-run', 'the same as --dry')
    .option('--diff', 'write nothing; print a patch that git apply takes')
    .option('--check', 'write nothing; exit 1 if an edit would be applied')
    .addOption(formatOption())
    .option('--why', 'also list near misses, each with its reason')
    .option('--option <name.key=value>', "set a transform's option", repeated)
    .option('--spark-version <x.y>', 'the Spark version that the code runs on', sparkVersion)
    .addOption(new Option('--platform <platform>', 'where the code runs').choices(PLATFORMS))
    .option('--config <file>', 'use this config instead of the nearest spark-mod.json')
    .option('--ignore-pattern <pattern>', 'leave out the paths that match a .gitignore pattern', repeated)
    .option('--ignore-config <file>', 'leave out the paths that match the patterns in a file', repeated)
    .option('--fail-on-error', 'exit 2 if a file could not be read or parsed')
    .option('-v, --verbose', 'list every file (--verbose=0 turns this off)');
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
