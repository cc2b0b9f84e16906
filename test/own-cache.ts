/** Gives the tests a cache folder of their own, so that they neither read nor fill the developer's. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CACHE } from './spark/install.js';

export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'spark-mod-cache-'));
  Object.assign(process.env, { SPARK_MOD_TEST_CACHE: CACHE, XDG_CACHE_HOME: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
