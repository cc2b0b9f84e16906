// The command, with shell scripts for jobs. Each writes the least that passes for an event log.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { loggingTo } from '../../src/verify/logging.ts';
import { BIN, project, top } from '../support.ts';

const START = '{"Event":"SparkListenerApplicationStart","App ID":"a","App Name":"a","Timestamp":1}';
const SUBMITTED = JSON.stringify({
  Event: 'SparkListenerEnvironmentUpdate',
  'Spark Properties': {},
  'System Properties': { 'sun.java.command': 'org.apache.spark.deploy.SparkSubmit /elsewhere/job.py' },
});
const logging = (...events) =>
  `printf '%s\\n' '${events.join("' '")}' > "$(echo "$JAVA_TOOL_OPTIONS" | sed 's|.*file://||')/a"`;
/** It also opens the source, as a real job does. */
const SPARK = `${logging(START)}; cat job.py > /dev/null`;

const renaming = (name) => `export default { name: '${name}', summary: 'Renames.', triggers: ['${name}'], *find(job) {
  for (const at of job.calls('${name}')) yield { at, message: 'renamed', fix: (editor) => editor.replace(at.step, '${name.toUpperCase()}()') };
} };`;

function setUp(files = {}) {
  const user = project({ 'job.py': top(), ...files });
  const scratch = project({}).folder;
  const options = { cwd: user.folder, encoding: 'utf8', env: { ...process.env, TMPDIR: scratch } };
  const argsOf = (command, flags) => [BIN, 'verify', '--run', command, ...flags, '.'];
  return {
    ...user,
    left: () => readdirSync(scratch),
    verify: (command, ...flags) => spawnSync(process.execPath, argsOf(command, flags), options),
    start: (command) => spawn(process.execPath, argsOf(command, []), options),
  };
}

describe('the verdict', () => {
  test('is same, though the job prints where it is, and nothing is left or changed', () => {
    const { verify, left, folder, read } = setUp();
    const { status, stdout, stderr } = verify(`${SPARK}; pwd; echo row > out`, '--output', 'out');
    expect(stderr).toMatch(/^The command runs twice.*\n.*happens each time/);
    expect(stdout).toContain('Same results after 1 edit by reduce-by-key.');
    expect([status, left(), readdirSync(folder), read('job.py')]).toEqual([0, [], ['job.py'], top()]);
  });

  test('names the transform at fault in few runs', () => {
    const names = ['one', 'two', 'three', 'four'];
    const transforms = Object.fromEntries(names.map((name) => [`${name}.mjs`, renaming(name)]));
    const { verify } = setUp({ ...transforms, 'job.py': names.map((name) => `x.${name}()\n`).join('') });
    const flags = ['--format=json', `--transform=${Object.keys(transforms)}`];
    const { status, stdout, stderr } = verify(`${SPARK}; grep -i three job.py`, ...flags);
    expect([status, stderr.match(/^Running/gm).length]).toEqual([1, 5]);
    expect(JSON.parse(stdout)).toMatchObject({
      verdict: 'different',
      atFault: 'three',
      outputs: [{ path: null, result: 'different', after: { examples: [{ row: 'x.THREE()', times: 1 }] } }],
    });
  });

  test('blames no edit for a job that is not deterministic', () => {
    const { status, stdout } = setUp().verify(`${SPARK}; echo $$`);
    expect([status, stdout]).toEqual([1, expect.stringContaining('Not deterministic')]);
  });

  test('is different if the edited copy fails, whose words stay text', () => {
    const { status, stdout } = setUp().verify(`${SPARK}; printf 'bell\\b\\n'; grep -q groupByKey job.py`);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/exited with 1.*bell\\u\{8\}.*reduce-by-key is at/s)]);
  });

  test.for([
    ['nothing was edited', SPARK, '--transform=persist'],
    ['the original exited with 3', 'exit 3'],
    ['no event log was written', 'echo row'],
    ['the job printed nothing', SPARK],
    ['Spark ran /elsewhere/job.py, outside the copy', `${logging(START, SUBMITTED)}; cat job.py > /dev/null; echo row`],
    ['the command never opened it', `${logging(START)}; echo row`],
    ['did not write out', `${SPARK}; echo row`, '--output=out'],
    ['no rows are in out', `${SPARK}; echo done; mkdir out; echo a,b > out/part-0.csv`, '--output=out'],
    ['holds the whole project', SPARK, '--output=..'],
    ['holds source files', SPARK, '--output=job.py'],
    ['is a URL', SPARK, '--output=file:///out'],
    ['Expected a number', SPARK, '--tolerance=1'],
  ])('is withheld: %s', ([message, ...call]) => {
    const { verify, left } = setUp();
    const { status, stderr } = verify(...call);
    expect([status, stderr, left()]).toEqual([2, expect.stringContaining(message), []]);
  });
});

