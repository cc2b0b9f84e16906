/** Decides which source files each event log is about, and says where it can't be used. */
import { basename } from 'node:path';
import type { Application, CallSite } from '../event-logs/application.ts';
import { percent } from '../event-logs/units.ts';
import { sumOf } from '../event-logs/work.ts';
import { parse, startParsing } from '../languages/parser.ts';
import { Job } from '../model/job.ts';
import { callSitesOf, type Run, tie } from '../model/measured/ties.ts';
import { packageOf } from '../model/project/declarations.ts';
import { Project } from '../model/project/project.ts';
import { shown } from '../source/discover.ts';
import { FileError } from '../source/errors.ts';
import { isOutOfStack, OUT_OF_STACK } from '../source/limits.ts';
import type { Subject } from './passes.ts';
import type { Task } from './tasks.ts';

/** A run, and those of its call sites that are in one file. */
export interface Recording {
  application: Application;
  sites: CallSite[];
}

export interface Match {
  application: Application;
  /** Whether any of its call sites has the name of one of the files. */
  isNamed: boolean;
  /** The files that fit it, as reports give their paths. */
  files: string[];
  /** Those that it names, and that have changed since or are of another job. */
  misfits: string[];
  /** Each is a sentence for the user, without the log's path. */
  notices: string[];
}

const NOTEBOOK_CELL = /^<|ipykernel_\d+|\bcommand-\d+/;

/** Gives each task the recordings that fit its file. */
export async function matchLogs(applications: Application[], tasks: Task[], root?: string): Promise<Match[]> {
  if (applications.length > 0) await startParsing();
  const byName = new Map<string, Task[]>();
  for (const task of tasks) byName.set(basename(task.path), [...(byName.get(basename(task.path)) ?? []), task]);

  return applications.map((application) => {
    const match: Match = { application, isNamed: false, files: [], misfits: [], notices: flawsOf(application) };
    const all = callSitesOf(application);
    for (const file of new Set(all.map((site) => site.file))) {
      const namesakes = byName.get(file.split(/[\\/]/).at(-1) ?? '') ?? [];
      if (namesakes.length === 0) continue;
      match.isNamed = true;
      attach(match, { application, sites: all.filter((site) => site.file === file) }, file, namesakes, root);
    }
    const blind = blindShareOf(application);
    if (!match.isNamed && all.length > 0) match.notices.push(strangerNotice(all));
    else if (blind) match.notices.push(blind);
    return match;
  });
}

/** Tied anew, since in a review the file may have been edited since it was matched. */
export async function measuredBy(
  recordings: Recording[],
  { text, language, plan, place }: Subject,
): Promise<Job | undefined> {
  if ('parse' in language) return undefined;
  await startParsing();
  const runs: Run[] = [];
  const job = new Job(text, language, parse(text, language), { target: plan.target, place, runs });
  runs.push(
    ...recordings.map(({ application, sites }) => tie(job, application, sites)).filter((run) => 'sites' in run),
  );
  return runs.length > 0 ? job : undefined;
}

function attach(match: Match, recording: Recording, file: string, namesakes: Task[], root?: string): void {
  const { application, sites } = recording;
  const packages = Object.hasOwn(application.packages, file) ? (application.packages[file] ?? []) : [];
  if (packages.length > 1)
    return void match.notices.push(`two files called ${file} ran, and Spark's call sites don't tell them apart`);

  const candidates = likeliest(file, candidatesFor(namesakes));
  const results = [...candidates].map(([path, project]): [string, Run | { misfit: string }] => {
    try {
      const job = project.jobOf(path);
      if (!job) return [path, { misfit: 'its code could not be read' }];
      const own = job.language.name !== 'python' ? packageOfClasses(job.text) : undefined;
      if (packages.some((name) => own !== undefined && own !== name))
        return [
          path,
          { misfit: `the ${file} that ran is in ${packages[0] ? `package ${packages[0]}` : 'no package'}` },
        ];
      return [path, tie(job, application, sites)];
    } catch (error) {
      if (!(error instanceof FileError || isOutOfStack(error))) throw error;
      return [path, { misfit: error instanceof FileError ? error.message : OUT_OF_STACK }];
    }
  });
  const [only, ...others] = results.filter(([, result]) => 'sites' in result).map(([path]) => path);
  if (only && others.length > 0) {
    const paths = [only, ...others].map((path) => shown(path, root)).join(' and ');
    return void match.notices.push(`its ${file} fits ${paths} alike, so it is used for none of them`);
  }
  for (const task of namesakes) {
    const result = results.find(([path]) => path === task.path)?.[1];
    if (task.path === only) {
      task.recordings = [...(task.recordings ?? []), recording];
      match.files.push(task.shown);
    } else if (!only && result && 'misfit' in result) {
      match.misfits.push(task.shown);
      match.notices.push(`it does not match ${task.shown}, and is not used for it: ${result.misfit}`);
    }
  }
  if (only && !namesakes.some(({ path }) => path === only))
    match.notices.push(`its ${file} is ${shown(only, root)}, which is not among the files that were named`);
}

/** The classes of a Scala package object are in the package that it is named after. */
function packageOfClasses(text: string): string {
  return [packageOf(text), /^\s*package\s+object\s+(\w+)/m.exec(text)?.[1]].filter(Boolean).join('.');
}

/** A file that was not named may be the one that ran. */
function candidatesFor(namesakes: Task[]): Map<string, Project> {
  return new Map(
    namesakes.flatMap(({ path, repositoryOf }) => {
      const project = new Project(repositoryOf(path));
      const others = project.paths.filter((each) => basename(each) === basename(path));
      return [path, ...others].map((each): [string, Project] => [each, project]);
    }),
  );
}

/** Python records whole paths: the candidates that end in the most of the same folders. */
function likeliest(file: string, candidates: Map<string, Project>): Map<string, Project> {
  const logged = file.split(/[\\/]/).reverse();
  const likeness = (path: string): number =>
    [...path.split(/[\\/]/).reverse(), undefined].findIndex((segment, i) => segment !== logged[i] || !segment);
  const best = Math.max(...[...candidates.keys()].map(likeness));
  return new Map([...candidates].filter(([path]) => likeness(path) === best));
}

function flawsOf({ isFinished, flaws, work }: Application): string[] {
  return [
    ...(isFinished ? [] : ['it is still being written, or was cut short, so only a part of the run is measured']),
    ...flaws,
    ...(work.tasks === 0 ? ['no task had ended in it'] : []),
  ];
}

function strangerNotice(sites: CallSite[]): string {
  const files = [...new Set(sites.map(({ file }) => file))];
  return files.some((file) => NOTEBOOK_CELL.test(file))
    ? 'it is of a notebook or a shell, whose call sites name no file'
    : `it is of another job: it names ${files.slice(0, 3).join(', ')}, and none of these files`;
}

/** What nothing can be said about. */
function blindShareOf({ stages, work, packages }: Application): string | undefined {
  const blind = stages.filter(({ action, rdds }) => !action && !rdds.some(({ site }) => site));
  if (blind.length === 0) return undefined;
  const share = percent(sumOf(blind.map((stage) => stage.work)).millis / (work.millis || 1));
  const isPython = ['Gateway.java', 'MethodInvoker.java', 'PythonRDD.scala'].some((file) => file in packages);
  return isPython
    ? `PySpark recorded no call site for ${share} of its task time (it has none for saves, \`take\` on an RDD, or \`count\` and \`show\` on a DataFrame), so that is tied to no line`
    : `Spark recorded no call site for ${share} of its task time, so that is tied to no line`;
}
