import { bucketBehind, PART } from '#support/bucket';
import { fs, jsonLines, run, succeeds } from '#support/command';
import { everyStore, KINDS, namesIn, s3Client, storeWith } from '#support/everyday';
import { contents, failure, folder } from '#support/files';
import { HMAC, startGcs } from '#support/gcs';
import { rcloneEnvironment } from '#support/servers';
import { containerSasUrl } from '#support/stores';
import { GetObjectAclCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import { gcsFilesystem } from '@crossmount/fs-s3';
import { randomBytes } from 'node:crypto';
import { statSync, utimesSync } from 'node:fs';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3, azure } = inject('servers');
const table = everyStore();
const LARGE = randomBytes(PART + 1);
const HEADERS = {
  contentType: 'text/x-a',
  cacheControl: 'max-age=5',
  contentEncoding: 'br',
  contentDisposition: 'inline',
};
const CLASS = { s3: 'STANDARD_IA', az: 'Cool' };

/** What the store's own client sees. */
const SEEN = {
  async s3({ name: Bucket }, Key) {
    const object = await s3Client.send(new HeadObjectCommand({ Bucket, Key }));
    const { Grants } = await s3Client.send(new GetObjectAclCommand({ Bucket, Key }));
    const fields = Object.entries(object).map(([name, value]) => [name[0].toLowerCase() + name.slice(1), value]);
    return { ...Object.fromEntries(fields), isPublic: Grants.some(({ Grantee }) => Grantee.URI?.endsWith('AllUsers')) };
  },
  async az({ container }, key) {
    const blob = await container.getBlobClient(key).getProperties();
    return { ...blob, storageClass: blob.accessTier };
  },
};

describe.each(KINDS.slice(1))('on %s', (kind) => {
  const asked = { ...HEADERS, metadata: { build: '7' }, storageClass: CLASS[kind] };
  const [acl, isPublic] = kind === 's3' ? [{ acl: 'public-read' }, { isPublic: true }] : [];

  it('attributes hold for single, multipart, streamed and server-side copies', async () => {
    const store = await storeWith(kind, { plain: 'text' });
    const options = { ...asked, ...acl, partSize: PART };
    await table.cp(folder({ small: 'text', large: LARGE }), store.uri, { recursive: true, ...options });
    await table.write(`${store.uri}/streamed`, [LARGE], options);
    await table.cp(`${store.uri}/plain`, `${store.uri}/copied`, options);
    await table.cp(`${store.uri}/small`, `${store.uri}/recopied`, { storageClass: CLASS[kind].toLowerCase(), ...acl });
    for (const name of ['small', 'large', 'streamed', 'copied', 'recopied']) {
      expect(await SEEN[kind](store, name), name).toMatchObject({ ...asked, ...isPublic });
      expect(await table.status(`${store.uri}/${name}`, { acl: true })).toMatchObject({ ...asked, ...acl });
    }
  });

  it("a flag outranks the source's attribute, which outranks the mount's default, and an append keeps them", async () => {
    const store = await storeWith(kind);
    const writeDefaults = { ...asked, ...acl, metadata: { team: 'data', build: '0' } };
    const mounted = everyStore({ [kind]: { writeDefaults } });
    await mounted.write('memory://a', '1', {
      contentType: 'text/x-own',
      contentDisposition: 'own',
      metadata: { build: '1' },
    });
    await mounted.cp('memory://a', `${store.uri}/a`, { contentDisposition: 'flag' });
    await mounted.write(`${store.uri}/b.csv`, '1');
    // Azure does not tell a blob's tier to its reader, so there the tier is the write's own.
    const log = (kind === 's3' ? table : mounted).appendTo(`${store.uri}/a`);
    await log.append('2');
    await log.close();
    const mixed = { contentType: 'text/x-own', contentDisposition: 'flag', metadata: { team: 'data', build: '1' } };
    expect(await SEEN[kind](store, 'a')).toMatchObject({ ...asked, ...mixed, contentLength: 2 });
    expect(await SEEN[kind](store, 'b.csv')).toMatchObject({ ...asked, ...isPublic, metadata: writeDefaults.metadata });
  });

  it('the flags and the configuration reach the store, and stat shows the result', async () => {
    const store = await storeWith(kind);
    const defaults = `{ storage_class: ${CLASS[kind]}, metadata: { team: data } }`;
    const cwd = folder({
      'fstab.yaml': `fstabs: { default: { filesystems: { ${kind}: { type: ${kind === 's3' ? 'aws_s3' : 'azure_blob'}, write_defaults: ${defaults} } } } }`,
    });
    const flags = [
      '--content-type=text/x-a',
      '--cache-control=max-age=5',
      '--content-encoding=br',
      '--content-disposition=inline',
    ];
    await succeeds(fs(['cp', '-', `${store.uri}/a`, ...flags, '--metadata', 'build=7'], { cwd, input: 'text' }));
    expect(await SEEN[kind](store, 'a')).toMatchObject({ ...asked, metadata: { build: '7', team: 'data' } });
    const text = await succeeds(fs(['stat', `${store.uri}/a`]));
    for (const line of ['Cache-Control +max-age=5', `Storage class +${CLASS[kind]}`, 'Metadata +build=7'])
      expect(text).toMatch(new RegExp(line));
    expect(jsonLines(await succeeds(fs(['stat', `${store.uri}/a`, '--format=json'])))).toMatchObject([asked]);
  });

  it('a storage class that the store lacks stops the copy', async () => {
    const store = await storeWith(kind);
    const error = await failure(table.cp(folder({ a: '' }), store.uri, { recursive: true, storageClass: 'nowhere' }));
    expect([error.code, await namesIn(store)]).toEqual(['INVALID_ARGUMENT', []]);
  });

  describe.skipIf(!s3 || !inject('tools').rclone)('with rclone', () => {
    it('a time that either tool has stored is the one that the other restores', async () => {
      const [store, source] = [await storeWith(kind), folder({ small: 'text', large: LARGE })];
      const time = new Date('2019-03-04T05:06:07.089Z');
      for (const name of ['small', 'large']) utimesSync(`${source}/${name}`, time, (time.getTime() + 0.25) / 1000);
      const containerUrl = kind === 'az' ? await containerSasUrl(azure, store.name) : '';
      const rclone = (...args) =>
        succeeds(run('rclone', args, { env: rcloneEnvironment({ s3, azure: { containerUrl } }) }));
      const timesIn = (directory) => ['small', 'large'].map((name) => statSync(`${directory}/${name}`).mtime);
      const [theirs, ours, plain] = [folder(), folder(), folder()];

      // By way of the other cloud, whose spelling differs.
      const other = await storeWith(kind === 's3' ? 'az' : 's3');
      await succeeds(fs(['cp', '-rp', source, other.uri, '--part-size=5MiB']));
      await table.sync(other.uri, `${store.uri}/ours`, { preserve: true });
      await rclone('copy', `${kind}:${store.name}/ours`, theirs);
      await rclone('copy', source, `${kind}:${store.name}/theirs`);
      await table.cp(`${store.uri}/theirs`, ours, { recursive: true, preserve: true, partSize: PART });
      await table.cp(`${store.uri}/theirs`, plain, { recursive: true });
      expect([...timesIn(theirs), ...timesIn(ours)]).toEqual([time, time, time, time]);
      expect(timesIn(plain)[0].getFullYear()).toBeGreaterThan(2019);
    });
  });
});

