/** What the transforms make of one clone, as one step for each transform. It is plain data, for it comes from a thread. */

import { revise } from '../engine/passes.ts';
import type { Choices } from '../engine/plans.ts';
import { type Finding, resultOf } from '../engine/results.ts';
import { workFor } from '../engine/run.ts';
import { failure, open, type Task } from '../engine/tasks.ts';
import type { Transform } from '../engine/transform.ts';
import { keyOf } from '../engine/verdicts.ts';
import type { Cost } from '../model/measured/costs.ts';
import type { Whereabouts } from '../source/notebooks/cells.ts';

/** Something said about a place. */
export interface Note {
  path: string;
  at?: Whereabouts;
  transform?: string;
  text: string;
  assumes?: string;
  evidence?: string;
  cost?: Cost;
}

export interface Step {
  transform: string;
  summary: string;
  /** Markdown of ours. A user's own transform has none. */
  why?: string;
  bet?: string;
  edits: Note[];
  files: [path: string, bytes: Uint8Array][];
}

export interface Migration {
  steps: Step[];
  /** Edits that rest on an assumption, and were not made. */
  withheld: Note[];
  advice: Note[];
  declined: Note[];
  unread: Note[];
  /** Why an event log that names these files tells less than it might. */
  ofLogs: string[];
}

export async function migrationOf(root: string, choices: Choices): Promise<Migration> {
  const own = choices.transforms?.filter((each) => typeof each !== 'string') ?? [];
  const order = [...choices.available.filter((ours) => !own.some(({ name }) => name === ours.name)), ...new Set(own)];
  const { tasks, matches = [] } = await workFor({ ...choices, paths: [root], root });
  const migration: Migration = {
    steps: order.map(stepOf),
    withheld: [],
    advice: [],
    declined: [],
    unread: [],
    ofLogs: matches.flatMap(({ application, isNamed, notices }) =>
      isNamed ? notices.map((notice) => `Run ${application.id}: ${notice}`) : [],
    ),
  };
  for (const task of tasks) {
    try {
      await add(task, migration);
    } catch (error) {
      const { path, problem = '', isFatal } = failure(task, error);
      if (isFatal) throw new Error(`${path}: ${problem}`);
      migration.unread.push({ path, text: problem });
    }
  }
  return { ...migration, steps: migration.steps.filter(({ files }) => files.length > 0) };
}

function stepOf({ name, summary, bet, manual, isOwn }: Transform): Step {
  return { transform: name, summary, why: isOwn ? undefined : manual.why, bet, edits: [], files: [] };
}

async function add(task: Task, { steps, withheld, advice, declined, unread }: Migration): Promise<void> {
  const path = task.shown;
  const { source, subject } = await open(task);
  const revision = await revise(subject);
  const result = resultOf(path, source.text, revision);
  if (result.problem) unread.push({ path, text: result.problem });
  for (const { transform, reason, ...at } of result.declined) declined.push({ path, at, transform, text: reason });
  for (const finding of result.findings)
    if (!finding.isTaken) (finding.assumes ? withheld : advice).push(noteOf(path, finding));

  // An edit that a later transform has uncovered goes into that one's step, since it can't come before it.
  const findings = new Map(result.findings.map((finding) => [finding.key, finding]));
  const rankOf = (transform?: string): number => steps.findIndex((step) => step.transform === transform);
  let rank = 0;
  for (const [i, verdict] of revision.taken.entries()) {
    rank = Math.max(rank, rankOf(verdict.transform));
    const next = revision.taken[i + 1];
    steps[rank]?.edits.push(noteOf(path, findings.get(keyOf(verdict)) as Finding));
    if (!next || rankOf(next.transform) > rank)
      steps[rank]?.files.push([path, source.encode(next?.said.base.text ?? revision.text)]);
  }
}

function noteOf(path: string, { line, cell, sourceCell, transform, message, assumes, evidence, cost }: Finding): Note {
  return { path, at: { line, cell, sourceCell }, transform, text: message, assumes, evidence, cost };
}
