import { collect, contents, failure, folder } from '#support/files';
import { errorReply, startProxy } from '#support/proxy';
import { createBucket, s3Settings } from '#support/stores';
import { FilesystemTable, loadFstab, localFilesystem, Path } from '@crossmount/filesystem';
import { s3Factory, s3Filesystem } from '@crossmount/fs-s3';
import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { afterAll, beforeEach, describe, expect, inject, it } from 'vitest';

const { s3 } = inject('servers');
const MiB = 1024 ** 2;
const proxy = s3 && (await startProxy(s3.endpoint));
afterAll(() => proxy?.close());

describe.skipIf(!s3)('S3', () => {
  let bucket, fs, client;
  const proxied = (options) => s3Filesystem({ bucket, client, blockSize: 5 * MiB, retries: 2, ...options });
  const putRaw = (Key, Body, rest) =>
    new S3Client(s3Settings(s3)).send(new PutObjectCommand({ Bucket: bucket, Key, Body, ...rest }));
  /** Lets `change` answer the requests that `matches`. */
  const intercept = (matches, change) =>
    (proxy.handle = (exchange) => (matches(exchange) ? change(exchange) : exchange.pass()));
  const isListing = ({ url }) => url.includes('list-type=2');

  beforeEach(async () => {
    bucket = await createBucket(s3);
    client = { endpoint: proxy.endpoint, credentials: s3.credentials };
    fs = proxied();
    await proxy.reset();
  });

  it('is mounted from inline settings, in path style for a custom endpoint', async () => {
    const { accessKeyId: access_key_id, secretAccessKey: access_key_secret } = s3.credentials;
    const endpoint = proxy.endpoint.replace('127.0.0.1', 'localhost');
    const filesystems = {
      data: {
        type: 'aws_s3',
        bucket,
        client: { endpoint, access_key_id, access_key_secret },
        options: { block_size: 6 * MiB },
      },
    };
    const table = await loadFstab({ config: { fstabs: { main: { filesystems } } }, factories: [s3Factory] });
    await table.write('data://a', randomBytes(6 * MiB));
    expect(proxy.requests.map(({ method, url }) => `${method} ${url.split('?')[0]}`)).toEqual([`PUT /${bucket}/a`]);
  });

  it('lists buckets, and guards their roots', async () => {
    const all = s3Filesystem();
    await all.write(`${bucket}/a`, 'x');
    expect((await collect(all.list('s3://'))).map(({ path }) => path.uri)).toContain(`s3://${bucket}`);
    expect((await failure(all.rm(bucket, { recursive: true }))).message).toMatch(/--force/);
    expect((await failure(all.write(bucket, 'x'))).code).toBe('INVALID_PATH');
    await all.rm(bucket, { recursive: true, force: true });
    expect(await collect(all.list(bucket))).toEqual([]);
  });

  it('says that a bucket is missing or a secret wrong, and shows no secret', async () => {
    expect(await failure(proxied({ bucket: 'no-such-bucket' }).readFrom('a').content())).toMatchObject({
      code: 'NOT_FOUND',
      reason: expect.stringContaining('no-such-bucket'),
    });
    const credentials = { ...s3.credentials, secretAccessKey: 'HUSH', sessionToken: 'HUSH' };
    for (const wrong of [credentials, { ...credentials, sessionToken: undefined }]) {
      const error = await failure(proxied({ client: { ...client, credentials: wrong } }).status('a'));
      expect(error.retryable).toBe(false);
      expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(/HUSH|Signature=/);
    }
  });

  it('follows a bucket to its region, and remembers it', async () => {
    const isElsewhere = ({ headers }) => !headers.authorization.includes('/eu-west-1/');
    intercept(isElsewhere, ({ send }) =>
      send(errorReply(301, 'PermanentRedirect', { 'x-amz-bucket-region': 'eu-west-1' })),
    );
    const bytes = randomBytes(MiB);
    await fs.write('a', bytes);
    expect(bytes.equals(await fs.readFrom('a').bytes())).toBe(true);
    expect(proxy.requests.filter(isElsewhere)).toHaveLength(1);
  });

  it('reads on after an empty page, and decodes names only when the reply says so', async () => {
    const page = (inner) => ({ status: 200, body: `<ListBucketResult>${inner}</ListBucketResult>` });
    const file = (key) => `<Contents><Key>${key}</Key><Size>1</Size></Contents>`;
    const more = '<IsTruncated>true</IsTruncated><NextContinuationToken>t&amp;</NextContinuationToken>';
    const pages = [
      page(more),
      page(`${more}<EncodingType>url</EncodingType>${file('a+b%2B')}`),
      page(`<IsTruncated>false</IsTruncated>${file('c+%20&lt;&#x26;')}`),
    ];
    intercept(isListing, ({ send }) => send(pages.shift()));
    expect((await collect(fs.list(''))).map(({ path }) => path.key)).toEqual(['a b+', 'c+%20<&']);
    expect(proxy.requests[1].url).toContain('continuation-token=t%26');
  });

  it('does not take a listing that was cut short for a whole one', async () => {
    await fs.write('a', 'x');
    intercept(isListing, async ({ send, forward }) => {
      const { body } = await forward();
      send({ status: 200, body: body.subarray(0, body.indexOf('<Contents>')) });
    });
    expect((await failure(collect(fs.list('')))).code).toBe('UNAVAILABLE');
  });

  it('names the key that a bulk delete refuses inside a 200', async () => {
    for (const key of ['d/a', 'd/b']) await fs.write(key, 'x');
    const body =
      '<DeleteResult><Deleted><Key>d/a</Key></Deleted><Error><Key>d/b</Key><Code>AccessDenied</Code></Error></DeleteResult>';
    intercept(
      ({ url }) => url.includes('delete'),
      ({ send }) => send({ status: 200, body }),
    );
    expect(await failure(fs.rm('d', { recursive: true }))).toMatchObject({
      code: 'PERMISSION_DENIED',
      uri: 's3://d/b',
      summary: { deleted: 1 },
    });
    expect(proxy.requests.at(-1).headers).toHaveProperty('content-md5');
  });

  it('does not take an error inside a 200 for a finished copy or upload', async () => {
    await fs.write('a', 'x');
    const publishes = ({ method, url, headers }) =>
      headers['x-amz-copy-source'] || (method === 'POST' && url.includes('uploadId'));
    intercept(publishes, ({ send }) => send({ ...errorReply(200, 'InternalError') }));
    expect((await failure(fs.mv('a', 'b'))).code).toBe('UNAVAILABLE');
    expect((await failure(fs.write('c', randomBytes(6 * MiB)))).code).toBe('UNAVAILABLE');
    expect((await collect(fs.list(''))).map(({ path }) => path.key)).toEqual(['a']);
    expect(await fs.uploads('')).toEqual([]);
  });

  it('copies on the server between two mounts, by parts when large, with the attributes', async () => {
    const bytes = randomBytes(11 * MiB);
    await fs.write('a +?', bytes, { contentType: 'text/x-a', metadata: { owner: 'me' } });
    const other = proxied({ bucket: await createBucket(s3) });
    const byParts = other.withLayer((inner) => ({
      ...inner,
      capabilities: { ...inner.capabilities, maxCopySize: MiB },
    }));
    for (const [destination, copies] of [
      [other, 1],
      [byParts, 3],
    ]) {
      await proxy.reset();
      await new FilesystemTable()
        .mount('from', fs)
        .mount('to', destination)
        .cp('from://a +?', 'to://b', { partSize: 5 * MiB });
      expect(proxy.requests.filter(({ headers }) => headers['x-amz-copy-source'])).toHaveLength(copies);
      expect(proxy.bytesUp + proxy.bytesDown).toBeLessThan(10_000);
      expect(await other.status('b')).toMatchObject({ contentType: 'text/x-a', metadata: { owner: 'me' } });
      expect(bytes.equals(await other.readFrom('b').bytes())).toBe(true);
    }
  });

  it('never copies the parts of a lookalike key', async () => {
    const bytes = randomBytes(6 * MiB);
    await fs.write('a%20b', bytes);
    await fs.write('a b', randomBytes(6 * MiB));
    await fs
      .withLayer((inner) => ({ ...inner, capabilities: { ...inner.capabilities, maxCopySize: MiB } }))
      .cp('a%20b', 'c');
    expect(bytes.equals(await fs.readFrom('c').bytes())).toBe(true);
  });

  it('loses nothing to a move onto itself through a second address', async () => {
    await fs.write('d/sub/a', 'x');
    const table = new FilesystemTable().mount('near', fs).mount('far', s3Filesystem({ bucket }));
    expect((await failure(table.mv('near://d/sub/a', 'far://d/sub/a'))).code).toBe('SAME_FILE');
    expect((await failure(table.sync('near://d/sub', 'far://d', { delete: true }))).message).toMatch(/overlaps/);
    expect((await failure(table.cp('near://d', 'far://d/new', { recursive: true }))).message).toMatch(/overlaps/);
    expect((await collect(fs.list('d/sub'))).map(({ path }) => path.key)).toEqual(['d/sub/a']);
  });

  it('sends a large conditional write as one request, unless the server honours conditions on parts', async () => {
    const conditional = () =>
      proxy.requests
        .filter(({ url, headers }) => headers['if-none-match'] && !url.includes('-probe-'))
        .map(({ method }) => method);
    await fs.write('a', randomBytes(6 * MiB), { ifAbsent: true });
    await proxied({ fullConditions: true }).write('b', randomBytes(6 * MiB), { ifAbsent: true });
    expect(conditional()).toEqual(['PUT', 'POST']);
  });

  it('copies encoded bytes as they are, and keeps hostile keys inside the destination', async () => {
    const zipped = gzipSync('text');
    await putRaw('p/a', zipped, { ContentEncoding: 'gzip' });
    await putRaw('p/../../x', 'escaped');
    await putRaw('p/line\nbreak\x01', 'odd');
    const root = folder({ 'deep/out/': '' });
    const table = new FilesystemTable().mount('file', localFilesystem()).mount('s3', fs);
    expect(await failure(table.cp('s3://p', `${root}/deep/out`, { recursive: true }))).toMatchObject({
      code: 'INVALID_PATH',
      uri: 's3://p/../../x',
    });
    expect(contents(root)).toEqual({ 'deep/out/a': zipped.toString('latin1'), 'deep/out/line\nbreak\x01': 'odd' });
    expect(await fs.readFrom(Path.exact('s3', 'p/../../x')).content()).toBe('escaped');
    expect((await fs.rm('p', { recursive: true })).deleted).toBe(3);
    expect(await fs.status('p')).toBeNull();
  });
});
