/** Compares what two runs left. */
import { existsSync } from 'node:fs';
import { areInSameOrder, areSame, type Comparing, compareBags, type Sides } from './bags.ts';
import { rowsOfBoth } from './rows/folders.ts';
import { printedRowsIn } from './rows/printed.ts';
import type { Row } from './rows/row.ts';
import type { Run } from './runs.ts';

export interface Compared extends Sides {
  /** As `--output` gave it. Standard output has none. */
  path?: string;
  isSame: boolean;
  /** The second run did not write it. */
  isMissing?: boolean;
  /** The same lines were printed, in another order. */
  isReordered?: boolean;
}

/** `path` is a key of the runs' outputs, or undefined for standard output. */
export async function compare(first: Run, second: Run, path: string | undefined, how: Comparing): Promise<Compared> {
  if (path === undefined) {
    const rows = (): [AsyncGenerator<Row>, AsyncGenerator<Row>] => [
      printedRowsIn(first.stdout),
      printedRowsIn(second.stdout),
    ];
    const sides = await compareBags(...rows(), how);
    const isSame = areSame(sides);
    return { ...sides, isSame, isReordered: isSame && !(await areInSameOrder(...rows(), how.tolerance)) };
  }
  const [before, after] = [first.outputs.get(path), second.outputs.get(path)] as [string, string];
  const sides = await compareBags(...(await rowsOfBoth(path, before, after)), how);
  const isMissing = !existsSync(after);
  return { ...sides, path, isSame: areSame(sides) && !isMissing, isMissing };
}
