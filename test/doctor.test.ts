import { bucketBehind } from '#support/bucket';
import { eventually, fs, jsonLines, startFs } from '#support/command';
import { createDatabase, DATABASE_PASSWORD } from '#support/databases';
import { contents, folder } from '#support/files';
import { HABITS } from '#support/providers';
import { errorReply } from '#support/proxy';
import { startRedis } from '#support/redis';
import { azureService, createContainer } from '#support/stores';
import { writeFileSync } from 'node:fs';
import { describe, expect, inject, it } from 'vitest';

const { s3, azure, postgres, mysql } = inject('servers');
const CONDITIONS = ['write', 'multipart upload'].flatMap((kind) => [`ifAbsent on a ${kind}`, `ifMatch on a ${kind}`]);

async function examined(running) {
  const { code, stdout, stderr } = await running;
  const findings = jsonLines(stdout);
  const checks = (wanted) => findings.filter(({ status }) => status === wanted).map(({ check }) => check);
  const about = (name) => findings.find(({ check }) => check === name);
  return {
    code,
    about,
    output: stdout + stderr,
    ok: checks('ok'),
    limited: checks('limited'),
    broken: checks('broken'),
  };
}

/** Examines the folder `tmp` of a bucket, mounted with these keys. */
function examineBucket({ cwd, bucket, command }, keys = {}) {
  const filesystems = { lake: { type: 'aws_s3', bucket, ...keys } };
  writeFileSync(`${cwd}/fstab.json`, JSON.stringify({ fstabs: { main: { filesystems } } }));
  return examined(command(['doctor', 'lake://tmp', '--format=json']));
}

it('passes a disk and leaves it as it was, and does not fault a default mount that has no account', async () => {
  const cwd = folder({ 'd/a': 'x' });
  const env = { AZURE_STORAGE_CONNECTION_STRING: undefined, AWS_ACCESS_KEY_ID: undefined };
  const { code, stdout } = await fs(['doctor', 'd'], { cwd, env });
  expect(code).toBe(0);
  expect(stdout).toMatch(/skipped +s3:.*skipped +az:.*\nd\n +ok +write and read.*ok +odd names/s);
  expect(contents(cwd)).toEqual({ 'd/a': 'x' });
  for (const name of ['d/a', 'missing', 'nowhere://d']) expect((await fs(['doctor', name], { cwd, env })).code).toBe(1);
  expect(contents(cwd)).toEqual({ 'd/a': 'x' });
});

it('reports a configuration that does not load', async () => {
  const cwd = folder({ 'fstab.yaml': 'fstabs: { main: { filesystems: { lake: { type: aws_s3, provider: r3 } } } }' });
  const { code, about } = await examined(fs(['doctor', '--format=json'], { cwd }));
  expect([code, about('file')]).toMatchObject([
    1,
    { status: 'broken', detail: expect.stringContaining('lake.provider') },
  ]);
});

it('passes Azure and leaves nothing there', async () => {
  const container = await createContainer(azure);
  const cwd = folder({ 'fstab.yaml': 'fstabs: { main: { filesystems: { az: { type: azure_blob } } } }' });
  const { code, ok, limited } = await examined(fs(['doctor', `az://${container}`, '--format=json'], { cwd }));
  expect([code, limited]).toEqual([0, ['server-side copy in parts']]);
  expect(ok).toEqual(expect.arrayContaining([...CONDITIONS, 'upload checksums', 'multipart', 'attributes']));
  expect((await azureService(azure).getContainerClient(container).listBlobsFlat().next()).done).toBe(true);
});

it.skipIf(!postgres || !mysql || !inject('tools').redis)(
  'reaches each database and the queue, and shows no password',
  async () => {
    const redis = await startRedis();
    const connections = {
      crm: postgres.url,
      shop: await createDatabase('mysql'),
      later: 'sqlite:later.db',
      wrong: postgres.url.replace(DATABASE_PASSWORD, 'HUSH'),
      gone: new URL('/no_such_database', postgres.url).href,
      down: 'mysql://etl:HUSH@127.0.0.1:9/shop',
    };
    const cwd = folder({
      'fstab.json': JSON.stringify({ fstabs: { main: {} }, etl: { connections, queue: redis.url } }),
    });
    const { code, about, limited, broken, output } = await examined(fs(['doctor', '--format=json'], { cwd }));
    expect([code, limited, broken]).toEqual([1, ['later'], ['wrong', 'gone', 'down']]);
    expect(['crm', 'shop', 'etl.queue'].map((name) => about(name).detail)).toEqual([
      expect.stringMatching(/version \d.*over TLS/),
      expect.stringMatching(/MariaDB.*over TLS/),
      expect.stringMatching(/Redis.*not encrypted/),
    ]);
    expect(output).not.toMatch(/HUSH|throwaway/);
    expect(Object.keys(contents(cwd))).toEqual(['fstab.json']);
    await redis.kill();
    expect((await examined(fs(['doctor', '--format=json'], { cwd }))).broken).toContain('etl.queue');
  },
);

