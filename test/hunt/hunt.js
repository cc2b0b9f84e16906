// Hunts for wrong edits in one language, on one Spark.
import { compare } from './compare.js';
import { nextEdited, programs } from './programs.js';

/** Large enough to pay for starting a compiler and Spark, and small enough that little is lost by stopping. */
const BATCH = 250;

/**
 * Goes on until `count` valid programs with an edit have run. Yields the state after each batch: how many programs
 * were `generated`, and the `pairs` that got an edit, each with its verdict.
 */
export async function* hunt(spark, { language, count, seed }) {
  const source = programs(language, seed);
  const pairs = [];
  let generated = 0;
  for (let left = count; left > 0; left = count - pairs.filter(hasRun).length) {
    const { pairs: batch, took } = await nextEdited(source, Math.min(left, BATCH), spark.version);
    generated += took;
    const outcomes = await compare(spark, batch);
    pairs.push(...batch.map((pair, i) => ({ ...pair, ...outcomes[i] })));
    if (pairs.filter(hasRun).length < pairs.length / 2 - 5)
      throw new Error(`Most programs are not valid: ${pairs.findLast((pair) => !hasRun(pair)).detail}`);
    yield { generated, pairs };
  }
}

export const hasRun = ({ verdict }) => verdict !== 'invalid';
