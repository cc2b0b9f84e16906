// npm run hunt -- [--language L] [--count N] [--seed S] [--spark V]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { CACHE, installSpark, SPARK_VERSIONS } from '../spark/install.js';
import { hasRun, hunt } from './hunt.js';
import { GRAMMARS } from './programs.js';

function wholeNumber(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}

const options = new Command('npm run hunt --')
  .addOption(new Option('--language <name>', 'only this language').choices(Object.keys(GRAMMARS)))
  .option('--count <n>', 'how many programs with an edit to run in each language', wholeNumber, 100)
  .option('--seed <n>', 'which programs', wholeNumber, 1)
  .addOption(new Option('--spark <version>', 'which Spark').choices(SPARK_VERSIONS).default(SPARK_VERSIONS[0]))
  .parse()
  .opts();

const spark = await installSpark(options.spark);
const folder = join(CACHE, 'hunt', spark.version);
mkdirSync(folder, { recursive: true });

for (const language of options.language ? [options.language] : Object.keys(GRAMMARS)) {
  let pairs = [];
  for await (const state of hunt(spark, { ...options, language })) {
    for (const pair of state.pairs.slice(pairs.length)) if (pair.detail) save(pair);
    pairs = [...state.pairs];
    console.log(`${language} on Spark ${spark.version}: ${countsOf(state)}`);
  }
  console.table(byTransform(pairs.filter(hasRun)));
  if (pairs.some(({ verdict }) => verdict === 'differs')) process.exitCode = 1;
}

function countsOf({ generated, pairs }) {
  const having = (wanted) => pairs.filter(({ verdict }) => verdict === wanted).length;
  const ran = `${pairs.filter(hasRun).length} ran (${having('fails')} fail before and after)`;
  return `${generated} generated, ${pairs.length} got an edit, ${ran}, ${having('differs')} differed`;
}

function byTransform(pairs) {
  const [edits, nearMisses] = [pairs.flatMap((pair) => pair.edits), pairs.flatMap((pair) => pair.nearMisses)];
  const count = (names, name) => names.filter((each) => each === name).length;
  const rowOf = (name) => [name, { edits: count(edits, name), 'near misses': count(nearMisses, name) }];
  return Object.fromEntries([...new Set([...edits, ...nearMisses])].sort().map(rowOf));
}

function save({ name, extension, input, output, edits, verdict, detail }) {
  const stem = join(folder, name);
  writeFileSync(`${stem}.input${extension}`, input);
  writeFileSync(`${stem}.output${extension}`, output);
  writeFileSync(`${stem}.txt`, `${edits.join(', ')}\n${detail}`);
  console.log(`${verdict}: ${stem}.txt`);
}
