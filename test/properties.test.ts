// What holds for any input, tried on variations of the fixtures. `CASES=20 SEED=7` tries 20 times as many, and others.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languageOf } from '../src/languages/index.ts';
import { startParsing } from '../src/languages/parser.ts';
import { misreadOperatorsIn } from '../src/model/line-ends.ts';
import { FIXTURES } from './fixtures.ts';
import { expectHarmless, expectSameFindings, jobOf, sparkMod, varied } from './properties/checks.ts';
import { damaged } from './properties/damage.ts';
import { layoutsOf, restyled } from './properties/layout.ts';
import { renamingsOf } from './properties/names.ts';
import { top } from './support.ts';

const [CASES, SEED] = [process.env.CASES ?? 1, process.env.SEED ?? 1].map(Number);
const TIME = 60_000 * Math.max(1, CASES);
const STYLES = [
  [' ', '\n'],
  ['\t', '\n'],
  ['  ', '\r\n'],
];

await startParsing();
const fileOf = ({ input, extension }) => ({ text: input, extension });
/** Less those in which a line break changes the meaning. */
const PROGRAMS = FIXTURES.filter(
  (each) => languageOf(`job${each.extension}`) && misreadOperatorsIn(jobOf(fileOf(each))).length === 0,
);

/** A source's name, and some of the changes that it is open to. */
function changed(sources, changesOf) {
  return fc.noBias(fc.constantFrom(...sources)).chain((source) => {
    const changes = changesOf(jobOf(fileOf(source)));
    return fc.tuple(fc.constant(source.name), fc.noBias(fc.shuffledSubarray(changes)));
  });
}

const named = (sources, name) => fileOf(sources.find((source) => source.name === name));

const damage = (tool, sources) =>
  fc.asyncProperty(damaged(sources), fc.boolean(), (file, unsafe) => expectHarmless(tool, file, unsafe));

const layout = (tool, sources) =>
  fc.asyncProperty(changed(sources, layoutsOf), fc.constantFrom(...STYLES), async ([name, edits], style) => {
    const original = named(sources, name);
    const variation = varied(
      original,
      () => edits,
      (job) => restyled(job, ...style),
    );
    await expectHarmless(tool, variation.file, true);
    await expectSameFindings(tool, original, variation);
  });

const names = (tool, sources) =>
  fc.asyncProperty(changed(sources, renamingsOf), async ([name, renamings]) => {
    const original = named(sources, name);
    const variation = varied(original, () => renamings.flat());
    await expectSameFindings(tool, original, variation);
  });

test.for([
  ['damaged code comes to no more harm', damage, FIXTURES, 100],
  ['layout and comments change no finding, and come to no harm', layout, PROGRAMS, 25],
  ['the names of local variables change no finding', names, PROGRAMS, 20],
])('%s', { timeout: TIME }, async ([, property, sources, count]) => {
  // Shrinking can take minutes, so it is cut short.
  const limits = { interruptAfterTimeLimit: TIME - 10_000, markInterruptAsFailure: true };
  await fc.assert(property(sparkMod, sources), { seed: SEED, numRuns: Math.ceil(count * CASES), ...limits });
});

const SMALL = [{ name: 'top', extension: '.py', input: top().replace('(rdd):', '(rdd, rows):  # The largest.') }];

/** spark-mod, but for what `spoil` makes of its result. */
const spoiled = (spoil) => async (file, unsafe, wants) => {
  const result = await sparkMod(file, unsafe, wants);
  return { ...result, ...spoil(result, file.text) };
};
const blindTo = (pattern, part) => (_, text) => (pattern.test(text) ? { [part]: [] } : {});

test.for([
  ['a crash', damage, (_, text) => text.match(/^def/)[0] && {}, 'null'],
  ['a fault', damage, () => ({ verdicts: [{ said: { reason: 'a fault in spark-mod' } }] }), 'took back'],
  ['a syntax error', damage, ({ text }) => ({ text: `${text})` }), 'syntax errors'],
  ['a lost comment', layout, ({ text }) => ({ text: text.replace(/# a note/, '') }), 'lost comments'],
  ['a second run that edits', layout, ({ text }) => ({ text: `${text}\n` }), 'the second run'],
  ['a finding that depends on layout', layout, blindTo(/\s\./, 'verdicts'), 'findings'],
  ['a finding that depends on a name', names, blindTo(/rdd, (?!rows)/, 'verdicts'), 'findings'],
  ['an edit that depends on layout', layout, blindTo(/\t/, 'taken'), 'edits:'],
])('the properties catch %s', async ([, property, spoil, message]) => {
  const { errorInstance } = await fc.check(property(spoiled(spoil), SMALL), { seed: 1, endOnFailure: true });
  expect(errorInstance?.message).toContain(message);
});
