/** Which project each file of a run belongs to. */

import { type Dirent, readdirSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { JOB_EXTENSIONS } from '../languages/index.ts';
import { PROJECT_EXTENSIONS } from '../model/project/project.ts';
import { Repository } from '../model/project/repository.ts';
import { BUILD_FILE } from '../model/project/spark-version.ts';
import { Texts } from '../model/project/texts.ts';
import { discover } from '../source/discover.ts';
import { repositoryAround } from '../source/git.ts';
import { remembered } from '../source/memo.ts';

/** Files come in the order of their paths, so a project that has been left is done with, and is forgotten. */
export function repositoryFinder(named: string[]): (path: string) => Repository {
  const rootOf = rootFinder(named.map((path) => resolve(path)).filter((path) => statSync(path).isDirectory()));
  const texts = new Texts();
  const open = new Map<string, Repository>();
  let current: Repository | undefined;
  return (path) => {
    const folder = dirname(path);
    const root = rootOf(folder);
    // A file that was named by itself, with no project around it, has only its own folder's files.
    const make = (): Repository => new Repository(root ?? folder, () => filesIn(root ?? folder, Boolean(root)), texts);
    const project = remembered(open, root ?? folder + sep, make);
    if (project === current) project.limitJobs();
    else {
      current?.jobs.clear();
      for (const [key, other] of open) if (!path.startsWith(join(other.root, sep))) open.delete(key);
    }
    current = project;
    return project;
  };
}

/**
 * A project is the repository around a file. Outside any, it is the outermost build that the file is in, else the
 * folder that was named. If that only holds projects side by side, each of its folders is one.
 */
function rootFinder(named: string[]): (folder: string) => string | undefined {
  const [roots, repositories] = [new Map<string, string | undefined>(), new Map<string, string | undefined>()];
  const [builds, collections] = [new Map<string, boolean>(), new Map<string, boolean>()];
  const isBuilt = (folder: string): boolean =>
    remembered(builds, folder, () => entriesOf(folder).some(({ name }) => BUILD_FILE.test(name)));
  const holdsProjects = (folder: string): boolean =>
    remembered(collections, folder, () => {
      const entries = entriesOf(folder);
      if (entries.some(({ name }) => JOB_EXTENSIONS.includes(extname(name)))) return false;
      const inside = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
      const isProject = (each: string): boolean => isBuilt(each) || repositoryAround(each, repositories) === each;
      return inside.filter(isProject).length > 1 || inside.filter(holdsProjects).length > 1;
    });

  const rootOf = (folder: string): string | undefined => {
    const above = foldersAbove(folder);
    const below = above.slice(0, above.findLastIndex((each) => named.includes(each)) + 1);
    // Above what was named, only the build of a standard `src` folder is surely the file's own.
    const isOwn = (each: string): boolean => below.includes(each) || folder.startsWith(join(each, 'src') + sep);
    return above.filter(isOwn).findLast(isBuilt) ?? below.findLast((each) => each === folder || !holdsProjects(each));
  };
  return (folder) => remembered(roots, folder, () => repositoryAround(folder, repositories) ?? rootOf(folder));
}

/** The folder itself comes first. */
function foldersAbove(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(dirname(folder))];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function filesIn(root: string, isDeep: boolean): string[] {
  const isExcluded = (path: string, isFolder: boolean): boolean => isFolder && !isDeep && path !== root;
  return discover([root], { extensions: PROJECT_EXTENSIONS, isExcluded }).flatMap(({ path, problem }) =>
    problem ? [] : [path],
  );
}
