import { fs, jsonLines, succeeds } from '#support/command';
import { contents, failure, folder } from '#support/files';
import { createBucket } from '#support/stores';
import { startWebServer } from '#support/web-server';
import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, inject, it, onTestFinished, vi } from 'vitest';
import { readRows, writeRows } from '../dist/etl-io.js';
import { fstabJsonSchema, loadFstab, memoryFilesystem, traceable } from '../dist/index.js';

const { s3 } = inject('servers');
const table = await loadFstab({ config: {}, retries: 2 });
const LARGE = randomBytes(20_000_000);

async function serve(files, habits) {
  const root = folder(files);
  const web = await startWebServer(root, habits);
  onTestFinished(web.close);
  return Object.assign(web, { root });
}

/** The first reply of some size ends halfway. */
function cutOnce(web, meanwhile) {
  web.interfere = (_, response, body) => {
    if (body.length < 1000) return false;
    web.interfere = undefined;
    return response.write(body.subarray(0, body.length / 2), () => (meanwhile?.(), response.destroy())) || true;
  };
}

it.each([
  [{}, 3],
  [{ ranges: false }, 1],
  [{ etags: false }, 1],
  [{ ranges: false, lengths: false }, 1],
])('cp takes a file from a server with %j in %i pieces', async (habits, pieces) => {
  const [web, out] = [await serve({ 'a b.bin': LARGE }, habits), folder()];
  await table.cp(`${web.url}/a b.bin?sig=x//y`, out);
  expect(LARGE.equals(readFileSync(`${out}/a%20b.bin`))).toBe(true);
  expect(web.requests.filter(({ headers }) => headers.range !== 'bytes=0-0')).toHaveLength(pieces);
  expect(new Set(web.requests.map(({ url }) => url))).toEqual(new Set(['/a%20b.bin?sig=x//y']));
});

it.each([{}, { ranges: false }])('a download from a server with %j resumes, on one version only', async (habits) => {
  const web = await serve({ a: LARGE }, habits);
  cutOnce(web);
  expect(LARGE.equals(await table.readFrom(`${web.url}/a`).bytes())).toBe(true);
  cutOnce(web, () => writeFileSync(`${web.root}/a`, Buffer.alloc(LARGE.length)));
  await expect(table.readFrom(`${web.url}/a`).bytes()).rejects.toMatchObject({ code: 'PRECONDITION_FAILED' });
});

it.each([{ etags: false }, { ranges: false, lengths: false }])(
  'a cut download from a server with %j fails',
  async (habits) => {
    const [web, out] = [await serve({ a: LARGE }, habits), folder()];
    web.interfere = ({ headers }) => void (headers.range && cutOnce(web));
    await expect(table.cp(`${web.url}/a`, out)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    expect(contents(out)).toEqual({});
  },
);

it('a reply with no length is not joined to another version', async () => {
  const web = await serve({ a: LARGE });
  cutOnce(web, () => {
    writeFileSync(`${web.root}/a`, Buffer.alloc(LARGE.length));
    Object.assign(web, { ranges: false, lengths: false });
  });
  await expect(table.readFrom(`${web.url}/a`).bytes()).rejects.toMatchObject({ code: 'PRECONDITION_FAILED' });
});

it("rows are read through a program's own fetch", async () => {
  const stub = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response('n\n1\n'));
  onTestFinished(() => stub.mockRestore());
  expect(await readRows(table, 'http://127.0.0.1:9/a.csv').toArray()).toEqual([{ n: '1' }]);
});

it('sync reads a file again whose version the server does not name', async () => {
  const [web, out] = [await serve({ a: 'one' }, { etags: false }), folder()];
  for (const text of ['one', 'one', 'two']) {
    writeFileSync(`${web.root}/a`, text);
    await table.sync(`${web.url}/a`, `${out}/a`);
    expect(contents(out)).toEqual({ a: text });
  }
});

it('cat and stat need no configuration, and an unknown size is not 0', async () => {
  const web = await serve({ 'a.csv': 'hello', empty: '' });
  const stat = async (name) => jsonLines(await succeeds(fs(['stat', '--format=json', `${web.url}/${name}?k=v`])))[0];
  expect(await succeeds(fs(['cat', '--offset=-3', `${web.url}/a.csv?k=v`]))).toBe('llo');
  expect([await stat('a.csv'), await stat('empty')]).toMatchObject([{ uri: `${web.url}/a.csv`, size: 5 }, { size: 0 }]);
  expect((await fs(['doctor', `${web.url}/a.csv?k=v`])).stdout).toMatch(
    /a\.csv\?\*\*\*\n +ok +read: the file can be read in ranges/,
  );
  Object.assign(web, { ranges: false, lengths: false });
  expect(await stat('a.csv')).toMatchObject({ size: null });
  expect(await succeeds(fs(['cat', `${web.url}/a.csv`]))).toBe('hello');
  expect((await fs(['cp', '-', `${web.url}/b`], { input: 'x' })).stderr).toContain('read-only');
});