describe('a copy', () => {
  const zipOf = (name) => {
    const entry = Buffer.concat([Buffer.from('PK\x01\x02'), Buffer.alloc(42), Buffer.from(name)]);
    entry.writeUInt16LE(name.length, 28);
    return Buffer.concat([entry, Buffer.from('PK\x05\x06'), Buffer.alloc(18)]);
  };

  test('has data, libraries and modes, and no build output or old results', () => {
    const kept = ['.gitignore', 'data/target/rows', 'pom.xml', 'run.sh'];
    const dropped = ['.git/HEAD', 'target/x', 'env/pyvenv.cfg', '__pycache__/x', 'Job.class', 'out/part-0'];
    const { verify, path } = setUp({
      ...Object.fromEntries([...kept, ...dropped].map((name) => [name, 'data\n'])),
      'Job.scala': 'package a\nobject Job { def f(r: RDD[(Int, Int)]) = r.groupByKey().mapValues(_.sum) }\n',
      'own.jar': zipOf('a/Job$.class'),
      'own.zip': zipOf('job.py'),
      'lib.jar': zipOf('b/Job.class'),
    });
    chmodSync(path('run.sh'), 0o755);
    const { stderr } = verify('test -x run.sh && find . -type f; exit 1', '--output=out');
    expect(stderr.match(/(?<=^ {2}\.\/).*/gm).sort()).toEqual([...kept, 'Job.scala', 'job.py', 'lib.jar'].sort());
  });

  test('has no link, and no way up, into the tree', () => {
    const { verify, path, folder, read } = setUp({ 'data/rows': 'old' });
    symlinkSync(path('data'), path('absolute'));
    symlinkSync(path('unborn'), path('dangling'));
    symlinkSync('..', path('up'));
    symlinkSync(project({ rows: 'far' }).folder, path('outside'));
    const writes = `for to in absolute/rows dangling "up/$(basename "$PWD")/new" ../out; do cat outside/rows > $to; done`;
    expect(verify(`set -e; ${SPARK}; ${writes}`, '--output=../out').status).toBe(0);
    expect([read('data/rows'), ...['unborn', 'new'].filter((name) => existsSync(path(name)))]).toEqual(['old']);
    expect(verify(SPARK, `--output=${folder}/out`).stderr).toContain('is in your own tree');
  });

  test('stays with --keep', () => {
    const { verify } = setUp();
    const [scratch] = verify(`${SPARK}; echo row`, '--keep').stderr.match(/(?<=The copies are in ).*/);
    expect(readdirSync(scratch).sort()).toEqual(['edited', 'original']);
  });
});

test('an output that the runs share is compared as each left it, never with itself, and stays', () => {
  const { verify } = setUp();
  const shared = project({ rows: 'old' });
  const flag = `--output=${shared.folder}`;
  expect(verify(SPARK, flag).stderr).toContain('would be compared with itself');
  expect(verify(`${SPARK}; cat job.py > ${shared.path('rows')}`, flag).status).toBe(1);
  expect(shared.read('rows')).toBe(top());
});

test("the user's options and defaults stay, and the log's settings come last", () => {
  const theirs = 'spark.master local\nspark.eventLog.enabled false';
  const { path, read, folder } = project({ 'home/conf/spark-defaults.conf': theirs, 'home/conf/spark-env.sh': 'A=1' });
  expect(loggingTo("/it's here", path('conf'), folder, { SPARK_HOME: 'home', JAVA_TOOL_OPTIONS: '-Da=1' })).toEqual({
    JAVA_TOOL_OPTIONS: '-Da=1 -Dspark.eventLog.enabled=true -Dspark.eventLog.dir=file:///it%27s%20here',
    SPARK_CONF_DIR: path('conf'),
  });
  expect(read('conf/spark-defaults.conf')).toContain(`${theirs}\n\nspark.eventLog.enabled=true\n`);
  expect(read('conf/spark-env.sh')).toBe('A=1');
});

describe('children end', () => {
  const isAlive = (file) =>
    /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', readFileSync(file, 'utf8').trim()]).stdout.toString());
  // Where there is `timeout`, the child is in a process group of its own.
  const hanging = (file) => `$(command -v timeout && echo 50) sh -c 'echo $$ > ${file}; exec sleep 50' & wait`;

  test.for([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('on %s', async ([signal, status]) => {
    const { start, left } = setUp();
    const pid = project({}).path('pid');
    const child = start(hanging(pid));
    await vi.waitFor(() => expect(isAlive(pid)).toBe(true), 30_000);
    child.kill(signal);
    expect([(await once(child, 'exit'))[0], isAlive(pid), left()]).toEqual([status, false, []]);
  });

  test('at the time limit', () => {
    const { verify, left } = setUp();
    const pid = project({}).path('pid');
    const { status, stderr } = verify(hanging(pid), '--timeout=2');
    expect([status, stderr, isAlive(pid), left()]).toEqual([
      2,
      expect.stringContaining('did not end in 2 s'),
      false,
      [],
    ]);
  });
});
