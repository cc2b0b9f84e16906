/** Runs tree-sitter's WASM build. docs/architecture.md says why it is not the native one. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Language, Parser } from 'web-tree-sitter';
import { assetPath } from '../source/assets.ts';
import { FileError } from '../source/errors.ts';
import { LIMITS } from '../source/limits.ts';
import type { Runtime } from './concrete.ts';

const PAGES_A_MIB = 16;

interface Instance {
  library: { Language: typeof Language; Parser: typeof Parser };
  runtime: Runtime;
  parsers: Map<string, Parser>;
}

let started: Promise<void> | undefined;
let instance: Instance | undefined;
let hasCrashed = false;

/** Must have ended before a file is parsed. */
export function startParsing(): Promise<void> {
  started ??= start(hasCrashed ? freshLibrary() : { Language, Parser });
  return started;
}

/** Loads a grammar on first use: most runs need one of the three, and Scala's is large. */
export function withParser<T>(grammar: string, use: (parser: Parser, runtime: Runtime) => T): T {
  if (!instance) throw new Error('the parser has not been started');
  const { library, runtime, parsers } = instance;
  let parser = parsers.get(grammar);
  if (!parser) {
    const code = new WebAssembly.Module(readFileSync(assetPath(`grammars/${grammar}.wasm`)));
    parser = new library.Parser().setLanguage(library.Language.loadSync(code));
    parsers.set(grammar, parser);
  }
  try {
    return use(parser, runtime);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    // A few kilobytes of broken code can do this, within one of the parser's steps. That memory is never freed.
    abandon(instance);
    throw new FileError(`the parser used up its ${LIMITS.parserMiB} MiB on it, or on a file that it refers to`);
  }
}

const held: WebAssembly.Module[] = [];

/**
 * Compiles tree-sitter itself with V8's slow and thorough compiler, which only a large run pays for. The grammars gain
 * nothing by it. Threads that start later find this code by its bytes, for as long as it is held.
 */
export function optimiseForThreads(): void {
  setFlagsFromString('--no-liftoff-only --no-liftoff --no-wasm-lazy-compilation');
  held[0] ??= new WebAssembly.Module(readFileSync(assetPath('grammars/tree-sitter.wasm')));
  setFlagsFromString('--liftoff-only --liftoff --wasm-lazy-compilation');
}

async function start(library: Instance['library']): Promise<void> {
  const options = {
    wasmBinary: readFileSync(assetPath('grammars/tree-sitter.wasm')),
    wasmMemory: new WebAssembly.Memory({ initial: 32 * PAGES_A_MIB, maximum: LIMITS.parserMiB * PAGES_A_MIB }),
    printErr() {},
  };
  await library.Parser.init(options);
  // Emscripten puts its functions on the object that has its options.
  instance = { library, runtime: options as unknown as Runtime, parsers: new Map() };
}

function abandon({ parsers }: Instance): void {
  [started, instance, hasCrashed] = [undefined, undefined, true];
  for (const parser of parsers.values()) {
    try {
      parser.delete();
    } catch {
      // Left to the garbage collector, this would have ended the process.
    }
  }
}

/** A copy of the library can be started only once. */
function freshLibrary(): Instance['library'] {
  const load = createRequire(import.meta.url);
  const path = load.resolve(assetPath('tree-sitter.cjs'));
  delete load.cache[path];
  return load(path);
}
