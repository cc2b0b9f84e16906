// test/spark/event-logs.test.ts has the logs that Spark itself writes.
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { workFor } from '../src/engine/run.ts';
import { readApplications } from '../src/event-logs/index.ts';
import { wordingOf } from '../src/pull-requests/description.ts';
import { migrationOf } from '../src/pull-requests/migration.ts';
import { Draft } from '../src/review/draft.ts';
import { TRANSFORMS } from '../transforms/index.ts';
import { groupings, JOB, logOf, writes } from './logs.ts';
import { project } from './support.ts';

const GB = 2 ** 30;
const reportOn = (files, ...args) => project(files).json('--event-log', 'log', ...args);
const costed = ({ findings }) => findings.filter(({ cost }) => cost).map(({ path, line }) => `${path}:${line}`);
const choicesIn = async (folder) => ({
  available: TRANSFORMS,
  options: [],
  target: {},
  applications: await readApplications([folder.path('log')]),
});

describe('ranking', () => {
  const files = { 'A.scala': JOB.replace('Job', 'A'), 'Job.scala': JOB, log: groupings() };

  test('the costliest finding is first, with its figures, and those without any are last', () => {
    const { findings } = reportOn(files);
    expect(findings.map(({ path, line }) => `${path}:${line}`)).toEqual([
      'Job.scala:4',
      'Job.scala:3',
      'A.scala:3',
      'A.scala:4',
    ]);
    expect(findings[0].cost).toMatchObject({
      run: 'app-1',
      share: 0.8,
      taskSeconds: 0.8,
      text: 'this shuffle wrote 4.1 GB; 80% of task time, 800 ms',
    });
  });

  test.for(['text', 'markdown', 'github', 'sarif'])('%s has that order', (format) => {
    const { stdout } = project(files).run('--event-log', 'log', '--format', format);
    expect(stdout).toMatch(/80%(25)? of task time.*20%(25)? of task time.*A\.scala/s);
  });

  test('threads give the same report', () => {
    expect(reportOn(files, '--cpus', '2')).toEqual(reportOn(files, '--run-in-band'));
  });

  test('a report without a log has no field about one', () => {
    expect(JSON.stringify(project(files).json())).not.toMatch(/cost|eventLogs|evidence/);
  });

  test('the review and the pull request have that order', async () => {
    const folder = project(files);
    const choices = await choicesIn(folder);
    const { tasks } = await workFor({ ...choices, paths: [folder.path('Job.scala')] });
    expect((await Draft.of(tasks[0])).findings.map(({ line }) => line)).toEqual([4, 3]);
    const { body } = wordingOf(await migrationOf(folder.folder, choices), 'abc', false);
    expect(body).toMatch(/Job.scala:4`.*80% of task time.*run app-1.*Job.scala:3`.*20%.*A\.scala/s);
  });

  test('the function takes logs too', async () => {
    const { runTransforms } = createRequire(import.meta.url)('../dist/index.cjs');
    const folder = project(files);
    const { findings } = await runTransforms({ paths: [folder.folder], eventLogs: [folder.path('log')] });
    expect(findings[0].cost.share).toBe(0.8);
  });

  test('the latest run gives the cost', () => {
    const logs = { 'log/a': groupings({ id: 'app-2' }, [700, 100]), 'log/b': groupings({ id: 'app-1' }) };
    expect(reportOn({ 'Job.scala': JOB, ...logs }).findings[0]).toMatchObject({ line: 3, cost: { run: 'app-2' } });
  });
});

