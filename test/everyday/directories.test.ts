import { fs, succeeds } from '#support/command';
import { everyStore, KINDS, namesIn, s3Client, storeWith } from '#support/everyday';
import { bucketBehind } from '#support/bucket';
import { contents, failure, folder } from '#support/files';
import { HMAC, startGcs } from '#support/gcs';
import { azureService } from '#support/stores';
import { HeadBucketCommand } from '@aws-sdk/client-s3';
import { localFilesystem } from '@crossmount/filesystem';
import { gcsFilesystem } from '@crossmount/fs-s3';
import { randomUUID } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3, azure } = inject('servers');
const table = everyStore();
const EXISTS = {
  s3: (Bucket) => s3Client.send(new HeadBucketCommand({ Bucket })).then(Boolean, () => false),
  az: (name) => azureService(azure).getContainerClient(name).exists(),
};

describe.each(KINDS.slice(1))('on %s', (kind) => {
  it('a missing bucket names mkdir, which makes it, and rmdir removes it only while it is empty', async () => {
    const name = `m-${randomUUID()}`;
    const uri = `${kind}://${name}`;
    expect((await failure(table.write(`${uri}/a`, ''))).message).toMatch(/does not exist; mkdir makes it/);
    expect((await failure(table.mkdir(`${uri}/d`))).message).toMatch(/does not exist; mkdir makes it/);
    await succeeds(fs(['mkdir', uri, '--region', 'eu-west-1']));
    await table.write(`${uri}/a`, 'kept');
    await table.mkdir(uri);
    expect(await fs(['rmdir', uri])).toMatchObject({ code: 1, stderr: expect.stringMatching(/not empty/) });
    expect([await EXISTS[kind](name), await table.readFrom(`${uri}/a`).content()]).toEqual([true, 'kept']);
    await table.rm(`${uri}/a`);
    await table.rmdir(uri);
    expect([await EXISTS[kind](name), (await failure(table.rmdir(uri))).code]).toEqual([false, 'NOT_FOUND']);
  });

  it("a mount's root makes its bucket, and removes it only if it is all of it", async () => {
    const name = `m-${randomUUID()}`;
    const mount = (root) => everyStore({ s3: { bucket: name, root }, az: { container: name, root } }).for(kind);
    await mount('inside').mkdir('');
    expect([(await failure(mount('inside').rmdir(''))).code, await EXISTS[kind](name)]).toEqual([
      'INVALID_ARGUMENT',
      true,
    ]);
    await mount().rmdir('');
    expect(await EXISTS[kind](name)).toBe(false);
  });
});

it.each(KINDS)('an empty directory is made and removed on %s, and no other', async (kind) => {
  const store = await storeWith(kind, { file: '1', 'full/a': '2' });
  await table.mkdir(`${store.uri}/new/deep`);
  await table.mkdir(`${store.uri}/new/deep`);
  await table.mkdir(`${store.uri}/full`);
  expect(Object.keys(kind === 'disk' ? contents(store.uri) : await store.read())).toContain('new/deep/');
  const codeOf = async (call, name) => (await failure(table[call](`${store.uri}/${name}`))).code;
  expect(await codeOf('mkdir', 'file')).toBe('ALREADY_EXISTS');
  for (const [name, code] of Object.entries({
    full: 'NOT_EMPTY',
    new: 'NOT_EMPTY',
    file: 'NOT_DIRECTORY',
    none: 'NOT_FOUND',
  }))
    expect(await codeOf('rmdir', name)).toBe(code);
  await table.rmdir(`${store.uri}/new/deep`);
  expect((await namesIn(store)).filter((name) => name !== 'full/')).toEqual(['file', 'full/a']);
  expect(await table.status(`${store.uri}/new/deep`)).toBeNull();
});

it('rmdir spares a link to an empty directory, and a read-only mount refuses both', async () => {
  const root = folder({ 'empty/': '' });
  symlinkSync('empty', `${root}/link`);
  expect((await failure(table.rmdir(`${root}/link/`))).code).toBe('NOT_DIRECTORY');
  const closed = localFilesystem({ root, readOnly: true });
  for (const call of [closed.rmdir('empty'), closed.mkdir('new')].map(failure))
    expect((await call).code).toBe('PERMISSION_DENIED');
  expect(contents(root)).toEqual({ 'empty/': '', link: '-> empty' });
});

describe.skipIf(!s3)('simulated', () => {
  it('AWS is told the region of a new bucket, and an existing one is not made again', async () => {
    const { bucket, mount, proxy, intercept } = await bucketBehind();
    const bodies = [];
    intercept(
      ({ method }) => method === 'PUT',
      (exchange) => exchange.send({ status: 200, body: void bodies.push(String(exchange.body)) }),
    );
    const client = { endpoint: proxy.endpoint, credentials: s3.credentials, region: 'eu-west-1' };
    for (const name of [bucket, 'brand-new']) await mount({ bucket: name, provider: 'aws', client }).mkdir('');
    expect(bodies).toEqual([expect.stringContaining('<LocationConstraint>eu-west-1<')]);
  });

  it('GCS makes and removes a bucket in the project, which also pays as the requester', async () => {
    const server = await startGcs(s3);
    onTestFinished(server.close);
    const bucket = `m-${randomUUID()}`;
    const mount = gcsFilesystem({
      bucket,
      requesterPays: true,
      client: { ...HMAC, endpoint: server.endpoint, project: 'acme' },
    });
    await mount.mkdir('');
    expect(await EXISTS.s3(bucket)).toBe(true);
    await mount.rmdir('');
    expect(await EXISTS.s3(bucket)).toBe(false);
    expect(server.requests.find(({ method }) => method === 'PUT').headers['x-goog-project-id']).toBe('acme');
    expect(new Set(server.requests.map(({ headers }) => headers['x-goog-user-project']))).toEqual(new Set(['acme']));
  });
});
