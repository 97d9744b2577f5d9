import { bucketBehind } from '#support/bucket';
import { fs, jsonLines, succeeds } from '#support/command';
import { eventsOf, everyStore, KINDS, namesIn, storeWith } from '#support/everyday';
import { collect, contents, failure, folder } from '#support/files';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { describe, expect, inject, it } from 'vitest';

const table = everyStore();
const FILES = { 'a.csv': '1', 'b.tmp': '22', 'sub/c.csv': '333', 'sub/d.tmp': '4444', 'tmp/e.csv': '55555' };
const ALL = Object.keys(FILES);
const shardOf = (name, count) => (createHash('md5').update(name).digest().readUInt32BE() % count) + 1;

const CHOICES = [
  [{ include: ['*.csv'], exclude: ['tmp/'] }, ['a.csv', 'sub/c.csv']],
  [{ excludeFrom: ['# notes', '', '*.tmp ', '/tmp'] }, ['a.csv', 'sub/c.csv']],
  [{ filesFrom: ['./b.tmp', 'sub/c.csv', '', 'b.tmp'] }, ['b.tmp', 'sub/c.csv']],
  [{ minSize: 2, maxSize: 3, newerThan: '1h' }, ['b.tmp', 'sub/c.csv']],
  [{ olderThan: '2020-01-01' }, []],
  [{ shard: '2/3' }, ALL.filter((name) => shardOf(name, 3) === 2)],
];

describe.each(KINDS)('on %s', (kind) => {
  it.each(CHOICES)('every call takes the same files for %j', async (choice, taken) => {
    const inFolder = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`in/${name}`, text]));
    const store = await storeWith(kind, inFolder);
    const [source, other] = [`${store.uri}/in`, await storeWith(kind)];
    const under = async (where, directory) =>
      (await namesIn(where)).flatMap((name) =>
        name.startsWith(`${directory}/`) && !name.endsWith('/') ? name.slice(directory.length + 1) : [],
      );
    const rest = ALL.filter((name) => !taken.includes(name));

    const listed = (await collect(table.list(source, { recursive: true, ...choice }))).filter(
      ({ type }) => type === 'file',
    );
    expect(listed.map(({ path }) => path.key.split('/in/')[1]).sort()).toEqual(taken);
    expect((await table.du(source, choice)).size).toBe(taken.map((name) => FILES[name]).join('').length);
    expect((await table.check(source, `${other.uri}/none`, choice)).missing).toBe(taken.length);
    await table.cp(source, `${other.uri}/cp`, { recursive: true, ...choice });
    await table.sync(source, `${other.uri}/sync`, choice);
    expect(await table.sync(source, `${other.uri}/sync`, choice)).toMatchObject({ copied: 0, skipped: taken.length });
    await table.cp(source, `${store.uri}/again/in`, { recursive: true });
    await table.rm(`${store.uri}/again/in`, { recursive: true, ...choice });
    await table.mv(source, `${store.uri}/mv`, { recursive: true, ...choice });
    expect(await Promise.all([under(other, 'cp'), under(other, 'sync'), under(store, 'mv')])).toEqual([
      taken,
      taken,
      taken,
    ]);
    expect(await Promise.all([under(store, 'in'), under(store, 'again/in')])).toEqual([rest, rest]);
  });

  it("names are relative to a pattern's fixed start, and a named file goes by its own", async () => {
    const [store, out] = [await storeWith(kind, FILES), await storeWith('disk')];
    await table.cp(`${store.uri}/*`, out.uri, { glob: true, recursive: true, exclude: ['sub/d.tmp', '/tmp'] });
    expect(contents(out.uri)).toEqual({ 'a.csv': '1', 'b.tmp': '22', 'sub/c.csv': '333' });
    await table.rm([`${store.uri}/a.csv`, `${store.uri}/sub/d.tmp`], { exclude: ['*.tmp'] });
    await table.rm(`${store.uri}/s*`, { glob: true, recursive: true, include: ['sub/*.csv'] });
    expect(await namesIn(store)).toEqual(['b.tmp', 'sub/d.tmp', 'tmp/e.csv']);
  });

  it('sync deletes only what is selected, and never a file whose source was left out by its size', async () => {
    const store = await storeWith(kind, {
      'grown.csv': '1',
      'gone.csv': '1',
      'gone-large.csv': '123456',
      'gone.tmp': '1',
    });
    const source = folder({ 'grown.csv': '123456' });
    await table.sync(source, store.uri, { delete: true, maxSize: 3, exclude: ['*.tmp'] });
    expect(await store.read()).toEqual({ 'grown.csv': '1', 'gone-large.csv': '123456', 'gone.tmp': '1' });
  });
});

