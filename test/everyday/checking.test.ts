import { bucketBehind } from '#support/bucket';
import { fs, jsonLines, run, succeeds } from '#support/command';
import { everyStore, KINDS, s3Client, storeWith } from '#support/everyday';
import { contents, failure, folder } from '#support/files';
import { Upload } from '@aws-sdk/lib-storage';
import { createHash, randomBytes } from 'node:crypto';
import { symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, inject, it } from 'vitest';

const table = everyStore();
const { s3 } = inject('servers');
const SOURCE = { same: 'a', 'd/missing': 'b', 'd/edited': 'one', grown: 'one', empty: '' };
const COPY = { same: 'a', 'd/edited': 'two', grown: 'three', 'e/extra': 'c', empty: '' };

describe.each(KINDS.flatMap((from) => KINDS.map((to) => [from, to])))('from %s to %s', (from, to) => {
  it.each([false, true])('check finds each kind of difference, with download %s', async (download) => {
    const [source, copy] = await Promise.all([storeWith(from, SOURCE), storeWith(to, COPY)]);
    const found = [];
    const onDifference = ({ kind, name }) => found.push(`${kind} ${name}`);
    expect(await table.check(source.uri, copy.uri, { download, onDifference })).toEqual({
      same: 2,
      missing: 1,
      extra: 1,
      different: 2,
    });
    expect(found.sort()).toEqual(['different d/edited', 'different grown', 'extra e/extra', 'missing d/missing']);
    expect(await table.check(`${source.uri}/d/edited`, `${copy.uri}/d`, { download })).toMatchObject({ different: 1 });
    expect(await table.check(`${source.uri}/same`, `${copy.uri}/same`, { download })).toMatchObject({ same: 1 });
  });
});

it('the command prints the differences, and exits with 1 on any', async () => {
  const [source, copy] = [folder({ a: '1', 'b\x1b': '' }), folder({ a: '1', c: '' })];
  expect(await fs(['check', source, copy])).toMatchObject({
    code: 1,
    stdout: 'missing   b\\x1b\nextra     c\n',
    stderr: 'error: They differ: 1 missing, 1 extra, 0 different, 1 the same\n',
  });
  expect(jsonLines((await fs(['check', source, copy, '--format=json', '--include=c'])).stdout)).toEqual([
    { kind: 'extra', name: 'c', source: `file://${source}/c`, destination: `file://${copy}/c` },
  ]);
  expect(await fs(['check', source, copy, '--one-way', '--exclude=b*'])).toMatchObject({
    code: 0,
    stderr: 'No difference in 1 file\n',
  });
});

it('what cannot be compared is a failure, and never passes for the same', async () => {
  const source = folder({ a: '1' });
  expect((await failure(table.check(source, `${source}/.`))).code).toBe('SAME_FILE');
  expect((await failure(table.check(`${source}/none`, folder()))).code).toBe('NOT_FOUND');
  expect((await failure(table.check(source, 'az://no-such-container'))).message).toMatch(/does not exist/);
  expect((await failure(table.check(source, folder(), { filesFrom: ['none'] }))).code).toBe('NOT_FOUND');
  expect(await table.check(source, folder({ b: '' }), { filesFrom: ['a', 'b'] })).toMatchObject({
    missing: 1,
    extra: 1,
  });
});

it('a link is compared as cp would copy it', async () => {
  const [source, copy] = [folder({ a: '1', b: '1' }), folder({ a: '1', b: '1' })];
  symlinkSync('a', `${source}/link`);
  symlinkSync('b', `${copy}/link`);
  expect(await table.check(source, copy)).toMatchObject({ same: 2, different: 1 });
  expect(await table.check(source, (await storeWith('az', { a: '1', b: '1', link: '1' })).uri)).toMatchObject({
    same: 3,
  });
});

describe.skipIf(!s3)('on S3', () => {
  it('check only lists where checksums suffice, writes nothing, and with --download finds damage', async () => {
    const { uri, command, direct, proxy, intercept } = await bucketBehind();
    const [source, XDG_CACHE_HOME] = [folder({ a: 'one' }), folder()];
    await direct.write('a', 'one');
    intercept(
      ({ method, url }) => method === 'GET' && url.endsWith('/a'),
      async (exchange) => exchange.send({ ...(await exchange.forward()), body: 'two' }),
    );
    await succeeds(command(['check', source, uri], { env: { XDG_CACHE_HOME } }));
    expect(proxy.requests.filter(({ url }) => !url.includes('list-type'))).toEqual([]);
    expect(await command(['check', source, uri, '--download'], { env: { XDG_CACHE_HOME } })).toMatchObject({
      code: 1,
      stdout: 'different a\n',
    });
    expect([
      proxy.requests.filter(({ method }) => !['GET', 'HEAD'].includes(method)),
      contents(XDG_CACHE_HOME),
    ]).toEqual([[], {}]);
  });

  it("another tool's multipart object has no checksum, and is read", async () => {
    const Body = randomBytes(5 * 1024 ** 2 + 1);
    const [source, store] = [folder({ large: Body }), await storeWith('s3')];
    await new Upload({ client: s3Client, params: { Bucket: store.name, Key: 'large', Body } }).done();
    expect(await table.hash(`${store.uri}/large`)).toBe(createHash('md5').update(Body).digest('hex'));
    expect(await table.check(source, store.uri)).toMatchObject({ same: 1 });
    writeFileSync(`${source}/large`, Body.reverse());
    expect(await table.check(source, store.uri)).toMatchObject({ different: 1 });
  });
});

describe.each(KINDS)('hash on %s', (kind) => {
  const files = { 'a b': 'one', 'd/é': 'two', '-': '', ...(kind !== 'az' && { 'back\\slash\nline': 'three' }) };

  it.each(['md5', 'sha256'])('%ssum -c reads what it prints', async (algorithm) => {
    const [store, cwd] = [await storeWith(kind, files), folder(files)];
    const input = await succeeds(fs(['hash', '--algorithm', algorithm, store.uri]));
    expect((await succeeds(run(`${algorithm}sum`, ['-c', '--strict'], { cwd, input }))).match(/: OK/g)).toHaveLength(
      Object.keys(files).length,
    );
    writeFileSync(`${cwd}/a b`, 'two');
    expect((await run(`${algorithm}sum`, ['-c'], { cwd, input })).code).toBe(1);
  });
});

it('hash names a file as md5sum would, and goes on after one that is missing', async () => {
  const [cwd, store] = [folder({ 'd/a': 'one', 'd/e/b': 'one' }), await storeWith('az', { 'd/c': 'one' })];
  const digest = createHash('md5').update('one').digest('hex');
  expect(await fs(['hash', 'none', 'd/a', 'd/*/b', `${store.uri}/d/c`], { cwd })).toMatchObject({
    code: 1,
    stdout: `${digest}  d/a\n${digest}  e/b\n${digest}  c\n`,
  });
});
