// Seeded programs, and what all transforms together make of them.

import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { expand } from './expand.js';
import { java } from './grammars/java.js';
import { python } from './grammars/python.js';
import { scala } from './grammars/scala.js';
import { layOut } from './layout.js';

export const GRAMMARS = { scala, java, python };

const { runTransforms } = createRequire(import.meta.url)('../../dist/index.cjs');
const TRANSFORMS = readdirSync(join(import.meta.dirname, '../../transforms')).filter((name) => !name.includes('.'));
/** A run's time goes with its jobs and shuffles, and those with the steps of its chains. */
const MOST_STEPS = 16;

function programOf(grammar) {
  return fc.gen().map((draw) => {
    const roll = (n) => draw(fc.nat, n - 1);
    const code = expand(grammar, roll);
    return { code, input: code && layOut(code, grammar, roll) };
  });
}

/** Without end, and no two that differ only in layout. Each is `{ name, extension, input }`. */
export function* programs(language, seed) {
  const grammar = GRAMMARS[language];
  const arbitrary = programOf(grammar);
  const seen = new Set();
  for (let i = 0; ; i++) {
    const [{ code, input }] = fc.sample(arbitrary, { seed: seed * 1_000_003 + i, numRuns: 1, unbiased: true });
    if (!code || code.split('·').length > MOST_STEPS || seen.has(code)) continue;
    seen.add(code);
    yield { name: `${language}-${seed}-${i}`, extension: grammar.extension, input };
  }
}

/** Takes programs from `source` until `count` of them get an edit. Gives those `pairs`, and how many it `took`. */
export async function nextEdited(source, count, sparkVersion, transforms = TRANSFORMS) {
  const pairs = [];
  let took = 0;
  for (; pairs.length < count; took++) {
    const pair = await edited(source.next().value, { sparkVersion, transforms });
    if (pair.output !== pair.input) pairs.push(pair);
  }
  return { pairs, took };
}

/** Adds the `output`, and the transform of each of its `edits` and `nearMisses`; or the `crash` of the tool. */
async function edited(program, settings) {
  const run = (text, more) => runTransforms({ ...settings, text, path: `Main${program.extension}`, ...more });
  try {
    const { text, findings, declined } = await run(program.input);
    const made = findings.filter(({ safety }) => safety === 'safe');
    const salted = isOnlyBet(findings) && (await run(text, { transforms: ['salt-keys'], unsafe: true }));
    const isSalted = salted && isOnlyBet(salted.findings);
    if (isSalted) made.push(...salted.findings.filter(({ safety }) => safety === 'review'));
    const [edits, nearMisses] = [made, declined].map((all) => all.map(({ transform }) => transform));
    return { ...program, output: isSalted ? salted.text : text, edits, nearMisses };
  } catch (error) {
    return { ...program, edits: [], nearMisses: [], output: '', crash: error.stack };
  }
}

/** Without a log `salt-keys` is never `safe`. Its first assumption is about cost, and only further ones about results. */
function isOnlyBet(findings) {
  const bets = findings.filter(({ transform, assumes }) => transform === 'salt-keys' && assumes);
  return bets.length > 0 && bets.every(({ assumes }) => !assumes.includes('; and '));
}
