/** What a call that is not Spark's may do to the world around a job. */

import type { Node } from '../../syntax/tree.ts';
import { argument, argumentsOf, calledName, descendants, enclosing, isInside } from '../../syntax/walk.ts';
import { isMagic } from '../cells.ts';
import type { Job } from '../job.ts';
import { calleeOf, originOf } from '../names/flow.ts';
import { effectOf } from './effects.ts';

const WRITES =
  /^(FileWriter|FileOutputStream|RandomAccessFile|PrintWriter|PrintStream|write(String|_text|_bytes|StringToFile|Lines)|newBufferedWriter|newOutputStream|copy(FromLocalFile|File|file|tree|2)|renameTo|to_(csv|json|parquet)|savetxt|system|Popen|exec|ProcessBuilder|check_call)$/;
const REMOVES = /^(delete\w*|unlink|rmtree|rmdir)$/;
/** These are about files only when they are called on something that is. */
const ON_FILES = /^(write|create|append|copy|move|rename|replace|remove|put|cp|mv|rm|run|call)$/;
const FILE_SYSTEM = /(^|\.)(Files|FileUtils?|os|shutil|subprocess|\w*(fs|FS|Fs|[fF]ile_?[sS]ystem)\b.*)$/;
const OUTPUT =
  /^(print\w*|display|info|warn\w*|debug|error|trace|log\w*|format|setAppName|appName|exists|require|assert\w*)$/;

/** For time to pass, or for the user. */
export function waits(job: Job, node: Node): boolean {
  const isOnConsole = node.kind !== 'method' || /(StdIn|Console)$/.test(job.textOf(node.receiver));
  return (
    (isOnConsole ? /^(sleep|input|readLine)$/ : /^(sleep|await\w*)$/).test(calledName(node) ?? '') &&
    !isInTask(job, node)
  );
}

export function changeBy(job: Job, node: Node): 'writes' | 'removes' | undefined {
  if (job.operatorOf(node) || calleeOf(job.scopes, node)) return undefined;
  if (isMagic(node) || openingOf(job, node)) return 'writes';
  const name = node.kind === 'new' ? node.type.name : (calledName(node) ?? '');
  const mode =
    name === 'open'
      ? argument(node, node.kind === 'method' && argumentsOf(node).length === 1 ? 0 : 1, 'mode')
      : undefined;
  if (mode) return mode.kind === 'literal' && !/[wax+]/.test(mode.text) ? undefined : 'writes';
  const isOnFiles = node.kind === 'method' && ON_FILES.test(name) && FILE_SYSTEM.test(job.textOf(node.receiver));
  if (REMOVES.test(name) || (isOnFiles && /^(remove|rm)$/.test(name))) return 'removes';
  // A writer around another is not the one that names the file.
  const isWrapper = argumentsOf(node).some((arg) => changeBy(job, arg) !== undefined);
  return (WRITES.test(name) || isOnFiles) && !isWrapper ? 'writes' : undefined;
}

/** Where the file was opened that `call` writes to. */
export function openingOf(job: Job, call: Node): Node | undefined {
  if (call.kind !== 'method' || !/^(write\w*|print\w*|append|flush|close)$/.test(call.name)) return undefined;
  const origin = call.receiver.kind === 'name' ? originOf(job.scopes, call.receiver) : undefined;
  return (
    origin &&
    [...descendants(origin)].find(
      (node) => node.kind !== 'name' && !isInside(call, node) && changeBy(job, node) === 'writes',
    )
  );
}

export function changesSettings(job: Job, node: Node): boolean {
  if (isMagic(node)) return true;
  if (node.kind !== 'method') return false;
  const [query] = node.name === 'sql' ? argumentsOf(node) : [];
  if (query) return !/^\w*["'\s|(]*(select|with|show|describe)\b/i.test(job.textOf(query));
  const owner =
    [node.receiver, originOf(job.scopes, node.receiver)].map((each) => job.textOf(each)).join() +
    job.types.of(node.receiver).name;
  const isSetter = /^(set|unset|addResource|clear$)/.test(node.name) && /conf/i.test(owner);
  return isSetter || /^(setConf|stop|setCurrent\w+|refresh\w+|clearCache|(un)?cacheTable|drop\w*View)$/.test(node.name);
}

/** A call that the driver makes, to code that is out of sight. */
export function isUnknownToDriver(job: Job, node: Node): boolean {
  if (!['call', 'method', 'new'].includes(node.kind) || job.operatorOf(node) || calleeOf(job.scopes, node))
    return false;
  return (
    !isInTask(job, node) &&
    !OUTPUT.test(calledName(node) ?? '') &&
    (effectOf(job, node) === 'unknown' || /^(execute\w*|commit|send|write)$/.test(calledName(node) ?? ''))
  );
}

/** Whether it is part of a function or a column that is given to Spark. */
function isInTask(job: Job, node: Node): boolean {
  for (let call = enclosing(node, 'method'); call; call = enclosing(call, 'method')) {
    const isGiven = !isInside(node, call.receiver);
    if (isGiven && job.operatorOf(call) && !job.hasTrait(call, 'reads-files')) return true;
  }
  return false;
}

/** A call such as `System.nanoTime()`, with which a job may time its own steps. */
export function readsTimer(node: Node): boolean {
  return (
    /^(time|perf_counter|nanoTime|currentTimeMillis)$/.test(calledName(node) ?? '') && argumentsOf(node).length === 0
  );
}
