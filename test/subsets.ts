import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Repository } from '../src/model/project/repository.ts';
import { Draft } from '../src/review/draft.ts';
import { Sitting } from '../src/review/sitting.ts';
import { planOf } from './support.ts';

/** A fixture after a review in which `choose(turn)` decides each finding, with the findings in the order offered. */
export async function reviewed({ input, extension, transform, settings }, choose) {
  const folder = mkdtempSync(join(tmpdir(), 'spark-mod-test-'));
  try {
    const path = join(folder, `job${extension}`);
    writeFileSync(path, input);
    const plan = planOf({ ...settings, transform });
    const sitting = new Sitting([
      await Draft.of({ path, shown: path, plan, repositoryOf: () => new Repository(folder, () => [path]) }),
    ]);
    const offered = [];
    while (sitting.state.finding) {
      const choice = choose(offered.length);
      offered.push({ ...sitting.state.finding, choice });
      await sitting.run({ kind: 'choose', choice });
      if (sitting.state.finding?.key === offered.at(-1).key) throw new Error(sitting.state.notice);
    }
    const [{ text = input }] = await sitting.results(false);
    return { text, offered };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const everyOther = (first) => (turn) => (turn % 2 === first ? 'accepted' : 'rejected');
