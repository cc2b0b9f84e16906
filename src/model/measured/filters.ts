/** How many rows a filter kept, and so how many partitions they need. */
import type { Rdd, Stage } from '../../event-logs/application.ts';
import { number, percent } from '../../event-logs/units.ts';
import type { Method } from '../../syntax/tree.ts';
import type { Job } from '../job.ts';
import { rowsAt } from '../lineage/downstream.ts';
import { originsOf } from '../lineage/origins.ts';
import { actionsBelow } from '../lineage/reuse.ts';
import { operatorOf } from '../spark-api.ts';
import { type Showing, shownByRuns } from './bets.ts';
import { datasetOf, nodesOf, onlySourceOf, queriesOf, readsBehind, stagesComputing, stagesReading } from './stages.ts';
import { type Run, siteTest } from './ties.ts';

/** A filter that keeps more than this leaves its partitions full enough. */
const MOST_KEPT = 0.25;

interface Passage {
  rowsIn: number;
  rowsOut: number;
  tasks: number;
}

export interface FilterShown extends Showing {
  partitions: number;
}

export function filterShown(job: Job, filter: Method): FilterShown | undefined {
  const isRdd = job.types.of(filter.receiver).name === 'RDD';
  let partitions = 1;
  const shown = shownByRuns(job, (run) =>
    (isRdd ? passagesOfRdd(job, run, filter) : passagesOfDataset(job, run, filter))
      .filter(({ rowsIn }) => rowsIn > 0)
      .map(({ rowsIn, rowsOut, tasks }) => {
        const { total: cores } = run.application.cores;
        // The work before the filter runs in these tasks too, so no core may go idle.
        partitions = Math.max(partitions, cores, Math.ceil((tasks * rowsOut) / rowsIn));
        return {
          holds: rowsOut <= MOST_KEPT * rowsIn && partitions <= tasks / 2,
          text: `${percent(rowsOut / rowsIn)} of ${number(rowsIn)} rows were left after it, in ${number(tasks)} partitions on ${cores} cores`,
        };
      }),
  );
  return shown && { ...shown, partitions };
}

/** Spark counts rows where a stage begins, and where they are saved or read from a cache. PySpark counts batches. */
function passagesOfRdd(job: Job, run: Run, filter: Method): Passage[] {
  if (job.language.name === 'python') return [];
  const isHere = siteTest(job, run, filter);
  return stagesComputing(job, run, filter).flatMap((stage) => {
    const { rdds, most } = stage;
    const at = rdds.findIndex(({ site }) => isHere(site));
    if (
      !most ||
      !onlySourceOf(stage) ||
      !rdds.slice(at + 1, -1).every((rdd) => isPerRow(rdd) || rdd.scope === rdds.at(-1)?.scope)
    )
      return [];
    const firstOther = rdds.slice(0, at).findLastIndex((rdd) => !isPerRow(rdd) || rdd.scope === 'filter');
    const unchanged = rdds.slice(firstOther + 1, at + 1);
    const isSaved = firstOther <= 0 && rdds[0]?.scope.startsWith('save');
    const rowsOut = isSaved ? most.work.outputRows : rowsInCache(run, unchanged);
    return rowsOut === undefined ? [] : { rowsIn: most.work.inputRows, rowsOut, tasks: most.work.tasks };
  });
}

/** Whether it gives one row for each that it gets, or none. */
function isPerRow({ scope }: Rdd): boolean {
  const traits = operatorOf('RDD', scope)?.traits ?? [];
  return traits.includes('one-to-one') && traits.includes('adds-no-rows');
}

function rowsInCache({ application }: Run, candidates: Rdd[]): number | undefined {
  const readsOne = (stage: Stage): boolean => {
    const source = onlySourceOf(stage);
    const isSame = ({ site }: Rdd): boolean =>
      site !== undefined && JSON.stringify(site) === JSON.stringify(source?.site);
    return source?.isCached === true && candidates.some(isSame);
  };
  const counts = application.stages.filter(readsOne).flatMap(({ most }) => most?.work.inputRows ?? []);
  return counts.length > 0 ? Math.max(...counts) : undefined;
}

/** The planner makes one node of all filters on a scan. So the others must come before this one. */
function passagesOfDataset(job: Job, run: Run, filter: Method): Passage[] {
  const { steps } = originsOf(job, filter);
  const [read, ...otherReads] = readsBehind(job, filter) ?? [];
  if (!read || otherReads.length > 0 || steps.some((step) => job.hasTrait(step, 'shuffles'))) return [];
  const tasks = stagesReading(job, run, read).find(({ most }) => most)?.most?.work.tasks;
  return actionsBelow(rowsAt(job, filter)).flatMap(({ step: action }) => {
    const isLast = originsOf(job, datasetOf(job, action)).steps.every(
      (step) => steps.includes(step) || !job.hasTrait(step, 'filters'),
    );
    return (isLast ? queriesOf(job, run, action) : []).flatMap(({ plan }) => {
      const [node, ...others] = nodesOf(plan).filter(({ name }) => name === 'Filter');
      const [scan] = node?.children ?? [];
      const isLimited = nodesOf(plan).some(({ name }) => name.endsWith('Limit'));
      const [rowsOut, rowsIn] = [node, scan].map((each) => each?.metrics['number of output rows']);
      if (others.length > 0 || isLimited || scan?.children.length !== 0 || !tasks || !rowsIn) return [];
      // A source may have dropped the rows itself, and then how many there were is not known.
      const mayBeSifted = /(Data|Pushed)Filters: \[[^\]]/.test(scan.text) && (rowsOut ?? 0) > MOST_KEPT * rowsIn;
      return mayBeSifted ? [] : { rowsIn, rowsOut: rowsOut ?? 0, tasks };
    });
  });
}
