/** Finds the source files under the paths that were named. */
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import ignore from 'ignore';
import { causeOf, UsageError } from './errors.ts';
import { consult } from './files.ts';

/** Patterns in the syntax of `.gitignore`, relative to a folder. */
export class IgnoreRules {
  private readonly matcher: ignore.Ignore;

  constructor(
    private readonly folder: string,
    patterns: string | string[],
  ) {
    this.matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  }

  /** Undefined where no pattern speaks of the path. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const below = slashed(relative(this.folder, path)).replace(/^(\.\.(\/|$))+/, '');
    if (below === '') return undefined;
    const { ignored, unignored } = this.matcher.test(isFolder ? `${below}/` : below);
    return ignored || (unignored ? false : undefined);
  }
}

export interface Search {
  extensions: string[];
  /** Files that are found as well. */
  isAlsoWanted?(path: string): boolean;
  /** The user's own patterns, which hold for named files too. */
  isExcluded(path: string, isFolder: boolean): boolean;
}

/** A file to read, or something that is passed over for a reason worth telling. */
export interface Found {
  path: string;
  problem?: { cause: string; isSkip: boolean };
}

const TOOL_FOLDERS = [
  '.git',
  '.hg',
  '.svn',
  'node_modules',
  '__pycache__',
  'site-packages',
  '.tox',
  '.venv',
  '.ipynb_checkpoints',
];

/** A path as reports give it. */
export function shown(path: string, root: string = process.cwd()): string {
  return slashed(relative(root, path)) || '.';
}

function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** `join` would check all of the path again, for each of thousands of files. */
function inside(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function discover(paths: string[], search: Search): Found[] {
  const found = new Map<string, Found>();
  const add = (entry: Found, identity = entry.path): void => void found.set(identity, found.get(identity) ?? entry);

  const isWanted = (path: string): boolean =>
    search.extensions.includes(extname(path)) || Boolean(search.isAlsoWanted?.(path));

  const walk = (folder: string, real: string, inherited: IgnoreRules[], isNamed = false): void => {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      add({ path: folder, problem: { cause: `it could not be read: ${causeOf(error)}`, isSkip: false } });
      return;
    }
    // A virtual environment may have any name.
    if (!isNamed && entries.some(({ name }) => name === 'pyvenv.cfg' || name === 'conda-meta')) return;
    const rules = entries.some((entry) => entry.name === '.gitignore' && entry.isFile())
      ? [...gitignoreIn(folder), ...inherited]
      : inherited;
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const isFolder = entry.isDirectory();
      if (!isFolder && !(entry.isFile() && isWanted(entry.name))) continue;
      const path = inside(folder, entry.name);
      if (isIgnored(rules, path, isFolder) || search.isExcluded(path, isFolder)) continue;
      if (!isFolder) add({ path }, inside(real, entry.name));
      else if (!isNotTheJobs(path, entry.name)) walk(path, inside(real, entry.name), rules);
    }
  };

  for (const named of paths) {
    const path = resolve(named);
    const isFolder = statOf(named).isDirectory();
    if (search.isExcluded(path, isFolder)) continue;
    // The rules that ignore a named folder would ignore all that is in it.
    if (isFolder)
      walk(
        path,
        realpathSync(path),
        gitignoresAbove(path).filter((rules) => !rules.verdict(path, true)),
        true,
      );
    else if (isWanted(path)) add({ path }, realpathSync(path));
    else add({ path, problem: { cause: `it is not a ${search.extensions.join(', ')} file`, isSkip: true } });
  }
  return [...found.values()];
}

function statOf(path: string): import('node:fs').Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw new UsageError(`${path}: ${causeOf(error)}`);
  }
}

/** The rules nearest to the path come first, and decide. */
function isIgnored(rules: IgnoreRules[], path: string, isFolder: boolean): boolean {
  return rules.map((each) => each.verdict(path, isFolder)).find((verdict) => verdict !== undefined) ?? false;
}

/** Build output, virtual environments and test sources. */
function isNotTheJobs(path: string, name: string): boolean {
  if (TOOL_FOLDERS.includes(name) || name === 'tests' || slashed(path).endsWith('/src/test')) return true;
  // Among the sources, `build` and `target` are the names of packages.
  if (name === 'build' || name === 'target') return !/\/src\/main\/(scala|java|python)[^/]*\//.test(slashed(path));
  return name === 'venv';
}

function gitignoreIn(folder: string): IgnoreRules[] {
  const patterns = consult(join(folder, '.gitignore'));
  return patterns ? [new IgnoreRules(folder, patterns.split(/\r\n?|\n/))] : [];
}

/** Those between a folder and the root of its repository. Outside a repository there are none. */
function gitignoresAbove(folder: string): IgnoreRules[] {
  const above: string[] = [];
  for (let current = folder; !existsSync(join(current, '.git')); current = dirname(current)) {
    if (dirname(current) === current) return [];
    above.push(dirname(current));
  }
  return above.flatMap(gitignoreIn);
}