describe('a log that may be of other code', () => {
  const inPackage = (name) => `package ${name}; ${JOB}`;
  const SCRIPT =
    'sc = SparkSession.builder.appName("daily").getOrCreate()\n\na.groupByKey().mapValues(max).count()\nb.groupByKey().mapValues(min).count()\n';
  const ofScript = (path, settings) => groupings(settings, undefined, path).replaceAll('ShuffledRDD', 'PairwiseRDD');

  test.for([
    ['another job', { 'Report.scala': JOB }, {}, /another job: it names Job.scala, Other.scala/],
    ['moved lines', { 'Job.scala': `\n${JOB}` }, {}, /does not match Job.scala.*`count` on line 3/],
    ['a shorter file', { 'Job.scala': 'object Job' }, {}, /does not match Job.scala/],
    ['another package', { 'Job.scala': inPackage('a') }, { owner: 'b.Job' }, /that ran is in package b/],
    ['twins', { 'a/Job.scala': JOB, 'b/Job.scala': JOB }, {}, /fits a\/Job.scala and b\/Job.scala alike/],
    ['two that ran', { 'Job.scala': inPackage('a') }, { owner: ['a.Job', 'b.Job'] }, /two files called Job.scala ran/],
  ])('is not used for %s', ([, sources, settings, notice]) => {
    const folder = project({ ...sources, log: groupings(settings) });
    expect(costed(folder.json('--event-log', 'log'))).toEqual([]);
    expect(folder.run('--event-log', 'log')).toMatchObject({ status: 0, stderr: expect.stringMatching(notice) });
  });

  test('the package tells two files of one name apart', () => {
    const files = { 'a/Job.scala': inPackage('a'), 'b/Job.scala': inPackage('b'), log: groupings({ owner: 'b.Job$' }) };
    expect(costed(reportOn(files))).toEqual(['b/Job.scala:4', 'b/Job.scala:3']);
  });

  test('a twin counts even if it was not named', () => {
    const files = { '.git/HEAD': '', 'a/Job.scala': JOB, 'b/Job.scala': JOB, log: groupings() };
    expect(reportOn(files, 'a').eventLogs[0].files).toEqual([]);
  });

  test('the folders tell two scripts of one name apart', () => {
    const files = { 'a/main.py': SCRIPT, 'b/main.py': SCRIPT, log: ofScript('/opt/jobs/b/main.py') };
    expect(reportOn(files).eventLogs[0].files).toEqual(['b/main.py']);
  });

  test('a script that gives its job another name is another job', () => {
    const main = 'org.apache.spark.deploy.SparkSubmit --py-files lib.py main.py';
    const noticesFor = (name) =>
      reportOn({ 'main.py': SCRIPT, log: ofScript('/tmp/main.py', { main, name }) }).eventLogs[0].notices;
    expect(noticesFor('daily')).toEqual([]);
    expect(noticesFor('weekly')).toEqual([expect.stringMatching(/the log is of "weekly"/)]);
  });

  test('two calls of one name on a line get nothing', () => {
    const doubled = JOB.replace('count()\n    b', 'count(); a.groupByKey().mapValues(_.min).count()\n    b');
    expect(costed(reportOn({ 'Job.scala': doubled, log: groupings() }))).toEqual(['Job.scala:4']);
  });

  test('a notebook is said to have no call sites', () => {
    const { eventLogs } = reportOn({ 'main.py': SCRIPT, log: ofScript('/tmp/ipykernel_7/123.py') });
    expect(eventLogs[0].notices).toEqual([expect.stringMatching(/of a notebook or a shell/)]);
  });
});

