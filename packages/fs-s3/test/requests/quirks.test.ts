import { bucketBehind, PART } from '#support/bucket';
import { succeeds } from '#support/command';
import { collect, failure } from '#support/files';
import { HABITS, isProbe } from '#support/providers';
import { errorReply } from '#support/proxy';
import { s3Settings } from '#support/stores';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { FilesystemTable } from '@crossmount/filesystem';
import { s3Filesystem } from '@crossmount/fs-s3';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, inject, it, onTestFinished, vi } from 'vitest';

const { s3 } = inject('servers');
const WAYS = ['directly', 'through the SDK'];
const optionsFor = (way, { sdkClient }) => (way === 'directly' ? {} : { client: sdkClient() });
const isDownload = ({ method, url }) => method === 'GET' && !url.includes('list-type');
const withCapabilities = (files, change) =>
  files.withLayer((inner) => ({ ...inner, capabilities: { ...inner.capabilities, ...change(inner.capabilities) } }));

describe.skipIf(!s3)('a stream of many parts', () => {
  const withParts = (files, maxCount) => withCapabilities(files, ({ parts }) => ({ parts: { ...parts, maxCount } }));

  it('keeps them equal on R2', async () => {
    const { mount, direct } = await bucketBehind(HABITS.r2);
    const bytes = randomBytes(3 * PART + 1);
    await withParts(mount({ provider: 'r2' }), 10).write('a', bytes);
    expect(bytes.equals(await direct.readFrom('a').bytes())).toBe(true);
    expect((await failure(withParts(mount(), 10).write('b', bytes))).reason).toMatch(/must have the same length/);
  });

  it('says what to raise when they run out', async () => {
    const { mount, direct } = await bucketBehind(HABITS.r2);
    expect(await failure(withParts(mount({ provider: 'r2' }), 2).write('a', randomBytes(2 * PART + 1)))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      reason: expect.stringContaining('--part-size'),
    });
    expect(await direct.uploads('')).toEqual([]);
  });
});

describe.skipIf(!s3).each(WAYS)('asked %s', (way) => {
  it.each([
    ['r2', HABITS.r2],
    ['gcs', HABITS.gcs],
    ['other', HABITS.gcs],
  ])('%s gives an object that is stored gzipped as it is stored', async (provider, habits) => {
    const store = await bucketBehind(habits);
    const { bucket, cwd, proxy } = store;
    const table = store.table({ provider, ...optionsFor(way, store) });
    for (const size of [1000, PART + 1000]) {
      const Body = gzipSync(randomBytes(size));
      await new S3Client(s3Settings(s3)).send(
        new PutObjectCommand({ Bucket: bucket, Key: 'a', Body, ContentEncoding: 'gzip' }),
      );
      expect((await table.status('s3://a')).size).toBe(Body.length);
      expect(Body.subarray(1).equals(await table.readFrom('s3://a').read({ offset: 1 }))).toBe(true);
      await table.cp('s3://a', 's3://b');
      expect(proxy.requests.at(-1).headers['content-encoding']).toBe('gzip');
      await table.mv('s3://b', `${cwd}/b`, { partSize: PART });
      expect(Body.equals(readFileSync(`${cwd}/b`))).toBe(true);
    }
  });

  it('a server that packs on request is not asked to', async () => {
    const store = await bucketBehind();
    await store.direct.write('a', 'plain');
    store.intercept(isDownload, async ({ headers, forward, send }) => {
      const reply = await forward();
      const weak = { ...reply.headers, etag: `W/${reply.headers.etag}` };
      const packs = /gzip/.test(headers['accept-encoding']);
      send({
        status: 200,
        headers: { ...weak, ...(packs && { 'content-encoding': 'gzip' }) },
        body: packs ? gzipSync(reply.body) : reply.body,
      });
    });
    expect(await store.mount(optionsFor(way, store)).readFrom('a').content()).toBe('plain');
  });

  it('a size that a HEAD or a listing leaves out is never 0', async () => {
    const store = await bucketBehind();
    const files = store.mount(optionsFor(way, store));
    await Promise.all([store.direct.write('a', 'text'), store.direct.write('empty', '')]);
    const lacksSize = async ({ forward, send }) => {
      const { status, headers, body } = await forward();
      delete headers['content-length'];
      send({ status, headers, body: String(body).replace(/<Size>\d+<\/Size>/g, '') });
    };
    store.intercept((request) => !isDownload(request), lacksSize);
    expect([(await files.status('a')).size, (await files.status('empty')).size]).toEqual([4, 0]);
    expect(await succeeds(store.command(['cat', '--offset', '1', `${store.uri}/a`]))).toBe('ext');
    expect((await failure(collect(files.list('')))).code).toBe('UNSUPPORTED');
    store.intercept(
      () => true,
      ({ outgoing, method }) =>
        outgoing.writeHead(200, { etag: '"a"' }).write(method === 'GET' ? 'text' : '', () => outgoing.end()),
    );
    expect((await failure(files.status('a'))).code).toBe('UNSUPPORTED');
  });

  /** A bare exchange with Ceph, so that no client's handling of headers is in the way. */
  async function bare(method, path, headers = '', body = '') {
    const { hostname, port, host } = new URL(s3.endpoint);
    const socket = connect(port, hostname).setEncoding('latin1');
    const head = `${method} ${path} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\nContent-Length: ${body.length}\r\n`;
    socket.write(`${head}${headers}\r\n${body}`, 'latin1');
    return text(socket);
  }

  it.each([
    ['UTF-8', Buffer.from('attachment; filename="Résumé 履歴.csv"').toString('latin1')],
    ['Latin-1', 'attachment; filename="Résumé.csv"'],
  ])('a Content-Disposition in %s is copied and moved byte for byte', async (_, disposition) => {
    const store = await bucketBehind();
    const { bucket } = store;
    await store.allowAnyone('s3:PutObject', 's3:GetObject');
    const client = way === 'directly' ? undefined : new S3Client(s3Settings(s3));
    const files = s3Filesystem({ bucket, client, blockSize: PART });
    const streaming = files.withLayer((inner) => ({ ...inner, copy: undefined }));
    const inParts = withCapabilities(files, () => ({ maxCopySize: 1 }));
    const owner = `x-amz-meta-owner: ${Buffer.from('Zoë').toString('latin1')}\r\n`;
    for (const size of [0, 10, 300_000, PART + 1]) {
      for (const through of [files, streaming, inParts]) {
        await bare('PUT', `/${bucket}/a`, `Content-Disposition: ${disposition}\r\n${owner}`, 'x'.repeat(size));
        await new FilesystemTable().mount('from', files).mount('to', through).mv('from://a', 'to://b');
        expect(/^content-disposition: (.*)\r/im.exec(await bare('HEAD', `/${bucket}/b`))[1]).toBe(disposition);
        expect(await files.status('b')).toMatchObject({ size, metadata: { owner: 'Zoë' } });
      }
    }
  });

  it.each([-3, 3])('a clock that is %d hours off is corrected, once', async (hours) => {
    const store = await bucketBehind();
    await store.direct.write('a', 'x');
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + hours * 3_600_000 });
    onTestFinished(() => vi.useRealTimers());
    const files = store.mount({ retries: 0, ...optionsFor(way, store) });
    expect((await files.status('a')).size).toBe(1);
    await files.write('b', 'y');
    await files.rm('a');
    expect(await (await fetch(await files.signedUrl('b', { expiresIn: 60 }))).text()).toBe('y');
    expect(store.proxy.requests.map(({ method }) => method).join(' ')).toBe('HEAD HEAD PUT HEAD DELETE GET');
  });

  it("a refusal keeps the service's explanation, without secrets", async () => {
    const store = await bucketBehind();
    await store.direct.write('a', 'x');
    const files = store.mount(optionsFor(way, store));
    const said = (action) =>
      `User: arn:aws:iam::1:user/etl is not authorized to perform: ${action} (${s3.credentials.secretAccessKey}, X-Amz-Security-Token=HUSH)`;
    store.intercept(
      ({ url }) => !url.includes('list-type'),
      ({ method, send }) =>
        send(errorReply(403, 'AccessDenied', {}, said(method === 'PUT' ? 'kms:GenerateDataKey' : 'kms:Decrypt'))),
    );
    const errors = await Promise.all([files.write('a', 'x'), files.status('a'), files.cp('a', 'b')].map(failure));
    expect(errors.map(({ code, message }) => `${code} ${/kms:\w+/.exec(message)}`)).toEqual([
      'PERMISSION_DENIED kms:GenerateDataKey',
      'PERMISSION_DENIED kms:Decrypt',
      'PERMISSION_DENIED kms:Decrypt',
    ]);
    for (const { message, cause } of errors)
      expect(message + cause.message).not.toMatch(new RegExp(`HUSH|${s3.credentials.secretAccessKey}`));
  });
});