it('an age or a date divides the files in two, and the emptied inbox stays', async () => {
  const [inbox, archive] = [folder({ old: '', edge: '', new: '' }), folder()];
  utimesSync(`${inbox}/old`, 0, new Date('2020-01-01T23:59:59Z'));
  utimesSync(`${inbox}/edge`, 0, new Date('2020-01-02T00:00:00Z'));
  const names = async (choice) => (await collect(table.list(inbox, choice))).map(({ path }) => path.basename);
  expect(await names({ olderThan: '2020-01-02' })).toEqual(['old']);
  expect(await names({ newerThan: '2020-01-02T01:00+01:00', olderThan: '30d' })).toEqual(['edge']);
  expect(await names({ newerThan: new Date('2021-01-01') })).toEqual(['new']);
  await table.mv(inbox, archive, { recursive: true, newerThan: '2000-01-01' });
  expect([contents(inbox), Object.keys(contents(archive))]).toEqual([{}, ['edge', 'new', 'old']]);
});

it.each([
  [{ olderThan: '30' }, /not a time/],
  [{ olderThan: '2026-02-30' }, /not a time/],
  [{ olderThan: '' }, /not a time/],
  [{ olderThan: 30 }, /not a time/],
  [{ olderThan: null }, /not a time/],
  [{ newerThan: '1d', olderThan: '2d' }, /no file can match/],
  [{ shard: '0/8' }, /1\/8 for the first/],
  [{ shard: '9/8' }, /not a shard/],
  [{ excludeFrom: ['!keep'] }, /is a filter rule/],
  [{ excludeFrom: 'no-such-file' }, /no such file/],
  [{ excludeFrom: ['s\0u\0b\0'] }, /UTF-8/],
  [{ exclude: ['./in/sub'] }, /write \/sub, or \/in\/sub/],
  [{ exclude: ['../other/a'] }, /matches no name/],
  [{ filesFrom: null }, /its lines/],
  [{ filesFrom: ['../outside'] }, /not a path inside this directory/],
  [{ filesFrom: ['/elsewhere/a'] }, /not a path inside this directory/],
  [{ filesFrom: ['missing'] }, /no such file/],
  [{ filesFrom: ['sub'] }, /is a directory/],
  [{ links: 'follow' }, /through a link/],
])('rm with %j removes nothing', async (choice, message) => {
  const root = folder({ outside: '', 'in/sub/a': '' });
  expect((await failure(table.rm(`${root}/in`, { recursive: true, ...choice }))).message).toMatch(message);
  expect(contents(root)).toEqual({ outside: '', 'in/sub/a': '' });
});

it.skipIf(!inject('servers').s3)('--files-from lists nothing, and takes what ls prints', async () => {
  const { uri, command, direct, proxy, keys, cwd } = await bucketBehind();
  for (const [name, text] of Object.entries(FILES)) await direct.write(`d/${name}`, text);
  const input = await succeeds(command(['ls', '-rs', `${uri}/d`, '--include', '*.tmp']));
  await proxy.reset();
  for (const [name, ...rest] of [['cp', 'out'], ['sync', 'out'], ['check', 'out'], ['du'], ['rm']])
    await succeeds(command([name, `${uri}/d`, ...rest, '--files-from', '-'], { input }));
  expect(proxy.requests.filter(({ url }) => url.includes('list-type'))).toEqual([]);
  expect([Object.keys(contents(`${cwd}/out`)), await keys()]).toEqual([
    ['b.tmp', 'sub/d.tmp'],
    ['d/a.csv', 'd/sub/c.csv', 'd/tmp/e.csv'],
  ]);
});

it('the command reads every --exclude-from, as Windows saves it too', async () => {
  const cwd = folder({
    one: '\uFEFF*.tmp\r\n',
    two: 'tmp/',
    ...Object.fromEntries(ALL.map((name) => [`d/${name}`, ''])),
  });
  const output = await succeeds(
    fs(['rm', '-r', 'd', '--exclude-from', 'one', '--exclude-from', 'two', '--format=json'], { cwd }),
  );
  expect(jsonLines(output)).toHaveLength(2);
  expect(Object.keys(contents(`${cwd}/d`))).toEqual(['b.tmp', 'sub/d.tmp', 'tmp/e.csv']);
});

it("a carriage return ends a line of Windows', or a name of macOS's, and never means the wrong one", async () => {
  const root = folder({ list: 'a\r\nIcon\r\n\r\nboth\r\n', 'd/a': '', 'd/Icon\r': '', 'd/both': '', 'd/both\r': '' });
  expect((await failure(table.rm(`${root}/d`, { filesFrom: `${root}/list` }))).message).toMatch(
    /both with and without/,
  );
  expect(Object.keys(contents(`${root}/d`))).toEqual(['both', 'both\r']);
});

