/** The Scala and Java files that run together with one file, as far as the names of their classes show it. */

import { basename, sep } from 'node:path';
import { memoized } from '../../source/memo.ts';
import type { Node } from '../../syntax/tree.ts';
import { ancestors } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { ownersNamed } from './declarations.ts';

/** Reading stops here, so that one job in a large repository does not have all of it parsed. */
const MOST_FILES = 150;

export interface Program {
  /** The file itself comes first. */
  jobs: Job[];
  /** Those that the file needs, which are compiled before it or with it. */
  needed: Job[];
  isWhole: boolean;
}

/** The code that may use what `node` makes: its file, those that call it unless it is in a `main`, and all that they need. */
export function programAround(job: Job, node: Node): Program {
  const needed = withNeeded([job]);
  const callers = isInMain(node) ? [] : closure([job], usersOf).slice(1);
  const jobs = withNeeded([...needed, ...callers]);
  return { jobs, needed, isWhole: jobs.length < MOST_FILES };
}

/** For a message. */
export function lineIn({ jobs }: Program, job: Job, node: Node): string {
  return `line ${job.lineOf(node)}${job === jobs[0] ? '' : ` of ${basename(job.place?.path ?? '')}`}`;
}

export function isTest({ place }: Job): boolean {
  return place !== undefined && isTestPath(place.path.slice(place.project.root.length));
}

export function isTestPath(path: string): boolean {
  return ['test', 'it'].some((name) => path.includes(`${sep}src${sep}${name}${sep}`));
}

export function isInMain(node: Node): boolean {
  return ancestors(node).some(
    (each) =>
      (each.kind === 'function' && each.variable?.name === 'main') ||
      (each.kind === 'class' && each.form === 'object' && each.parents.some(({ name }) => name === 'App')),
  );
}

function withNeeded(jobs: Job[]): Job[] {
  return closure(jobs, neededBy);
}

/** By path, since the file that is being edited is also in the project, as it was before. */
function closure(start: Job[], next: (job: Job) => Job[]): Job[] {
  const found = new Map<string | undefined, Job>();
  const add = (job: Job): unknown => found.has(job.place?.path) || found.set(job.place?.path, job);
  start.forEach(add);
  for (const job of found.values()) if (found.size < MOST_FILES) next(job).forEach(add);
  return [...found.values()];
}

const neededBy = memoized((job: Job): Job[] => {
  const project = job.place?.project;
  const code = job.tree.comments
    .reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), job.text)
    .replace(/(?<![sf])"[^"\n]*"/g, '');
  const names = [...new Set(code.match(/\b[A-Z][\w$]*/g))].filter((name) => project?.filesDeclaring(name).length);
  // `import a.Helpers._` and `a.Helpers.run()` name a class that no simple name stands for.
  const paths = (name: string): string[] =>
    code.match(new RegExp(`\\b(?:[a-z]\\w*\\.)+${name.replaceAll('$', '\\$')}\\b`, 'g')) ?? [];
  const owners = names.flatMap((name) =>
    [undefined, ...new Set(paths(name))].flatMap((path) => ownersNamed(job, name, path)),
  );
  return [...new Set(owners.map((owner) => owner.job))].filter((each) => each !== job);
});

function usersOf(job: Job): Job[] {
  const { project, path } = job.place ?? {};
  if (!project) return [];
  const outermost = job.classes.filter((node) => !ancestors(node).some(({ kind }) => kind === 'class'));
  const paths = new Set(outermost.flatMap(({ variable }) => (variable ? project.filesWith(variable.name) : [])));
  return [...paths]
    .filter((each) => each !== path && /\.(scala|java)$/.test(each) && !isTestPath(each.slice(project.root.length)))
    .flatMap((each) => project.jobOf(each) ?? [])
    .filter((user) => neededBy(user).some((needed) => needed.place?.path === path));
}
