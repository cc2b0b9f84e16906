// Builds dist/: the bundle, the grammars, and the licences of all that is in them. Users install nothing else.
import { execFileSync } from 'node:child_process';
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
  entryPoints: { loader: 'src/cli/loader.ts', main: 'src/cli/main.ts', encodings: 'iconv-lite' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  metafile: true,
  // Saved bytecode can't hold an `import()`.
  supported: { 'dynamic-import': false },
  // Its ES module declares a `require` of its own, which breaks when that is made CommonJS.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  plugins: [
    {
      // The tables of encodings are half of all the code, and few runs need them.
      name: 'encodings-apart',
      setup: ({ onResolve }) =>
        onResolve({ filter: /^iconv-lite$/ }, ({ kind }) =>
          kind === 'entry-point' ? undefined : { path: './encodings.cjs', external: true },
        ),
    },
  ],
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

// V8 compiles a function when it first runs, so the bytecode is saved after a run on the examples.
const warmUp =
  "const cli = require('./dist/loader.cjs').load(); cli.main(['examples']).then((status) => { cli.saveBytecode(); process.exitCode = status; })";
execFileSync(process.execPath, ['-e', warmUp], { stdio: ['ignore', 'ignore', 'inherit'] });

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file && existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}
