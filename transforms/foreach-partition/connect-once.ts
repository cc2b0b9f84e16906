/** Moves what is opened for each record out to the partition. */

import type { Rewrite } from '../../src/engine/transform.ts';
import { lines, nested } from '../../src/languages/statements.ts';
import type { Job } from '../../src/model/job.ts';
import { allowThrowing, uncaughtBy } from '../../src/model/set-up/exceptions.ts';
import type { Work } from '../../src/model/set-up/invariants.ts';
import {
  continueInstead,
  innerFunction,
  recordNameOf,
  returnInLoop,
  sharesVariables,
  takeDocstring,
  yieldsIn,
} from '../../src/model/set-up/loops.ts';
import { around, Moves, type Step } from '../../src/model/set-up/moves.ts';
import { isCaught, type Opening } from '../../src/model/set-up/openings.ts';
import { type Plan, planFor } from '../../src/model/set-up/plan.ts';
import {
  functionInterface,
  interfaceOf,
  isScalaClosure,
  iteratorOf,
  primitiveOf,
  type Rewriting,
  recordTypeOf,
  rewritingOf,
  type Signature,
  writeWorker,
} from '../../src/model/set-up/signatures.ts';
import { checkNoReturn, sitesOf, type Worker } from '../../src/model/set-up/workers.ts';
import { Draft } from '../../src/model/writing/draft.ts';
import { Namer, namesIn } from '../../src/model/writing/names.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { precedenceOf, wrapped } from '../../src/syntax/code.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { For, Method, Node } from '../../src/syntax/tree.ts';
import { outer, unbraced } from '../../src/syntax/walk.ts';
import { nameIterator, namerOf, type RecordLoop, replaceLoop } from './records.ts';

type Fix = Omit<Rewrite, 'site'>;

export function isConnection({ resource }: Opening): boolean {
  return resource.role !== 'tool';
}

export function fromForeach(job: Job, site: Method, worker: Worker): Fix {
  const sites = sitesOf(job, site, worker);
  const plan = planOf(job, worker, worker.openings);
  if (yieldsIn(worker.body)) refuse('its function is a generator, which `foreach` never runs');

  const rewriting = rewritingOf(job, site, worker);
  const { draft, namer } = rewriting;
  const assumptions = [...plan.assumptions];
  const moves = new Moves(job, draft, plan, namer);
  const docstring = takeDocstring(rewriting);
  const { steps, loop } =
    job.language.name === 'scala'
      ? scalaLoop(rewriting, moves)
      : job.language.name === 'java'
        ? javaLoop(rewriting, moves, assumptions)
        : pythonLoop(rewriting, moves);
  const body = unlessEmpty(job, plan, rewriting.records, around(job, steps, loop));
  allowThrowing(job, rewriting.patch, worker.node, uncaughtBy(plan), true);
  writeWorker(rewriting, sites, signatureOf(rewriting), lines(docstring, body));
  return {
    related: sites,
    message: `foreach opens ${namesOf(job, plan)} for every record; foreachPartition does so once for each partition`,
    assumptions,
    edits: rewriting.patch.finish(),
  };
}

export function fromLoop(job: Job, site: Method, loop: RecordLoop, openings: Opening[]): Fix {
  const plan = planOf(job, loop, openings);
  const opensEagerly = plan.shared.some(({ resource, isLazy }) => resource.role === 'client' && !isLazy);
  if (opensEagerly && !loop.iterator) refuse('it would connect for a partition that has no records');
  if (loop.isClosure && job.language.name === 'java')
    refuse('its loop is a lambda, which handles checked exceptions on its own');

  const draft = new Draft(job, loop.node);
  const namer = namerOf(job, loop);
  const iterator = nameIterator(job, draft, namer, loop);
  const steps = new Moves(job, draft, plan, namer).steps();
  const code = unlessEmpty(job, plan, iterator, around(job, steps, draft.textOf(draft.extentOf(loop.node))));
  const patch = replaceLoop(job, draft, namer, loop, code);
  if (!isCaught(loop.node, loop.home)) allowThrowing(job, patch, loop.home, uncaughtBy(plan), loop.isSparks);
  return {
    related: [site],
    message: `the loop opens ${namesOf(job, plan)} for every record, where once for each partition would do`,
    assumptions: plan.assumptions,
    edits: patch.finish(),
  };
}

