// Whatever goes wrong, every file is wholly old or wholly new, and the message says what happened.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, linkSync, readdirSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkJson } from '../src/source/json.ts';
import { BIN, jobOf, project, TOTAL, top, topEdited } from './support.ts';

const WRITE = ['--transform=reduce-by-key', '.'];
const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;

/** A project whose `runWith` runs `code` in the command's process, just before its first call of `fs[call]`. */
function rigged(files) {
  const own = project(files);
  const runWith = (call, code, args = WRITE) => {
    const hook = `const fs = require('node:fs');
      const again = (...args) => require('node:child_process').spawnSync(process.execPath, [process.argv[1], ...args]);
      const real = fs.${call};
      let isDone = false;
      fs.${call} = (...args) => {
        if (!isDone) { isDone = true; ${code} }
        return real(...args);
      };`;
    const preload = ['--require', project({ 'hook.cjs': hook }).path('hook.cjs')];
    return spawnSync(process.execPath, [...preload, BIN, ...args], { cwd: own.folder, encoding: 'utf8' });
  };
  const inShell = (script, args = WRITE) =>
    spawnSync('sh', ['-c', script, process.execPath, BIN, ...args], { cwd: own.folder, encoding: 'utf8' });
  return { ...own, runWith, inShell, names: () => readdirSync(own.folder) };
}

describe('a run that is stopped in the middle of a write', () => {
  test.for(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s ends that write, and starts no other', (signal) => {
    const { runWith, read, names } = rigged({ 'a.py': top(), 'b.py': top() });
    expect(runWith('fsyncSync', `process.kill(process.pid, '${signal}')`).signal).toBe(signal);
    expect([read('a.py'), read('b.py'), names()]).toEqual([topEdited(), top(), ['a.py', 'b.py']]);
  });

  test('by SIGKILL leaves the old file, and a draft that the next run removes', () => {
    const { runWith, run, read, names } = rigged({ 'a.py': top(), '.spark-mod-notes': 'mine' });
    runWith('fsyncSync', "process.kill(process.pid, 'SIGKILL')");
    expect([read('a.py'), names().length]).toEqual([top(), 3]);
    run('--transform=persist', '.');
    expect(names()).toEqual(['.spark-mod-notes', 'a.py']);
  });
});

describe('a file is not overwritten', () => {
  const CHANGED = 'error: a.py: it was not written: it has changed since it was read\n';

  test('when the user has saved it meanwhile', () => {
    const { runWith, read, names } = rigged({ 'a.py': top(), 'b.py': top() });
    const { status, stderr } = runWith('fsyncSync', "fs.writeFileSync('a.py', 'mine')");
    expect([status, stderr]).toEqual([2, CHANGED]);
    expect([read('a.py'), read('b.py'), names()]).toEqual(['mine', topEdited(), ['a.py', 'b.py']]);
  });

  test('when it has gone meanwhile', () => {
    const { runWith, names } = rigged({ 'a.py': top(), 'b.py': top() });
    const { status, stderr } = runWith('fsyncSync', "fs.unlinkSync('a.py'); fs.unlinkSync('b.py')");
    expect([status, names()]).toEqual([2, []]);
    expect(stderr).toContain('a.py: it was not written: no such file or folder');
    expect(stderr).toContain('b.py: it could not be read: no such file or folder');
  });

  test('when another run has written it between the last check and the rename', () => {
    const { runWith, read, names } = rigged({ 'a.py': top() + TOTAL });
    const { status, stderr } = runWith('renameSync', "again('-t', 'reduce-by-key', '--unsafe', '.')");
    expect([status, stderr, names()]).toEqual([2, CHANGED, ['a.py']]);
    expect(read('a.py')).toContain('reduceByKey(merge)');
  });
});

test.for([
  ['makes the same edit', 'reduce-by-key'],
  ['only clears its draft away', 'persist'],
])('a run is not failed by another that %s', ([, transform]) => {
  const { runWith, read, names } = rigged({ 'a.py': top() });
  const { status } = runWith('renameSync', `again('-t', '${transform}', '.')`);
  expect([status, read('a.py'), names()]).toEqual([0, topEdited(), ['a.py']]);
});

test('a mode that is set during the write stays, and another hard link keeps the old text', () => {
  const { runWith, read, path } = rigged({ 'a.py': top() });
  linkSync(path('a.py'), path('backup'));
  runWith('fsyncSync', "fs.chmodSync('a.py', 0o750)");
  expect([read('a.py'), read('backup'), statSync(path('a.py')).mode & 0o777]).toEqual([topEdited(), top(), 0o750]);
});

describe('for a user who is not root', () => {
  const asUser = IS_ROOT ? `process.setgroups([50]); process.setgid(${NOBODY}); process.setuid(${NOBODY})` : '';

  test.for([
    ['file', 0o444, 0o777, 'permission denied'],
    ['folder', 0o666, 0o555, 'its folder is read-only'],
  ])('a read-only %s is left alone', ([, fileMode, folderMode, cause]) => {
    const { runWith, read, path, folder, names } = rigged({ 'a.py': top() });
    chmodSync(path('a.py'), fileMode);
    chmodSync(folder, folderMode);
    const { status, stderr } = runWith('accessSync', asUser);
    chmodSync(folder, 0o700);
    expect([status, stderr]).toEqual([2, `error: a.py: it was not written: ${cause}\n`]);
    expect([read('a.py'), names()]).toEqual([top(), ['a.py']]);
  });

  test.runIf(IS_ROOT)("a colleague's file keeps its group", () => {
    const { runWith, read, path, folder } = rigged({ 'a.py': top() });
    chownSync(path('a.py'), 1234, 50);
    chmodSync(path('a.py'), 0o660);
    chmodSync(folder, 0o777);
    runWith('accessSync', asUser);
    expect([read('a.py'), statSync(path('a.py')).gid]).toEqual([topEdited(), 50]);
  });
});

