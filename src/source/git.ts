/** Where a repository begins, and which of its files have changed. */
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from './errors.ts';
import { remembered } from './memo.ts';

/** `known` keeps the answers for those who ask of many folders. */
export function repositoryAround(folder: string, known = new Map<string, string | undefined>()): string | undefined {
  return remembered(known, folder, () => {
    if (existsSync(join(folder, '.git'))) return folder;
    return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder), known);
  });
}

/**
 * Whether a file under `paths` differs from where its branch left `ref`: in a commit, in the index or in the work
 * tree, or because git does not know it yet.
 */
export function changedSince(ref: string, paths: string[]): (path: string) => boolean {
  const folders = new Set(paths.map((path) => (statSync(path).isDirectory() ? path : dirname(path))));
  const changed = new Set([...new Set([...folders].map(rootOf))].flatMap((root) => changesIn(root, ref)));
  // Git names a submodule, or a repository inside another, as a whole.
  const isChanged = (path: string): boolean =>
    changed.has(path) || (dirname(path) !== path && isChanged(dirname(path)));
  return (path) => isChanged(realpathSync(path));
}

function rootOf(folder: string): string {
  const { output, failure } = git(folder, 'rev-parse', '--show-toplevel');
  if (output === undefined) throw new UsageError(`${folder}: --changed-since needs a git repository: ${failure}`);
  return realpathSync(output.replace(/\r?\n$/, ''));
}

function changesIn(root: string, ref: string): string[] {
  const commit = git(root, 'rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`).output?.trim();
  if (!commit)
    throw new UsageError(`--changed-since: ${root} has no commit "${ref}". A shallow clone must fetch it first.`);
  // A shallow clone may lack the commit where the two parted. Comparing with `ref` itself then misses nothing.
  const base = git(root, 'merge-base', commit, 'HEAD').output?.trim() ?? commit;
  return [
    git(root, 'diff', '--name-only', '--no-renames', '-z', base, '--'),
    git(root, 'ls-files', '--others', '--exclude-standard', '-z'),
  ].flatMap(({ output, failure }) => {
    if (output === undefined) throw new UsageError(`--changed-since: git failed in ${root}: ${failure}`);
    return output.split('\0').flatMap((name) => (name ? resolve(root, name) : []));
  });
}

function git(folder: string, ...args: string[]): { output?: string; failure?: string } {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new UsageError(`--changed-since could not run git: ${error.message}`);
  return status === 0 ? { output: stdout } : { failure: stderr.split('\n')[0] };
}