describe.skipIf(!s3)('a multipart ETag that only looks like a checksum', () => {
  const bytes = randomBytes(PART + 1);

  it('does not make an upload of ours from elsewhere corrupt', async () => {
    const { table, direct, cwd, keys } = await bucketBehind({ lookalikeEtags: true });
    await direct.write('a', bytes);
    expect(bytes.equals(Buffer.concat(await collect(table().readFrom('s3://a'))))).toBe(true);
    await table().cp('s3://a', `${cwd}/a`);
    expect([bytes.equals(readFileSync(`${cwd}/a`)), await keys()]).toEqual([true, ['a']]);
  });

  it('is learnt from an upload with no probe, and later uploads do not invite the check', async () => {
    const { mount, proxy } = await bucketBehind({ lookalikeEtags: true });
    for (const name of ['a', 'b']) await mount().write(name, bytes);
    expect(bytes.equals(await mount({ readOnly: true }).readFrom('a').bytes())).toBe(true);
    expect(bytes.equals(await mount({ provider: 'ceph' }).readFrom('b').bytes())).toBe(true);
    expect(proxy.requests.some(isProbe)).toBe(false);
  });

  it('is not assumed where no probe can write, so a move keeps a source that arrived damaged', async () => {
    const { table, direct, proxy, cwd, keys } = await bucketBehind();
    await direct.write('a', bytes);
    proxy.handle = async ({ method, forward, send }) => {
      const reply = method === 'POST' || method === 'PUT' ? errorReply(403, 'AccessDenied') : await forward();
      if (reply.body.length > PART / 2) reply.body[0] ^= 1;
      send(reply);
    };
    expect(await failure(table().mv('s3://a', `${cwd}/a`))).toMatchObject({
      code: 'CORRUPT',
      reason: expect.stringContaining('fs doctor'),
    });
    expect(await keys()).toEqual(['a']);
  });

  it('is no excuse on a provider whose ETags are known to be true', async () => {
    const { mount, direct } = await bucketBehind({ lookalikeEtags: true });
    await direct.write('a', bytes);
    expect((await failure(mount({ provider: 'ceph', readOnly: true }).readFrom('a').bytes())).code).toBe('CORRUPT');
  });
});
