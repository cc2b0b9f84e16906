/** The flags of `spark-mod verify`. Their names are promised for good. */
import { type Command, InvalidArgumentError } from 'commander';
import { addPlanFlags, formatOption, type PlanFlags, repeated } from './flags.ts';

export interface VerifyFlags extends PlanFlags {
  run: string;
  output?: string[];
  config?: string;
  timeout?: number;
  tolerance: number;
  keep?: boolean;
  format: 'text' | 'json';
}

/** A timer can't wait longer. */
const MOST_SECONDS = 2_000_000;

export function addVerifyFlags(command: Command): Command {
  command
    .requiredOption('--run <command>', 'a shell command that builds and runs the job, in a copy of the folder')
    .option('--output <path>', 'a file or folder that the job writes, to compare as well', repeated);
  return addPlanFlags(command)
    .option('--config <file>', 'use this config instead of the nearest spark-mod.json')
    .option('--timeout <seconds>', 'stop a run that takes longer', seconds)
    .option('--tolerance <share>', 'how far two floats may differ, relative to the larger', share, 1e-9)
    .option('--keep', 'keep the scratch copies, with their outputs and event logs')
    .addOption(formatOption(['text', 'json']));
}

function seconds(value: string): number {
  if (Number(value) > 0 && Number(value) <= MOST_SECONDS) return Number(value);
  throw new InvalidArgumentError(`Expected a number above 0 and up to ${MOST_SECONDS}.`);
}

function share(value: string): number {
  if (value.trim() && Number(value) >= 0 && Number(value) < 1) return Number(value);
  throw new InvalidArgumentError('Expected a number from 0 and below 1, such as 1e-6.');
}
