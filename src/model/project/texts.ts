/** The texts of the files that a run consults. Only those that were used lately are kept, so a large repository fits. */
import { consult } from '../../source/files.ts';

const MOST_CHARACTERS = 8_000_000;

export class Texts {
  private readonly recent = new Map<string, string>();
  private readonly pinned = new Map<string, string>();
  private length = 0;

  of(path: string): string {
    const known = this.pinned.get(path) ?? this.recent.get(path);
    if (known !== undefined) return known;
    const text = consult(path);
    this.recent.set(path, text);
    this.length += text.length;
    if (this.length > MOST_CHARACTERS) this.dropOlderHalf();
    return text;
  }

  /** Keeps a file's text from before an edit, so that no answer depends on which files have been written so far. */
  pin(path: string, text: string): void {
    this.pinned.set(path, text);
  }

  private dropOlderHalf(): void {
    for (const [path, text] of this.recent) {
      if (this.length <= MOST_CHARACTERS / 2) return;
      this.recent.delete(path);
      this.length -= text.length;
    }
  }
}
