/** `spark-mod -i`: finds everything first, then shows the screen, and writes once the reviewer has left it. */
import { pathToFileURL } from 'node:url';
import type { FileResult } from '../engine/results.ts';
import { failure, type Task } from '../engine/tasks.ts';
import type { Progress } from '../report/progress.ts';
import { byCost } from '../report/ranking.ts';
import { assetPath } from '../source/assets.ts';
import { importModule } from '../source/import-module.ts';
import { Draft } from './draft.ts';
import type * as Screen from './screen/index.tsx';
import { Sitting } from './sitting.ts';

export interface Occasion {
  screen: NodeJS.WriteStream;
  writes: boolean;
  progress: Progress;
}

/** Undefined if the reviewer broke off. */
export async function review(tasks: Task[], { screen, writes, progress }: Occasion): Promise<FileResult[] | undefined> {
  const drafts: Draft[] = [];
  const others: FileResult[] = [];
  for (const task of tasks) {
    try {
      const draft = await Draft.of(task);
      if (draft.findings.length > 0) drafts.push(draft);
      else others.push(await draft.result());
    } catch (error) {
      others.push(failure(task, error));
    }
    progress.advance();
  }
  progress.clear();
  if (drafts.length === 0) return others;

  // Ink takes longer to load than most runs take, so the screen is a bundle of its own.
  const { show } = await importModule<typeof Screen>(pathToFileURL(assetPath('screen.mjs')).href);
  const sitting = new Sitting(drafts.sort((a, b) => byCost(a.findings[0], b.findings[0])));
  return (await show(sitting, screen, writes)) ? [...others, ...(await sitting.results(writes))] : undefined;
}
