import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import { runBetween, withHelpers } from '../../src/model/effects/between.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { loopAround } from '../../src/model/lineage/paths.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { PreludeNames } from '../../src/model/writing/preludes.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { descendants, isInside, statementOf } from '../../src/syntax/walk.ts';
import { checkSameResult, checkUnchanged } from './checks.ts';
import { hasRounds, invariantLoopOf } from './loops.ts';
import { manual } from './manual.ts';
import { actionsIn, twinsOf } from './repeats.ts';
import { callOf, declareAbove, variableOf } from './results.ts';

export const repeatedAction: Transform = {
  name: 'repeated-action',
  summary: 'Run an action once, and use its result again.',
  languages: ['scala', 'java', 'python'],
  triggers: ['.count', '.collect', '.first', '.sum', '.mean', '.max', '.min'],
  options: {},
  manual,

  *find(job) {
    const actions = actionsIn(job);
    const names = new PreludeNames(job);
    // A twin that is about to be replaced itself would give its result a second name.
    const replacedBy = new Map<Method, Method>();
    for (const [site, twin] of twinsOf(job, actions)) {
      const loop = invariantLoopOf(job, site);
      const first = twin && (replacedBy.get(twin) ?? twin);
      const reused = first && outcomeAt(site, () => reuse(job, first, site, names));
      if (reused && 'edits' in reused && reused.assumptions.length === 0) replacedBy.set(site, first);
      if (reused && ('edits' in reused || !loop)) yield reused;
      else if (loop) yield outcomeAt(site, () => hoist(job, site, loop, names));
    }
  },
};

function reuse(job: Job, first: Method, second: Method, names: PreludeNames): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const own = variableOf(job, first, second);
  // The first may move to the start of its statement. What takes the second as an argument runs after it.
  const before = own ? [] : [...descendants(statementOf(first))].filter(({ end }) => end <= first.start);
  const isRepeated = loopAround(job, second, [first]) !== undefined;
  const between = runBetween(job, first, [[second]]).filter(
    (node) =>
      !isInside(node, second) && (isRepeated || !isInside(node, statementOf(second)) || node.end <= second.start),
  );
  checkSameResult(job, second, [...before, ...between], assume);
  checkUnchanged(job, [first, second], assume);

  const patch = new Patch(job, second);
  const name = own ?? declareAbove(job, patch, first, first, names);
  patch.replaceExactly(callOf(second), name);
  return {
    related: [first],
    message: `line ${job.lineOf(first)} has run the same ${second.name}, and its result can serve both`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}

function hoist(job: Job, action: Method, loop: Node, names: PreludeNames): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  const code = [...descendants(statementOf(loop))].filter((node) => node.end <= loop.end && !isInside(node, action));
  checkSameResult(job, action, withHelpers(job, code), assume);
  checkUnchanged(job, [action], assume);
  if (/^(first|max|min)$/.test(action.name) && !hasRounds(job, loop))
    assume(
      `${job.excerpt(action.receiver)} has a row even if the loop has no rounds, since ${action.name} fails without`,
    );

  const patch = new Patch(job, action);
  declareAbove(job, patch, action, loop, names);
  return {
    related: [loop],
    message: `${action.name} runs the same job in each round of the loop on line ${job.lineOf(loop)}; once is enough`,
    assumptions: [...assumptions],
    edits: patch.finish(),
  };
}
