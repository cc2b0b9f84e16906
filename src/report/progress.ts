/** Shows that a long run is alive: one line that is redrawn on a terminal, and a line now and then in a log. */

export interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

const QUIET_MS = 500;
const REDRAW_MS = 100;
const LOG_MS = 10_000;

export class Progress {
  private done = 0;
  private due: number;
  private isDrawn = false;

  constructor(
    private readonly stream: Stream,
    private readonly total: number,
    private readonly now: () => number = Date.now,
  ) {
    this.due = now() + (stream.isTTY ? QUIET_MS : LOG_MS);
  }

  advance(): void {
    this.done++;
    if (this.now() < this.due) return;
    const text = `${this.done} of ${this.total} files`;
    this.due = this.now() + (this.stream.isTTY ? REDRAW_MS : LOG_MS);
    this.isDrawn = this.stream.isTTY ?? false;
    this.stream.write(this.isDrawn ? `\r${text}` : `${text}\n`);
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.isDrawn) this.stream.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
