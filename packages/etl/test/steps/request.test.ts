import { HttpError } from '@crossmount/etl';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { through } from '../running.js';

async function serve(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

it('makes requests with values as text, exact numbers, a timeout, and errors that hide the query', async () => {
  const base = await serve(async (request, response) => {
    if (request.url.startsWith('/slow')) return;
    if (request.url.startsWith('/busy')) return response.writeHead(429, { 'retry-after': '7' }).end();
    response.writeHead(200, { 'content-type': 'application/json', link: 'next' });
    response.end(`{"seen":"${request.method} ${request.url}","body":${await text(request)}}`);
  });
  const ask = (id, options) =>
    through([{ id }], (chain) => chain.request({ url: `${base}/{id}`, query: { q: 'a&b' }, ...options }));

  const { rows } = await ask('x/y?', { json: () => ({ n: 2n ** 64n }), as: 'got', headersAs: 'head' });
  expect(rows).toMatchObject([
    { got: { seen: 'POST /x%2Fy%3F?q=a%26b', body: { n: 2n ** 64n } }, head: { link: 'next' } },
  ]);
  const { cause } = (await ask('busy')).error;
  expect(cause).toBeInstanceOf(HttpError);
  expect(cause).toMatchObject({
    status: 429,
    retryAfter: 7,
    retryable: true,
    message: `GET ${base}/busy was answered with 429`,
  });
  expect((await ask('slow', { timeout: 0.2 })).error.message).toContain('took more than 0.2 s');
  expect((await ask('..')).error.message).toContain('cannot stand for {id}');
  expect((await ask('big', { json: () => 'x'.repeat(99), maxSize: 50 })).error.message).toContain('raise maxSize');
});

describe('redirects', () => {
  /** Two origins. `/STATUS?to=URL` redirects, and `seen` has each request as "SERVER METHOD KEY BODY". */
  async function setUp() {
    const seen = [];
    const [home, other] = await Promise.all(
      ['home', 'other'].map((name) =>
        serve(async (request, response) => {
          seen.push(`${name} ${request.method} ${request.headers['x-api-key'] ?? '-'} ${await text(request)}`.trim());
          const { pathname, searchParams } = new URL(request.url, home);
          response.writeHead(Number(pathname.slice(1)), { location: searchParams.get('to') ?? request.url }).end();
        }),
      ),
    );
    const via = (...hops) => hops.reduceRight((to, from) => `${from}?${new URLSearchParams({ to })}`);
    const ask = (url, options) =>
      through([{}], (chain) => chain.request({ url, headers: { 'X-Api-Key': 'key' }, ...options }));
    return { seen, home, other, via, ask };
  }

  it('follow a location that is sent as UTF-8', async () => {
    const paths = [];
    const base = await serve((request, response) => {
      const location = Buffer.from('/städte').toString('latin1');
      response.writeHead(paths.push(request.url) === 1 ? 302 : 200, { location }).end();
    });
    await through([{}], (chain) => chain.request({ url: `${base}/old` }));
    expect(paths).toEqual(['/old', '/st%C3%A4dte']);
  });

  it('take the headers along within the origin, and never once they have left it', async () => {
    const { seen, home, other, via, ask } = await setUp();
    const { run } = await ask(via(`${home}/301`, '/302', `${other}/307`, `${home}/200`));
    expect([run.status, seen]).toEqual(['succeeded', ['home GET key', 'home GET key', 'other GET -', 'home GET -']]);
    expect((await ask(via(`${home}/302`, `${other}/401`))).error.message).toContain(`401 by ${other} after a redirect`);
  });

  it.each([
    [302, ['home GET key']],
    [303, ['home GET key']],
    [307, ['home POST key 1']],
    [301, []],
  ])('after a POST, %i leads to %j', async (status, next) => {
    const { seen, home, via, ask } = await setUp();
    const { error } = await ask(via(`${home}/${status}`, '/200'), { json: async () => 1 });
    expect([seen, error?.cause.status]).toEqual([['home POST key 1', ...next], next[0] ? undefined : status]);
  });

  it('end at a loop or at another protocol', async () => {
    const { seen, home, via, ask } = await setUp();
    for (const url of [`${home}/302`, via(`${home}/302`, 'data:,x')])
      expect((await ask(url)).error.cause).toMatchObject({ status: 302, retryable: false });
    expect(seen).toHaveLength(22);
  });
});

it('sends nothing for a row that cannot take the answer, or with headers that would be lost', async () => {
  let requests = 0;
  const url = await serve((_, response) => response.end(String(++requests)));
  for (const [row, headers, message] of [
    [1, {}, 'expected an object'],
    [{}, async () => ({ key: 'k' }), 'plain object'],
    [{}, { key: undefined }, 'has no value'],
  ])
    expect((await through([row], (chain) => chain.request({ url, headers }))).error.message).toContain(message);
  expect(requests).toBe(0);
});
