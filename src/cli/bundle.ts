/** The ways into the bundle that `loader.ts` loads. */
import { workerData } from 'node:worker_threads';
import { serveRun } from './run-command.ts';

export { forJscodeshift } from '../toolkit/jscodeshift.ts';
export { main } from './main.ts';

export async function serveThread(): Promise<void> {
  const { role, paths, flags, applications } = workerData;
  return role === 'pr' ? (await import('./pr-command.ts')).servePr(flags, applications) : serveRun(paths, flags);
}