/** Scala's `for (record <- rdd)` is a `foreach`. */
export function fromFor(job: Job, work: Work & { node: For }, rdd: Node, openings: Opening[]): Fix {
  checkNoReturn(job, work);
  const plan = planOf(job, work, openings);
  const draft = new Draft(job, work.node);
  const namer = new Namer(job, work.node, namesIn(work.node));
  const records = namer.fresh('records');
  const text = draft.textOf(rdd);
  const receiver = wrapped({ text, precedence: precedenceOf(rdd, text), type: job.types.of(rdd) });
  draft.replace(outer(rdd), records);
  const steps = new Moves(job, draft, plan, namer).steps();
  const code = unlessEmpty(job, plan, records, around(job, steps, draft.textOf(work.node)));
  const patch = new Patch(job, work.node);
  patch.replace(work.node, `${receiver}.foreachPartition { ${records} =>${nested(code)}\n}`);
  return {
    related: [],
    message: `the loop opens ${namesOf(job, plan)} for every record; foreachPartition does so once for each partition`,
    assumptions: plan.assumptions,
    edits: patch.finish(),
  };
}

/** A formatter moves only along with a connection. */
function planOf(job: Job, work: Work, openings: Opening[]): Plan {
  planFor(job, work, openings.filter(isConnection), true);
  return planFor(job, work, openings, true);
}

function namesOf(job: Job, { shared }: Plan): string {
  return shared
    .filter(isConnection)
    .map(({ binding, value }) => (binding ? `\`${binding.name}\`` : job.excerpt(value)))
    .join(' and ');
}

function unlessEmpty(job: Job, { shared }: Plan, iterator: string | undefined, code: string): string {
  const { name, statements } = job.language;
  if (name === 'python' || !iterator || shared.every((each) => each.isLazy || !isConnection(each))) return code;
  return statements.when(`${iterator}.hasNext${name === 'java' ? '()' : ''}`, code);
}

interface Loop {
  steps: Step[];
  loop: string;
}

function scalaLoop(rewriting: Rewriting, moves: Moves): Loop {
  const { job, site, worker, draft, records } = rewriting;
  const steps = moves.steps();
  const [list] = site.argLists;
  if (!list || !isScalaClosure(job, worker))
    return { steps, loop: `${records}.foreach { ${recordNameOf(rewriting)} =>${nested(draft.inside(worker.body))}\n}` };
  return { steps, loop: `${records}.foreach${job.text[list.start] === '(' ? '' : ' '}${draft.textOf(list)}` };
}

function javaLoop(rewriting: Rewriting, moves: Moves, assumptions: string[]): Loop {
  const { job, site, worker, draft, records } = rewriting;
  const { statements } = job.language;
  const stuck = returnInLoop(worker);
  if (stuck) refuse(`the \`return\` on line ${job.lineOf(stuck)} is inside another loop`);
  if (worker.node.kind === 'function' && worker.node.returnType && worker.node.returnType.name !== 'void')
    refuse('its function returns a value');
  continueInstead(job, draft, worker);
  const steps = moves.steps();
  const type = recordTypeOf(job, site, worker);
  if (!type)
    assumptions.push('the file is compiled for Java 10 or later, since the type of a record could not be read');
  const body = worker.body.kind === 'block' ? draft.inside(worker.body) : statements.simple(draft.inside(worker.body));
  const next = statements.constant(recordNameOf(rewriting), `${records}.next()`, primitiveOf(job, worker) ?? type);
  return { steps, loop: statements.block(`while (${records}.hasNext())`, lines(next, body)) };
}

function pythonLoop(rewriting: Rewriting, moves: Moves): Loop {
  const { job, worker, draft, records } = rewriting;
  const record = recordNameOf(rewriting);
  const each = (body: string): string => job.language.statements.block(`for ${record} in ${records}`, body);
  const staysFunction = returnInLoop(worker) !== undefined || sharesVariables(job, worker);
  if (!staysFunction) continueInstead(job, draft, worker);
  const steps = moves.steps();
  if (!staysFunction) return { steps, loop: each(draft.inside(worker.body)) };
  const { name, code } = innerFunction(rewriting, steps);
  return { steps, loop: lines(code, each(`${name}(${record})`)) };
}

function signatureOf({ job, site, worker }: Rewriting): Signature {
  const isDataset = job.types.of(site.receiver).name === 'Dataset';
  const type = recordTypeOf(job, site, worker);
  if (job.language.name === 'scala') {
    const isTyped = isScalaClosure(job, worker) ? type !== undefined : unbraced(worker.given).kind === 'name';
    if (!isDataset || isTyped) return { operator: 'foreachPartition', result: 'Unit' };
    if (!job.hasRdds || site.infix) refuse('the type of a row could not be read, and a Dataset needs it written out');
    return { operator: 'rdd.foreachPartition', result: 'Unit' };
  }
  const implemented = (): string => {
    const { name, args: [input] = [] } = interfaceOf(job, worker) ?? {};
    if (!input) refuse('the type of a record could not be read, and Java needs it written out');
    return name === 'ForeachFunction'
      ? functionInterface('ForeachPartitionFunction', job.textOf(input))
      : functionInterface('VoidFunction', iteratorOf(job, job.textOf(input)));
  };
  return { operator: 'foreachPartition', implemented };
}
