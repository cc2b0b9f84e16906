import { outcomeAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import { joinedNames } from '../../src/languages/class-names.ts';
import type { Job } from '../../src/model/job.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { type Start, startsIn } from '../../src/model/project/contexts.ts';
import { isTest, lineIn, programAround } from '../../src/model/project/program.ts';
import {
  KRYO,
  KRYO_BUFFER,
  KRYO_CHOSEN,
  KRYO_CLASSES,
  lineSetting,
  placeSetting,
  SERIALIZER,
} from '../../src/model/project/settings.ts';
import { cargoOf, shipmentsIn } from '../../src/model/serialization/cargo.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import { statementOf } from '../../src/syntax/walk.ts';
import { planFor, type Settings } from './fix.ts';
import { gainsIn } from './gain.ts';
import { hazardsIn } from './hazards.ts';
import { manual } from './manual.ts';
import { registrable } from './registration.ts';

/** Kryo fails on a task result or a row above its limit, 64m by default. The buffer only grows as far as it must. */
const BUFFER_LIMIT = '1g';

export const kryo: Transform = {
  name: 'kryo',
  summary: 'Serialize what a job shuffles, caches and broadcasts with Kryo.',
  languages: ['scala', 'java'],
  bet: "the job's classes suit Kryo",
  triggers: ['SparkContext', 'StreamingContext', 'SparkSession'],
  options: {},
  manual,

  *find(job) {
    if (!job.hasRdds || lineSetting(job, KRYO_CHOSEN)) return;
    const confOf = ({ site, conf }: Start): unknown => originOf(job.scopes, conf ?? site);
    const starts = startsIn(job);
    for (const start of starts.filter((each) => starts.find((other) => confOf(other) === confOf(each)) === each))
      yield outcomeAt(start.site, () => useKryo(job, start));
  },
};

function useKryo(job: Job, start: Start): Omit<Rewrite, 'site'> {
  const line = lineSetting(job, SERIALIZER);
  if (line) refuse(`line ${line} sets up a serializer`);
  if (isTest(job)) refuse('it is in a test');
  if (start.builder && statementOf(start.site).parent === job.tree.root)
    refuse('a shell or a notebook has its session already');

  const program = programAround(job, start.site);
  const shipments = program.jobs.flatMap(shipmentsIn);
  const gains = gainsIn(program, shipments);
  const [gain] = gains;
  const elsewhere = placeSetting(program, SERIALIZER);
  if (elsewhere) refuse(`${elsewhere} sets up a serializer`);

  const plan = planFor(job, start);
  const classes = registrable(job, plan.place, program, cargoOf(gains, program.jobs));
  const settings: Settings = [[SERIALIZER.key, `"${KRYO}"`]];
  if (!lineSetting(job, KRYO_BUFFER) && !placeSetting(program, KRYO_BUFFER))
    settings.push([KRYO_BUFFER.key, `"${BUFFER_LIMIT}"`]);
  if (classes.length > 0) settings.push([KRYO_CLASSES, joinedNames(job.language.name, classes)]);
  const patch = new Patch(job, plan.place);
  plan.write(patch, settings);
  return {
    related: start.conf ? [originOf(job.scopes, start.conf)] : [],
    message: `${lineIn(program, gain.job, gain.call)} ${gain.how} objects, which Java's serializer writes; Kryo has a leaner format`,
    assumptions: [...(plan.assumptions ?? []), ...hazardsIn(program, cargoOf(shipments, program.jobs))],
    edits: patch.finish(),
  };
}
