/** Which project each file of a run belongs to. */

import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { PROJECT_EXTENSIONS } from '../model/project/project.ts';
import { Repository } from '../model/project/repository.ts';
import { BUILD_FILE } from '../model/project/spark-version.ts';
import { Texts } from '../model/project/texts.ts';
import { discover } from '../source/discover.ts';
import { repositoryAround } from '../source/git.ts';
import { remembered } from '../source/memo.ts';

/**
 * A project is the repository around a file. Outside any, it is the outermost build that the file is in, else the
 * folder that was named. A file that was named by itself, with neither around it, has only its own folder's files.
 */
export function repositoryFinder(named: string[]): (path: string) => Repository {
  const folders = named.map((path) => resolve(path)).filter((path) => statSync(path).isDirectory());
  const texts = new Texts();
  const byFolder = new Map<string, Repository>();
  const builds = new Map<string, boolean>();
  const tops = new Map<string, string | undefined>();
  const byRoot = new Map<string, Repository>();

  const projectOf = (folder: string): Repository => {
    const above = foldersAbove(folder);
    const top = above.findLast((each) => folders.includes(each));
    // Above what was named, only the build of a standard `src` folder is surely the file's own.
    const isOwn = (each: string): boolean =>
      (top !== undefined && each.length >= top.length) || folder.startsWith(join(each, 'src') + sep);
    const isBuilt = (each: string): boolean => remembered(builds, each, () => hasBuild(each));
    const root = repositoryAround(folder, tops) ?? above.filter(isOwn).findLast(isBuilt) ?? top;
    if (!root) return new Repository(folder, () => filesIn(folder, false), texts);
    const project = byRoot.get(root) ?? new Repository(root, () => filesIn(root, true), texts);
    byRoot.set(root, project);
    return project;
  };
  let current: Repository | undefined;
  return (path) => {
    const project = byFolder.get(dirname(path)) ?? projectOf(dirname(path));
    byFolder.set(dirname(path), project);
    if (project !== current) current?.jobs.clear();
    else project.limitJobs();
    current = project;
    return project;
  };
}

/** The folder itself comes first. */
function foldersAbove(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(dirname(folder))];
}

function hasBuild(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => BUILD_FILE.test(name));
  } catch {
    return false;
  }
}

function filesIn(root: string, isDeep: boolean): string[] {
  const isExcluded = (path: string, isFolder: boolean): boolean => isFolder && !isDeep && path !== root;
  return discover([root], { extensions: PROJECT_EXTENSIONS, isExcluded }).flatMap(({ path, problem }) =>
    problem ? [] : [path],
  );
}
