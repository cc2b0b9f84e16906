/** Makes and removes the scratch copy that a run works in. */
import { chmodSync, constants, existsSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { chmod, copyFile, lstat, mkdir, readdir, symlink, utimes, writeFile } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { causeOf, UsageError } from '../source/errors.ts';
import { repositoryAround } from '../source/git.ts';
import { BuildOutput } from './build-output.ts';
import { destinationOf, isWithin } from './paths.ts';

/** The user's files. Neither path has a link in it. */
export interface Tree {
  /** What is copied, and where the command runs. */
  folder: string;
  /** The repository around it, or the folder again. No run may write in here. */
  top: string;
}

/** The content of each edited file, by its real path. */
export type Version = Map<string, Buffer>;

/** A file stands for the working folder, if that is in its project and holds it. Else it stands for its own folder. */
export function treeOf(path: string, project: string): Tree {
  const [real, here] = [realpathSync(path), realpathSync('.')];
  const isHere = isWithin(real, here) && isWithin(here, realpathSync(project));
  const folder = statSync(real).isDirectory() ? real : isHere ? here : dirname(real);
  return { folder, top: repositoryAround(folder) ?? folder };
}

/** A copy keeps its whole path under `root`, so that no `..` leads out of the scratch folder. */
export function mirrored(path: string, root: string): string {
  return join(root, path.slice(parse(path).root.length));
}

export class Copier {
  private readonly built: BuildOutput;
  private readonly wanted = new Set<string>();
  private readonly done = new Set<string>();

  constructor(
    private readonly tree: Tree,
    private readonly root: string,
    private readonly version: Version,
    private readonly leftOut: string[],
  ) {
    this.built = new BuildOutput(version);
  }

  async copy(): Promise<void> {
    // The set grows as links are found.
    for (const path of this.wanted.add(this.tree.folder)) {
      await mkdir(dirname(mirrored(path, this.root)), { recursive: true });
      await this.add(path, []);
    }
  }

  private async add(path: string, beside: string[]): Promise<void> {
    const to = mirrored(path, this.root);
    if (this.leftOut.includes(path) || this.done.has(path)) return;
    this.done.add(path);
    try {
      const stats = await lstat(path);
      if (stats.isSymbolicLink()) return await symlink(this.targetOf(path), to);
      if (!stats.isFile() && !stats.isDirectory()) return;
      if (this.built.has(path, stats.isDirectory(), beside) && !this.holdsEdits(path)) return;
      const edited = this.version.get(path);
      if (stats.isDirectory()) {
        await mkdir(to, { recursive: true });
        const names = await readdir(path);
        for (const name of names) await this.add(join(path, name), names);
      } else if (edited) await writeFile(to, edited);
      else await copyFile(path, to, constants.COPYFILE_FICLONE);
      await chmod(to, stats.mode);
      await utimes(to, stats.atime, stats.mtime);
    } catch (error) {
      throw error instanceof UsageError ? error : new UsageError(`${path} could not be copied: ${causeOf(error)}`);
    }
  }

  private holdsEdits(folder: string): boolean {
    return [...this.version.keys()].some((path) => isWithin(path, folder));
  }

  /** A link into the user's tree, or to a folder above it, leads into the copy. Any other leads where it did. */
  private targetOf(link: string): string {
    const target = destinationOf(link);
    const { folder, top } = this.tree;
    if (!isWithin(target, top) && !isWithin(top, target)) return target;
    if (!isWithin(target, folder) && !isWithin(folder, target) && existsSync(target)) this.wanted.add(target);
    return mirrored(target, this.root);
  }
}

/** Also what a read-only folder holds. */
export function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    unlock(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  }
}

function unlock(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) unlock(join(folder, entry.name));
}
