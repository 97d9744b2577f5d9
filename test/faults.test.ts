import { eventually, fs, run, shellLine, startFs } from '#support/command';
import { carriesFileBytes, failing, FAULTS } from '#support/faults';
import { collect, contents, failure, folder } from '#support/files';
import { PART, proxiedStores } from '#support/proxied';
import { errorReply } from '#support/proxy';
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeEach, describe, expect, inject, it } from 'vitest';

const servers = inject('servers');
const stores = servers.s3 && (await proxiedStores(servers));
afterAll(() => stores?.close());

const isGet = ({ method, url }) => method === 'GET' && !url.includes('list');
/** In seconds. A busy server's answer must not pass for a stall. */
const STALL = 5;
const isPut = ({ method }) => method === 'PUT';

describe.skipIf(!stores).each(['s3', 'az'])('on %s', (store) => {
  let proxy, uri, table, direct;
  const large = randomBytes(2 * PART[store] + 1);
  beforeEach(async () => {
    await stores.reset();
    [proxy, uri, table, direct] = [
      stores.proxies[store],
      `${stores.at[store]}/${randomUUID()}`,
      stores.table({ retries: 3 }),
      stores.direct,
    ];
  });

  it.each(['cut body', 'stalled body'])('a read resumes at its offset after a %s', async (fault) => {
    await direct.write(uri, large);
    proxy.handle = failing(isGet, fault);
    if (fault === 'stalled body') table = stores.table({ timeout: STALL });
    expect(large.equals(await table.readFrom(uri).bytes())).toBe(true);
    const { range, 'x-ms-range': azureRange } = proxy.requests[1].headers;
    expect(Number(/\d+/.exec(range ?? azureRange))).toBeGreaterThan(large.length / 4);
  });

  it('a read does not resume on another version', async () => {
    await direct.write(uri, large);
    proxy.handle = async (exchange) => {
      if (proxy.requests.length === 2) await direct.write(uri, randomBytes(large.length));
      return proxy.requests.length === 1 ? FAULTS['cut body'](exchange) : exchange.pass();
    };
    expect((await failure(table.readFrom(uri).bytes())).code).toBe('PRECONDITION_FAILED');
  });

  it('a slow consumer is no stall', async () => {
    await direct.write(uri, large);
    table = stores.table({ timeout: STALL });
    let received = 0;
    for await (const chunk of table.readFrom(uri))
      if ((received += chunk.length) === chunk.length) await sleep(STALL * 1100);
    expect([received, proxy.requests.length]).toEqual([large.length, 1]);
  });

  it.each([100, large.length])('a damaged download of %d bytes is never published', async (size) => {
    await direct.write(uri, large.subarray(0, size));
    proxy.handle = async (exchange) => {
      const reply = await exchange.forward();
      if (isGet(exchange)) reply.body[0] ^= 1;
      exchange.send(reply);
    };
    const root = folder({ a: 'old' });
    expect((await failure(table.cp(uri, `${root}/a`))).code).toBe('CORRUPT');
    expect((await failure(table.readFrom(uri).bytes())).code).toBe('CORRUPT');
    expect(contents(root)).toEqual({ a: 'old' });
    expect((await table.cp(uri, `${root}/a`, { verify: false })).bytes).toBe(size);
  });

  it.each([100, large.length])('a download of %d bytes that is damaged once is made again', async (size) => {
    const bytes = large.subarray(0, size);
    await direct.write(uri, bytes);
    const root = folder();
    const appended = async () => {
      const destination = table.appendTo(uri);
      await destination.append('');
      await destination.close();
      return direct.readFrom(uri).bytes();
    };
    for (const read of [
      () => table.cp(uri, `${root}/a`).then(() => readFileSync(`${root}/a`)),
      () => table.readFrom(uri).bytes(),
      ...(size === 100 ? [() => collect(table.readFrom(uri)).then((chunks) => Buffer.concat(chunks))] : []),
      appended,
    ]) {
      let damaged = 0;
      proxy.handle = async (exchange) => {
        const reply = await exchange.forward();
        if (isGet(exchange) && damaged++ === 0) reply.body[0] ^= 1;
        exchange.send(reply);
      };
      expect(bytes.equals(await read())).toBe(true);
    }
  });

  it('attempts are bounded, and a permanent error gets one', async () => {
    proxy.handle = FAULTS[503];
    expect(await failure(table.write(uri, 'x'))).toMatchObject({
      code: 'UNAVAILABLE',
      retryable: true,
      message: expect.stringContaining('tried 4 times'),
    });
    expect(proxy.requests).toHaveLength(4);
    await proxy.reset();
    proxy.handle = ({ send }) => send(errorReply(403, 'AccessDenied'));
    expect((await failure(table.write(uri, 'x'))).code).toBe('PERMISSION_DENIED');
    expect(proxy.requests).toHaveLength(1);
  });

  it('the command gives up on a silent server', async () => {
    proxy.handle = FAULTS.stall;
    expect(await fs(['cat', uri, '--timeout', '0.5', '--retries', '1'], stores)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*silent for 0.5 s \(tried 2 times\)\n$/),
    });
  });

  it('a conditional write or append whose reply is lost is recognised, not repeated', async () => {
    proxy.handle = failing(isPut, 'lost reply');
    await table.write(uri, 'one', { ifAbsent: true });
    proxy.handle = failing(isPut, 'lost reply');
    const log = table.appendTo(uri);
    await log.append('two');
    await log.close();
    expect(await direct.readFrom(uri).content()).toBe('onetwo');
  });

  it("a lost reply followed by another's write is OUTCOME_UNKNOWN", async () => {
    proxy.handle = async ({ forward, socket }) => {
      proxy.handle = undefined;
      await forward();
      await direct.write(uri, 'theirs');
      socket.destroy();
    };
    expect((await failure(table.write(uri, 'ours', { ifAbsent: true }))).code).toBe('OUTCOME_UNKNOWN');
  });

  it('a wrong secret or missing bucket stops a tree at once', async () => {
    const source = folder(Object.fromEntries(Array.from({ length: 200 }, (_, index) => [index, 'x'])));
    expect((await failure(table.cp(source, `${store}://no-such-place/d`, { recursive: true }))).failures).toHaveLength(
      1,
    );
  });

  it('Ctrl-C leaves no file and no open upload', async () => {
    const cwd = folder({ large: randomBytes(20 * 1024 ** 2) });
    proxy.handle = (exchange) => (carriesFileBytes(exchange) ? undefined : exchange.pass());
    const { child, done } = startFs(['cp', 'large', uri], { ...stores, cwd });
    await eventually(() => proxy.requests.some(isPut));
    child.kill('SIGINT');
    expect((await done).code).toBe(130);
    expect(await direct.status(uri)).toBeNull();
    if (store === 's3') expect(await direct.uploads(uri)).toEqual([]);
  });

  it('a full disk fails the download, and keeps the old file and the source', async () => {
    await direct.write(uri, large);
    const cwd = folder({ a: 'old' });
    // A real small disk where mounting is allowed, and else a limit on the size of files.
    const canMount = (await run('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', cwd])).code === 0;
    const attempt = `${shellLine(['mv', uri, 'a'])}; echo "exit $?"; ls -A; cat a`;
    const { stdout, stderr } = canMount
      ? await run('unshare', [
          '-rm',
          'sh',
          '-c',
          `mount -t tmpfs -o size=128k none ${cwd}; cd ${cwd}; printf old >a; ${attempt}`,
        ])
      : await run('sh', ['-c', `trap '' XFSZ; ulimit -f 256; ${attempt}`], { cwd });
    expect([stdout, stderr]).toEqual([
      'exit 1\na\nold',
      expect.stringMatching(canMount ? /no space is left/ : /larger than/),
    ]);
    expect((await direct.status(uri)).size).toBe(large.length);
  });
});

