import { failure } from '#support/files';
import { errorReply, startProxy } from '#support/proxy';
import { s3Filesystem } from '@crossmount/fs-s3';
import { randomBytes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { afterAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Connection } from '../../src/connection/connection.js';
import { listBuckets } from '../../src/requests/inventory.js';
import { copySourceInput } from '../../src/requests/publishing.js';

// What AWS documents and Ceph does not do. The proxy gives every reply itself, so it has no server behind it.
const proxy = await startProxy('http://127.0.0.1');
afterAll(() => proxy.close());
beforeEach(() => proxy.reset());

const MiB = 1024 ** 2;
const credentials = { accessKeyId: 'id', secretAccessKey: 'secret' };
const mount = (bucket, settings) =>
  s3Filesystem({
    bucket,
    client: { endpoint: proxy.endpoint, region: 'us-east-1', credentials, ...settings },
    blockSize: 5 * MiB,
    fullConditions: true,
    retries: 2,
  });
const xml = (root, inner) => ({ status: 200, body: `<${root}>${inner}</${root}>` });
const isCompletion = ({ method, url }) => method === 'POST' && url.includes('uploadId');

/** Accepts any write and holds no object, unless `reply` gives another answer. */
function serve(reply) {
  const usual = (request) => {
    if (isCompletion(request)) return xml('CompleteMultipartUploadResult', '<ETag>"whole"</ETag>');
    if (request.method === 'POST') return xml('InitiateMultipartUploadResult', '<UploadId>u</UploadId>');
    if (request.method === 'PUT') return { status: 200, headers: { etag: '"part"' } };
    return request.method === 'DELETE' ? { status: 204 } : errorReply(404, 'NoSuchKey');
  };
  proxy.handle = (exchange) => exchange.send(reply(exchange) || usual(exchange));
}

it.each([{ ifAbsent: true }, { ifMatch: 'old' }])('gives up an upload whose completion conflicts, %o', async (when) => {
  serve((request) => isCompletion(request) && errorReply(409, 'ConditionalRequestConflict'));
  expect((await failure(mount('acme').write('a', randomBytes(6 * MiB), when))).code).toBe('PRECONDITION_FAILED');
  expect(proxy.requests.filter(isCompletion)).toHaveLength(1);
  expect(proxy.requests.at(-1).method).toBe('DELETE');
});

it('names an expired token, which a HEAD shows only as 400', async () => {
  serve(({ method }) => (method === 'HEAD' ? { status: 400 } : errorReply(400, 'ExpiredToken')));
  expect(await failure(mount('acme').status('a'))).toMatchObject({
    code: 'PERMISSION_DENIED',
    reason: expect.stringContaining('expired'),
  });
});

it('tries again when KMS throttles', async () => {
  serve(() => proxy.requests.length === 1 && errorReply(400, 'KMS.ThrottlingException'));
  await mount('acme').write('a', 'x');
  expect(proxy.requests.map(({ method }) => method)).toEqual(['PUT', 'PUT']);
});

it.each([
  ['AES256', 'CORRUPT'],
  ['aws:kms', 'text'],
  ['aws:fsx', 'text'],
])('takes an ETag for an MD5 only where it is one: %s', async (encryption, outcome) => {
  const headers = { etag: `"${'0'.repeat(32)}"`, 'x-amz-server-side-encryption': encryption };
  serve(() => ({ status: 200, headers, body: 'text' }));
  const read = mount('acme').readFrom('a').content();
  expect(await read.catch(({ code }) => code)).toBe(outcome);
});

it("names a copy's source behind an access point", () => {
  const named = (key) => decodeURIComponent(copySourceInput({ location: { key }, entry: {} }).CopySource);
  const point = 'arn:aws:s3:us-west-2:123456789012:accesspoint/acme';
  expect(named(`${point}/object/a`)).toBe(`${point}/object/object/a`);
  expect(named(`acme/${point}/a`)).toBe(`acme/${point}/a`);
});

it('asks AWS for its buckets by the page', async () => {
  const settings = { endpoint: proxy.endpoint, region: 'us-east-1', credentials };
  const connection = await Connection.open(settings, { provider: 'aws' });
  serve(() => xml('ListAllMyBucketsResult', ''));
  await listBuckets(connection, {});
  expect(proxy.requests[0].url).toContain('max-buckets=10000');
});

// Nothing is sent. Mounts that pass for one store would have its server copy between them.
it('does not take a client for that of an endpoint which it is set to ignore', async () => {
  vi.stubEnv('AWS_ENDPOINT_URL_S3', proxy.endpoint);
  onTestFinished(() => vi.unstubAllEnvs());
  const storeOf = async (ignoreConfiguredEndpointUrls) =>
    (await Connection.open({ region: 'us-east-1', credentials, ignoreConfiguredEndpointUrls })).store;
  expect([await storeOf(false), await storeOf(true)]).toEqual([`s3:${proxy.endpoint}/`, 's3:aws']);
});

describe.each(['acme--use1-az4--x-s3', 'acme--use1-az4--xa-s3'])('the directory bucket %s', (bucket) => {
  const fs = mount(bucket, { disableS3ExpressSessionAuth: true });

  it('is sent a CRC32 of each body, and no MD5', async () => {
    const checked = [];
    serve(({ method, headers, body }) => {
      if (method !== 'PUT') return undefined;
      if (headers['content-md5']) return errorReply(501, 'NotImplemented');
      checked.push(Buffer.from(headers['x-amz-checksum-crc32'], 'base64').readUInt32BE() === crc32(body));
    });
    for (const size of [0, 1, 6 * MiB]) await fs.write('a', randomBytes(size));
    expect(checked).toEqual([true, true, true, true]);
  });

  it('is asked for uploads by a prefix that ends in a slash', async () => {
    const upload = (key) => `<Upload><Key>${key}</Key><UploadId>${key}</UploadId></Upload>`;
    serve(() => xml('ListMultipartUploadsResult', upload('d/a') + upload('d/b')));
    expect((await fs.uploads('d/a')).map(({ id }) => id)).toEqual(['d/a']);
    expect(new URL(proxy.requests[0].url, proxy.endpoint).searchParams.get('prefix')).toBe('d/');
  });
});
