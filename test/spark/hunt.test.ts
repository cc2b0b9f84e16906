import { beforeAll, describe, expect, test } from 'vitest';
import { compare } from '../hunt/compare.js';
import { GRAMMARS, nextEdited, programs } from '../hunt/programs.js';
import { installSpark, SPARK_VERSIONS } from './install.js';

const VERSION = process.env.SPARK ?? SPARK_VERSIONS[0];
const LANGUAGES = Object.keys(GRAMMARS);
const SEED = 1;
const COUNT = 8;

/** What a careless transform might make of `collect()`, and what the hunt must say to that. */
const MISTAKES = [
  { step: 'take(1)', fault: /^prints something else/ },
  { step: 'sample(missing).collect()', fault: /^is not valid after the edit/ },
  { step: 'repartition(0).collect()', fault: /^fails after the edit/ },
];

function careless(step) {
  // The `collect` of a Java stream has an argument.
  const isOpen = (call) => call.args.length === 0 && !/(sample|repartition)\((missing|0)\)$/.test(call.receiver.text);
  const rewrite = (call) => ({ at: call, message: 'a mistake', fix: (editor) => editor.replace(call.step, step) });
  return {
    name: 'careless',
    summary: 'Makes a mistake.',
    find: (job) => job.calls('collect').filter(isOpen).map(rewrite),
  };
}

async function pairsIn(language) {
  const first = async (count, transforms) =>
    (await nextEdited(programs(language, SEED), count, VERSION, transforms)).pairs;
  const pairs = await first(COUNT);
  for (const { step } of MISTAKES) pairs.push({ ...(await first(1, [careless(step)]))[0], step });
  return pairs.map((pair) => ({ ...pair, language }));
}

const outcomes = [];

// Scala and Java share a Spark, and PySpark runs beside it.
beforeAll(async () => {
  const spark = await installSpark(VERSION);
  const run = async (...languages) => {
    const pairs = (await Promise.all(languages.map(pairsIn))).flat();
    outcomes.push(...(await compare(spark, pairs)).map((outcome, i) => ({ ...pairs[i], ...outcome })));
  };
  await Promise.all([run('scala', 'java'), run('python')]);
});

describe.each(LANGUAGES)(`generated programs in %s, on Spark ${VERSION}`, (language) => {
  const editedWith = (step) => outcomes.filter((each) => each.language === language && each.step === step);

  test('give the same results after all transforms', () => {
    const own = editedWith(undefined);
    const faults = own.filter(({ verdict }) => verdict === 'differs').map(({ name, detail }) => `${name} ${detail}`);
    expect(faults).toEqual([]);
    // One that does not compile, or fails anyway, shows little.
    expect(own.filter(({ verdict }) => verdict === 'same').length).toBeGreaterThan(COUNT / 2);
  });

  test.for(MISTAKES)('differ after a transform that writes $step', ({ step, fault }) => {
    expect(editedWith(step)).toMatchObject([{ verdict: 'differs', detail: expect.stringMatching(fault) }]);
  });
});