describe.skipIf(!stores)('on S3', () => {
  beforeEach(() => stores.reset());

  it('lost replies to starting and completing an upload leave one file and no stray upload', async () => {
    const uri = `${stores.at.s3}/parted`;
    let posts = 0;
    stores.proxies.s3.handle = (exchange) =>
      exchange.method === 'POST' && [1, 3].includes(++posts) ? FAULTS['lost reply'](exchange) : exchange.pass();
    const { etag } = await stores.table().write(uri, randomBytes(PART.s3 + 1));
    expect([posts, etag, await stores.direct.uploads(uri)]).toEqual([4, (await stores.direct.status(uri)).etag, []]);
  });

  // The values are the standard check values of these algorithms, for the text 123456789.
  it.each([
    ['crc32', 'cbf43926'],
    ['crc32c', 'e3069283'],
    ['crc64nvme', 'ae8b14860a799888'],
    ['sha256', createHash('sha256').update('123456789').digest('hex')],
  ])('an object under KMS is checked against its %s', async (algorithm, hex) => {
    const stored = {
      etag: `"${'0'.repeat(32)}"`,
      'x-amz-server-side-encryption': 'aws:kms',
      [`x-amz-checksum-${algorithm}`]: Buffer.from(hex, 'hex').toString('base64'),
    };
    const read = (body) => {
      stores.proxies.s3.handle = ({ send, headers }) =>
        send({ status: 200, body, headers: headers['x-amz-checksum-mode'] ? stored : {} });
      return stores.table().readFrom('s3://bucket/a').content();
    };
    expect(await read('123456789')).toBe('123456789');
    expect((await failure(read('123456780'))).code).toBe('CORRUPT');
  });
});
