import { collect } from '#support/files';
import { startProxy } from '#support/proxy';
import { createBucket, s3Settings } from '#support/stores';
import { S3Client } from '@aws-sdk/client-s3';
import { Path } from '@crossmount/filesystem';
import { s3Filesystem } from '@crossmount/fs-s3';
import fc from 'fast-check';
import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { escape, Signer } from '../../src/connection/direct/signature.js';
import { createClient, targetOf } from '../../src/connection/sdk.js';

const { s3 } = inject('servers');
const credentials = { accessKeyId: 'id', secretAccessKey: 'secret', sessionToken: 'token' };

it("signs exactly as the SDK's signer does", async () => {
  const theirs = await new S3Client({ region: 'eu-west-1', credentials }).config.signer();
  const property = fc.asyncProperty(
    fc.string({ unit: 'grapheme' }),
    fc.string({ unit: 'grapheme' }),
    fc.string(),
    async (key, prefix, value) => {
      const now = new Date('2026-01-02T03:04:05Z');
      const headers = { host: 'example.test', 'x-amz-meta-a': value, 'x-amz-content-sha256': 'UNSIGNED-PAYLOAD' };
      const path = `/${escape(key)}`;
      const expected = await theirs.sign(
        { method: 'PUT', path, query: { prefix }, headers: { ...headers } },
        { signingDate: now },
      );
      new Signer('eu-west-1').sign(
        { method: 'PUT', path, query: `prefix=${escape(prefix)}`, headers },
        credentials,
        now,
      );
      expect(headers.authorization).toBe(expected.headers.authorization);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

// Nothing is sent: the target comes from a request that is only built.
it.each([
  ['acme', {}, 'https://acme.s3.eu-west-1.amazonaws.com/'],
  ['dotted.name', {}, 'https://s3.eu-west-1.amazonaws.com/dotted.name/'],
  ['acme', { endpoint: 'http://127.0.0.1:9/base', forcePathStyle: true }, 'http://127.0.0.1:9/base/acme/'],
  ['acme--euw1-az1--x-s3', {}, undefined],
])('finds the address of %s as the SDK does', async (bucket, settings, href) => {
  const requestHandler = { handle: () => expect.unreachable('a request was sent') };
  const client = createClient({
    region: 'eu-west-1',
    credentials,
    requestHandler,
    ignoreConfiguredEndpointUrls: true,
    ...settings,
  });
  expect((await targetOf(client, bucket))?.url.href).toBe(href);
});

describe.skipIf(!s3)('against the server', () => {
  it('any key written either way is listed and read alike both ways', async () => {
    const bucket = await createBucket(s3);
    const ways = [s3Filesystem({ bucket }), s3Filesystem({ bucket, client: new S3Client(s3Settings(s3)) })];
    const keys = [
      ...new Set(
        fc
          .sample(fc.string({ unit: fc.constantFrom(...'a /.+%&<>"\'#?*()!~=;\\é😀\n\t'), maxLength: 8 }), {
            seed: 5,
            numRuns: 80,
          })
          .map((key) => `k${key}k`),
      ),
    ];
    for (const [index, key] of keys.entries()) await ways[index % 2].write(Path.exact('s3', key), key);
    const [ours, theirs] = await Promise.all(ways.map((fs) => collect(fs.list('', { recursive: true }))));
    expect(ours).toEqual(theirs);
    expect(ours.flatMap(({ type, path }) => (type === 'file' ? [path.key] : [])).sort()).toEqual(keys.toSorted());
    for (const [index, key] of keys.entries())
      expect(await ways[1 - (index % 2)].readFrom(Path.exact('s3', key)).content()).toBe(key);
  });

  it("a provider's credentials are used directly, and a logger sees every request", async () => {
    const [bucket, proxy] = [await createBucket(s3), await startProxy(s3.endpoint)];
    onTestFinished(proxy.close);
    const logger = { debug() {}, info() {}, warn() {}, error() {} };
    for (const settings of [{ credentials: async () => s3.credentials }, { logger }]) {
      await s3Filesystem({ bucket, client: { endpoint: proxy.endpoint, ...settings } }).write('a', 'x');
    }
    expect(proxy.requests.map(({ headers }) => 'user-agent' in headers)).toEqual([false, true]);
  });
});