// A limit on the size of files stands in for a disk that fills.
describe('when space runs out', () => {
  test('half-way through a file, the old one stays', () => {
    const source = top() + '# padding\n'.repeat(200);
    const { inShell, read, names } = rigged({ 'a.py': source });
    const { status, stderr } = inShell('ulimit -f 1; exec "$0" "$@"');
    expect([status, read('a.py'), names()]).toEqual([2, source, ['a.py']]);
    expect(stderr).toContain('a.py: it was not written');
  });

  test('in the last write of a report, the run fails', () => {
    const { inShell } = rigged({ 'a.py': top('a') + top('b') + top('c') });
    const { status, stderr } = inShell('ulimit -f 1; exec "$0" "$@" > report', ['--format=json', '.']);
    expect([status, stderr]).toEqual([2, 'error: the output was cut short: it would be larger than a file may be\n']);
  });

  test.runIf(existsSync('/dev/full'))('for the output, that is said once, and the edits are made', () => {
    const { inShell, read } = rigged({ 'a.py': top(), 'b.py': top() });
    const { status, stderr } = inShell('exec "$0" "$@" > /dev/full');
    expect([status, stderr]).toEqual([2, 'error: the output was cut short: the disk is full\n']);
    expect([read('a.py'), read('b.py')]).toEqual([topEdited(), topEdited()]);
  });
});

test('a closed pipe is no failure, and the edits are made', async () => {
  const { folder, read } = project({ 'a.py': top(), 'b.py': top() });
  const child = spawn(process.execPath, [BIN, ...WRITE], { cwd: folder });
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, errors.join(''), read('a.py'), read('b.py')]).toEqual([0, '', topEdited(), topEdited()]);
});

describe('limits', () => {
  const nested = (count) => `x = ${'['.repeat(count)}1${']'.repeat(count)}\n`;

  test.for([
    ['a long line', `x = "${'a'.repeat(100_000)}"`, 'a line of more than 100,000 characters'],
    ['nested brackets', nested(501), 'more than 500 brackets'],
    ['a long chain', `x = (a${'\n.f()'.repeat(5000)})`, 'more than 10,000 levels'],
    ['garbage', `${')'.repeat(1000)}\n`.repeat(100), 'too many syntax errors'],
    ['a table of data', `x = [${`${'1,'.repeat(1000)}\n`.repeat(1000)}]`, 'too much code'],
    ['a block of comments', `x = 1\n${`# ${'a'.repeat(100)}\n`.repeat(5000)}`, 'look ahead through more than'],
  ])('refuse %s, and leave the parser fit for the next file', async ([, text, cause]) => {
    await expect(jobOf(text, '.py')).rejects.toThrow(cause);
    expect((await jobOf(top(), '.py')).calls('groupByKey')).toHaveLength(1);
  });

  test.for([
    ['a picture in a comment', `# MAGIC ${'a'.repeat(300_000)}\n`],
    ['500 brackets', nested(500)],
    ['20,000 lines', 'kept = rows.filter(lambda row: row[1] > limit)\n'.repeat(20_000)],
    ['a letter of two units where the parser reads on', `${'a'.repeat(1023)}𠮷 = 1\n`],
  ])('allow %s', async ([, text]) => {
    expect((await jobOf(text, '.py')).tree.errors).toEqual([]);
  });

  test('hold for JSON', () => {
    expect(() => checkJson('['.repeat(100_000))).toThrow('nested more than 500 levels');
    expect(() => checkJson(`[${'0,'.repeat(5_000_000)}0]`)).toThrow('more than 5,000,000 values');
  });

  test('hold for builds', () => {
    const { run } = project({
      'build.gradle': `// org.apache.spark\n${'a {\n'.repeat(6000)}`,
      'pom.xml': `<!-- org.apache.spark -->${'<a>'.repeat(6000)}${'</a>'.repeat(6000)}`,
    });
    expect(run('-t', 'provided-scope', '.').stderr.match(/more than 10,000 levels/g)).toHaveLength(2);
  });

  test.for(['--run-in-band', '--cpus=2'])('allow a chain that overflows the main stack, with %s', (flag) => {
    const chain = `def top(rdd):\n    return (rdd${'\n        .filter(ok)'.repeat(2000)}`;
    const { run, read } = project({ 'a.py': `${chain}.groupByKey().mapValues(max))\n`, 'b.py': top() });
    expect(run(flag, ...WRITE).stderr).toBe('');
    expect([read('a.py'), read('b.py')]).toEqual([`${chain}.reduceByKey(max))\n`, topEdited()]);
  });

  test("a file that uses up the parser's memory does not spoil the next", () => {
    const { run, read } = project({ 'A.java': `// groupByKey\n${'a<'.repeat(20_000)}`, 'b.py': top() });
    const { status, stderr } = run(...WRITE);
    expect(stderr).toMatch(/^error: A.java: the parser used up its 512 MiB[^\n]*\n$/);
    expect([status, read('b.py')]).toEqual([0, topEdited()]);
  });

  test('a file past them says nothing to the files that consult it', () => {
    const { json } = project({
      'Base.scala': `trait Base { val x = ${'('.repeat(600)}1${')'.repeat(600)} }`,
      'Job.scala':
        'object Job extends Base { def f(r: RDD[(String, Int)]) = r.groupByKey().mapValues(_.size + offset) }',
    });
    expect(json('Job.scala').skipped).toEqual([]);
  });
});
