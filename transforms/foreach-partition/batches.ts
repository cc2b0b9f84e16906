/** Writes a loop's statement as batches. */

import type { Rewrite } from '../../src/engine/transform.ts';
import { lines, nested } from '../../src/languages/statements.ts';
import type { Job } from '../../src/model/job.ts';
import { allowThrowing } from '../../src/model/set-up/exceptions.ts';
import { isCaught } from '../../src/model/set-up/openings.ts';
import { Draft } from '../../src/model/writing/draft.ts';
import type { Namer } from '../../src/model/writing/names.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { tryOf } from '../../src/syntax/tries.ts';
import {
  ancestors,
  argumentsOf,
  isInside,
  isStatement,
  outer,
  statementOf,
  statementsOf,
} from '../../src/syntax/walk.ts';
import { type Update, updateAt } from './batching.ts';
import { nameIterator, namerOf, type RecordLoop, replaceLoop } from './records.ts';

interface Batch {
  start: string;
  add: string;
  isFull: string;
  isStarted: string;
  send: string;
  reset: string;
}

export function inBatches(job: Job, site: Method, loop: RecordLoop, call: Method, size: number): Omit<Rewrite, 'site'> {
  const update = updateAt(job, site, loop, call);
  const { statements } = job.language;
  const draft = new Draft(job, loop.node);
  const namer = namerOf(job, loop);
  nameIterator(job, draft, namer, loop);
  const batch =
    job.language.name === 'python' ? dbApiBatch(draft, namer, update, size) : jdbcBatch(job, namer, update, size);
  const send = lines(batch.send, update.commit && draft.take(update.commit));
  const ending = update.transaction
    ? statements.managing([job.textOf(update.transaction.children[0] ?? call)], send)
    : send;
  const step = lines(batch.add, statements.when(batch.isFull, lines(ending, batch.reset)));

  // A comment at the end of the line stays on the first of the new ones.
  const write = (node: Node, code: string): void => {
    if (!isStatement(node)) return draft.replaceStatement(node, `{${nested(code)}\n}`);
    const { start, end } = draft.extentOf(node);
    const endsLoop = end >= loop.node.end;
    const remark = endsLoop ? '' : job.textOf({ start: end, end: draft.withComments(node, false).end });
    draft.replace(
      { start, end: end + remark.length },
      code.replace('\n', () => `${remark}\n`),
    );
  };
  if (update.isResultRead) {
    draft.replace(call, '1');
    write(statementOf(call), lines(step, draft.textOf(draft.extentOf(statementOf(call)))));
  } else {
    const openings = statementsOf(tryOf(update.transaction)?.body).filter(({ end }) => end <= call.start);
    write(update.transaction ?? call, lines(...openings.map((each) => draft.textOf(each)), step));
  }

  const code = lines(
    batch.start,
    draft.textOf(draft.extentOf(loop.node)),
    statements.when(batch.isStarted, ending),
    !update.commit && mustGiveUnit(job, site, loop) && '()',
  );
  const patch = replaceLoop(job, draft, namer, loop, code);
  if (!isCaught(loop.node, loop.home)) allowThrowing(job, patch, loop.home, 'SQLException', loop.isSparks);
  return {
    related: [site],
    message: `${call.name} goes to the database for every record; batches of ${size} take one round trip each`,
    assumptions: update.assumptions,
    edits: patch.finish(),
  };
}

/** Whether Scala infers the function's result from the loop. The counts of a last batch would not fit `foreachPartition`. */
function mustGiveUnit(job: Job, site: Method, { node, home }: RecordLoop): boolean {
  const isExpected = job.types.of(site.receiver).name === 'RDD' && isInside(home, site);
  if (job.language.name !== 'scala' || home.returnType || isExpected) return false;
  return [node, ...ancestors(node)].every(
    (each) =>
      !isInside(each, home) || each === home || each.parent?.kind !== 'block' || each.parent.statements.at(-1) === each,
  );
}

function jdbcBatch(job: Job, namer: Namer, { runner }: Update, size: number): Batch {
  const { name, statements } = job.language;
  const pending = namer.fresh('pending');
  return {
    start: statements.variable(pending, '0', name === 'java' ? 'int' : undefined),
    add: lines(
      statements.simple(`${runner.name}.addBatch()`),
      statements.simple(name === 'java' ? `${pending}++` : `${pending} += 1`),
    ),
    isFull: `${pending} >= ${size}`,
    isStarted: `${pending} > 0`,
    send: statements.simple(`${runner.name}.executeBatch()`),
    reset: statements.simple(`${pending} = 0`),
  };
}

function dbApiBatch(draft: Draft, namer: Namer, { call, runner, needs }: Update, size: number): Batch {
  const [sql = call, parameters = call] = argumentsOf(call);
  const batch = namer.fresh('batch');
  const isNamed = sql.kind === 'name' || (sql.kind === 'method' && sql.argLists.length === 0);
  const query = isNamed ? draft.textOf(sql) : namer.fresh('sql');
  const text = draft.textOf(outer(sql));
  const definition =
    !isNamed && `${query} = ${text.includes('\n') ? `(${nested(text.replace(/\n\s+/g, '\n'))}\n)` : text}`;
  return {
    start: lines(
      ...needs.toSorted((a, b) => a.start - b.start).map((need) => draft.take(need)),
      definition,
      `${batch} = []`,
    ),
    add: `${batch}.append(${draft.textOf(outer(parameters))})`,
    isFull: `len(${batch}) >= ${size}`,
    isStarted: batch,
    send: `${runner.name}.executemany(${query}, ${batch})`,
    reset: `${batch} = []`,
  };
}
