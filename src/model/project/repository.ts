/** The files of one project, with what has been worked out about them. Nothing is read until a question needs it. */

import { createHash } from 'node:crypto';
import { basename, dirname, extname, sep } from 'node:path';
import { detached, remembered } from '../../source/memo.ts';
import type { Job } from '../job.ts';
import { lentBy, showsSpark } from './signs.ts';
import { type Sketch, sketchOf, testFor } from './sketch.ts';
import { BUILD_FILE, sparkVersionIn } from './spark-version.ts';
import { Texts } from './texts.ts';

/** A parsed file takes some fifty times the memory of its text. */
const MOST_PARSED_CHARACTERS = 500_000;

export class Repository {
  /** The files that were parsed for other files' sake. Undefined for one that is no source. */
  readonly jobs = new Map<string, Job | undefined>();
  private listed?: string[];
  private builds?: string[];
  private runs?: string[];
  private sketches?: Sketch[];
  private classFiles?: Map<string, string[]>;
  private moduleFiles?: Map<string, string[]>;
  private readonly hashes = new Map<string, string>();
  private readonly lent = new Map<string, string[]>();
  private readonly versions = new Map<string, string | undefined>();
  private readonly candidates = new Map<string, string[]>();
  private readonly verdicts = new Map<string, boolean[]>();

  /** `list` gives the absolute path of each file. */
  constructor(
    readonly root: string,
    private readonly list: () => string[],
    readonly texts: Texts = new Texts(),
  ) {}

  get paths(): string[] {
    this.listed ??= this.list();
    return this.listed;
  }

  hashOf(path: string): string {
    return remembered(this.hashes, path, () => createHash('md5').update(this.texts.of(path)).digest('base64'));
  }

  /** All files that have `word`, and a few others. */
  filesMaybeWith(word: string): string[] {
    this.sketches ??= this.paths.map((path) => sketchOf(this.texts.of(path)));
    const { sketches } = this;
    return remembered(this.candidates, word, () => {
      const mayHave = testFor(word);
      return this.paths.filter((_, i) => mayHave(sketches[i] as Sketch));
    });
  }

  /** A file that was read in vain is not read for this word again. */
  *filesWith(word: string): Generator<string> {
    const verdicts = remembered(this.verdicts, word, (): boolean[] => []);
    for (const [i, path] of this.filesMaybeWith(word).entries()) {
      verdicts[i] ??= this.texts.of(path).includes(word);
      if (verdicts[i]) yield path;
    }
  }

  /** Whether a `%run` anywhere may mean the notebook of this name. */
  runsNotebook(name: string): boolean {
    const runsIn = (path: string): string[] => this.texts.of(path).match(/%run\b(.*\r?\n?){1,2}/g) ?? [];
    this.runs ??= [...new Set([...this.filesWith('%run')].flatMap((path) => runsIn(path).map(detached)))];
    return this.runs.some((each) => each.includes(name));
  }

  /** The Scala and Java files that may declare a class or an object of this name. */
  filesDeclaring(name: string): string[] {
    this.classFiles ??= indexOf(this.pathsOf('.scala', '.java'), (path) =>
      [...this.texts.of(path).matchAll(/\b(?:class|object|trait|interface|enum|record)[ \t]+([\w$]+)/g)].map(
        ([, each = '']) => each,
      ),
    );
    return this.classFiles.get(name) ?? [];
  }

  /** The Python files that may be a module or a package whose name ends in this. */
  modulesCalled(name: string): string[] {
    this.moduleFiles ??= indexOf(this.pathsOf('.py'), (path) => [
      basename(basename(path) === '__init__.py' ? dirname(path) : path, '.py'),
    ]);
    return this.moduleFiles.get(name) ?? [];
  }

  /** Whether a text that shows nothing of Spark may get its data from another file. */
  lendsTo(text: string, isPython: boolean): boolean {
    if (isPython) {
      const imported =
        text
          .match(/^[ \t]*(?:from|import)\b.*/gm)
          ?.join(' ')
          .match(/\w+/g) ?? [];
      return imported.some((name) =>
        this.modulesCalled(name).some((path) => showsSpark(this.texts.of(path), 'python')),
      );
    }
    return [...new Set(text.match(/\b[A-Z][\w$]*/g))].some((owner) =>
      this.filesDeclaring(owner).some((path) =>
        remembered(this.lent, path, () => lentBy(this.texts.of(path), path.endsWith('.scala')).map(detached)).some(
          (member) => hasWord(text, member),
        ),
      ),
    );
  }

  /** What the nearest build above `path` says. Its versions may be named in a build further up. */
  sparkVersionAt(path: string): string | undefined {
    this.builds ??= this.paths.filter(
      (each) => BUILD_FILE.test(basename(each)) || /[\\/]project[\\/]\w+\.scala$/.test(each),
    );
    const { builds } = this;
    return remembered(this.versions, dirname(path), () => {
      const homeOf = (build: string): string => dirname(build).replace(/[\\/](project|gradle)$/, '') + sep;
      const above = builds.filter((each) => path.startsWith(homeOf(each)));
      above.sort((a, b) => homeOf(b).length - homeOf(a).length);
      return sparkVersionIn(above.map((build) => this.texts.of(build)));
    });
  }

  /** Only between two files: within one, a declaration is known by its node. They are parsed again if asked for. */
  limitJobs(): void {
    let length = 0;
    for (const job of this.jobs.values()) length += job?.text.length ?? 0;
    if (length > MOST_PARSED_CHARACTERS) this.jobs.clear();
  }

  private pathsOf(...extensions: string[]): string[] {
    return this.paths.filter((path) => extensions.includes(extname(path)));
  }
}

function indexOf(paths: string[], namesIn: (path: string) => string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const path of paths) for (const name of new Set(namesIn(path))) remembered(index, name, () => []).push(path);
  return index;
}

function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
    if (!/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  return false;
}
