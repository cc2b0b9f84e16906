// What must hold of all transforms together.
import { expect } from 'vitest';
import { revise } from '../../src/engine/passes.ts';
import { dialectOf } from '../../src/languages/index.ts';
import { parse } from '../../src/languages/parser.ts';
import { Job } from '../../src/model/job.ts';
import { applyEdits, inOrder, rangeBefore } from '../../src/syntax/edit.ts';
import { TRANSFORMS } from '../../transforms/index.ts';
import { planOf } from '../support.ts';

const [transform, ...others] = TRANSFORMS.map(({ name }) => name);

function run({ text, extension }, unsafe, wants) {
  return revise({ text, language: dialectOf(`job${extension}`), plan: planOf({ transform, others, unsafe }) }, wants);
}

function treeOf({ text, extension }) {
  const dialect = dialectOf(`job${extension}`);
  return dialect.parse ? dialect.parse(text) : parse(text, dialect);
}

export function jobOf(file) {
  return new Job(file.text, dialectOf(`job${file.extension}`), treeOf(file));
}

export async function expectHarmless(file, unsafe) {
  const { text, verdicts } = await run(file, unsafe);
  expect(verdicts.filter(({ said }) => said.reason?.includes('a fault in spark-mod'))).toEqual([]);
  if (text === file.text) return;

  const edited = { ...file, text };
  const [before, after] = [file, edited].map(treeOf);
  expect(after.errors.length).toBeLessThanOrEqual(before.errors.length);
  const wordsIn = (text, { comments }) => comments.map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ' '));
  expect(wordsIn(text, after)).toEqual(expect.arrayContaining(wordsIn(file.text, before)));
  expect((await run(edited, unsafe)).text).toBe(text);
}

/** `history` has the edits that made the file, latest first. A site is given as its place before them. */
export async function findingsIn(file, history = []) {
  const { verdicts } = await run(file, false, () => false);
  return verdicts
    .filter(({ said }) => said.edits)
    .map(({ transform, start, said }) => {
      const safety = said.edits.length === 0 ? 'advice' : said.assumes ? 'review' : 'safe';
      return `${transform} ${safety} at ${history.reduce(rangeBefore, { start, end: start + 1 }).start}`;
    });
}

/** Each step gives edits for the job that the one before has left. Of those for one place, the first is made. */
export function varied(file, ...steps) {
  const history = [];
  let { text } = file;
  for (const step of steps) {
    const edits = inOrder(step(jobOf({ ...file, text })));
    const apart = [];
    for (const edit of edits) {
      const last = apart.at(-1);
      if (!last || (last.start < edit.start && last.end <= edit.start)) apart.push(edit);
    }
    history.unshift(apart);
    text = applyEdits(text, apart);
  }
  return { file: { ...file, text }, history };
}
export { run };
