// The flags that choose files, and those that jscodeshift's users know.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { BIN, project, TOTAL, TWO_READS, top, topEdited } from './support.ts';

const SCALA = 'object Job { def f(in: RDD[(Int, Int)]) = in.groupByKey().mapValues(_.max) }\n';
const pathsOf = ({ findings }) => findings.map(({ path }) => path);

describe('--changed-since', () => {
  function branched() {
    const folder = project(
      Object.fromEntries(
        ['old', 'theirs', 'committed', 'staged', 'edited', 'moved', 'gone'].map((name) => [
          `jobs/${name}.py`,
          top(name),
        ]),
      ),
    );
    const { git, write } = folder;
    const touch = (name) => write(`jobs/${name}.py`, `${top()}# new\n`);
    git('init', '--initial-branch=main');
    git('add', '.');
    git('commit', '-m', 'first');
    git('branch', 'work');
    touch('theirs');
    git('commit', '-am', 'on main');
    git('checkout', 'work');
    touch('committed');
    git('mv', 'jobs/moved.py', 'jobs/新 name.py');
    git('rm', 'jobs/gone.py');
    git('commit', '-am', 'on the branch');
    touch('staged');
    git('add', '.');
    for (const name of ['edited', 'untracked']) touch(name);
    return folder;
  }

  test('takes what this branch has changed, committed or not', () => {
    const { json, path } = branched();
    const changed = ['committed.py', 'edited.py', 'staged.py', 'untracked.py', '新 name.py'];
    expect(pathsOf(json('--changed-since', 'main'))).toEqual(changed.map((name) => `jobs/${name}`));
    const below = spawnSync(process.execPath, [BIN, '--format=json', '--changed-since=main'], { cwd: path('jobs') });
    expect(pathsOf(JSON.parse(below.stdout))).toEqual(changed);
    expect(pathsOf(json('--changed-since=main', 'jobs/old.py', 'jobs/edited.py'))).toEqual(['jobs/edited.py']);
  });

  test('misses nothing in a shallow clone', () => {
    const { git, json, folder } = branched();
    git('clone', '--depth=1', '--no-single-branch', `file://${folder}`, 'clone');
    expect(pathsOf(json('--changed-since=origin/main', 'clone'))).toContain('clone/jobs/committed.py');
  });

  test.for(['nowhere', '--output=written', ''])('refuses the ref %j', (ref) => {
    const { status, stderr } = branched().run(`--changed-since=${ref}`, '.');
    expect([status, stderr]).toEqual([2, expect.stringContaining(`has no commit "${ref}"`)]);
  });

  test('needs a repository', () => {
    expect(project({ 'a.py': top() }).run('--changed-since=main', '.').stderr).toContain('needs a git repository');
  });
});

test('--extensions narrows the files', () => {
  const { json } = project({ 'a.py': top(), 'B.scala': SCALA, 'c.sc': SCALA });
  expect(pathsOf(json('--extensions=scala,.py', '.'))).toEqual(['B.scala', 'a.py']);
});

test.for([
  ['\ufeffa.py\r\n\r\nmy c.py\r\n', ['a.py', 'my c.py']],
  ['b.py\0my c.py\0', ['b.py', 'my c.py']],
  ['', []],
])('--stdin reads the paths %j', ([input, expected]) => {
  const names = ['a.py', 'b.py', 'my c.py'];
  const { folder, read } = project(Object.fromEntries(names.map((name) => [name, top()])));
  expect(spawnSync(process.execPath, [BIN, '--stdin', '-t', 'default'], { cwd: folder, input }).status).toBe(0);
  expect(names.filter((name) => read(name) === topEdited())).toEqual(expected);
});

test('--print gives each changed file whole, and writes unless it is dry', () => {
  const { run, read } = project({ 'a.py': `# a\n${top()}`.trimEnd(), 'b.py': TOTAL, 'c.py': top('c') });
  const { stdout, stderr } = run('-dp', '-t', 'default', '.');
  expect([stdout, read('c.py')]).toEqual([`# a\n${topEdited()}${topEdited('c')}`, top('c')]);
  expect(stderr).toContain('Files: 2 ok');
  expect([run('-p', '-t', 'default', 'c.py').stdout, read('c.py')]).toEqual([topEdited('c'), topEdited('c')]);
});

test('--silent says only why a run fails, and still prints for programs', () => {
  const { run, json, read } = project({ 'a.py': top(), 'b.py': 'rdd.groupByKey() $ 1\n' });
  expect(pathsOf(json('-s', '.'))).toEqual(['a.py']);
  expect(run('-s', '-t', 'default', '.')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(read('a.py')).toBe(topEdited());
  expect(run('-s', '--fail-on-error', '.')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('b.py: it could not'),
  });
});

describe('threads', () => {
  const OWN = `import { isMainThread } from 'node:worker_threads';
    export default { name: 'where', summary: 'Says where it runs.', find: (job) => job.calls('groupByKey').map((at) => ({ at, reason: isMainThread ? 'main' : 'worker' })) };`;

  test('give the same report and the same files', () => {
    const files = Object.fromEntries(
      Array.from({ length: 80 }, (_, i) => [`job${i}.py`, [top(), TOTAL, TWO_READS, 'rdd $', '\0'][i % 5]]),
    );
    const [one, two] = [['--run-in-band'], ['--cpus', '2']].map((flags) => {
      const { run, read } = project(files);
      const { stdout, stderr, status } = run(...flags, '-t', 'default', '--why', '.');
      return { stdout, stderr, status, texts: Object.keys(files).map(read) };
    });
    expect(one.stdout).toContain('Files: 32 ok, 16 unmodified, 16 skipped, 16 errors');
    expect(two).toEqual(one);
  });

  test.for([
    [['-c', '2'], 'worker'],
    [['-c', '1'], 'main'],
    [['-c', '2', '--run-in-band'], 'main'],
  ])('with %j a transform runs in the %s thread', ([flags, thread]) => {
    const { json } = project({ 'a.py': top(), 'b.py': top(), 'own.mjs': OWN });
    expect(json(...flags, '-t', './own.mjs', '--why', '.').declined.map(({ reason }) => reason)).toEqual([
      thread,
      thread,
    ]);
  });

  test('one that dies fails the run, and costs only the file that it was at', () => {
    const own = "export default { name: 'dies', summary: 'Dies.', triggers: ['merge'], find: () => process.exit(3) };";
    const { run, read } = project({ 'a.py': top(), 'b.py': TOTAL, 'own.mjs': own });
    const { status, stderr } = run('-c2', '-t', 'default,./own.mjs', '.');
    expect([status, read('a.py'), read('b.py')]).toEqual([2, topEdited(), TOTAL]);
    expect(stderr).toMatch(/b\.py: .*a thread ended with status 3/);
  });
});

test.for([
  [['--extensions=js'], 'Expected some of scala,sc,java,py'],
  [['--cpus=0'], 'a whole number from 1 up'],
  [['--print', '--diff'], '--diff and --print both need standard output'],
  [['--format=sarif', '-p'], '--print and --format sarif both need standard output'],
  [['-i', '--stdin'], 'both need standard input'],
  [['-i', '--check'], 'choose one'],
  [['-i'], '-i needs a terminal'],
])('%j is a wrong call', ([flags, message]) => {
  const { status, stderr } = project({ 'a.py': top() }).run(...flags, '.');
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
