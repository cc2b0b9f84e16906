import { outcomeAt, type Transform } from '../../src/engine/transform.ts';
import type { Document } from '../../src/model/document.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Build, Dependency } from './dependency.ts';
import { gradleBuild } from './gradle.ts';
import { manual } from './manual.ts';
import { mavenBuild } from './maven.ts';
import { sbtBuild } from './sbt.ts';

const BUILDS: Record<string, (file: Document) => Build> = { maven: mavenBuild, sbt: sbtBuild, gradle: gradleBuild };

const named = (prefix: string, names: string): RegExp =>
  new RegExp(`^${prefix}-(${names.replaceAll(' ', '|')})(_.*)?$`);

/** What Spark's own distribution has in `jars/`. Hadoop's classes are in its shaded client. */
const SHIPPED: Record<string, RegExp> = {
  'org.apache.spark': named(
    'spark',
    'core sql streaming mllib mllib-local graphx repl catalyst hive hive-thriftserver yarn kubernetes launcher unsafe tags sketch',
  ),
  'org.apache.hadoop': named('hadoop', 'client client-api client-runtime common hdfs-client mapreduce-client-core'),
};

/** What many clusters add, but Spark does not. */
const OFTEN_THERE: Record<string, RegExp> = {
  'org.apache.hadoop': named('hadoop', 'hdfs'),
  'org.apache.hbase': named('hbase', 'client common server mapreduce protocol'),
};

export const providedScope: Transform = {
  name: 'provided-scope',
  summary: "Keep what the cluster already has out of the job's jar.",
  languages: ['maven', 'sbt', 'gradle'],
  bet: 'the job is launched with spark-submit',
  triggers: ['org.apache.spark', 'spark-'],
  options: {},
  manual,

  *find(file: Document) {
    const build = BUILDS[file.language.name]?.(file);
    // A module without Spark is not launched by spark-submit, and a Connect client must bring its own.
    if (!build || !file.mentions(/\bspark-(core|sql|streaming|mllib|graphx|hive)/) || !file.hasRdds) return;
    const usesSpark =
      file.mentions('org.apache.spark') || build.dependencies.some(({ group }) => group === 'org.apache.spark');
    for (const dependency of usesSpark ? build.dependencies : []) {
      const { site, group, artifact } = dependency;
      if (!(group in SHIPPED || group in OFTEN_THERE)) continue;
      yield outcomeAt(site, () => ({
        related: [],
        message: `the cluster has \`${artifact}\` already; provided, it is not packed into the jar and sent with each launch`,
        assumptions: assumptionsOf(file, build, dependency),
        edits: dependency.provide(),
      }));
    }
  },
};

function assumptionsOf(file: Document, { isDependedOn }: Build, { group, artifact }: Dependency): string[] {
  const isShipped = SHIPPED[group]?.test(artifact);
  if (!isShipped && !OFTEN_THERE[group]?.test(artifact)) refuse(`\`${artifact}\` is not in Spark's distribution`);
  const prefersOwn = file.place?.project.hasFileWith('userClassPathFirst') ?? false;
  return [
    !isShipped && `your cluster adds \`${artifact}\` to Spark's class path`,
    isDependedOn && 'each module that depends on this one declares it too, since what is provided is not passed on',
    file.mentions(/<relocation>|\brelocate\b|ShadeRule\.rename/) &&
      'the build relocates no class that comes only with it',
    prefersOwn && 'the job does not rely on `userClassPathFirst` to get its own version of it',
  ].filter((assumption) => assumption !== false);
}
