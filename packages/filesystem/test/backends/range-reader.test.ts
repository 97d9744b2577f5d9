import { collect } from '#support/files';
import fc from 'fast-check';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { RangeReader } from '../../src/backends/range-reader.js';

const REQUEST = { target: '/a?b', headers: { host: 'h', range: 'bytes=0-4' } };
const partial = (body, ...lines) =>
  ['HTTP/1.1 206 Partial Content', `Content-Length: ${body.length}`, ...lines, '', body].join('\r\n');
const textOf = async (reply) => Buffer.concat(await collect(reply)).toString('latin1');

/** A server that answers each request by its `answer(socket)`. */
async function serve(answer) {
  const state = { answer, sockets: [], requests: [] };
  const server = createServer({ noDelay: true }, (socket) => {
    state.sockets.push(socket.on('error', () => undefined));
    socket.on('data', (request) => (state.requests.push(String(request)), state.answer(socket)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (state.sockets.forEach((socket) => socket.destroy()), void server.close()));
  return Object.assign(state, { reader: new RangeReader(new URL(`http://127.0.0.1:${server.address().port}`)) });
}

it('a reply that arrives in any pieces fills the memory, over one connection', async () => {
  const server = await serve();
  const body = fc.oneof(
    fc.string({ unit: fc.constantFrom('\r\n', 'a', '\xff'), minLength: 1 }),
    fc.constant('x'.repeat(70_000)),
  );
  const property = fc.asyncProperty(body, fc.array(fc.nat(90), { maxLength: 4 }), async (text, cuts) => {
    const bytes = Buffer.from(partial(text, 'ETag:  "e" '), 'latin1');
    const ends = [...cuts.map((cut) => Math.min(cut, bytes.length - 1)).sort((a, b) => a - b), bytes.length];
    server.answer = async (socket) => {
      for (const [at, end] of ends.entries()) await sleep(1, socket.write(bytes.subarray(ends[at - 1] ?? 0, end)));
    };
    const into = Buffer.alloc(text.length);
    const reply = await server.reader.get(REQUEST, into);
    expect([reply.statusCode, reply.headers.etag, await textOf(reply), into.toString('latin1')]).toEqual([
      206,
      '"e"',
      text,
      text,
    ]);
  });
  await fc.assert(property, { seed: 22, numRuns: 80 });
  expect([server.sockets.length, server.requests[0]]).toEqual([
    1,
    'GET /a?b HTTP/1.1\r\nhost: h\r\nrange: bytes=0-4\r\n\r\n',
  ]);
});

it.each(
  Object.entries({
    'the whole file': 'HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello',
    'a shorter range': partial('hell'),
    'a longer range': partial('hello!'),
    'more than it announces': `${partial('hello')}!`,
    'two lengths': partial('hello', 'content-length: 6'),
    chunks: partial('0\r\n\r\n', 'Transfer-Encoding: chunked'),
    'a folded line': partial('hello', 'A: b', ' c'),
    'a redirect': 'HTTP/1.1 307 Elsewhere\r\nContent-Length: 0\r\n\r\n',
    'an early hint': `HTTP/1.1 103 Early Hints\r\n\r\n${partial('hello')}`,
    'an endless head': `HTTP/1.1 206 Partial Content\r\nA: ${'a'.repeat(40_000)}`,
  }),
)('leaves a reply with %s to node:http, and the memory alone', async (_, reply) => {
  const { reader } = await serve((socket) => socket.write(reply));
  const into = Buffer.from('.....');
  expect([await reader.get(REQUEST, into), String(into)]).toEqual([undefined, '.....']);
});

it("gives a refusal's text in memory of its own", async () => {
  const { reader } = await serve((socket) => socket.write('HTTP/1.1 503 Slow Down\r\nContent-Length: 5\r\n\r\nlater'));
  const into = Buffer.from('.....');
  const reply = await reader.get(REQUEST, into);
  expect([reply.statusCode, await textOf(reply), String(into)]).toEqual([503, 'later', '.....']);
});

it('fails a reply that is cut short, and a connection that is closed with none', async () => {
  const server = await serve((socket) => socket.end(partial('hello').slice(0, -1)));
  await expect(server.reader.get(REQUEST, Buffer.alloc(5)).then(textOf)).rejects.toMatchObject({ code: 'ECONNRESET' });
  server.answer = (socket) => socket.end();
  await expect(server.reader.get(REQUEST, Buffer.alloc(5))).rejects.toMatchObject({ code: 'ECONNRESET' });
});

it.each(['aborted', 'destroyed'])('writes nothing more once it is %s', async (way) => {
  const { reader, sockets } = await serve((socket) => socket.write(partial('hello').slice(0, -3)));
  const [into, controller] = [Buffer.from('.....'), new AbortController()];
  const reply = await reader.get(REQUEST, into, controller.signal);
  sockets[0].write('llo');
  if (way === 'aborted') controller.abort();
  else reply.destroy();
  await new Promise((resolve) => sockets[0].on('close', resolve));
  expect(String(into)).toBe('he...');
});

it('refuses a header that would end the line', async () => {
  const { reader } = await serve();
  await expect(reader.get({ target: '/', headers: { a: 'b\r\nc: d' } }, Buffer.alloc(1))).rejects.toThrow(
    'Invalid character',
  );
});
