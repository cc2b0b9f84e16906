/** Persists a variable where it is defined, and releases it after its last use. */

import type { Rewrite } from '../../src/engine/transform.ts';
import { checkRepeatable } from '../../src/model/effects/repeatable.ts';
import type { Job } from '../../src/model/job.ts';
import { has, type Rows, rowsAt } from '../../src/model/lineage/downstream.ts';
import { recomputedFor } from '../../src/model/lineage/origins.ts';
import { checkOwned } from '../../src/model/lineage/ownership.ts';
import type { Reuse } from '../../src/model/lineage/reuse.ts';
import { reuseShown } from '../../src/model/measured/reuse.ts';
import { checkStorable } from '../../src/model/serialization/elements.ts';
import { appendStep } from '../../src/model/writing/chains.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { checkDataset } from './datasets.ts';
import { checkGain } from './gain.ts';
import { persistAt } from './level.ts';
import { addAfter, canFollow, releasePoint } from './statements.ts';
import type { Variable } from './variables.ts';

interface Setting {
  level: string;
  reuse: Reuse;
  /** What gets a cache in this same pass. */
  toBeKept: Set<Node>;
}

export function keepOnce(job: Job, variable: Variable, { level, reuse, toBeKept }: Setting): Omit<Rewrite, 'site'> {
  const { binding, made, kind, statement, value } = variable;
  const rows = rowsAt(job, made);
  if (job.platform === 'serverless') refuse('serverless compute does not allow a cache');
  if (kind === 'RDD' && !job.hasRdds) refuse('Spark Connect has no RDDs');
  const shown = reuse.isReused(made) ? undefined : reuseShown(job, made);
  if (!reuse.isReused(made) && !shown?.holds) refuse('not every way through the code computes it twice');
  const recomputed = recomputedFor(job, made, toBeKept);
  checkGain(job, variable, recomputed, !shown && reuse.isOneRun(made));
  checkOwned(job, variable.made, recomputed);

  const assumptions = new Set<string>();
  const assume = (assumption: string): void => void assumptions.add(assumption);
  if (kind === 'RDD') checkStorable(job, value, recomputed, assume);
  else checkDataset(job, made, assume);
  checkRepeatable(job, made, recomputed, assume);

  const patch = new Patch(job, statement);
  const step = persistAt(job, level);
  if (canBeChained(job, variable)) appendStep(job, patch, value, step);
  else if (canFollow(job, statement)) addAfter(job, patch, statement, `${binding.name}.${step}`);
  else refuse('no call can be added to its definition, and no statement can follow that');
  const last = rows.edges.some((edge) => has(edge, 'releases')) ? undefined : releasePoint(job, variable);
  if (last) addAfter(job, patch, last, `${binding.name}.unpersist()`);

  return {
    related: [],
    message: `\`${binding.name}\` is computed ${shown ? 'more than once' : occasions(job, reuse, rows)}; persisted, it is computed once`,
    assumptions: [...assumptions],
    evidence: shown?.text,
    edits: patch.finish(),
  };
}

/** A generic method takes its type arguments from the declared type, which a further call would hide from it. */
function canBeChained(job: Job, { statement, value, made }: Variable): boolean {
  const { name } = job.language;
  if (value.kind === 'if' || value.kind === 'match' || value.kind === 'block') return false;
  if (name === 'python' || (statement.kind === 'define' && !statement.type)) return true;
  const operator = job.operatorOf(made);
  const isFixed = operator !== undefined && /^(S|RDD\[String\]|Dataset\[\?\])$/.test(operator.gives);
  return isFixed || value !== made;
}

function occasions(job: Job, reuse: Reuse, rows: Rows): string {
  const lines = [...new Set(reuse.computationsOf(rows).map(({ action }) => job.lineOf(action.step)))].sort(
    (a, b) => a - b,
  );
  const last = lines.pop();
  return lines.length > 0
    ? `for the actions on lines ${lines.join(', ')} and ${last}`
    : `more than once for line ${last}`;
}