it.each([
  ['disk', { cacheControl: 'no-cache' }, /stores no Cache-Control/],
  ['disk', { metadata: { a: '1' } }, /stores no metadata/],
  ['disk', { storageClass: 'Cool' }, /no storage classes/],
  ['az', { acl: 'public-read' }, /set on its container/],
  ['az', { sse: 'AES256' }, /Azure encrypts every blob/],
  ['az', { cacheControl: 'a\r\nb: c' }, /printable ASCII/],
  ['az', { sse: 'AES256', sseKmsKey: 'k' }, /set sse to aws:kms/],
])('%s refuses %j before it writes, and says why', async (kind, attributes, message) => {
  const [source, store] = [folder({ a: '1' }), await storeWith(kind)];
  expect((await failure(table.mv(source, store.uri, { recursive: true, ...attributes }))).message).toMatch(message);
  expect((await failure(table.write(`${store.uri}/a`, '', attributes))).message).toMatch(message);
  expect([contents(source), await namesIn(store)]).toEqual([{ a: '1' }, []]);
});

it.each(KINDS.slice(1))('a time before 1970 comes back from %s', async (kind) => {
  const [source, store, time] = [folder({ a: '' }), await storeWith(kind), new Date('1969-07-20T20:17:40Z')];
  utimesSync(`${source}/a`, time, time);
  await table.cp(`${source}/a`, store.uri, { preserve: true });
  await table.cp(`${store.uri}/a`, `${source}/b`, { preserve: true });
  expect(statSync(`${source}/b`).mtime).toEqual(time);
});

