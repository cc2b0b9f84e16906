// Builds dist/: the bundle, the grammars, and the licences of all that is in them. Users install nothing else.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const GRAMMARS = {
  'tree-sitter': 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  scala: 'node_modules/@lumis-sh/wasm-scala/tree-sitter-scala.wasm',
  java: 'node_modules/tree-sitter-java/tree-sitter-java.wasm',
  shell: 'node_modules/@lumis-sh/wasm-bash/tree-sitter-bash.wasm',
  python: 'node_modules/tree-sitter-python/tree-sitter-python.wasm',
};

/** Modules that the main bundle loads from a file beside it. */
const APART = [
  // The tables of encodings are half of all the code, and few runs need them.
  [/^iconv-lite$/, './encodings.cjs'],
  [/\/import-module\.ts$/, './import-module.cjs'],
];

const COMMON = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // The `main` of jsonc-parser loads its parts in a way that a bundler can't follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  minifyWhitespace: true,
  metafile: true,
};
const COMMONJS = { ...COMMON, format: 'cjs', outExtension: { '.js': '.cjs' } };

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...COMMONJS,
    entryPoints: { loader: 'src/cli/loader.ts', main: 'src/cli/bundle.ts', index: 'src/toolkit/index.ts' },
    // Saved bytecode can't hold an `import()`.
    supported: { 'dynamic-import': false },
    // Its ES module declares a `require` of its own, which breaks when that is made CommonJS.
    alias: { ...COMMON.alias, 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    plugins: [
      {
        name: 'apart',
        setup({ onResolve }) {
          for (const [filter, path] of APART) onResolve({ filter }, () => ({ path, external: true }));
        },
      },
    ],
  }),
  build({ ...COMMONJS, entryPoints: { encodings: 'iconv-lite', 'import-module': 'src/source/import-module.ts' } }),
  // An ES module, since Ink awaits at the top level.
  build({
    ...COMMON,
    entryPoints: { screen: 'src/review/screen/index.tsx' },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    minifySyntax: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    banner: {
      js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
    },
    plugins: [
      {
        // With DEV=true in the environment, Ink would look for React's developer tools and connect to them.
        name: 'no-devtools',
        setup({ onLoad }) {
          onLoad({ filter: /ink.build.devtools\.js$/ }, () => ({ contents: '' }));
          onLoad({ filter: /ink.build.utils\.js$/ }, () => ({ contents: 'export const isDev = () => false;' }));
        },
      },
    ],
  }),
]);

cpSync('src/toolkit/api.d.cts', 'dist/index.d.cts');
writeFileSync('dist/worker.cjs', "require('./loader.cjs').load().serveThread();\n");

// For a new start after the bundled copy has run out of memory.
cpSync('node_modules/web-tree-sitter/web-tree-sitter.cjs', 'dist/tree-sitter.cjs');

mkdirSync('dist/grammars');
for (const [name, path] of Object.entries(GRAMMARS)) cpSync(path, `dist/grammars/${name}.wasm`);

// A cached result is used only by the build that made it.
const id = createHash('sha1');
for (const path of ['dist/main.cjs', 'dist/encodings.cjs', ...Object.values(GRAMMARS)]) id.update(readFileSync(path));
writeFileSync('dist/build-id', id.digest('hex'));

const bundled = [...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)), ...Object.values(GRAMMARS)];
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
  "const cli = require('./dist/loader.cjs').load(); cli.main(['--no-cache', 'examples']).then((status) => { cli.saveBytecode(); process.exitCode = status; })";
execFileSync(process.execPath, ['-e', warmUp], { stdio: ['ignore', 'ignore', 'inherit'] });

// Through the loader, or jscodeshift would run Babel over the whole bundle.
mkdirSync('dist/jscodeshift');
const listed = JSON.parse(execFileSync(process.execPath, ['bin/spark-mod.cjs', 'list', '--format=json']));
for (const { name } of listed.filter(({ languages }) =>
  languages.some((each) => ['scala', 'java', 'python'].includes(each)),
))
  writeFileSync(
    `dist/jscodeshift/${name}.cjs`,
    `module.exports = require('../loader.cjs').load().forJscodeshift('${name}');\n`,
  );

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file && existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}
