import { collect, failure } from '#support/files';
import { encodeRows, readRows } from '@crossmount/etl-io';
import { memoryFilesystem } from '@crossmount/filesystem';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';

const table = memoryFilesystem();
const all = (uri, options) => readRows(table, uri, options).toArray();

async function serve(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

it('goes by the content type, retries, and sends credentials without showing them', async () => {
  let requests = 0;
  const host = await serve((request, response) => {
    if (requests++ === 0) return response.writeHead(503).end();
    if (request.headers.authorization !== `Basic ${btoa('me:s3cret')}`) return response.writeHead(401).end();
    response.writeHead(200, { 'content-type': 'text/csv; charset=windows-1252' }).end(Buffer.from('a\né\n', 'latin1'));
  });
  expect(await all(`http://me:s3cret@${host}/export?x=1`)).toEqual([{ a: 'é' }]);
  const error = await failure(all(`http://me:wrong@${host}/export?token=abc`));
  expect(error).toMatchObject({
    code: 'PERMISSION_DENIED',
    message: `Cannot read http://${host}/export: the server answered 401`,
  });
});

it('fails on a cut body, on silence and on a log-in page', async () => {
  const host = await serve(({ url }, response) => {
    if (url === '/page.csv') return response.writeHead(200, { 'content-type': 'text/html' }).end('<html>');
    response.write('a\n1\n', () => url === '/cut.csv' && response.destroy());
  });
  await expect(all(`http://${host}/cut.csv`, { retries: 0 })).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  await expect(all(`http://${host}/silent.csv`, { timeout: 0.3, retries: 0 })).rejects.toThrow('silent for 0.3 s');
  await expect(all(`http://${host}/page.csv`)).rejects.toThrow('web page');
});

it('stops reading while the consumer stalls, and hangs up when it leaves', async () => {
  let [sent, closed] = [0, undefined];
  const host = await serve(async (_, response) => {
    closed = once(response, 'close');
    for (const chunk = '{"a":1}\n'.repeat(8192); !response.destroyed; sent += chunk.length)
      if (!response.write(chunk)) await Promise.race([once(response, 'drain'), closed]);
  });
  for await (const row of readRows(table, `http://${host}/endless.ndjson`)) {
    expect(row).toEqual({ a: 1 });
    await sleep(500);
    break;
  }
  await closed;
  expect(sent).toBeLessThan(32 * 1024 ** 2);
});

it('sends headers and credentials along a redirect within the origin, and none to another', async () => {
  const seen = [];
  const note = ({ url, headers }) => seen.push([url, headers['x-api-key'], headers.authorization]);
  const other = await serve((request, response) => {
    note(request);
    response.writeHead(request.url === '/locked' ? 403 : 200).end('a\n1\n');
  });
  const host = await serve((request, response) => {
    note(request);
    const location = { '/start': '/next', '/next': `http://${other}/a.csv`, '/out': `http://${other}/locked` };
    response.writeHead(302, { location: location[request.url] }).end();
  });
  const headers = { 'X-Api-Key': 'k' };
  expect(await all(`http://me:pw@${host}/start`, { headers })).toEqual([{ a: '1' }]);
  expect(seen).toEqual([
    ['/start', 'k', `Basic ${btoa('me:pw')}`],
    ['/next', 'k', `Basic ${btoa('me:pw')}`],
    ['/a.csv', undefined, undefined],
  ]);
  await expect(all(`http://${host}/out`, { headers })).rejects.toThrow('not sent, and that server answered 403');
});

it('refuses a redirect that never ends, or that leaves HTTP', async () => {
  const host = await serve(({ url }, response) =>
    response.writeHead(307, { location: url === '/loop.csv' ? url : 'data:text/csv,a' }).end(),
  );
  await expect(all(`http://${host}/loop.csv`)).rejects.toThrow('more than 20 times');
  await expect(all(`http://${host}/away.csv`)).rejects.toThrow('not an http(s) URL');
});

it('goes by the content type where the name shows no format, and takes a charset for text only', async () => {
  const bytes = Buffer.concat(await collect(encodeRows([{ a: 1 }], { format: 'parquet' })));
  const host = await serve((_, response) =>
    response.writeHead(200, { 'content-type': 'application/vnd.apache.parquet; charset=binary' }).end(bytes),
  );
  expect(await all(`http://${host}/orders.list`, { timeout: Infinity })).toEqual([{ a: 1 }]);
  await expect(all(`http://${host}/a.csv`, { timeout: 0 })).rejects.toThrow('above 0');
});

it.each(['application/xml', 'text/xml; charset=utf-8', 'application/atom+xml'])('reads %s as XML', async (type) => {
  const host = await serve((_, response) =>
    response.writeHead(200, { 'content-type': type }).end('<rs><r a="é"/></rs>'),
  );
  expect(await all(`http://${host}/feed`)).toEqual([{ a: 'é' }]);
});
