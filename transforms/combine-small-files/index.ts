import { betAt, type Rewrite, type Transform } from '../../src/engine/transform.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import type { Job } from '../../src/model/job.ts';
import { noteTies } from '../../src/model/lineage/arrival.ts';
import { has } from '../../src/model/lineage/downstream.ts';
import { placeOf, sightOf } from '../../src/model/lineage/observers.ts';
import { askerOfSourceFile, extensionOfOneFile, hadoopSettingAfter } from '../../src/model/lineage/reads.ts';
import { checkOtherOrder, checkOtherPartitions, noteEarlyListing } from '../../src/model/lineage/redealing.ts';
import { smallFilesShown } from '../../src/model/measured/reads.ts';
import { constantOf } from '../../src/model/names/flow.ts';
import { checkModernJava } from '../../src/model/project/java-level.ts';
import { programAround } from '../../src/model/project/program.ts';
import { lineSetting, placeSetting, SKIPS_BAD_FILES } from '../../src/model/project/settings.ts';
import { writtenTypeOf } from '../../src/model/types/classes.ts';
import { provide } from '../../src/model/writing/helpers.ts';
import { Patch } from '../../src/model/writing/patch.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { argument, argumentsOf, hasRole, outer } from '../../src/syntax/walk.ts';
import { manual } from './manual.ts';
import { READERS } from './readers.ts';

/** What `textFile` asks for when it is given no number. */
const DEFAULT_PARTITIONS = 2;
/** Hadoop's two APIs each have one. */
const MISSING_INPUT = 'InvalidInputException';

export const combineSmallFiles: Transform = {
  name: 'combine-small-files',
  summary: 'Read many small files in a few tasks.',
  languages: ['scala', 'java', 'python'],
  bet: 'the input is many small files',
  usesLogs: true,
  triggers: ['textFile'],
  options: {},
  manual,

  *find(job, _options, isNamed) {
    for (const site of job.calls('textFile'))
      if (job.types.of(site.receiver).name === 'Context')
        yield* betAt(site, isNamed, smallFilesShown(job, site), () => combine(job, site));
  },
};

function combine(job: Job, site: Method): Omit<Rewrite, 'site'> {
  const assumptions = new Set<string>();
  const assume: Assume = (assumption) => void assumptions.add(assumption);
  if (!job.hasRdds) refuse('this platform has no RDDs');
  const path = pathOf(job, site);
  checkContext(job, site);
  checkModernJava(job);
  checkSettings(job, site, assume);
  checkDownstream(job, site, assume);

  const { name, edits } = provide(job, site, READERS[job.language.name]);
  const patch = new Patch(job, site);
  const context = job.textOf(outer(site.receiver));
  patch.replaceExactly(site, `${name}(${context}, ${job.textOf(outer(path))})`);
  return {
    related: [],
    message:
      'textFile starts a task for each file, however small; CombineTextInputFormat packs up to 128 MB of them into one',
    assumptions: [...assumptions],
    edits: [...edits, ...patch.finish()],
  };
}

function pathOf(job: Job, site: Method): Node {
  const path = argument(site, 0, job.language.name === 'python' ? 'name' : 'path');
  if (!path || argumentsOf(site).some((arg) => hasRole(arg, 'spread'))) refuse('the arguments could not be read');
  if (isPlaceholder(site.receiver)) refuse('the context has no name');
  if (extensionOfOneFile(job, path)) refuse(`${job.excerpt(path)} names one file`);
  const minimum = argument(site, 1, 'minPartitions');
  if (minimum && (constantOf(job.scopes, minimum) ?? Infinity) > DEFAULT_PARTITIONS)
    refuse(`the read asks for at least ${job.excerpt(minimum)} partitions, which combined files can't promise`);
  const decodes = argument(site, 2, 'use_unicode');
  if (decodes && job.textOf(decodes) !== 'True') refuse('the lines may be read as bytes, and combined files give text');
  return path;
}

/** As an argument, Scala's `_` would make a function of the new call alone. */
function isPlaceholder(node: Node): boolean {
  return node.kind === 'method' ? isPlaceholder(node.receiver) : node.kind === 'name' && node.name.startsWith('_@');
}

/** Each JVM language can use the other's context, whose RDDs are of another class. Only Java's has no default arguments. */
function checkContext(job: Job, site: Method): void {
  const written = writtenTypeOf(job, site.receiver)?.name;
  const isJavas = written === 'JavaSparkContext' || job.types.of(site.receiver).text === 'JavaSparkContext';
  if (job.language.name === 'scala' && (isJavas || (!written && job.mentions('JavaSparkContext'))))
    refuse("the context may be Java's");
  if (job.language.name === 'java' && !isJavas && argumentsOf(site).length > 1) refuse("the context may be Scala's");
}

function checkSettings(job: Job, site: Method, assume: Assume): void {
  const line = lineSetting(job, SKIPS_BAD_FILES);
  const place = line ? `line ${line}` : placeSetting(programAround(job, site), SKIPS_BAD_FILES);
  if (place) refuse(`${place} has Spark skip bad files, and the files that are combined with one would be lost too`);
  if (job.mentions(MISSING_INPUT))
    refuse('the file looks for the exception of a missing input, which would be of another class');
  const setting = hadoopSettingAfter(job, site);
  if (setting)
    assume(`the read does not need what line ${job.lineOf(setting)} sets, after the configuration is copied`);
}

function checkDownstream(job: Job, site: Method, assume: Assume): void {
  const asker = askerOfSourceFile(job);
  if (asker) refuse(`line ${job.lineOf(asker)} asks for the file of a row, which combined files don't tell`);
  const sight = sightOf(job, [site], 'RDD');
  checkOtherPartitions(job, sight, assume);
  checkOtherOrder(job, sight, assume);
  noteTies(job, sight, assume);
  const actions = sight.operations.filter((use) => has(use, 'action'));
  if (actions.length === 0 && !sight.exit) refuse('nothing computes the result');
  const pairing = sight.narrow.find((use) => has(use, 'merges-tasks') && !has(use, 'resizes'));
  if (pairing) refuse(`${placeOf(job, pairing)} would be left with too few tasks`);
  // PySpark reads the first row at once, to see whether it can be pickled.
  if (job.language.name === 'python' && actions.length > 0) noteEarlyListing(job, site, actions, assume);
}