describe.skipIf(!s3)('on S3', () => {
  it('a KMS key holds for every way of writing, and such a file is still checked', async () => {
    const store = await storeWith('s3', { plain: 'text' });
    const [source, options] = [
      folder({ small: 'text', large: LARGE, 'empty/': '' }),
      { sseKmsKey: 'test-key', partSize: PART },
    ];
    await table.cp(source, `${store.uri}/d`, { recursive: true, ...options });
    await table.cp(`${store.uri}/plain`, `${store.uri}/copied`, options);
    const log = table.appendTo(`${store.uri}/copied`);
    await log.append('more');
    await log.close();
    await table.sync(folder({ copied: 'new' }), `${store.uri}/d`, options);
    await table.sync(folder({ copied: 'newer' }), `${store.uri}/d`, { ...options, backupDir: `${store.uri}/old` });
    for (const name of ['d/small', 'd/large', 'd/empty/', 'copied', 'old/copied'])
      expect(await SEEN.s3(store, name), name).toMatchObject({
        serverSideEncryption: 'aws:kms',
        sSEKMSKeyId: 'test-key',
      });
    expect(await table.status(`${store.uri}/d/small`)).toMatchObject({ sse: 'aws:kms', sseKmsKey: 'test-key' });
    expect((await SEEN.s3(store, 'd/small')).metadata).toHaveProperty('md5chksum');
    expect(await table.check(source, `${store.uri}/d`, { download: true })).toMatchObject({ same: 2, different: 0 });
  });

  it.each([4, PART + 1])(
    'a move of %i bytes keeps its source if the server passes over the encryption',
    async (size) => {
      const { table: proxied, intercept } = await bucketBehind();
      const source = folder({ a: LARGE.subarray(0, size) });
      intercept(
        ({ method }) => method === 'PUT',
        async (exchange) => {
          const reply = await exchange.forward();
          delete reply.headers['x-amz-server-side-encryption'];
          exchange.send(reply);
        },
      );
      expect((await failure(proxied().mv(`${source}/a`, 's3://a', { sseKmsKey: 'test-key' }))).message).toMatch(
        /did not confirm/,
      );
      expect(Object.keys(contents(source))).toEqual(['a']);
    },
  );

  it('simulated AWS is asked to encrypt its own copies, whole and in parts', async () => {
    const { table: proxied, direct, proxy } = await bucketBehind();
    await direct.write('a', LARGE);
    const small = (inner) => ({ ...inner, capabilities: { ...inner.capabilities, maxCopySize: PART } });
    const mount = proxied({ provider: 'aws' }).for('s3');
    const attributes = {
      ...HEADERS,
      sseKmsKey: 'test-key',
      storageClass: 'STANDARD_IA',
      acl: 'private',
      partSize: PART,
    };
    for (const each of [mount, mount.withLayer(small)]) await each.cp('s3://a', 's3://b', attributes);
    const asking = proxy.requests.filter(({ headers }) => headers['x-amz-server-side-encryption']);
    expect(asking.map(({ method }) => method)).toEqual(['PUT', 'POST']);
    for (const { headers } of asking)
      expect(headers).toMatchObject({
        'x-amz-storage-class': 'STANDARD_IA',
        'x-amz-acl': 'private',
        'cache-control': 'max-age=5',
      });
    expect(proxy.bytesUp).toBeLessThan(PART);
  });

  it('a resumed upload starts over if its attributes have changed', async () => {
    const { table: proxied, bucket, proxy, intercept } = await bucketBehind();
    const source = folder({ a: LARGE });
    const options = { resume: true, stateDirectory: folder() };
    const stop = new AbortController();
    intercept(
      ({ method, url }) => method === 'POST' && url.includes('uploadId'),
      () => stop.abort(),
    );
    await failure(proxied().cp(`${source}/a`, 's3://a', { ...options, signal: stop.signal }));
    await proxy.reset();
    await proxied().cp(`${source}/a`, 's3://a', { ...options, cacheControl: 'no-store' });
    expect(await SEEN.s3({ name: bucket }, 'a')).toMatchObject({ cacheControl: 'no-store' });
  });

  it('with --requester-pays every request and link agrees to pay', async () => {
    const { uri, command, proxy } = await bucketBehind();
    const paying = (...args) => succeeds(command([...args, '--requester-pays']));
    await paying('cp', '-r', folder({ a: '1', large: LARGE }), uri, '--part-size=5MiB');
    await paying('mv', '-r', `${uri}/a`, `${uri}/b`);
    const link = await paying('url', `${uri}/b`);
    expect(new Set(proxy.requests.map(({ headers }) => headers['x-amz-request-payer']))).toEqual(
      new Set(['requester']),
    );
    expect([new URL(link).searchParams.get('x-amz-request-payer'), await (await fetch(link)).text()]).toEqual([
      'requester',
      '1',
    ]);
  });

  it("simulated GCS is given Google's own headers, and a time as a date", async () => {
    const [server, store] = [await startGcs(s3), await storeWith('s3')];
    onTestFinished(server.close);
    const mounted = everyStore().mount(
      'gs',
      gcsFilesystem({ bucket: store.name, client: { ...HMAC, endpoint: server.endpoint } }),
    );
    const source = folder({ a: '1' });
    utimesSync(`${source}/a`, 0, 86_400);
    await mounted.cp(`${source}/a`, 'gs://a', {
      storageClass: 'nearline',
      acl: 'private',
      sseKmsKey: 'k',
      preserve: true,
    });
    expect(server.requests.at(-1).headers).toMatchObject({
      'x-goog-storage-class': 'NEARLINE',
      'x-goog-acl': 'private',
      'x-goog-encryption-kms-key-name': 'k',
      'x-goog-meta-mtime': '1970-01-02T00:00:00.000Z',
    });
  });
});
