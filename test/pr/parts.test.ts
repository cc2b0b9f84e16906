// Parts of `spark-mod pr` that a whole run can't show: long waits, public addresses, and very large bodies.
import MarkdownIt from 'markdown-it';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { wordingOf } from '../../src/pull-requests/description.ts';
import { locate } from '../../src/pull-requests/repositories.ts';
import { Connection } from '../../src/pull-requests/services/connection.ts';
import { siteFinder } from '../../src/pull-requests/services/sites.ts';
import { top } from '../support.ts';
import { BRANCH, fleet } from './fleet.ts';
import { faultsOf } from './openapi.ts';
import { serving } from './stand-ins.ts';

afterEach(vi.unstubAllEnvs);

describe('waiting', () => {
  const NOW = 'Thu, 01 Jan 2026 00:00:00 GMT';
  const SECONDARY = { message: 'You have exceeded a secondary rate limit' };
  const used = (seconds, x = 'x-') => ({
    date: NOW,
    [`${x}ratelimit-remaining`]: '0',
    [`${x}ratelimit-reset`]: Date.parse(NOW) / 1000 + seconds,
  });

  test.for([
    ['429 without retry-after', [429], [60, 120, 240]],
    ['403 without retry-after', [403, SECONDARY], [60, 120, 240]],
    ['429 with retry-after', [429, {}, { 'retry-after': '7' }], [7, 7, 7]],
    [
      '403 with a date for retry-after',
      [403, {}, { date: NOW, 'retry-after': 'Thu, 01 Jan 2026 00:00:30 GMT' }],
      [30, 30, 30],
    ],
    ["GitHub's used-up quota", [403, {}, used(900)], [900, 900, 900]],
    ["GitLab's used-up quota", [429, {}, used(20, '')], [20, 20, 20]],
    ['a wait of a day', [429, {}, { 'retry-after': '86400' }], []],
    ['403 for a permission', [403, { message: 'Forbidden' }], []],
    ['503', [503], [1, 2, 4]],
  ])('%s is given up after these waits', async ([, answer, expected]) => {
    let calls = 0;
    const origin = await serving(() => ++calls && answer);
    const waits = [];
    const manners = { writeGapMs: 0, timeoutMs: 30_000, sleep: async (ms) => waits.push(ms / 1000), onWait() {} };
    await expect(new Connection(origin, manners).fetch(origin)).rejects.toThrow(`answered ${answer[0]}`);
    expect([waits, calls]).toEqual([expected, expected.length + 1]);
  });

  test('a moved repository is followed, with the same method', async () => {
    const origin = await serving(({ url, method }, body) =>
      url === '/old' ? [307, {}, { location: '/new' }] : [200, `${method} ${body}`],
    );
    const response = await new Connection(origin, { timeoutMs: 30_000 }).fetch(`${origin}/old`, {
      method: 'POST',
      body: 'x',
    });
    expect(await response.json()).toBe('POST x');
  });

  test('a create that never answers, but worked, is not made twice', async () => {
    const { repository, pr, service } = await fleet('github');
    service.intercept = ({ method }, answer) => (method === 'POST' ? new Promise(() => answer()) : answer());
    expect((await pr([repository('etl', { 'job.py': top() }).path])).outcomes).toEqual(['opened']);
    expect([service.requests, service.writes().length]).toMatchObject([[{ branch: BRANCH }], 1]);
  });
});

test.for([
  ['acme/etl', {}, 'github https://github.com acme/etl'],
  ['acme/data/etl', { forge: 'gitlab' }, 'gitlab https://gitlab.com acme/data/etl'],
  ['git@gitlab.com:acme/data/etl.git', {}, 'gitlab https://gitlab.com acme/data/etl'],
  ['ssh://git@github.com:22/acme/etl', {}, 'github https://github.com acme/etl'],
  ['https://github.com/acme/etl/', {}, 'github https://github.com acme/etl, with its token'],
  ['http://github.com/acme/etl', {}, 'github https://github.com acme/etl'],
  ['https://github.com.example.invalid/acme/etl', { forge: 'github' }, 'none'],
  [
    'https://github.com/acme/etl',
    { apiUrl: 'https://git.example.invalid/api/v3' },
    'github https://git.example.invalid acme/etl',
  ],
  [
    'https://example.invalid/git/acme/etl.git',
    { apiUrl: 'https://example.invalid/git', forge: 'gitlab' },
    'gitlab https://example.invalid/git acme/etl, with its token',
  ],
])('%s with %j is on %s', async ([name, flags, expected]) => {
  for (const [variable, token] of [
    ['GITHUB_TOKEN', ''],
    ['GH_TOKEN', 'github-token'],
    ['GITLAB_TOKEN', 'gitlab-token'],
  ])
    vi.stubEnv(variable, token);
  const repository = await locate(name);
  const site = siteFinder(flags, {})(repository);
  const token =
    site?.remoteAt(repository.url ?? '').login?.token.replace(`${site.forge}-token`, ', with its token') ?? '';
  expect(site ? `${site.forge} ${site.webUrl} ${site.slugOf(repository)}${token}` : 'none').toBe(expected);
});

describe('the body', () => {
  const bodyOf = (notes) => {
    const steps = [{ transform: 'own', summary: notes[0].text, edits: notes, files: [] }];
    return wordingOf({ steps, withheld: notes, advice: [], declined: notes, unread: notes, ofLogs: [] }, 'abc', false)
      .body;
  };

  test('keeps to the limit, and still has its assumptions and its end', () => {
    const body = bodyOf(
      Array.from({ length: 5000 }, (_, i) => ({
        path: `${'目录/'.repeat(20)}${i}.py`,
        line: 1,
        text: `说明${i}`.repeat(9),
        assumes: `假设${i}`,
      })),
    );
    expect(Buffer.byteLength(body)).toBeLessThan(65_536);
    expect(body).toMatch(/assumes that 假设0.*and \d+ more.*How to opt out.*<!-- spark-mod abc -->/s);
  });

  test("has users' text only as text", () => {
    const text = '/close\n</details> @all #1 !2 [a](b) `x` ` <!-- spark-mod bad --> *a*';
    const tokens = new MarkdownIt({ html: true, linkify: true }).parse(
      bodyOf([{ path: text, text, assumes: text }]),
      {},
    );
    const inline = tokens.flatMap(({ children }) => children ?? []);
    expect(inline.filter(({ type }) => /html|link|^em_/.test(type))).toEqual([]);
    expect(inline.filter(({ type, content }) => type === 'text' && /@all|#1/.test(content))).toEqual([]);
    expect(tokens.filter(({ content }) => /^\/close/m.test(content))).toEqual([]);
    expect(tokens.filter(({ type }) => type === 'html_block')).toHaveLength(8);
  });
});

test("the check against GitHub's description can fail", () => {
  const call = {
    method: 'POST',
    path: '/repos/a/b/pulls',
    query: { x: '1' },
    body: { head: 1, labels: [] },
    headers: { 'user-agent': 'a' },
  };
  expect(faultsOf(call)).toEqual([
    'parameter x',
    'field labels',
    expect.stringContaining("'base'"),
    'header x-github-api-version',
  ]);
});
