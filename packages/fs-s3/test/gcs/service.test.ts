import { fs, jsonLines, succeeds } from '#support/command';
import { collect, failure, folder } from '#support/files';
import { HMAC, startGcs, TOKEN } from '#support/gcs';
import { errorReply } from '#support/proxy';
import { createBucket } from '#support/stores';
import { CachePool } from '@crossmount/cache';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { gcsFilesystem } from '@crossmount/fs-s3';
import { randomBytes } from 'node:crypto';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3 } = inject('servers');
const LARGE = randomBytes(17 * 1024 ** 2);

async function service(options) {
  const [gcs, bucket] = [await startGcs(s3), await createBucket(s3)];
  onTestFinished(gcs.close);
  const open = (client, more) =>
    gcsFilesystem({ bucket, client: { endpoint: gcs.endpoint, ...client }, retries: 1, ...more });
  return { gcs, bucket, open, files: open(HMAC, options) };
}

describe.skipIf(!s3)('GCS (simulated)', () => {
  it.each([
    ['MD5', 1000],
    ['CRC32C', LARGE.length],
  ])('a damaged download fails its %s', async (_, size) => {
    const { gcs, files } = await service();
    const table = new FilesystemTable().mount('file', localFilesystem()).mount('gs', files);
    await files.write('a', LARGE.subarray(0, size));
    gcs.handle = async (exchange) => {
      const reply = await gcs.answer(exchange);
      if (exchange.method === 'GET') reply.body[5] ^= 1;
      exchange.send(reply);
    };
    await expect(files.readFrom('a').bytes()).rejects.toMatchObject({ code: 'CORRUPT' });
    await expect(table.cp('gs://a', folder())).rejects.toMatchObject({ code: 'CORRUPT' });
  });

  it('a generation tells two writes of the same bytes apart, and a lost reply is recognised', async () => {
    const { gcs, files } = await service();
    const first = await files.write('a', 'same');
    const second = await files.write('a', 'same');
    for (const ifMatch of [first.etag, '0'])
      await expect(files.write(ifMatch === '0' ? 'b' : 'a', 'x', { ifMatch })).rejects.toMatchObject({
        code: 'PRECONDITION_FAILED',
      });
    const { handle } = gcs;
    gcs.handle = async (exchange) => ((gcs.handle = handle), await gcs.answer(exchange), exchange.socket.destroy());
    expect((await files.write('a', 'new', { ifMatch: second.etag })).size).toBe(3);
  });

  it('keeps a cache', async () => {
    const pool = new CachePool((await service()).files, 'cache');
    expect([await pool.getOrSet('a', () => 1), await pool.getOrSet('a', () => 2)]).toEqual([1, 1]);
  });

  it('an upload resumes without the parts that it has', async () => {
    const { gcs, files } = await service({ retries: 0 });
    const table = new FilesystemTable().mount('file', localFilesystem()).mount('gs', files);
    const source = `${folder({ a: LARGE })}/a`;
    const copy = () => table.cp(source, 'gs://a', { resume: true, concurrency: 1 });
    const { handle } = gcs;
    gcs.handle = (exchange) =>
      exchange.url.includes('partNumber=3') ? exchange.send(errorReply(503, 'SlowDown')) : handle(exchange);
    await failure(copy());
    Object.assign(gcs, { handle, bytesUp: 0 });
    await copy();
    expect(gcs.bytesUp).toBeLessThan(2 * 1024 ** 2);
    expect(LARGE.equals(await files.readFrom('a').bytes())).toBe(true);
  });

  it('anonymous reads only a public bucket, and wrong credentials are not shown', async () => {
    const { gcs, open, files } = await service();
    await files.write('a', 'hello');
    const read = (client) => open(client).readFrom('a').content();
    await expect(read({ anonymous: true })).rejects.toMatchObject({ code: 'PERMISSION_DENIED' });
    gcs.isPublic = true;
    expect(await read({ anonymous: true })).toBe('hello');
    for (const client of [
      { ...HMAC, accessKeySecret: 'SECRET' },
      { credential: { getAccessToken: async () => ({ token: 'SECRET' }) } },
    ])
      expect(await failure(read(client))).toMatchObject({
        affectsMount: true,
        message: expect.not.stringContaining('SECRET'),
      });
    await expect(read({ ...HMAC, anonymous: true })).rejects.toThrow('give only one of');
  });

  it("Application Default Credentials come from Google's library, and serve a run and fs doctor", async () => {
    const { gcs, bucket } = await service();
    const { handle } = gcs;
    let exchanges = 0;
    gcs.handle = (exchange) => {
      if (exchange.url !== '/token') return handle(exchange);
      exchanges++;
      exchange.send({
        status: 200,
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ access_token: TOKEN, expires_in: 3600 }),
      });
    };
    const cwd = folder({
      subject: 'an injected identity',
      'fstab.json': JSON.stringify({
        fstabs: { default: { filesystems: { lake: { type: 'gcs', bucket, client: { endpoint: gcs.endpoint } } } } },
        etl: { store: 'lake://runs' },
      }),
      'adc.json': JSON.stringify({
        ...{ type: 'external_account', audience: 'a-pool', subject_token_type: 'urn:ietf:params:oauth:token-type:jwt' },
        ...{ token_url: `${gcs.endpoint}/token`, credential_source: { file: 'subject' } },
      }),
      'etl/count.ts': `import { fromFile, pipeline, toFile } from 'crossmount/etl';
        export default pipeline('count').read(fromFile('lake://in/', { archive: 'lake://done/' })).write(toFile('lake://all.csv', { saveMode: 'append' }));`,
    });
    const env = { GOOGLE_APPLICATION_CREDENTIALS: `${cwd}/adc.json`, GOOGLE_CLOUD_PROJECT: 'a-project', HOME: cwd };
    const inside = (args, input) => succeeds(fs(args, { cwd, env, input }));
    for (const n of [1, 2]) {
      await inside(['cp', '-', `lake://in/${n}.csv`], `n\n${n}\n`);
      await inside(['etl', 'run', 'count']);
    }
    expect([await inside(['cat', 'lake://all.csv']), exchanges]).toEqual(['n\n1\n2\n', 5]);
    const findings = jsonLines(await inside(['doctor', '--format=json', 'lake://tmp/']));
    expect(findings.filter(({ status }) => status !== 'ok').map(({ check }) => check)).toEqual([
      'ifAbsent on a multipart upload',
      'ifMatch on a multipart upload',
      'server-side copy in parts',
    ]);
    const missing = await fs(['ls', 'lake://'], {
      cwd,
      env: { ...env, GOOGLE_APPLICATION_CREDENTIALS: `${cwd}/none.json` },
    });
    expect(missing.stderr).toContain('Google credentials could not be loaded');
  });

  it('gs:// needs no configuration, and sends an emulator no credentials', async () => {
    const { gcs, bucket, files, open } = await service();
    await files.write('a', 'hello');
    Object.assign(gcs, { isPublic: true, requests: [] });
    expect(await succeeds(fs(['cat', `gs://${bucket}/a`], { env: { STORAGE_EMULATOR_HOST: gcs.endpoint } }))).toBe(
      'hello',
    );
    expect(gcs.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
    const buckets = await collect(open({ ...HMAC, project: 'p' }, { bucket: undefined }).list(''));
    expect(buckets.map(({ path }) => path.key)).toContain(bucket);
  });
});
