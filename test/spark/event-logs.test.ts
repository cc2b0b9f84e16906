// Each Spark runs the jobs in logged/ and writes a log in each codec. A comment there says what the log must settle.
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { project } from '../support.ts';
import { execute } from './execute.js';
import { installSpark, SPARK_VERSIONS } from './install.js';

const CODECS = ['zstd', 'plain', 'lz4', 'snappy', 'lzf'];
const LANGUAGES = ['scala', 'java', 'py'];
const VERSIONS = process.env.SPARK ? [process.env.SPARK] : SPARK_VERSIONS;
const SCRATCH = mkdtempSync(join(tmpdir(), 'spark-mod-logs-'));

const rows = (count, keyOf) =>
  Array.from({ length: count }, (_, i) => `${keyOf(i)},${i},${createHash('md5').update(`${i}`).digest('hex')}\n`).join(
    '',
  );
const INPUTS = {
  'sales.csv': rows(40_000, (i) => i % 50),
  'stores.csv': rows(50, (i) => i),
  'hot.csv': rows(40_000, (i) => (i % 20 === 0 ? i / 20 : 0)),
  'users.csv': rows(4500, (i) => i),
  'notes.gz': gzipSync(rows(4000, (i) => i)),
  ...Object.fromEntries(Array.from({ length: 110 }, (_, i) => [`hours/${i}`, rows(3, () => i)])),
};

function jobsFor(version) {
  return LANGUAGES.map((language, i) => {
    const source = readFileSync(join(import.meta.dirname, 'logged', `job.${language}`), 'utf8')
      .replaceAll('FOLDER', join(SCRATCH, version))
      .replace('CODECS', CODECS.map((codec) => `"${codec}"`).join(', '));
    // As `execute` names it.
    const [name, text] = [`p${i}.${language}`, language === 'py' ? source : `package p${i}; ${source}`];
    return { language, extension: `.${language}`, source, name, text };
  });
}

/** Each `finds:` or `declines:` comment is about the next line of code. */
function expectationsIn(text, kind) {
  const lines = text.split('\n');
  return lines.flatMap((line, i) => {
    const [, transform, pattern] = new RegExp(`${kind}: ([\\w-]+), (.*)`).exec(line) ?? [];
    const code = lines.findIndex((each, j) => j > i && !/^\s*(\/\/|#)/.test(each));
    return transform ? { transform, line: code + 1, pattern: new RegExp(pattern) } : [];
  });
}

beforeAll(() =>
  Promise.all(
    VERSIONS.map(async (version) => {
      const folder = join(SCRATCH, version);
      for (const [path, content] of Object.entries(INPUTS)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
      }
      for (const language of LANGUAGES)
        for (const codec of CODECS) mkdirSync(join(folder, 'logs', language, codec), { recursive: true });
      const results = await execute(await installSpark(version), jobsFor(version));
      expect(results.flatMap(({ failure }) => failure ?? [])).toEqual([]);
    }),
  ),
);
afterAll(() => rmSync(SCRATCH, { recursive: true, force: true }));

describe.each(VERSIONS)('a log of Spark %s', (version) => {
  describe.each(jobsFor(version))('for $language', ({ language, name, text }) => {
    const logs = (codec = '') => join(SCRATCH, version, 'logs', language, codec);

    test('settles each bet in the default run, and no other', () => {
      const { findings, eventLogs } = project({ [name]: text }).json('--event-log', logs('zstd'));
      const expected = expectationsIn(text, 'finds');
      for (const { transform, line, pattern } of expected) {
        const found = findings.find((each) => each.transform === transform && each.line === line);
        expect([found?.message, found?.evidence, found?.cost?.text].join(), `${transform} on ${line}`).toMatch(pattern);
      }
      const unexpected = findings.filter(
        ({ evidence, line }) => evidence && !expected.some((each) => each.line === line),
      );
      expect(unexpected).toEqual([]);
      for (const { evidence, safety } of findings.filter((each) => each.evidence))
        expect({ evidence, safety }).toEqual({ evidence: expect.stringContaining(eventLogs[0].run), safety: 'safe' });
      const times = findings.map(({ cost }) => cost?.taskSeconds ?? -1);
      expect(times).toEqual(times.toSorted((a, b) => b - a));
    });

    test.for(CODECS)('is read in %s', (codec) => {
      const { findings, eventLogs } = project({ [name]: text }).json(
        '--event-log',
        logs(codec),
        '-d',
        '-t',
        'reduce-by-key',
        '.',
      );
      const blind =
        language === 'py' && codec === 'zstd' ? [expect.stringMatching(/^PySpark recorded no call site/)] : [];
      expect(eventLogs).toMatchObject([{ files: [name], notices: blind }]);
      expect(findings[0].cost.shuffleBytes).toBeGreaterThan(100);
      expect(findings[0].cost.inputBytes).toBeGreaterThanOrEqual(INPUTS['sales.csv'].length);
    });

    test('is read from a folder of applications', () => {
      const { stdout } = project({ [name]: text }).run('--event-log', logs());
      expect(stdout).toContain(`Event logs: ${CODECS.length} of ${CODECS.length} runs used, for 1 file`);
    });

    test.for([1, 2])('is not used once the lines have moved by %i', (count) => {
      const moved = text.replace('\n', '\n'.repeat(count + 1));
      const { findings, eventLogs } = project({ [name]: moved }).json('--event-log', logs('zstd'));
      expect(eventLogs[0].files).toEqual([]);
      expect(eventLogs[0].notices[0]).toMatch(
        /does not match p\d.\w+, and is not used for it: the log has `\w+` on line/,
      );
      expect(findings.length).toBeGreaterThan(0);
      expect(findings.filter(({ cost, evidence }) => cost || evidence)).toEqual([]);
    });
  });

  test('declines a named transform whose bet is lost', () => {
    const [{ name, text }] = jobsFor(version);
    const folder = project({ [name]: text });
    for (const { transform, line, pattern } of expectationsIn(text, 'declines')) {
      const named = transform === 'broadcast-join' ? 'default' : transform;
      const { declined } = folder.json(
        '--event-log',
        join(SCRATCH, version, 'logs/scala/zstd'),
        '-d',
        '--why',
        '-t',
        named,
        '.',
      );
      expect(declined.find((each) => each.transform === transform && each.line === line)?.reason).toMatch(pattern);
    }
  });

  test.for(CODECS)('that is cut short is read up to there, in %s', (codec) => {
    const [, , { name, text }] = jobsFor(version);
    const folder = join(SCRATCH, version, 'logs/py', codec);
    const [path] = readdirSync(folder).flatMap((each) => (each.startsWith('.') ? [] : join(folder, each)));
    const cut = readFileSync(path).subarray(0, statSync(path).size - 60);
    const { eventLogs } = project({ [name]: text, 'log.inprogress': cut }).json('--event-log', 'log.inprogress');
    expect(eventLogs).toMatchObject([{ name: 'proof' }]);
    expect(eventLogs[0].notices[0]).toMatch(/still being written, or was cut short/);
    expect(eventLogs[0].notices.join()).not.toMatch(/damaged|could not be read/);
    // The others are so short that their last block may hold the whole job.
    if (codec === 'zstd' || codec === 'plain') expect(eventLogs[0].files).toEqual([name]);
  });
});
