/** Finds the reads of a file, and which of them are written alike. */

import type { Job } from '../../src/model/job.ts';
import { isLoopBody } from '../../src/model/lineage/paths.ts';
import { originOf } from '../../src/model/names/flow.ts';
import { withoutLayout } from '../../src/model/writing/white-space.ts';
import { remembered } from '../../src/source/memo.ts';
import type { Method, Node } from '../../src/syntax/tree.ts';
import { ancestors, argumentsOf, hasRole, isNull } from '../../src/syntax/walk.ts';

/** A reader in a variable is left out, since its options can be changed from anywhere. */
function readsIn(job: Job): Method[] {
  return job
    .all('method')
    .filter((node) => job.hasTrait(node, 'reads-files'))
    .filter((read) => chainOf(job, read).every(({ name }) => name !== 'readStream'))
    .filter((read) => job.types.of(chainOf(job, read)[0]?.receiver).name !== 'Reader')
    .sort((a, b) => a.nameRange.start - b.nameRange.start);
}

/** The calls from the context or the session on. */
export function chainOf(job: Job, read: Method): Method[] {
  const { receiver } = read;
  const goesOn = receiver.kind === 'method' && job.types.of(receiver).name === 'Reader' && job.operatorOf(receiver);
  return goesOn ? [...chainOf(job, receiver), read] : [read];
}

export function* repeatedReadsIn(job: Job): Generator<[read: Method, earlier: Method[]]> {
  const homeOf = (node: Node): Node | undefined =>
    ancestors(node).find(
      (parent) => parent.kind === 'class' || (parent.kind === 'function' && !isLoopBody(job, parent)),
    );
  const seen = new Map<string, Method[]>();
  for (const read of readsIn(job)) {
    const alike = remembered(seen, spellingOf(job, read), () => []);
    const home = homeOf(read);
    yield [read, alike.filter((other) => other.end <= read.start && homeOf(other) === home)];
    alike.push(read);
  }
}

/** The text of a read, less its layout, its quotes, the names of constants, and the way in which options are given. */
function spellingOf(job: Job, read: Method): string {
  const spelled = (node: Node): string => {
    if (node.kind === 'named') return `${node.name}=${spelled(node.value)}`;
    const origin = originOf(job.scopes, node);
    if (origin.kind === 'literal' && !origin.parts?.length) return origin.text.replace(/^'([^"]*)'$/, '"$1"');
    return withoutLayout(job, job.textOf(node));
  };
  const chain = chainOf(job, read);
  const calls = chain.map((call) => [
    call.name,
    call.typeArgs.map((type) => job.textOf(type)),
    argumentsOf(call).map(spelled),
  ]);
  return JSON.stringify([chain[0] && spelled(chain[0].receiver), settingsOf(job, chain, spelled) ?? calls]);
}

/** What a reader has been told by the end of its chain, if each key is written out. The last value of a key counts. */
function settingsOf(job: Job, chain: Method[], spelled: (node: Node) => string): string[][] | undefined {
  if (chain[0]?.name !== 'read' && chain[0]?.name !== 'table') return undefined;
  const settings = new Map<string, string>();
  const set = (key: string, value: Node): void =>
    void settings.set(
      key.toLowerCase(),
      spelled(value).replace(/^"?(true|false)"?$/i, (_, word: string) => word.toLowerCase()),
    );
  for (const call of chain) {
    const args = argumentsOf(call);
    const [first, second] = args.filter((arg) => arg.kind !== 'named');
    const key = call.name === 'option' && first ? /^"([\w.]+)"$/.exec(spelled(first))?.[1] : undefined;
    if (key && second) set(`option ${key}`, second);
    else if (second || (first && (call.name.startsWith('option') || hasRole(first, 'spread')))) return undefined;
    else if (first) set(/^(format|schema)$/.test(call.name) ? call.name : 'source', first);
    for (const arg of args) {
      if (arg.kind !== 'named') continue;
      if (
        !/^(options|csv|json|load)$/.test(call.name) ||
        /^(path|format)$/.test(arg.name) ||
        isNull(originOf(job.scopes, arg.value))
      )
        return undefined;
      set(arg.name === 'schema' ? 'schema' : `option ${arg.name}`, arg.value);
    }
    if (call === chain.at(-1) && call.name !== 'load') settings.set('format', `"${call.name}"`);
  }
  return [...settings].sort();
}
