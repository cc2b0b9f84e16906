// Every byte outside an edit stays, whatever the file is like.
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readConfig } from '../src/engine/config.ts';
import { namesIn } from '../src/pull-requests/repositories.ts';
import { readNamed, readSource } from '../src/source/files.ts';
import { BIN, project, top } from './support.ts';

const WRITE = '--transform=reduce-by-key';
const job = (note, steps) =>
  `// ${note}\nobject Job {\n  val label = "${note}"\n  def run(sales: RDD[(String, Int)]) = sales\n    .${steps}\n}\n`;
const before = (note = 'plain') => job(note, 'groupByKey().mapValues(_.size)');
const after = (note = 'plain') => job(note, 'mapValues(_ => 1)\n    .reduceByKey(_ + _)');
const crlf = (text) => text.replaceAll('\n', '\r\n');

// In Shift-JIS, GBK and Big5 the last character of each note ends in the byte of a backslash.
const VARIANTS = [
  ['CRLF', 'plain', (text) => Buffer.from(crlf(text))],
  ['lone CR', 'plain', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['mixed line ends', 'plain', (text) => Buffer.from(text.replace(/(?<=sales|\))\n/g, '\r\n'))],
  ['tabs', 'plain', (text) => Buffer.from(text.replaceAll('  ', '\t'))],
  ['no final newline', 'plain', (text) => Buffer.from(text.trimEnd())],
  ['a byte order mark', 'größe 😀', (text) => Buffer.from(`\uFEFF${text}`)],
  ['Latin-1', 'größe é', (text) => Buffer.from(text, 'latin1')],
  ['GBK', '按键分组求和乗', (text) => iconv.encode(text, 'gbk')],
  ['Shift-JIS', 'キーごとの集計表', (text) => iconv.encode(text, 'shift_jis')],
  ['Big5', '計算成功', (text) => iconv.encode(text, 'big5')],
  ['UTF-16LE', '分组 😀', (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le')],
  ['UTF-16BE', '分组 😀', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', '分组', (text) => Buffer.from(text, 'utf16le')],
];

describe.each(VARIANTS)('a file with %s', (_, note, save) => {
  test('changes only where it is edited', () => {
    const { run, bytes } = project({ 'Job.scala': save(before(note)) });
    expect(run(WRITE, '.').stderr).toBe('');
    expect(bytes('Job.scala')).toEqual(save(after(note)));
  });

  test('gets the same from git apply', () => {
    const name = 'my "jobs"/é.scala';
    const { folder, bytes } = project({ [name]: save(before(note)) });
    const patch = spawnSync(process.execPath, [BIN, '--diff', '.'], { cwd: folder }).stdout;
    expect(spawnSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input: patch }).stderr.toString()).toBe(
      '',
    );
    expect(bytes(name)).toEqual(save(after(note)));
  });
});

test.for(['.', 'jobs'])('git apply takes a patch that was made in the folder %s of a repository', (cwd) => {
  const saved = (text) => crlf(text).trimEnd();
  const names = ['jobs/销售 报表/汇总.scala', 'jobs/plain name.scala', 'jobs/"quoted".scala'];
  const { path, read, git } = project(Object.fromEntries(names.map((name) => [name, saved(before('分组'))])));
  git('init');
  const patch = spawnSync(process.execPath, [BIN, '--diff', '.'], { cwd: path(cwd) }).stdout;
  spawnSync('git', ['apply'], { cwd: path(cwd), input: patch });
  expect(names.map(read)).toEqual(names.map(() => saved(after('分组'))));
});

test("new blocks take the file's own indentation", () => {
  const source =
    'class Job {\n\tObject run(JavaPairRDD<String, Integer> in) {\n\t\treturn in.groupByKey().mapValues(Sets::newHashSet);\n\t}\n}\n';
  const { run, read } = project({ 'Job.java': source });
  run(WRITE, '.');
  expect(read('Job.java')).toContain('\n\t\t\tdistinct.add(value);\n');
});

test('the mode stays, a named link stays a link, and no other file is left', () => {
  const { run, read, path, folder } = project({ 'Job.scala': before() });
  chmodSync(path('Job.scala'), 0o751);
  symlinkSync('Job.scala', path('Link.scala'));
  run(WRITE, 'Link.scala');
  expect(read('Job.scala')).toBe(after());
  expect(statSync(path('Job.scala')).mode & 0o777).toBe(0o751);
  expect(lstatSync(path('Link.scala')).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder)).toEqual(['Job.scala', 'Link.scala']);
});

