/**
 * Remembers results between runs. One is used again only if the file, the plan, this build of spark-mod, and all that
 * was asked of other files are as they were.
 */

import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { answerTo, type Project, type Question } from '../model/project/project.ts';
import type { Repository } from '../model/project/repository.ts';
import { bytesOf } from '../source/files.ts';
import { groupedBy, memoized, remembered } from '../source/memo.ts';
import { Shelf } from '../source/shelf.ts';
import type { Plan } from './passes.ts';
import { type FileResult, revived } from './results.ts';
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
  result?: Buffer;
}

interface Drawer {
  name: string;
  entries: Map<string, Entry>;
  fingerprint?: string;
  isChanged: boolean;
}

export function basisOf(bytes: Buffer, project: Project): Basis {
  const { questions, repository } = project;
  return { content: hashOf(bytes), questions: questions.join('\0'), answers: answersTo(questions, repository) };
}

export class Cache {
  private readonly shelf = new Shelf();
  private readonly drawers = new Map<Task, Drawer>();
  private readonly contents = new Map<string, string>();
  private readonly settings = new Map<Plan, string>();

  /** Before any file is written. Each project has a drawer for each plan that it has been run with. */
  constructor(tasks: Task[]) {
    const groups = groupedBy(
      tasks.filter(isCacheable),
      (task) => `${task.repositoryOf(task.path).root} ${this.settingOf(task)}`,
    );
    const fingerprints = new Map<string, string>();
    for (const [name, group] of groups) {
      const [{ path, repositoryOf }] = group as [Task];
      const repository = repositoryOf(path);
      const stored = this.shelf.read(name);
      const drawer: Drawer = { name, entries: stored ? deserialize(stored) : new Map(), isChanged: false };
      if (group.length >= FILES_FOR_A_FINGERPRINT)
        drawer.fingerprint = remembered(fingerprints, repository.root, () =>
          hashOf(repository.paths.map((each) => each + this.contentOf(each)).join()),
        );
      for (const task of group) this.drawers.set(task, drawer);
    }
  }

  resultFor(task: Task): FileResult | undefined {
    const drawer = this.drawers.get(task);
    const entry = drawer?.entries.get(task.path);
    if (!drawer || entry?.shown !== task.shown || entry.content !== this.contentOf(task.path)) return undefined;
    if (!drawer.fingerprint || entry.fingerprint !== drawer.fingerprint) {
      const questions = entry.questions === '' ? [] : (entry.questions.split('\0') as Question[]);
      if (answersTo(questions, task.repositoryOf(task.path)) !== entry.answers) return undefined;
      drawer.isChanged ||= drawer.fingerprint !== undefined;
      entry.fingerprint = drawer.fingerprint ?? entry.fingerprint;
    }
    return entry.result
      ? revived(deserialize(entry.result))
      : { path: task.shown, status: 'unmodified', findings: [], declined: [] };
  }

  /** A failure has no basis, and is not kept. */
  keep(task: Task, { basis, ...result }: FileResult): void {
    const drawer = this.drawers.get(task);
    if (!drawer || !basis) return;
    const isQuiet = result.status === 'unmodified' && result.findings.length + result.declined.length === 0;
    drawer.entries.set(task.path, {
      ...basis,
      shown: task.shown,
      fingerprint: drawer.fingerprint,
      result: isQuiet ? undefined : serialize(result),
    });
    drawer.isChanged = true;
  }

  save(): void {
    for (const { name, entries, isChanged } of new Set(this.drawers.values()))
      if (isChanged) this.shelf.write(name, serialize(entries));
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