it("a URL's query and credentials reach its server, and no message, summary or span", async () => {
  const web = await serve({ a: 'hello' });
  const signed = (name) => `${web.url.replace('//', '//me:SECRET@')}/${name}?sig=SECRET&path=//`;
  for (const args of [
    ['cat'],
    ['stat'],
    ['ls'],
    ['du'],
    ['rm'],
    ['touch'],
    ['doctor'],
    ['cp', '--format=json'],
    ['mv'],
    ['sync'],
  ])
    for (const name of ['a', 'none']) {
      const { stdout, stderr } = await fs([
        ...args,
        '--debug',
        signed(name),
        ...(/cp|mv|sync/.test(args[0]) ? [folder()] : []),
      ]);
      expect(stdout + stderr, args[0]).not.toContain('SECRET');
    }
  expect(new Set(web.requests.map(({ url, headers }) => `${url.split('?')[1]} ${headers.authorization}`))).toEqual(
    new Set([`sig=SECRET&path=// Basic ${btoa('me:SECRET')}`]),
  );

  const seen = [];
  const span = new Proxy(
    {},
    {
      get:
        () =>
        (...args) =>
          void seen.push(args),
    },
  );
  const traced = traceable(table.for('http'), { tracer: { startSpan: (...args) => (seen.push(args), span) } });
  const { message } = await failure(traced.readFrom(new URL(signed('none'))).content());
  expect(message).toBe(`Cannot read ${web.url}/none: the server answered 404`);
  expect(await traced.readFrom((await traced.status(signed('a'))).path).content()).toBe('hello');
  expect(web.requests.at(-1).url).toContain('SECRET');
  expect(JSON.stringify(seen)).toMatch(/^(?!.*SECRET).*filesystem\.read/);
});

it('no text after a URL’s ? stays in its path', () => {
  const stays = (query) => table.resolve(`https://127.0.0.1:9/a.csv?${query}`).uri === 'https://127.0.0.1:9/a.csv';
  fc.assert(fc.property(fc.string(), stays), { seed: 16 });
});

it("a configured mount sends its headers and its URL's query, under its folder", async () => {
  const web = await serve({ 'exports/a?b': 'hello' });
  const filesystems = {
    feed: { type: 'http', url: `${web.url}/exports/?k=v`, headers: { Authorization: 'key' } },
    http: null,
  };
  const own = await loadFstab({ config: { fstabs: { default: { filesystems } } } });
  expect(await own.readFrom('feed://a?b').content()).toBe('hello');
  expect(await own.readFrom(`${web.url}/exports/a%3Fb`).content()).toBe('hello');
  expect(web.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
    ['/exports/a%3Fb?k=v', 'key'],
    ['/exports/a%3Fb', undefined],
  ]);
});

it.skipIf(!s3)('cp takes a signed link of a real server to a bucket, and packed bytes stay packed', async () => {
  const bucket = `s3://${await createBucket(s3)}`;
  await table.write(`${bucket}/a+b.bin`, LARGE);
  await succeeds(fs(['cp', await table.signedUrl(`${bucket}/a+b.bin`), `${bucket}/copy`]));
  expect(LARGE.equals(await table.readFrom(`${bucket}/copy`).bytes())).toBe(true);

  const web = await serve(
    { 'a.tgz': gzipSync('tar') },
    { interfere: (_, response) => void response.setHeader('content-encoding', 'gzip') },
  );
  await table.cp(`${web.url}/a.tgz`, `${bucket}/`);
  expect(await table.readFrom(`${bucket}/a.tgz`).bytes()).toEqual(gzipSync('tar'));
});

it.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('rows are read from a reply in %s', async (packing, pack) => {
  const web = await serve(
    { 'a.csv': pack('n\n1\n') },
    { interfere: (_, response) => void response.setHeader('content-encoding', packing) },
  );
  expect(await readRows(table, `${web.url}/a.csv`).toArray()).toEqual([{ n: '1' }]);
});

it('remote Parquet is read by ranges, and whole where there are none', async () => {
  const web = await serve({});
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id, blob: randomBytes(2000).toString('hex') }));
  await writeRows(table, `${web.root}/a.parquet`, rows);
  const ids = () => readRows(table, `${web.url}/a.parquet`, { columns: ['id'] }).toArray();
  // The first request is given up once its headers have come.
  web.interfere = ({ headers }, response) => !headers.range && (response.write('PAR1') || true);
  expect(await ids()).toEqual(rows.map(({ id }) => ({ id })));
  expect(web.bytes).toBeLessThan(statSync(`${web.root}/a.parquet`).size / 5);
  Object.assign(web, { interfere: undefined, ranges: false });
  expect(await ids()).toHaveLength(3000);
});

it.each([{ ranges: false }, { etags: false }, { ranges: false, lengths: false }])(
  'Parquet on a mount of a server with %j is read as one stream',
  async (habits) => {
    const web = await serve({}, habits);
    await writeRows(table, `${web.root}/a.parquet`, [{ id: 1 }]);
    const own = await loadFstab({
      config: { fstabs: { default: { filesystems: { feed: { type: 'http', url: web.url } } } } },
    });
    expect(await readRows(own, 'feed://a.parquet').toArray()).toEqual([{ id: 1 }]);
    expect(web.requests.map(({ headers }) => headers.range)).toEqual(['bytes=0-0', undefined]);
  },
);

it("a program's own mount or factory replaces a built-in that the first release lacked, and no other", async () => {
  for (const [protocol, type] of Object.entries({ gs: 'gcs', sftp: 'sftp', https: 'http', rclone: 'rclone' })) {
    const own = (await loadFstab({ config: {} })).mount(protocol, memoryFilesystem());
    expect((await own.write(`${protocol}://a?b`, 'x')).path.key).toBe('a?b');
    expect(() => own.mount(protocol, memoryFilesystem())).toThrow('already mounted');

    const factory = { type, create: () => Promise.reject(new Error('mine')) };
    const config = { fstabs: { default: { filesystems: { mine: { type, anything: 1 } } } } };
    await expect((await loadFstab({ config, factories: [factory] })).status('mine://a')).rejects.toThrow('mine');
    expect(JSON.stringify(fstabJsonSchema([factory]).definitions[type])).not.toMatch(/client|url|remote/);
  }
  expect(() => table.mount('s3', memoryFilesystem())).toThrow('already mounted');
});