describe('the files of a log', () => {
  const whole = groupings();
  const lines = whole.split(/(?<=\n)/);
  const parts = Object.fromEntries(lines.map((line, i) => [`log/eventlog_v2_app-1/events_${i + 1}_app-1`, line]));

  test.for([
    [
      'rolled into many parts',
      { ...parts, 'log/eventlog_v2_app-1/appstatus_app-1': '', 'log/eventlog_v2_app-1/.x.crc': '?' },
    ],
    [
      'rolled by Databricks',
      {
        'log/eventlog': lines.slice(9).join(''),
        'log/eventlog-2025-01-31--12-00.gz': gzipSync(lines.slice(0, 9).join('')),
      },
    ],
    ['in gzip', { log: gzipSync(whole) }],
    ['with a BOM, CRLF and blank lines', { log: `\ufeff${whole.replaceAll('\n', '\r\n\r\n')}` }],
    ['beside its own unfinished copy', { 'log/app-1': whole, 'log/app-1.inprogress': lines.slice(0, 9).join('') }],
    ['beside other files', { 'log/app-1': whole, 'log/README': 'logs\n', 'log/empty': '' }],
  ])('are read whole %s', ([, files]) => {
    const { findings, eventLogs } = reportOn({ 'Job.scala': JOB, ...files });
    expect(eventLogs).toMatchObject([{ run: 'app-1', notices: [] }]);
    expect(findings[0].cost.share).toBe(0.8);
  });

  test.for([
    [{ ...parts, 'log/eventlog_v2_app-1/events_99_app-1': '' }, `its part ${lines.length + 1} is missing`],
    [
      { log: lines.toSpliced(4, 0, '{"Event":"SparkListenerTaskEnd","Sta\n').join('') },
      '1 of its lines could not be read',
    ],
    [{ log: whole.slice(0, -60) }, 'it is still being written'],
    [{ log: gzipSync(whole).subarray(0, -20) }, 'or was cut short'],
  ])('a flaw is told, and the rest is used: %#', ([files, notice]) => {
    const report = reportOn({ 'Job.scala': JOB, ...files });
    expect(report.eventLogs[0].notices.join()).toContain(notice);
    expect(costed(report)).toContain('Job.scala:3');
  });

  test.for([
    [{}, 'log: no such file or folder'],
    [{ log: '' }, 'log: it is not an event log of Spark'],
    [{ log: '24/01/01 INFO SparkContext: Running Spark\n'.repeat(50) }, 'log: it is not an event log of Spark'],
    [{ log: 'PK\x03\x04' }, 'log: it is a zip archive'],
    [{ log: `LZ4Block${'\x7f'.repeat(40)}` }, 'log: it is damaged'],
    [{ 'log/a.txt': 'a', 'log/b.txt': 'b' }, 'log: it has no event log of Spark'],
  ])('what is no log is a wrong call, and nothing is written: %#', ([files, message]) => {
    const folder = project({ 'Job.scala': JOB, ...files });
    expect(folder.run('--event-log', 'log', '-t', 'default', '.')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(folder.read('Job.scala')).toBe(JOB);
  });

  test("a log's text stays text in a terminal", () => {
    const { stdout } = project({ 'Job.scala': JOB, log: groupings({ id: 'app-1\x1b[2J' }) }).run('--event-log', 'log');
    expect(stdout).toContain('(run app-1\\u{1b}[2J)');
  });
});

describe('a small side', () => {
  const JOIN = `object Job {
  def main(sc: SparkContext): Unit = {
    val a = sc.textFile("a").keyBy(_.take(2))
    val b = sc.textFile("b").keyBy(_.take(2))
    println(a.join(b).count())
  }
}
`;
  const joined = (id, ...smallSides) =>
    logOf(
      smallSides.map((tasks) => ({
        action: 'count at Job.scala:5',
        stages: [
          { rdds: ['keyBy at Job.scala:3'], tasks: [writes(50 * GB)] },
          { rdds: ['keyBy at Job.scala:4'], tasks },
          { rdds: ['join at Job.scala:5'], tasks: [{}], reads: [0, 1] },
        ],
      })),
      { id },
    );
  const edits = (logs, ...args) =>
    reportOn({ 'Job.scala': JOIN, ...logs }, ...args).findings.map(({ transform, safety }) => `${transform} ${safety}`);
  const [small, large] = [[writes(1000)], [writes(2 * GB)]];

  test('is broadcast if it was small each time', () => {
    expect(edits({ 'log/1': joined('app-1', small), 'log/2': joined('app-2', small, small) })).toEqual([
      'broadcast-join safe',
    ]);
  });

  test.for([
    ['an earlier run', { 'log/1': joined('app-1', large), 'log/2': joined('app-2', small) }],
    ['one round of a loop', { log: joined('app-1', small, large, small) }],
    ['a stage that failed', { log: joined('app-1', [writes(1000), { reason: 'ExceptionFailure' }]) }],
  ])('is not trusted against %s', ([, logs]) => {
    expect(edits(logs)).toEqual([]);
  });

  test('is not guessed at for a named transform when the log shows it large', () => {
    const named = (side) => edits({ log: joined('app-1', side) }, '-d', '-t', 'broadcast-join', '.');
    expect(named([writes(GB / 10)])).toEqual(['broadcast-join review']);
    expect(named(large)).toEqual([]);
  });
});

describe('executor-sizing', () => {
  const SHARED = `object Job {
  def main(sc: SparkContext, rdd: RDD[(Int, Int)]): Unit = {
    val table = sc.broadcast(rdd.collect().toMap)
  }
}
`;
  const adviceFor = (bytes, settings, more, ...args) => {
    const jobs = [
      {
        action: 'collect at Job.scala:3',
        stages: [{ rdds: ['map at Other.scala:1'], tasks: [{ 'Result Size': bytes }] }],
      },
    ];
    return reportOn({ 'Job.scala': SHARED, log: logOf(jobs, { settings, more }) }, ...args).findings.map(
      ({ message }) => /--executor-memory (\S+) --executor-cores (\d+)/.exec(message).slice(1).join(' '),
    );
  };
  const executor = (memory, cores) => ({ 'spark.executor.memory': memory, 'spark.executor.cores': String(cores) });

  test.for([
    [5, executor('2g', 1), ['10g 3']],
    [5, executor('4096', 2), ['10g 3']],
    [5, {}, ['10g 3']],
    [5, executor('8G', 8), ['10g 8']],
    [9, executor('20g', 4), []],
    [1.9, executor('2g', 1), []],
  ])('for %s GB on %o', ([gigabytes, settings, expected]) => {
    expect(adviceFor(gigabytes * GB, settings)).toEqual(expected);
  });

  test('takes the size of a block, and the memory for a core from its option', () => {
    const block = [
      'BlockUpdated',
      { 'Block Updated Info': { 'Block ID': 'broadcast_3', 'Memory Size': 6 * GB, 'Disk Size': 0 } },
    ];
    expect(adviceFor(100, executor('2g', 1), [block])).toEqual(['12g 3']);
    expect(adviceFor(100, executor('2g', 1), [block], '--option', 'executor-sizing.memory-per-core=1')).toEqual([
      '12g 6',
    ]);
  });
});

test('task-size gives one partition for each 128 MB, and nothing where tasks are full or long', () => {
  const READ = 'object Job {\n  def main(sc: SparkContext) = sc.textFile("a", 900).count()\n}\n';
  const adviceFor = (megabytes, millis) => {
    const task = { 'Executor Run Time': millis, 'Input Metrics': { 'Bytes Read': megabytes * 2 ** 20 } };
    const log = logOf([
      { action: 'count at Job.scala:2', stages: [{ rdds: ['textFile at Job.scala:2'], tasks: Array(900).fill(task) }] },
    ]);
    return reportOn({ 'Job.scala': READ, log }).findings.map(({ message }) => message);
  };
  expect(adviceFor(5, 100)).toEqual([expect.stringMatching(/900 tasks read 5 MB each.* 36 partitions would do/)]);
  expect(adviceFor(100, 100)).toEqual([]);
  expect(adviceFor(5, 60_000)).toEqual([]);
});
