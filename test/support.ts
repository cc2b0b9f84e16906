import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { revise } from '../src/engine/passes.ts';
import { languageOf } from '../src/languages/index.ts';
import { parserFor } from '../src/languages/parser.ts';
import { Job } from '../src/model/job.ts';
import { TRANSFORMS } from '../transforms/index.ts';

export const ROOT = join(import.meta.dirname, '..');
export const BIN = join(ROOT, 'bin', 'spark-mod.cjs');

/** `transform` is a name, or a transform made for the test. */
export function revised(text, extension, { transform = 'reduce-by-key', unsafe = false } = {}) {
  const chosen = TRANSFORMS.find(({ name }) => name === transform) ?? transform;
  return revise(text, languageOf(`job${extension}`), {
    transforms: [{ transform: chosen, options: {} }],
    target: {},
    unsafe,
  });
}

export async function jobOf(text, extension) {
  const language = languageOf(`job${extension}`);
  return new Job(text, language, (await parserFor(language))(text));
}

/** A folder with these files, which is removed after the test, and a way to run the built command in it. */
export function project(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'spark-mod-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const run = (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });
  return {
    folder,
    run,
    json: (...args) => JSON.parse(run('--format', 'json', ...args).stdout),
    path: (path) => join(folder, path),
    bytes: (path) => readFileSync(join(folder, path)),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
  };
}
