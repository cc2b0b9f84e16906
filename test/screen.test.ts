// The review screen, driven through ink-testing-library. terminal.test.ts has it in a real terminal.
import { rmSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import stringWidth from 'string-width';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { workFor } from '../src/engine/run.ts';
import { Draft } from '../src/review/draft.ts';
import { App } from '../src/review/screen/app.tsx';
import { Controller } from '../src/review/screen/controller.ts';
import { Sitting } from '../src/review/sitting.ts';
import { TRANSFORMS } from '../transforms/index.ts';
import { jupyter } from './notebooks.ts';
import { project, TOTAL, TWO_READS, top, topEdited } from './support.ts';

const DOWN = '\x1b[B';
const jobs = (...texts) => texts.join('\n\n');
const THREE = jobs(top('a'), top('b'), top('c'));

async function reviewing(files, { columns = 80, rows = 24, depth = 24 } = {}) {
  const folder = project(files);
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(folder.folder);
  const { tasks } = await workFor({ paths: [folder.folder], available: TRANSFORMS, options: [], target: {} });
  cwd.mockRestore();
  const sitting = new Sitting(await Promise.all(tasks.map(Draft.of)));
  const exits = [];
  const size = { columns, rows };
  const controller = new Controller(sitting, {
    writes: true,
    depth,
    size: () => size,
    onExit: (exit) => exits.push(exit),
  });
  const input = vi.spyOn(controller, 'input');
  const ink = render(createElement(App, { controller, onFault: expect.fail }));
  onTestFinished(ink.unmount);
  const drawn = () => new Promise(setImmediate);
  const resize = async (to) => {
    Object.assign(size, to);
    Object.defineProperty(ink.stdout, 'columns', { value: size.columns, configurable: true });
    ink.stdout.emit('resize');
    await drawn();
  };
  await resize({});
  const press = async (keys) => {
    ink.stdin.write(keys);
    await input.mock.results.at(-1).value;
    await drawn();
  };
  return {
    ...folder,
    exits,
    press,
    resize,
    painted: ink.lastFrame,
    frame: () => stripVTControlCharacters(ink.lastFrame()),
    finish: () => sitting.results(true),
  };
}

describe('keys', () => {
  test.for([
    ['yny', 'ac'],
    ['a', 'abc'],
    ['na', 'bc'],
    ['yd', 'a'],
    ['jy', 'b'],
    ['ja', 'bc'],
    ['jdy', 'a'],
    ['ky', 'c'],
    ['jjky', 'b'],
    ['yyun', 'a'],
    ['yyyuuu', ''],
    ['Au', ''],
    ['nA', 'bc'],
    ['yyKn', 'a'],
    ['nKy', 'a'],
    ['?yy', 'a'],
    ['\x1bOP\x1by', ''],
    ['cat query.sql\n', ''],
    ['nKa', 'abc'],
    ['\x1b[200~A quick fix\x1b[201~', ''],
  ])('%j accepts %j', async ([keys, accepted]) => {
    const { press, finish, read, exits } = await reviewing({ 'job.py': THREE });
    await press(keys);
    expect([read('job.py'), exits]).toEqual([THREE, []]);
    await finish();
    expect(read('job.py')).toBe(jobs(...[...'abc'].map((name) => (accepted.includes(name) ? topEdited : top)(name))));
  });

  test('a and d stop at the end of the file, and g goes to another', async () => {
    const { press, finish, read } = await reviewing({ 'a.py': THREE, 'b.py': THREE, 'c.py': THREE, 'd.py': THREE });
    await press('dagj\ry');
    await finish();
    expect(['a.py', 'b.py', 'c.py', 'd.py'].map((name) => read(name).split('reduceByKey').length - 1)).toEqual([
      0, 3, 0, 1,
    ]);
  });

  test('A leaves the edits that need review, and shows the first', async () => {
    const { press, frame, finish, read } = await reviewing({ 'a.py': jobs(top(), TOTAL), 'b.py': top() });
    await press('A');
    expect(frame()).toMatch(
      /2 of 3 decided.* review .*a\.py:6.*It assumes that `merge` is associative.*Accepted 2 safe/s,
    );
    await finish();
    expect([read('a.py'), read('b.py')]).toEqual([jobs(topEdited(), TOTAL), topEdited()]);
  });

  test.for([
    ['q', 'write'],
    ['y\x03', 'abort'],
    ['e', 'edit'],
    ['\x1a', 'suspend'],
  ])('%j leaves the screen to %s', async ([keys, exit]) => {
    const { press, exits } = await reviewing({ 'job.py': top() });
    await press(keys);
    expect(exits).toEqual([exit]);
  });

  test("a terminal's answer is no keys, though it comes in pieces", async () => {
    const { press, frame, painted } = await reviewing({ 'job.py': THREE });
    const before = painted();
    for (const piece of ['\x1b]11;rgb:dd', 'dd/aaaa/aaaa\x1b', '\\']) await press(piece);
    expect(frame()).toContain('0 of 3 decided');
    expect(painted()).not.toBe(before);
  });

  test.for([
    [
      'job.py',
      'def f(rdd):\r\n\t@return rdd \\\r\n\t\t.groupByKey().mapValues(max)\r\n',
      '# spark-mod: ignore reduce-by-key\r\n\t',
    ],
    [
      'Job.scala',
      'object Job {\n  @def f(in: RDD[(Int, Int)]) =\n    in.groupByKey().mapValues(_.max)\n}',
      '// spark-mod: ignore reduce-by-key\n  ',
    ],
  ])('s writes a comment that silences the finding in %s', async ([name, source, comment]) => {
    const { press, finish, read, json } = await reviewing({ [name]: source.replace('@', '') });
    await press('s');
    await finish();
    expect([read(name), json('.').findings]).toEqual([source.replace('@', comment), []]);
  });

  test('s puts no comment into a string', async () => {
    const { press, frame } = await reviewing({ 'job.py': 'note = """a\nb"""; x = rdd.groupByKey().mapValues(max)\n' });
    await press('s');
    expect(frame()).toMatch(/0 of 1 decided.*A comment has no place/s);
  });
});

describe('edits that meet', () => {
  test('one that an accepted edit uncovers is offered, with all its parts', async () => {
    const { press, frame, finish, read } = await reviewing({ 'job.py': TWO_READS }, { rows: 40 });
    expect(frame()).toMatch(/0 of 1 decided.*merge-reads/s);
    await press('y');
    expect(frame()).toMatch(
      /1 of 2 decided.* persist .*\+ from pyspark import SparkContext, StorageLevel.*\.unpersist\(\)/s,
    );
    await press('y');
    expect(frame()).toContain('Press q to write 2 edits to 1 file.');
    await finish();
    const batch = project({ 'job.py': TWO_READS });
    batch.run('--transform=default', '.');
    expect(read('job.py')).toBe(batch.read('job.py'));
  });

  test.for(['ny', 'sy', 'nA'])(
    'after %s a refused finding that has moved into new code stays refused',
    async (keys) => {
      const read = (name, action) => `${name} = sc.textFile("p").${action}\n`;
      const source = `from pyspark import SparkContext\nsc = SparkContext()\n${read('a', 'count()')}open("o", "w").write("x")\n${read('b', 'collect()')}${read('c', 'take(1)')}`;
      const { press, frame, finish, read: textOf } = await reviewing({ 'job.py': source });
      await press(keys);
      expect(frame()).toMatch(/(\d) of \1 decided.*1 (rejected|suppressed)/);
      await finish();
      expect([textOf('job.py').split('textFile').length - 1, textOf('job.py').includes('ignore')]).toEqual([
        2,
        keys === 'sy',
      ]);
    },
  );

  test('s settles all that its comment silences', async () => {
    const { press, frame } = await reviewing({
      'job.py': 'x = rdd.groupByKey().mapValues(max), rdd.groupByKey().mapValues(min)\n',
    });
    await press('s');
    expect(frame()).toMatch(/2 of 2 decided.*2 suppressed/);
  });

  test('taking an edit back takes back what rested on it', async () => {
    const { press, frame, finish, read } = await reviewing({ 'job.py': TWO_READS });
    await press('yyJn');
    expect(frame()).toContain('That also took back 1 edit');
    await finish();
    expect(read('job.py')).toBe(TWO_READS);
  });

  test.for([
    ['nn', 0],
    ['yn', 1],
    ['ny', 1],
    ['yy', 1],
  ])('after %s the import that two edits need stands %i times', async ([keys, count]) => {
    const distinct = (name) =>
      `  Object ${name}(JavaPairRDD<String, Long> in) {\n    return in.groupByKey().mapValues(Sets::newHashSet);\n  }\n`;
    const source = `import com.google.common.collect.Sets;\n\nclass Job {\n${distinct('a')}${distinct('b')}}\n`;
    const { press, finish, read } = await reviewing({ 'Job.java': source });
    await press(keys);
    await finish();
    expect(read('Job.java').split('import java.util.HashSet;').length - 1).toBe(count);
    expect(read('Job.java').includes('collect.Sets;')).toBe(keys !== 'yy');
  });

  test('in a long file, whose edits are made in batches, the choices still hold', async () => {
    const names = Array.from({ length: 700 }, (_, i) => `top${i}`);
    const { press, frame, finish, read } = await reviewing({ 'job.py': jobs(TWO_READS, ...names.map(top)) });
    await press(`${'yn'.repeat(349)}yyun`);
    expect(frame()).toMatch(/700 of 701 decided.*merge-reads/s);
    await press('y');
    expect(frame()).toMatch(/701 of 702 decided.* persist /s);
    await finish();
    expect(read('job.py')).toContain(jobs(...names.map((name, i) => (i % 2 === 0 ? topEdited : top)(name))));
  });
});

describe('a file that is edited meanwhile', () => {
  test('is read again, and the choices carry over', async () => {
    const { press, frame, finish, read, write } = await reviewing({ 'job.py': THREE });
    await press('yn');
    write('job.py', jobs(top('new'), THREE).replaceAll('\n', '\r\n'));
    await press('j');
    expect(frame()).toMatch(/2 of 4 decided.*job\.py has changed, and was read again/s);
    await press('Au');
    await finish();
    expect(read('job.py')).toBe(jobs(top('new'), topEdited('a'), top('b'), top('c')).replaceAll('\n', '\r\n'));
  });

  test('keeps its new text after an undo', async () => {
    const { press, finish, read, write } = await reviewing({ 'job.py': THREE });
    await press('yy');
    write('job.py', `# new\n${THREE}`);
    await press('ju');
    await finish();
    expect(read('job.py')).toBe(`# new\n${jobs(topEdited('a'), top('b'), top('c'))}`);
  });

  test('does not get an edit other than the one that was shown', async () => {
    const source = 'def f(rdd):\n    return (rdd.groupByKey()\n        .mapValues(max))\n';
    const { press, frame, finish, read, write } = await reviewing({ 'job.py': source });
    write('job.py', source.replace('max', 'min'));
    await press('y');
    expect(frame()).toMatch(/0 of 1 decided.*reduceByKey\(min\).*1 chosen edit no longer fits/s);
    await press('y');
    write('job.py', source);
    expect((await finish())[0].problem).toContain('1 chosen edit no longer fits');
    expect(read('job.py')).toBe(source);
  });

  test('or deleted is told of, and costs the other files nothing', async () => {
    const { press, frame, finish, read, path } = await reviewing({ 'a.py': top(), 'b.py': top() });
    rmSync(path('a.py'));
    await press('y');
    expect(frame()).toContain('a.py: it could not be read');
    await press('y');
    expect((await finish()).map(({ isFatal, isWritten }) => [isFatal, isWritten])).toEqual([
      [true, undefined],
      [undefined, true],
    ]);
    expect(read('b.py')).toBe(topEdited());
  });
});

describe('the picture', () => {
  const ODD = `def top(rdd):\n\t# ${'按键分组，求每组的最大值。'.repeat(9)}\n\tlabel = "\x1b[2J\x07\u202e\u200b😀"\n\treturn rdd.groupByKey().mapValues(max)\n`;

  test.for([
    [80, 24],
    [160, 50],
    [141, 12],
    [40, 10],
    [10, 3],
  ])('fills %i by %i and no more, whatever is in the source', async ([columns, rows]) => {
    const { frame, painted, press } = await reviewing(
      { [`${'很长的目录/'.repeat(12)}作\x1b[1m业.py`]: ODD },
      { columns, rows },
    );
    for (const keys of ['', '?', '?g', 'gy']) {
      await press(keys);
      const lines = frame().split('\n');
      expect(lines).toHaveLength(rows);
      expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
      expect(['\x1b[2J', '\x07', '\u202e', '\t'].filter((control) => painted().includes(control))).toEqual([]);
    }
  });

  test('is side by side on a wide screen, with the halves in line', async () => {
    const { frame, resize } = await reviewing({ 'job.py': ODD });
    expect(frame()).toMatch(/4 - +return rdd\.groupByKey.*\n +\+ +return rdd\.reduceByKey/);
    expect(frame()).toContain('\\u{1b}[2J\\u{7}\\u{202e}\\u{200b}😀');
    await resize({ columns: 160 });
    expect(frame()).toMatch(/4 - +return rdd\.groupByKey.*│ +4 \+ +return rdd\.reduceByKey/);
    const halves = frame()
      .split('\n')
      .filter((line) => line.includes('│'));
    expect(new Set(halves.map((line) => stringWidth(line.split('│')[0])))).toEqual(new Set([79]));
  });

  test('marks the words that changed, also without colour', async () => {
    const { painted } = await reviewing({ 'job.py': top() }, { depth: 1 });
    const codes = painted().split('\x1b[').slice(1);
    const marked = codes.filter((code) => code.startsWith('7m') && code.length > 2).map((code) => code.slice(2));
    expect(marked).toEqual(['groupByKey().mapValues(', 'reduceByKey(']);
    expect(codes.filter((code) => /^[349]\d/.test(code))).toEqual([]);
  });

  test('scrolls through a diff that does not fit', async () => {
    const { frame, press } = await reviewing({ 'job.py': TWO_READS }, { rows: 14 });
    await press('y');
    expect(frame()).toMatch(/import SparkContext, StorageLevel.*↓ \d+ more/s);
    expect(frame()).not.toContain('unpersist');
    await press(DOWN);
    expect(frame()).toContain('↑ 1 ');
    await press('    ');
    expect(frame()).toMatch(/unpersist.*↑ \d+ more/s);
  });
});

describe('a notebook', () => {
  test('is shown as code, with the lines of its cell, and written as JSON', async () => {
    const cells = (first, second) => [{ prose: 'Hello' }, first, second];
    const { frame, press, finish, read } = await reviewing({ 'a.ipynb': jupyter(cells(top('a'), top('b'))) });
    await press('n');
    expect(frame()).toContain('a.ipynb:cell 3:2');
    expect(frame()).toMatch(/ {4}──── cell 3: python ────\s+1 {3}def b\(rdd\):\s+2 - {5}return rdd\.groupByKey/);
    await press('y');
    await finish();
    expect(read('a.ipynb')).toBe(jupyter(cells(top('a'), topEdited('b'))));
  });
});
