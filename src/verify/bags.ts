/**
 * Compares two bags of rows. Both are sorted together, so that a row and its partner come near each other, and a sweep
 * pairs them. Floats are never rounded: two that are close may lie on either side of any border.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { areAlike, type Row, textOf } from './rows/row.ts';
import { Sorter } from './sorter.ts';

export interface Side {
  rows: number;
  /** Those without a partner on the other side. */
  unmatched: number;
  /** The first of these. */
  examples: { row: string; times: number }[];
}

export interface Sides {
  before: Side;
  after: Side;
}

export interface Comparing {
  tolerance: number;
  /** For what does not fit in memory. */
  scratch: string;
  runBytes?: number;
}

type Entry = [shape: string, position: number, floats: string[], side: keyof Sides];

interface Waiting extends Row {
  position: number;
  times: number;
}

const MOST_EXAMPLES = 5;
const OVERHEAD = { row: 200, float: 40 };
const ROWS_BETWEEN_SIGNALS = 50_000;
/** Lifts the logarithm of the smallest double above zero. */
const LOG_OFFSET = 750;
/** What the arithmetic of a position may be off by. */
const SLACK = 1e-11;

export async function compareBags(
  before: AsyncIterable<Row>,
  after: AsyncIterable<Row>,
  { tolerance, scratch, runBytes }: Comparing,
): Promise<Sides> {
  const sides: Sides = {
    before: { rows: 0, unmatched: 0, examples: [] },
    after: { rows: 0, unmatched: 0, examples: [] },
  };
  const folder = mkdtempSync(join(scratch, 'sort-'));
  try {
    const sorter = new Sorter<Entry>(order, folder, runBytes);
    for (const side of ['before', 'after'] as const)
      for await (const { shape, floats, isHeading } of { before, after }[side]) {
        if (!isHeading) sides[side].rows++;
        sorter.add(
          [shape, positionOf(floats), floats, side],
          shape.length + OVERHEAD.row + floats.length * OVERHEAD.float,
        );
      }
    await sweep(sorter.sorted(), sides, tolerance);
    return sides;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function areSame({ before, after }: Sides): boolean {
  return before.unmatched + after.unmatched === 0;
}

export async function areInSameOrder(
  a: AsyncIterable<Row>,
  b: AsyncGenerator<Row>,
  tolerance: number,
): Promise<boolean> {
  try {
    for await (const row of a) {
      const other = await b.next();
      if (other.done || !areAlike(row, other.value, tolerance)) return false;
    }
    return true;
  } finally {
    await b.return(undefined);
  }
}

function order(a: Entry, b: Entry): number {
  return a[0] === b[0] ? a[1] - b[1] : a[0] < b[0] ? -1 : 1;
}

/**
 * A mean of the floats' logarithms. Rows that are alike have close positions, whereas sorting by one float after another
 * would part them at a tie in the first. The weights differ, so that rows with the same floats in other columns part.
 */
function positionOf(floats: string[]): number {
  let [sum, weights] = [0, 0];
  for (const [i, float] of floats.entries()) {
    const [value, weight] = [Number(float), Math.log(i + Math.PI)];
    if (value !== 0) sum += weight * Math.sign(value) * (Math.log(Math.abs(value)) + LOG_OFFSET);
    weights += weight;
  }
  return weights && sum / weights;
}

/** Each row takes the earliest partner that still waits, which is the one with the fewest chances left. */
async function sweep(entries: Iterable<Entry>, sides: Sides, tolerance: number): Promise<void> {
  const reach = SLACK - Math.log1p(-tolerance);
  const waiting: Record<keyof Sides, Waiting[]> = { before: [], after: [] };
  const giveUp = (isOutOfReach: (row: Waiting) => boolean): void => {
    for (const side of ['before', 'after'] as const)
      while (waiting[side][0] && isOutOfReach(waiting[side][0])) report(waiting[side].shift() as Waiting, sides[side]);
  };
  let seen = 0;
  for (const [shape, position, floats, side] of entries) {
    if (++seen % ROWS_BETWEEN_SIGNALS === 0) await setImmediate();
    giveUp((other) => other.shape !== shape || position - other.position > reach);
    const row = { shape, floats, position, times: 1 };
    const others = waiting[side === 'before' ? 'after' : 'before'];
    const at = others.findIndex((other) => areAlike(row, other, tolerance));
    const [partner, last] = [others[at], waiting[side].at(-1)];
    if (partner) {
      if (--partner.times === 0) others.splice(at, 1);
    } else if (last && areAlike(row, last, 0)) last.times++;
    else waiting[side].push(row);
  }
  giveUp(() => true);
}

function report(row: Waiting, side: Side): void {
  side.unmatched += row.times;
  if (side.examples.length < MOST_EXAMPLES) side.examples.push({ row: textOf(row), times: row.times });
}
