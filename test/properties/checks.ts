// What must hold of all transforms together. Each check takes the tool, so that a spoiled one can show it to fail.
import { expect } from 'vitest';
import { revise } from '../../src/engine/passes.ts';
import { dialectOf } from '../../src/languages/index.ts';
import { parse } from '../../src/languages/parser.ts';
import { Job } from '../../src/model/job.ts';
import { applyEdits, inOrder, rangeBefore } from '../../src/syntax/edit.ts';
import { TRANSFORMS } from '../../transforms/index.ts';
import { planOf } from '../support.ts';

const [transform, ...others] = TRANSFORMS.map(({ name }) => name);

export function sparkMod({ text, extension }, unsafe, wants) {
  return revise({ text, language: dialectOf(`job${extension}`), plan: planOf({ transform, others, unsafe }) }, wants);
}

function treeOf({ text, extension }) {
  const dialect = dialectOf(`job${extension}`);
  return dialect.parse ? dialect.parse(text) : parse(text, dialect);
}

export function jobOf(file) {
  return new Job(file.text, dialectOf(`job${file.extension}`), treeOf(file));
}

function commentsIn(file) {
  const texts = treeOf(file).comments.map(({ start, end }) => file.text.slice(start, end).replace(/\s+/g, ' '));
  return texts.flatMap((text) => text.split(/ (?=#|\/\/)/));
}

export async function expectHarmless(tool, file, unsafe) {
  const { text, verdicts } = await tool(file, unsafe);
  const errors = treeOf(file).errors.length;
  // Around an error, the parser may read an edit in another way, and the engine is right to take it back.
  const faults = errors > 0 ? [] : verdicts.filter(({ said }) => said.reason?.includes('a fault in spark-mod'));
  expect(faults, 'edits that the engine took back').toEqual([]);
  if (text === file.text) return;

  const edited = { ...file, text };
  expect(treeOf(edited).errors.length, 'syntax errors').toBeLessThanOrEqual(errors);
  const kept = commentsIn(edited);
  const lost = commentsIn(file).filter((each) => !kept.includes(each) || !kept.splice(kept.indexOf(each), 1));
  expect(lost, 'lost comments').toEqual([]);
  expect((await tool(edited, unsafe)).text, 'the second run').toBe(text);
}

/** `history` has the edits that made the file, latest first. A site is given as its place before them. */
async function findingsIn(tool, file, history = []) {
  const { verdicts } = await tool(file, false, () => false);
  return verdicts
    .filter(({ said }) => said.edits)
    .map(({ transform, start, said }) => {
      const safety = said.edits.length === 0 ? 'advice' : said.assumes ? 'review' : 'safe';
      return `${transform} ${safety} at ${history.reduce(rangeBefore, { start, end: start + 1 }).start}`;
    });
}

export async function expectSameFindings(tool, original, { file, history }) {
  expect(await findingsIn(tool, file, history), 'findings').toEqual(await findingsIn(tool, original));
  // These also count what one edit makes way for, and an edit that leaves its own site behind.
  const editsIn = async (each) => (await tool(each, true)).taken.map(({ transform }) => transform).sort();
  expect(await editsIn(file), 'edits').toEqual(await editsIn(original));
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
