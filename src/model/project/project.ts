/**
 * The files around a job, as that one job sees them: other sources, builds, scripts and settings. Each question is
 * noted, since a result holds for as long as the answers do.
 */
import { JOB_EXTENSIONS, languageOf } from '../../languages/index.ts';
import { parse } from '../../languages/parser.ts';
import { unlessPastLimit } from '../../source/limits.ts';
import { Job } from '../job.ts';
import type { Repository } from './repository.ts';

/** The empty extension is that of a Makefile, a Dockerfile and many scripts. */
export const PROJECT_EXTENSIONS = [
  ...JOB_EXTENSIONS,
  ...'.sbt .gradle .kts .xml .txt .cfg .toml .groovy .sh .bash .ksh .zsh .mk .job .hocon .j2 .tpl .cmd .bat .ps1 .conf .properties .ini .env .template .yml .yaml .json .tf'.split(
    ' ',
  ),
  '',
];

/** For each kind of question, what changes whenever its answer does. */
const ANSWERS = {
  paths: (repository) => repository.paths.join(),
  text: (repository, path) => repository.hashOf(path),
  with: (repository, word) =>
    repository
      .filesMaybeWith(word)
      .map((path) => path + repository.hashOf(path))
      .join(),
  declaring: (repository, name) => repository.filesDeclaring(name).join(),
  module: (repository, name) => repository.modulesCalled(name).join(),
  run: (repository, name) => String(repository.runsNotebook(name)),
  version: (repository, path) => String(repository.sparkVersionAt(path)),
  lends: (repository, path) => String(repository.lendsTo(repository.texts.of(path), path.endsWith('.py'))),
} satisfies Record<string, (repository: Repository, subject: string) => string>;

export type Question = `${keyof typeof ANSWERS} ${string}`;

export function answerTo(question: Question, repository: Repository): string {
  const gap = question.indexOf(' ');
  return ANSWERS[question.slice(0, gap) as keyof typeof ANSWERS](repository, question.slice(gap + 1));
}

export class Project {
  private readonly asked = new Set<Question>();
  /** Their jobs remember what they have worked out, so their questions are this one's too. */
  private readonly consulted = new Set<Project>();

  constructor(readonly repository: Repository) {}

  get root(): string {
    return this.repository.root;
  }

  get questions(): Question[] {
    const projects = new Set<Project>([this]);
    const questions = new Set<Question>();
    for (const { asked, consulted } of projects) {
      for (const question of asked) questions.add(question);
      for (const project of consulted) projects.add(project);
    }
    return [...questions];
  }

  get paths(): string[] {
    return this.ask('paths ').paths;
  }

  textOf(path: string): string {
    return this.ask(`text ${path}`).texts.of(path);
  }

  filesWith(word: string): string[] {
    return [...this.ask(`with ${word}`).filesWith(word)];
  }

  /** Reads no more files than it takes to find one. */
  hasFileWith(word: string, test?: (path: string, text: string) => boolean): boolean {
    for (const path of this.ask(`with ${word}`).filesWith(word))
      if (!test || test(path, this.repository.texts.of(path))) return true;
    return false;
  }

  filesDeclaring(name: string): string[] {
    return this.ask(`declaring ${name}`).filesDeclaring(name);
  }

  modulesCalled(name: string): string[] {
    return this.ask(`module ${name}`).modulesCalled(name);
  }

  runsNotebook(name: string): boolean {
    return this.ask(`run ${name}`).runsNotebook(name);
  }

  sparkVersionAt(path: string): string | undefined {
    return this.ask(`version ${path}`).sparkVersionAt(path);
  }

  lendsTo(path: string, text: string): boolean {
    return this.ask(`lends ${path}`).lendsTo(text, path.endsWith('.py'));
  }

  /** Undefined for a file that is no source, or is past the limits. */
  jobOf(path: string): Job | undefined {
    const { jobs } = this.ask(`text ${path}`);
    if (!jobs.has(path)) {
      const language = languageOf(path);
      const text = this.textOf(path);
      const place = { project: new Project(this.repository), path };
      jobs.set(path, language && unlessPastLimit(() => new Job(text, language, parse(text, language), { place })));
    }
    const job = jobs.get(path);
    if (job?.place) this.consulted.add(job.place.project);
    return job;
  }

  private ask(question: Question): Repository {
    this.asked.add(question);
    return this.repository;
  }
}