it('an empty list does not make up for a missing directory', async () => {
  const root = folder();
  for (const call of ['cp', 'sync', 'check'])
    expect((await failure(table[call](`${root}/none`, `${root}/out`, { filesFrom: [] }))).code).toBe('NOT_FOUND');
  expect(contents(root)).toEqual({});
});

describe('for any tree', () => {
  const name = fc
    .tuple(
      fc.array(fc.constantFrom('x', 'y', 'tmp'), { maxLength: 2 }),
      fc.constantFrom('a.csv', 'b.csv', 'c.tmp', 'é f'),
    )
    .map(([directories, file]) => [...directories, file].join('/'));
  const tree = fc.dictionary(name, fc.constantFrom('', '1', '2', '333'), { minKeys: 2, maxKeys: 8 });
  const patterns = fc.subarray(['*.csv', '*.tmp', 'x/', '/y', 'tmp', 'x/**/a.csv'], { maxLength: 2 });
  const choice = fc.record(
    {
      include: patterns,
      exclude: patterns,
      minSize: fc.constant(1),
      maxSize: fc.constant(2),
      shard: fc.constantFrom('1/2', '2/2'),
    },
    { requiredKeys: [] },
  );
  const runs = (kind) => ({ seed: 17, numRuns: kind === 'disk' ? 150 : 15 });
  const filesIn = async (store) =>
    Object.fromEntries(Object.entries(await store.read()).filter(([key]) => !key.endsWith('/')));

  it.each(KINDS)('a dry run names exactly what the real run does, on %s', async (kind) => {
    const operation = fc.constantFrom('cp', 'cp -n', 'mv', 'rm', 'sync', 'sync --backup-dir', 'sync --delete-excluded');
    const property = fc.asyncProperty(tree, tree, choice, operation, fc.boolean(), async (a, b, chosen, call, isUp) => {
      const [from, to] = await Promise.all([storeWith(isUp ? 'disk' : kind, a), storeWith(isUp ? kind : 'disk', b)]);
      const { include, exclude } = chosen;
      const backupDir = folder();
      const run = {
        cp: (own) => table.cp(from.uri, to.uri, { recursive: true, ...chosen, ...own }),
        'cp -n': (own) => table.cp(from.uri, to.uri, { recursive: true, noClobber: true, ...chosen, ...own }),
        mv: (own) => table.mv(from.uri, to.uri, { recursive: true, ...chosen, ...own }),
        rm: (own) => table.rm(to.uri, { recursive: true, force: true, minSize: 0, ...chosen, ...own }),
        sync: (own) => table.sync(from.uri, to.uri, { delete: true, force: true, ...chosen, ...own }),
        'sync --backup-dir': (own) => run.sync({ backupDir, ...own }),
        'sync --delete-excluded': (own) =>
          table.sync(from.uri, to.uri, { deleteExcluded: true, force: true, include, exclude, ...own }),
      };
      const planned = await eventsOf((onEvent) => run[call]({ dryRun: true, onEvent }));
      expect([await from.read(), await to.read(), contents(backupDir)]).toEqual([a, b, {}]);
      expect(await eventsOf((onEvent) => run[call]({ onEvent }))).toEqual(planned);

      // The plan alone has to explain what the stores hold now.
      const [source, destination, backups] = [new Map(Object.entries(a)), new Map(Object.entries(b)), new Map()];
      for (const { action, uri } of planned.map((event) => JSON.parse(event))) {
        const key = uri.slice(table.resolve(to.uri).uri.length + 1);
        if (action !== 'skip' && key in b && call === 'sync --backup-dir') backups.set(key, b[key]);
        if (action === 'delete') destination.delete(key);
        if (action === 'copy') destination.set(key, a[key]);
        if (action === 'copy' && call === 'mv') source.delete(key);
      }
      const found = [await filesIn(from), await filesIn(to), contents(backupDir)];
      expect(found).toEqual([source, destination, backups].map((files) => Object.fromEntries(files)));
    });
    await fc.assert(property, runs(kind));
  });

  it.each(KINDS)('the shards of a job cover each file once, on %s', async (kind) => {
    const property = fc.asyncProperty(tree, tree, fc.integer({ min: 1, max: 5 }), async (a, b, count) => {
      const [from, to] = await Promise.all([storeWith('disk', { ...a, 'empty/': '' }), storeWith(kind, b)]);
      const run = (own) => eventsOf((onEvent) => table.sync(from.uri, to.uri, { delete: true, onEvent, ...own }));
      const whole = await run({ dryRun: true });
      const shares = [];
      for (let number = 1; number <= count; number++) shares.push(...(await run({ shard: `${number}/${count}` })));
      expect(shares.sort()).toEqual(whole);
      expect(await to.read()).toEqual(kind === 'disk' ? a : { ...a, 'empty/': '' });
    });
    await fc.assert(property, runs(kind));
  });
});
