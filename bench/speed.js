// Times spark-mod beside ast-grep, in pairs, on the same folder. Nothing in it is changed.
// Usage: node bench/speed.js FOLDER [PAIRS]
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, sparkMod, timed } from './timing.js';

const AST_GREP = createRequire(import.meta.url).resolve('@ast-grep/cli/ast-grep');
const RULES = join(import.meta.dirname, 'ast-grep-rules.yml');

const [folder, pairs = 5] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of Spark code.');

const cache = mkdtempSync(join(tmpdir(), 'spark-mod-bench-'));
const peer = () => timed(AST_GREP, ['scan', '-r', RULES, '--json=stream', folder]);
const ours = (flags) => sparkMod([...flags, '--dry', '--format=json', folder], { XDG_CACHE_HOME: cache });
const RUNS = [
  { name: 'One transform, reduce-by-key', flags: ['--transform=reduce-by-key'], isFirst: true },
  { name: 'The default set', flags: ['--transform=default'], isFirst: true },
  { name: 'The default set, a second time', flags: ['--transform=default'], isFirst: false },
];

try {
  peer(); // So that the first pair finds the files in memory too.
  console.log('| Run | spark-mod | ast-grep | Ratio | Range | Peak memory |\n| --- | --- | --- | --- | --- | --- |');
  const outputs = new Map();
  for (const { name, flags, isFirst } of RUNS) {
    const results = Array.from({ length: Number(pairs) }, () => {
      if (isFirst) rmSync(cache, { recursive: true, force: true });
      const { stdout, seconds, megabytes } = ours(flags);
      if ((outputs.get(flags.join()) ?? stdout) !== stdout) throw new Error(`Two runs with ${flags} differ.`);
      outputs.set(flags.join(), stdout);
      const theirs = peer().seconds;
      return { seconds, theirs, ratio: seconds / theirs, megabytes };
    });
    const all = (key) => results.map((result) => result[key]);
    const cells = [
      name,
      ...['seconds', 'theirs'].map((key) => `${median(all(key)).toFixed(1)} s`),
      median(all('ratio')).toFixed(2),
      [Math.min, Math.max].map((end) => end(...all('ratio')).toFixed(2)).join('–'),
      `${Math.max(...all('megabytes'))} MB`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
} finally {
  rmSync(cache, { recursive: true, force: true });
}
