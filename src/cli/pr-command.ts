/** `spark-mod pr`: from flags to a fleet of repositories, and from its rows to a report and an exit status. */
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Choices, Planner } from '../engine/plans.ts';
import { answer, Pool } from '../engine/pool.ts';
import type { Application } from '../event-logs/application.ts';
import { discard, Fleet, type Member } from '../pull-requests/fleet.ts';
import { gitIfAny } from '../pull-requests/git.ts';
import { type Migration, migrationOf } from '../pull-requests/migration.ts';
import { isUnfinished, jsonOf, tableOf } from '../pull-requests/outcomes.ts';
import { FleetProgress } from '../pull-requests/progress.ts';
import type { Wishes } from '../pull-requests/proposal.ts';
import { locate, namesIn, shardOf } from '../pull-requests/repositories.ts';
import { siteFinder } from '../pull-requests/services/sites.ts';
import { UsageError } from '../source/errors.ts';
import { readNamed } from '../source/files.ts';
import { endProcesses, onInterrupt } from '../source/processes.ts';
import { EXIT } from './exit.ts';
import type { PrFlags } from './pr-flags.ts';
import { choicesFor, standardInput } from './request.ts';

const REPOSITORIES_AT_A_TIME = 4;
/** GitHub gives a call up after ten seconds. */
const TIMEOUT_MS = 20_000;

export async function prCommand(named: string[], flags: PrFlags): Promise<number> {
  const choices = await choicesFor(flags);
  // A wrong name or option is told once, not for each repository.
  new Planner(choices);
  const wishes = await wishesOf(flags, choices);
  const progress = new FleetProgress(process.stderr, wishes.dry);
  const members = await membersOf(named, flags, progress.tell);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'spark-mod-pr-')));
  const pool = new Pool<string, Migration>({ role: 'pr', flags, applications: choices.applications });
  const cleanUp = (): void => {
    endProcesses();
    discard(scratch);
    progress.end();
  };
  onInterrupt(() => {
    cleanUp();
    process.stderr.write('Stopped. Run the same command again to go on.\n');
  });
  try {
    progress.start(members.length);
    const rows = await new Fleet(wishes, {
      scratch,
      width: flags.cpus ?? REPOSITORIES_AT_A_TIME,
      limit: flags.limit,
      migrate: (folder) => pool.ask(folder),
      onStart: progress.begun,
      onEnd: progress.ended,
    }).run(members);
    progress.end();
    process.stdout.write((flags.format === 'json' ? jsonOf : tableOf)(rows, wishes.branch, wishes.dry));
    return rows.some(isUnfinished) ? EXIT.failed : EXIT.done;
  } finally {
    cleanUp();
    await pool.close();
  }
}

/** What each worker thread runs. */
export async function servePr(flags: PrFlags, applications?: Application[]): Promise<void> {
  const choices = await choicesFor(flags, applications);
  answer((folder: string) => migrationOf(folder, choices));
}

async function wishesOf(flags: PrFlags, { transforms = ['default'] }: Choices): Promise<Wishes> {
  const names = new Set(transforms.map((each) => (typeof each === 'string' ? each : each.name)));
  const {
    branch = `spark-mod/${[...names].sort().join('_')}`,
    base,
    draft = false,
    pushOnly = false,
    checkCommand,
  } = flags;
  for (const name of base === undefined ? [branch] : [branch, base]) {
    const answered = await gitIfAny(['check-ref-format', `refs/heads/${name}`]).catch(({ message }: Error) => {
      throw new UsageError(`pr needs git: ${message}`);
    });
    if (answered === undefined || name.startsWith('-') || name === 'HEAD')
      throw new UsageError(`"${name}" is no name for a branch`);
  }
  if (checkCommand?.trim() === '') throw new UsageError('--check-command is empty, and so would pass anything');
  const labels = (flags.label ?? []).flatMap((each) => each.split(',')).flatMap((each) => each.trim() || []);
  return { branch, base, draft, labels, pushOnly, dry: Boolean(flags.dry || flags.dryRun), checkCommand };
}

async function membersOf(named: string[], flags: PrFlags, onWait: (notice: string) => void): Promise<Member[]> {
  if (named.length === 0 && !flags.repos)
    throw new UsageError('name some repositories, or a list of them with --repos');
  const siteOf = siteFinder(flags, { timeoutMs: TIMEOUT_MS, sleep: setTimeout, onWait });
  const lists = await Promise.all(
    (flags.repos ?? []).map((path) => (path === '-' ? standardInput() : readNamed(path))),
  );
  // One repository may be listed in several ways.
  const members = new Map<string, Member>();
  for (const name of [...named, ...lists.flatMap(namesIn)]) {
    const repository = await locate(name);
    const { url, host, slug, problem } = repository;
    const site = problem ? undefined : siteOf(repository);
    const identity = url && !host ? url : `${site?.webUrl ?? host}/${slug}`.toLowerCase();
    if (!members.has(identity)) members.set(identity, { ...repository, site });
  }
  const shard = shardOf([...members.keys()], ...(flags.shard ?? [1, 1]));
  return [...members].flatMap(([identity, member]) => (shard.has(identity) ? member : []));
}
