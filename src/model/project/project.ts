/** The files around a job: other sources, builds, scripts and settings. Nothing is read until a question needs it. */
import { basename, dirname, extname, sep } from 'node:path';
import { JOB_EXTENSIONS, languageOf } from '../../languages/index.ts';
import { parse } from '../../languages/parser.ts';
import { consult } from '../../source/files.ts';
import { unlessPastLimit } from '../../source/limits.ts';
import { Job } from '../job.ts';
import { sparkVersionIn } from './spark-version.ts';

export const BUILD_FILE =
  /^(pom\.xml|.*\.sbt|.*\.gradle(\.kts)?|gradle\.properties|libs\.versions\.toml|requirements.*\.txt|setup\.(py|cfg)|pyproject\.toml|Pipfile|environment\.ya?ml)$/;

/** The empty extension is that of a Makefile, a Dockerfile and many scripts. */
export const PROJECT_EXTENSIONS = [
  ...JOB_EXTENSIONS,
  ...'.sbt .gradle .kts .xml .txt .cfg .toml .groovy .sh .bash .ksh .zsh .mk .job .hocon .j2 .tpl .cmd .bat .ps1 .conf .properties .ini .env .template .yml .yaml .json .tf'.split(
    ' ',
  ),
  '',
];

export class Project {
  private listed?: string[];
  private classFiles?: Map<string, string[]>;
  private readonly texts = new Map<string, string>();
  private readonly jobs = new Map<string, Job | undefined>();
  private readonly mentions = new Map<string, string[]>();
  private readonly versions = new Map<string, string | undefined>();

  /** `list` gives the absolute path of each file. */
  constructor(
    readonly root: string,
    private readonly list: () => string[],
  ) {}

  get paths(): string[] {
    this.listed ??= this.list();
    return this.listed;
  }

  textOf(path: string): string {
    const text = this.texts.get(path) ?? consult(path);
    this.texts.set(path, text);
    return text;
  }

  /** Keeps a file's text from before an edit, so that no answer depends on which files have been written so far. */
  remember(path: string, text: string): void {
    this.texts.set(path, text);
  }

  filesWith(word: string): string[] {
    const found = this.mentions.get(word) ?? this.paths.filter((path) => this.textOf(path).includes(word));
    this.mentions.set(word, found);
    return found;
  }

  /** The Scala and Java files that may declare a class or an object of this name. */
  filesDeclaring(name: string): string[] {
    if (!this.classFiles) {
      this.classFiles = new Map();
      for (const path of this.paths.filter((each) => ['.scala', '.java'].includes(extname(each)))) {
        const names = this.textOf(path).match(/(?<=\b(?:class|object|trait|interface|enum|record)[ \t]+)[\w$]+/g);
        for (const each of new Set(names)) this.classFiles.set(each, [...(this.classFiles.get(each) ?? []), path]);
      }
    }
    return this.classFiles.get(name) ?? [];
  }

  /** Undefined for a file that is no source, or is past the limits. */
  jobOf(path: string): Job | undefined {
    if (!this.jobs.has(path)) {
      const language = languageOf(path);
      const text = this.textOf(path);
      this.jobs.set(
        path,
        language &&
          unlessPastLimit(() => new Job(text, language, parse(text, language), { place: { project: this, path } })),
      );
    }
    return this.jobs.get(path);
  }

  /** Frees the parsed files, which take far more memory than their texts. They are parsed again if asked for. */
  forgetJobs(): void {
    this.jobs.clear();
  }

  /** What the nearest build above `path` says. Its versions may be named in a build further up. */
  sparkVersionAt(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.versions.has(folder)) {
      const isBuild = (each: string): boolean =>
        BUILD_FILE.test(basename(each)) || /[\\/]project[\\/]\w+\.scala$/.test(each);
      const homeOf = (build: string): string => dirname(build).replace(/[\\/](project|gradle)$/, '') + sep;
      const builds = this.paths.filter((each) => isBuild(each) && path.startsWith(homeOf(each)));
      builds.sort((a, b) => homeOf(b).length - homeOf(a).length);
      this.versions.set(folder, sparkVersionIn(builds.map((build) => this.textOf(build))));
    }
    return this.versions.get(folder);
  }
}
