/** Whether a run reached the edited code. Equal results mean nothing if it did not. */
import { basename, isAbsolute, resolve } from 'node:path';
import type { Application } from '../event-logs/application.ts';
import { parse } from '../languages/parser.ts';
import { Job } from '../model/job.ts';
import { callSitesOf, tie } from '../model/measured/ties.ts';
import { UsageError } from '../source/errors.ts';
import { mirrored } from './copies.ts';
import type { EditedFile } from './edits.ts';
import { destinationOf, isWithin } from './paths.ts';
import { placeOfCopies, type Run, type Setting } from './runs.ts';

/** `seen` is a file that ran, in a version that the log does not tell. */
type Reach = 'ran' | 'seen' | 'unknown' | 'unread' | 'other-job' | 'stale';

const DOUBTS: Record<Exclude<Reach, 'ran'>, string> = {
  seen: "it ran, but its call sites don't show whether it was built anew",
  unknown: "the event log has no call site in it, so it can't be shown that its edits ran",
  unread: 'the command never opened it, so its edits did not run',
  'other-job': 'it is a job of its own, and another one ran',
  stale: 'the event log shows that its old code ran, from a stale build or from outside the copy',
};

const ENTRY_POINT = /\b(def|void) main\s*\(|\bextends App\b|@main\b/;

/** Gives what could not be shown. */
export function checkEditsRan(files: EditedFile[], run: Run, applications: Application[], setting: Setting): string[] {
  const root = placeOfCopies(setting);
  const cwd = mirrored(setting.tree.folder, root);
  const reaches = files.map((file): [EditedFile, Reach] => {
    const copy = mirrored(file.path, root);
    const logged = file.path.endsWith('.py') ? ofScript(file, copy, cwd, applications) : ofClasses(file, applications);
    return [file, logged !== 'stale' && run.unread.includes(copy) ? 'unread' : logged];
  });
  const doubts = reaches.flatMap(([{ shown }, reach]) => (reach === 'ran' ? [] : `${shown}: ${DOUBTS[reach]}.`));
  const refuse = (why: string): never => {
    throw new UsageError(`the edited code did not run. ${why} --run must build and run what is in its working folder.`);
  };

  const stale = reaches.find(([, reach]) => reach === 'stale');
  if (stale) refuse(`${stale[0].shown}: ${DOUBTS.stale}.`);
  // A build or a launch script is read whichever job runs.
  const code = reaches.filter(([{ subject }]) => !('parse' in subject.language));
  const decisive = code.length > 0 ? code : reaches;
  if (decisive.every(([, reach]) => reach === 'unread' || reach === 'other-job')) refuse(doubts.slice(0, 3).join(' '));
  const outside = applications.find(({ main = '' }) => main.endsWith('.py') && !isWithin(resolve(cwd, main), root));
  if (outside && !reaches.some(([, reach]) => reach === 'ran')) refuse(`Spark ran ${outside.main}, outside the copy.`);
  return doubts;
}

/** Python's call sites are few, but they are paths. */
function ofScript({ path }: EditedFile, copy: string, cwd: string, applications: Application[]): Reach {
  const named = applications.flatMap((each) => [each.main ?? [], callSitesOf(each).map(({ file }) => file)].flat());
  if (named.some((each) => isAbsolute(each) && destinationOf(each) === path)) return 'stale';
  return named.some((each) => resolve(cwd, each) === copy) ? 'ran' : 'unknown';
}

/** The JVM's are bare names, so the version that ran is told by the operators on each line. */
function ofClasses({ path, text, subject }: EditedFile, applications: Application[]): Reach {
  const { language } = subject;
  if ('parse' in language) return 'unknown';
  const name = basename(path);
  const fits = (version: string): boolean => {
    const job = new Job(version, language, parse(version, language));
    return applications.every((each) => {
      const sites = callSitesOf(each).filter(({ file }) => file === name);
      return 'sites' in tie(job, each, sites);
    });
  };
  const isNamed = (each: Application): boolean =>
    Object.hasOwn(each.packages, name) || callSitesOf(each).some(({ file }) => file === name);
  if (!applications.some(isNamed)) return ENTRY_POINT.test(text) ? 'other-job' : 'unknown';
  const [fitsOld, fitsNew] = [fits(subject.text), fits(text)];
  return fitsOld === fitsNew ? 'seen' : fitsNew ? 'ran' : 'stale';
}