describe('a file that can not be used is named with the cause, and the run goes on', () => {
  test.for([
    ['binary', Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 1]), 'skipped: Bad.scala: it is a binary file', 0],
    ['oversized', before().repeat(40_000), 'skipped: Bad.scala: it is larger than 4 MiB', 0],
    ['UTF-32', iconv.encode(before(), 'utf32le', { addBOM: true }), 'skipped: Bad.scala: it is in UTF-32', 0],
    [
      'cut short',
      Buffer.from(`\uFEFF${before()}`, 'utf16le').subarray(0, -1),
      'error: Bad.scala: it looks like UTF-16, but is cut short',
      2,
    ],
    ['unparsable', before().replace('_.size)', '_.size))) ]'), 'error: Bad.scala: it could not be parsed at line', 2],
    [
      'too deep',
      `val x = ${'f('.repeat(20_000)}a.groupByKey()${')'.repeat(20_000)}`,
      'error: Bad.scala: its code is nested too deeply',
      2,
    ],
  ])('%s', ([, content, message, strictStatus]) => {
    const { run, read, bytes } = project({ 'Bad.scala': content, 'Good.scala': before() });
    const { status, stderr } = run(WRITE, '.');
    expect(stderr).toContain(message);
    expect([status, read('Good.scala')]).toEqual([0, after()]);
    expect(bytes('Bad.scala').equals(Buffer.from(content))).toBe(true);
    expect(run('--fail-on-error', '.').status).toBe(strictStatus);
  });

  test('gone', async () => {
    await expect(readSource(project({}).path('Gone.scala'))).rejects.toThrow('it could not be read: no such file');
  });
});

describe.each([
  ['a byte order mark and CRLF', (text) => Buffer.from(`\uFEFF${crlf(text)}`)],
  ['UTF-16 and blank lines', (text) => Buffer.from(`\uFEFF${crlf(text.replaceAll('\n', '\n\n'))}`, 'utf16le')],
  ['lone CR and spaces at the ends', (text) => Buffer.from(text.replaceAll('\n', ' \r'))],
])('with %s', (_, save) => {
  const jobs = { 'a.py': top(), 'b.py': top(), 'c.py': top(), 'é.py': top() };
  const pathsIn = ({ findings }) => findings.map(({ path }) => path);

  test('the config, .gitignore and --ignore-config are obeyed', () => {
    const { json } = project({
      ...jobs,
      'spark-mod.json': save('{\n"ignore": ["b.py"]\n}\n'),
      '.gitignore': save('é.py\n*.log\n'),
      patterns: save('c.py\n*.tmp\n'),
    });
    expect(pathsIn(json('--ignore-config', 'patterns', '.'))).toEqual(['a.py']);
  });

  test('a list of paths is read', () => {
    const options = { cwd: project(jobs).folder, input: save('a.py\né.py\n'), encoding: 'utf8' };
    const { stdout } = spawnSync(process.execPath, [BIN, '--stdin', '--format=json'], options);
    expect(pathsIn(JSON.parse(stdout))).toEqual(['a.py', 'é.py']);
  });

  test('a list of repositories is read', async () => {
    const { path } = project({ list: save('acme/one\n# old\nacme/two\n') });
    expect(namesIn(await readNamed(path('list')))).toEqual(['acme/one', 'acme/two']);
  });
});

test.for([
  [' \r\n', 'it is empty'],
  ['{\r\n  // mine\r\n}', 'a comment on line 2'],
  ['{\n  "ignore": ["a",\n  ]\n}', 'a comma before the ] on line 3'],
  ['{ “ignore”: [] }', '“ in place of " on line 1'],
  ['{ "ignore": ["jobs\\old"] }', 'a lone backslash on line 1'],
  ['{\u00a0"ignore": [] }', 'the invisible character U+00A0 on line 1'],
  ['{ "sparkVersion": NaN }', 'NaN on line 1'],
  ['{ "transforms": ["DEFAULT"] }', 'Did you mean "default"?'],
])('the config %j is refused with the cause', async ([text, cause]) => {
  await expect(readConfig(project({ config: text }).path('config'), 'config', [])).rejects.toThrow(cause);
});