describe.skipIf(!s3)('on S3', () => {
  it('names each mount that cannot be reached, and no secret', async () => {
    const { bucket, cwd, command } = await bucketBehind();
    const wrong = { access_key_id: s3.credentials.accessKeyId, access_key_secret: 'HUSH' };
    const filesystems = {
      good: { type: 'aws_s3', bucket },
      secret: { type: 'aws_s3', bucket, client: wrong },
      gone: { type: 'aws_s3', bucket: 'no-such-bucket' },
      down: { type: 'aws_s3', client: { endpoint: 'http://127.0.0.1:9' } },
      unset: { type: 'aws_s3', bucket: '${NO_SUCH_VARIABLE}' },
      key: {
        type: 'azure_blob',
        client: {
          connection_string: process.env.AZURE_STORAGE_CONNECTION_STRING.replace(/AccountKey=[^;]*/, 'AccountKey=HUSH'),
        },
      },
      closed: { type: 'aws_s3', bucket, client: { anonymous: true } },
      google: { type: 'aws_s3', bucket, provider: 'gcs' },
      typo: { type: 'file', root: './no-such-folder' },
    };
    writeFileSync(
      `${cwd}/fstab.json`,
      JSON.stringify({ fstabs: { main: { filesystems } }, etl: { store: 'google://runs' } }),
    );
    const { code, broken, limited, output } = await examined(command(['doctor', '--format=json']));
    expect([code, broken, limited]).toEqual([
      1,
      ['etl.store', 'secret://', 'gone://', 'down://', 'unset://', 'key://'],
      ['closed://', 'typo://'],
    ]);
    expect(output).not.toContain('HUSH');
  });

  it.each([
    ['Ceph', undefined, undefined, [...CONDITIONS.slice(2), 'ifMatch on a delete']],
    ['AWS', HABITS.aws, 'aws', []],
    ['R2', HABITS.r2, 'r2', ['ifMatch on a delete', 'multipart']],
    ['B2', HABITS.b2, 'b2', [...CONDITIONS, 'ifMatch on a delete']],
    ['GCS', HABITS.gcs, 'gcs', [...CONDITIONS, 'ifMatch on a delete', 'multipart', 'server-side copy in parts']],
  ])('tells the limits of %s, and leaves nothing', async (_, habits, provider, limits) => {
    const store = await bucketBehind(habits);
    const { code, limited, broken } = await examineBucket(store, { provider });
    expect([code, broken, limited]).toEqual([0, [], limits]);
    expect([await store.keys(), await store.direct.uploads('')]).toEqual([[], []]);
  });

  it.each([
    [
      'conditions that are wrongly relied on',
      undefined,
      { options: { full_conditions: true } },
      'ifMatch on a delete',
      'full_conditions',
    ],
    ['parts that must be equal', HABITS.r2, {}, 'growing parts', 'provider: r2'],
    ['ETags that are wrongly relied on', HABITS.r2, { provider: 'minio' }, 'multipart', 'provider: other'],
  ])('says what to set for %s', async (_, habits, keys, check, advice) => {
    const { code, about } = await examineBucket(await bucketBehind(habits), keys);
    expect([code, about(check)]).toMatchObject([1, { status: 'broken', advice: expect.stringContaining(advice) }]);
  });

  it('finds a server that checks no upload, shifts ranges or changes names', async () => {
    const store = await bucketBehind();
    store.intercept(
      () => true,
      async ({ url, headers, forward, send }) => {
        const reply = await forward();
        if (reply.body.includes('BadDigest')) return send({ status: 200, headers: { etag: '"a"' } });
        if (headers.range) reply.body.reverse();
        send({ ...reply, body: url.includes('names%2F') ? String(reply.body).replace('a%2Bb', 'a-b') : reply.body });
      },
    );
    expect((await examineBucket(store)).broken).toEqual(['upload checksums', 'ranges', 'odd names']);
  });

  it('cleans up with credentials that cannot list, and says what is left by those that cannot delete', async () => {
    const store = await bucketBehind();
    const deny = ({ send }) => send(errorReply(403, 'AccessDenied'));
    store.intercept(({ url }) => url.includes('list-type'), deny);
    expect([(await examineBucket(store)).code, await store.keys()]).toEqual([0, []]);
    store.intercept(({ method, url }) => method === 'DELETE' || url.includes('?delete'), deny);
    expect((await examineBucket(store)).about('remove')).toMatchObject({
      status: 'broken',
      advice: expect.stringContaining('.crossmount-doctor-'),
    });
  });

  it('cleans up after Ctrl-C', async () => {
    const { uri, cwd, proxy, intercept, keys, direct } = await bucketBehind();
    const isLargePart = ({ url }) => url.includes('/large?') && url.includes('partNumber');
    intercept(isLargePart, () => undefined);
    const { child, done } = startFs(['doctor', uri], { cwd, env: { AWS_ENDPOINT_URL_S3: proxy.endpoint } });
    await eventually(() => proxy.requests.some(isLargePart));
    child.kill('SIGINT');
    expect([(await done).code, await keys(), await direct.uploads('')]).toEqual([130, [], []]);
  });
});
