/** Keeps bytes between runs, in the user's cache folder. It never fails: what is damaged or can't be written is absent. */
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { assetPath } from './assets.ts';

const CHECKSUM_LENGTH = 20;
const KEPT_MS = 14 * 24 * 60 * 60 * 1000;
const OURS = /^[\da-f]{40}(\.[\da-f-]{36})?$/;

export class Shelf {
  private maker?: string;
  private isTidied = false;

  read(name: string): Buffer | undefined {
    return attempted(() => {
      const stored = readFileSync(this.pathOf(name));
      const bytes = stored.subarray(CHECKSUM_LENGTH);
      return this.checksumOf(name, bytes).equals(stored.subarray(0, CHECKSUM_LENGTH)) ? bytes : undefined;
    });
  }

  /** Only the user may read it, for it has their code. */
  write(name: string, bytes: Buffer): void {
    attempted(() => {
      const draft = `${this.pathOf(name)}.${randomUUID()}`;
      mkdirSync(folder(), { recursive: true, mode: 0o700 });
      try {
        writeFileSync(draft, Buffer.concat([this.checksumOf(name, bytes), bytes]), { mode: 0o600 });
        renameSync(draft, this.pathOf(name));
      } finally {
        rmSync(draft, { force: true });
      }
      this.tidy();
    });
  }

  private tidy(): void {
    if (this.isTidied) return;
    this.isTidied = true;
    for (const path of readdirSync(folder()).flatMap((name) => (OURS.test(name) ? join(folder(), name) : [])))
      if (statSync(path).mtimeMs < Date.now() - KEPT_MS) rmSync(path);
  }

  private pathOf(name: string): string {
    return join(folder(), createHash('sha1').update(name).digest('hex'));
  }

  private checksumOf(name: string, bytes: Buffer): Buffer {
    // What another build of spark-mod or of V8 has written does not fit its checksum.
    this.maker ??= readFileSync(assetPath('build-id'), 'utf8') + process.versions.v8;
    return createHash('sha1').update(this.maker).update(name).update(bytes).digest();
  }
}

function folder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const given = [XDG_CACHE_HOME, LOCALAPPDATA].find((path) => path && isAbsolute(path));
  return join(given ?? join(homedir(), '.cache'), 'spark-mod');
}

function attempted<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
