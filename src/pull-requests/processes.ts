/** Runs other programs without the tokens. */
import { type Ended, type Launch, launch as launchAsGiven } from '../source/processes.ts';
import { publicEnvironment } from './secrets.ts';

/** A git hook or an alias has these set, and they would turn our commands on its repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|NAMESPACE|PREFIX)$/;

export function launch(command: string, args: string[], how: Launch): Promise<Ended> {
  const inherited = Object.entries(publicEnvironment()).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  return launchAsGiven(command, args, { ...how, env: { ...Object.fromEntries(inherited), ...how.env } });
}
