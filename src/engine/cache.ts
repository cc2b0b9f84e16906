/**
 * Remembers results between runs. One is used again only if the file, the plan, this build of spark-mod, and all that
 * was asked of other files are as they were.
 */

import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { answerTo, type Project, type Question } from '../model/project/project.ts';
import type { Repository } from '../model/project/repository.ts';
import { bytesOf } from '../source/files.ts';
import { memoized, remembered } from '../source/memo.ts';
import { Shelf } from '../source/shelf.ts';
import type { Plan } from './passes.ts';
import { type FileResult, isQuiet, packed, quietResult, unpacked } from './results.ts';
import type { Task } from './tasks.ts';

/** With this many files to look up, reading all of a project is quicker than asking each file's questions again. */
const FILES_FOR_A_FINGERPRINT = 50;

/** What a result was worked out from. */
export interface Basis {
  /** The hash of the file's bytes. */
  content: string;
  /** Joined by NUL. */
  questions: string;
  answers: string;
}

interface Entry extends Basis {
  shown: string;
  /** Of every file of the project, when the answers were last known to hold. */
  fingerprint?: string;
  /** None for a file with nothing to tell. */
  result?: string;
}

interface Drawer {
  name: string;
  entries: Map<string, Entry>;
  root: string;
  needsFingerprint: boolean;
  /** How many of its files have no result yet. */
  awaited: number;
  isChanged: boolean;
}

export function basisOf(bytes: Buffer, project?: Project): Basis {
  const questions = project?.questions ?? [];
  const answers = project ? answersTo(questions, project.repository) : '';
  return { content: hashOf(bytes), questions: questions.join('\0'), answers };
}

export class Cache {
  private readonly shelf = new Shelf();
  private readonly drawers = new Map<Task, Drawer>();
  private readonly contents = new Map<string, string>();
  private readonly fingerprints = new Map<string, string>();
  private readonly settings = new Map<Plan, string>();

  /** Each project has a drawer for each plan that it has been run with. */
  constructor(tasks: Task[]) {
    const byName = new Map<string, Drawer>();
    for (const task of tasks.filter(isCacheable)) {
      const { root } = task.repositoryOf(task.path);
      const name = `${root} ${this.settingOf(task)}`;
      const drawer = remembered(byName, name, () => this.drawerOf(name, root));
      drawer.needsFingerprint = ++drawer.awaited >= FILES_FOR_A_FINGERPRINT;
      this.drawers.set(task, drawer);
    }
  }

  resultFor(task: Task): FileResult | undefined {
    const drawer = this.drawers.get(task);
    const entry = drawer?.entries.get(task.path);
    if (!drawer || entry?.shown !== task.shown || entry.content !== this.contentOf(task.path)) return undefined;
    if (entry.questions !== '' && !this.stillHolds(entry, drawer, task)) return undefined;
    return entry.result ? unpacked(entry.result) : quietResult(task.shown);
  }

  /** A fingerprint that was taken after a file was examined could vouch for what has changed since. */
  prepareFor(tasks: Task[]): void {
    for (const task of tasks) this.fingerprintFor(task);
    this.contents.clear();
  }

  /** To be told of each task's result. A drawer is stored, and let go, with its last. A failure has no basis. */
  keep(task: Task, { basis, ...result }: FileResult): void {
    const drawer = this.drawers.get(task);
    if (!drawer) return;
    if (basis) {
      drawer.entries.set(task.path, {
        ...basis,
        shown: task.shown,
        fingerprint: basis.questions === '' ? undefined : this.fingerprintFor(task),
        result: isQuiet(result) ? undefined : packed(result),
      });
      drawer.isChanged = true;
      if (!this.fingerprints.has(drawer.root)) this.contents.set(task.path, basis.content);
    }
    if (--drawer.awaited > 0) return;
    if (drawer.isChanged) this.shelf.write(drawer.name, serialize(drawer.entries));
    drawer.entries.clear();
  }

  private drawerOf(name: string, root: string): Drawer {
    const stored = this.shelf.read(name);
    const entries = stored ? deserialize(stored) : new Map();
    return { name, root, entries, needsFingerprint: false, awaited: 0, isChanged: false };
  }

  private stillHolds(entry: Entry, drawer: Drawer, task: Task): boolean {
    const fingerprint = this.fingerprintFor(task);
    if (fingerprint && fingerprint === entry.fingerprint) return true;
    const questions = entry.questions.split('\0') as Question[];
    if (answersTo(questions, task.repositoryOf(task.path)) !== entry.answers) return false;
    drawer.isChanged ||= fingerprint !== undefined;
    entry.fingerprint = fingerprint ?? entry.fingerprint;
    return true;
  }

  private fingerprintFor(task: Task): string | undefined {
    const drawer = this.drawers.get(task);
    if (!drawer?.needsFingerprint) return undefined;
    return remembered(this.fingerprints, drawer.root, () => {
      const { paths } = task.repositoryOf(task.path);
      return hashOf(paths.map((each) => each + this.contentOf(each)).join());
    });
  }

  private settingOf({ plan, needsFixes }: Task): string {
    const transforms = (): unknown => plan.transforms.map(({ transform, ...rest }) => [transform.name, rest]);
    const setting =
      this.settings.get(plan) ?? hashOf(JSON.stringify({ ...plan, transforms: transforms(), needsFixes }));
    this.settings.set(plan, setting);
    return setting;
  }

  private contentOf(path: string): string {
    const known = this.contents.get(path);
    if (known !== undefined) return known;
    const bytes = bytesOf(path);
    const content = bytes ? hashOf(bytes) : '';
    this.contents.set(path, content);
    return content;
  }
}

/** A user's own transform may depend on anything, and an event log is not a file of the project. */
function isCacheable({ needsBasis, plan, problem, recordings }: Task): boolean {
  return needsBasis === true && !problem && !recordings && !plan.transforms.some(({ transform }) => transform.isOwn);
}

const answersIn = memoized((_: Repository) => new Map<string, string>());

function answersTo(questions: Question[], repository: Repository): string {
  const known = answersIn(repository);
  const answers = questions.map((question) =>
    remembered(known, question, () => hashOf(answerTo(question, repository))),
  );
  return answers.length > 0 ? hashOf(answers.join()) : '';
}

function hashOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('base64');
}
