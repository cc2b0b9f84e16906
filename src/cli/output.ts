/** Which printers a run has, and the stream of each. */

import type { Match } from '../engine/evidence.ts';
import type { FileResult } from '../engine/results.ts';
import type { Transform } from '../engine/transform.ts';
import { githubPrinter } from '../report/github.ts';
import { jsonPrinter } from '../report/json.ts';
import { markdownPrinter } from '../report/markdown.ts';
import { warningsOf } from '../report/matches.ts';
import { patchPrinter } from '../report/patch.ts';
import { type Printer, printable, type Write } from '../report/printer.ts';
import { Progress } from '../report/progress.ts';
import { inRankedOrder } from '../report/ranking.ts';
import { sarifPrinter } from '../report/sarif.ts';
import { type Asked, summaryOf } from '../report/summary.ts';
import { textPrinter } from '../report/text.ts';
import { Totals } from '../report/totals.ts';
import { wholeFilePrinter } from '../report/whole-files.ts';
import { manifest } from '../source/assets.ts';
import type { Flags } from './flags.ts';
import { colorsFor } from './terminal.ts';

/** What is for people goes to standard error when standard output is for a program. */
export function streamForPeople({ format, diff, print }: Flags): NodeJS.WriteStream {
  return format === 'text' && !diff && !print ? process.stdout : process.stderr;
}

export class Output {
  readonly totals = new Totals();
  readonly progress: Progress;
  private readonly forPeople: NodeJS.WriteStream;
  private readonly text: Printer;
  private readonly forPrograms?: Printer;

  constructor(
    private readonly flags: Flags,
    fileCount: number,
    transforms: Transform[],
    matches?: Match[],
  ) {
    const { format, silent, why = false, verbose = false } = flags;
    this.progress = new Progress(silent ? { write() {} } : process.stderr, fileCount);
    this.forPeople = streamForPeople(flags);
    this.forPrograms = printerFor(flags, this.to(process.stdout), transforms, matches);
    const text = textPrinter(this.to(this.forPeople), {
      colors: colorsFor(this.forPeople),
      findings: this.forPrograms ? 'none' : flags.interactive ? 'taken' : 'all',
      why: why && !['json', 'markdown'].includes(format),
      verbose,
    });
    this.text = matches ? inRankedOrder(text) : text;
    for (const warning of silent ? [] : warningsOf(matches ?? [])) process.stderr.write(`warning: ${warning}\n`);
  }

  file(result: FileResult): void {
    const { silent, failOnError } = this.flags;
    const { path, problem, status, isFatal } = result;
    this.totals.add(result);
    // Even a silent run says why it fails.
    if (problem && (!silent || isFatal || (failOnError && status !== 'skipped')))
      this.to(process.stderr)(`${status === 'skipped' ? 'skipped' : 'error'}: ${printable(`${path}: ${problem}`)}\n`);
    if (this.flags.diff && result.change && path.startsWith('../'))
      this.to(process.stderr)(`warning: ${printable(path)}: git apply refuses a path outside the working folder\n`);
    if (!silent) this.text.file(result);
    this.forPrograms?.file(result);
  }

  end(asked: Asked): void {
    this.text.end?.();
    this.forPrograms?.end?.();
    if (!this.flags.silent && this.flags.format !== 'json')
      this.to(this.forPeople)(summaryOf(this.totals, asked, colorsFor(this.forPeople)));
    this.progress.clear();
  }

  private to(stream: NodeJS.WriteStream): Write {
    return (output) => {
      this.progress.clear();
      stream.write(output);
    };
  }
}

function printerFor(
  { diff, print, format, why = false }: Flags,
  write: Write,
  transforms: Transform[],
  matches?: Match[],
): Printer | undefined {
  if (diff) return patchPrinter(write);
  if (print) return wholeFilePrinter(write, process.stdout.isTTY);
  switch (format) {
    case 'json':
      return jsonPrinter(write, why, matches);
    case 'sarif':
      return sarifPrinter(write, transforms, manifest().version);
    case 'github':
      return matches ? inRankedOrder(githubPrinter(write)) : githubPrinter(write);
    case 'markdown':
      return markdownPrinter(write, why);
    case 'text':
      return undefined;
  }
}
