/** Runs git so that it asks nothing, and runs nothing that a repository brings. */
import { devNull } from 'node:os';
import type { Launch } from '../source/processes.ts';
import { launch } from './processes.ts';
import { publicEnvironment } from './secrets.ts';

/** A token, and the one site that may have it. */
export interface Login {
  origin: string;
  user: string;
  token: string;
}

class GitError extends Error {}

/** Only HTTP can tell a stalled transfer from a slow one. */
const LONGEST_MINUTES = 30;

const SETTINGS: [string, string][] = [
  // A user's own setting may name a folder inside each repository.
  ['core.hooksPath', devNull],
  ['core.fsmonitor', 'false'],
  ['core.ignoreStat', 'false'],
  ['clone.rejectShallow', 'false'],
  ['gc.auto', '0'],
  ['maintenance.auto', 'false'],
  ['protocol.ext.allow', 'never'],
  // A transfer that has stalled for two minutes ends.
  ['http.lowSpeedLimit', '1'],
  ['http.lowSpeedTime', '120'],
];

export async function git(args: string[], { login, ...how }: Launch & { login?: Login } = {}): Promise<string> {
  const env = { GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never', GIT_LFS_SKIP_SMUDGE: '1', LC_ALL: 'C' };
  const { status, stdout, stderr } = await launch('git', args, {
    ...how,
    timeoutMs: LONGEST_MINUTES * 60_000,
    env: { ...env, ...configured([...SETTINGS, ...helperFor(login)]), SPARK_MOD_TOKEN: login?.token, ...how.env },
  });
  if (status === 0) return stdout.replace(/\n$/, '');
  if (status === null) throw new GitError(`git ${args[0]} was killed, or did not end in ${LONGEST_MINUTES} minutes`);
  const said = stderr.split(/[\r\n]+/).filter((line) => line.trim() && !/^(hint:|To |Cloning into)/.test(line));
  throw new GitError(
    `git ${args[0]} failed: ${said
      .slice(-20)
      .map((line) => line.trim())
      .join(' / ')}`,
  );
}

/** Undefined where git answers with a failure. */
export function gitIfAny(args: string[], how?: Launch): Promise<string | undefined> {
  return git(args, how).catch((error) => (error instanceof GitError ? undefined : Promise.reject(error)));
}

/** Unlike a header, a helper is asked anew after a redirect. The empty one keeps the user's own from storing the token. */
function helperFor(login?: Login): [string, string][] {
  if (!login) return [];
  const key = `credential.${login.origin}.helper`;
  return [
    [key, ''],
    [key, `!f() { test "$1" != get || printf 'username=${login.user}\\npassword=%s\\n' "$SPARK_MOD_TOKEN"; }; f`],
  ];
}

/** After any settings that the user gives in the same way. */
function configured(settings: [string, string][]): NodeJS.ProcessEnv {
  const inherited = publicEnvironment();
  const first = Number(inherited.GIT_CONFIG_COUNT) || 0;
  // One of theirs that holds a token has been taken out, and git takes no gap.
  const theirs = Array.from({ length: first }, (_, i) => [
    inherited[`GIT_CONFIG_KEY_${i}`],
    inherited[`GIT_CONFIG_VALUE_${i}`],
  ]);
  const all = [...theirs.filter((pair) => !pair.includes(undefined)), ...settings];
  return Object.fromEntries([
    ['GIT_CONFIG_COUNT', String(all.length)],
    ...all.flatMap(([key, value], i) => [
      [`GIT_CONFIG_KEY_${i}`, key],
      [`GIT_CONFIG_VALUE_${i}`, value],
    ]),
  ]);
}
