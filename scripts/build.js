// Builds dist/: the bundle, the grammars, and the licences of all that is in them. Users install nothing else.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const GRAMMARS = {
  'tree-sitter': 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  scala: 'node_modules/@lumis-sh/wasm-scala/tree-sitter-scala.wasm',
  java: 'node_modules/tree-sitter-java/tree-sitter-java.wasm',
  python: 'node_modules/tree-sitter-python/tree-sitter-python.wasm',
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
  // Some dependencies are CommonJS, and expect these two.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url), __filename = import.meta.url;",
  },
});

mkdirSync('dist/grammars');
for (const [name, path] of Object.entries(GRAMMARS)) cpSync(path, `dist/grammars/${name}.wasm`);

const bundled = [...Object.keys(metafile.inputs), ...Object.values(GRAMMARS)];
const packages = new Set(bundled.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  [...packages]
    .sort()
    .map(notice)
    .join(`\n\n${'-'.repeat(80)}\n\n`),
);

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file && existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}
