/**
 * Loads the bundle with the bytecode that the build saved. Compiling it anew is a quarter of the time of a run on one
 * file. V8 ignores bytecode that another version of it made.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Bundle from './bundle.ts';

export function load(): typeof Bundle & { saveBytecode(): void } {
  // Optimising a grammar would keep the process alive for a second after the work is done, and gains nothing even on
  // a large run. Left alone, the heap grows to four times what is in use. Bytecode is tied to the flags, so they come first.
  setFlagsFromString('--liftoff-only --heap-growing-percent=30');
  // The model is thousands of lukewarm functions, and optimising them all costs each thread more than it saves. Later
  // versions of Node have a quicker compiler for those, and other flags.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--no-turbo-inlining --interrupt-budget=1000000');
  const [filename, bytecode] = [join(__dirname, 'main.cjs'), join(__dirname, 'main.bytecode')];
  const script = new Script(
    `(function (module, require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
    {
      // The bytecode keeps this name, so it must not be a path of the machine that built it.
      filename: 'spark-mod/dist/main.cjs',
      cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
    },
  );
  const bundle = { exports: {} as typeof Bundle };
  script.runInThisContext()(bundle, require, filename, __dirname);
  return { ...bundle.exports, saveBytecode: () => writeFileSync(bytecode, script.createCachedData()) };
}
