import { fs } from '#support/command';
import { everyStore, KINDS, namesIn, storeWith } from '#support/everyday';
import { contents, failure, folder } from '#support/files';
import { FilesystemError, memoryFilesystem } from '@crossmount/filesystem';
import { symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const table = everyStore();
const OLD = { 'live/same': '0', 'live/d/edited': '1', 'live/e/gone': '2' };

describe.each(KINDS)('to %s', (kind) => {
  it('a backup directory keeps what is replaced or deleted, and never loses an earlier backup', async () => {
    const [source, store] = [folder({ same: '0', 'd/edited': 'second' }), await storeWith(kind, OLD)];
    const sync = () => table.sync(source, `${store.uri}/live`, { delete: true, backupDir: `${store.uri}/old` });
    expect(await sync()).toMatchObject({ copied: 1, deleted: 1 });
    expect(await store.read()).toEqual({
      'live/same': '0',
      'live/d/edited': 'second',
      'old/d/edited': '1',
      'old/e/gone': '2',
    });
    writeFileSync(`${source}/d/edited`, 'third');
    await sync();
    expect(Object.entries(await store.read()).filter(([name]) => name.includes('edited'))).toEqual([
      ['live/d/edited', 'third'],
      ['old/d/edited', 'second'],
      [expect.stringMatching(/^old\/d\/edited\.~\d{8}T[\d.]+Z~$/), '1'],
    ]);
  });

  it('a file whose backup fails is neither replaced nor deleted', async () => {
    const store = await storeWith(kind, OLD);
    const put = () => Promise.reject(new FilesystemError('NO_SPACE', 'full'));
    const full = everyStore().mount(
      'full',
      memoryFilesystem().withLayer((inner) => ({ ...inner, put })),
    );
    for (const files of [{ 'd/edited': 'new' }, { same: '0' }]) {
      const error = await failure(
        full.sync(folder(files), `${store.uri}/live`, { delete: true, backupDir: 'full://old' }),
      );
      expect([error.code, await store.read()]).toEqual(['NO_SPACE', OLD]);
    }
  });

  it('a backup directory that overlaps either tree is refused', async () => {
    const [source, store] = [folder({ new: '' }), await storeWith(kind, OLD)];
    for (const backupDir of [
      `${store.uri}/live/old`,
      `${store.uri}/live`,
      store.uri,
      `${source}/old`,
      `${source}/..`,
    ]) {
      expect((await failure(table.sync(source, `${store.uri}/live`, { delete: true, backupDir }))).message).toMatch(
        /overlaps/,
      );
    }
    expect(await store.read()).toEqual(OLD);
  });

  it('maxDelete refuses before it deletes anything', async () => {
    const [source, store] = [folder({ same: '0' }), await storeWith(kind, OLD)];
    const sync = (own) => table.sync(source, `${store.uri}/live`, { delete: true, ...own });
    for (const dryRun of [true, false])
      expect(await failure(sync({ maxDelete: 1, dryRun }))).toMatchObject({
        code: 'LIMIT_EXCEEDED',
        message: expect.stringMatching(/2 files would/),
      });
    expect(await store.read()).toEqual(OLD);
    expect((await sync({ maxDelete: 2 })).deleted).toBe(2);
  });

  it('deleteExcluded also removes what the patterns leave out, though the source has it', async () => {
    const files = { 'd/a.csv': '1', 'd/a.tmp': '2', 'cache/b.csv': '3', note: '4' };
    const store = await storeWith(kind, { ...files, 'gone.csv': '5' });
    await table.sync(folder(files), store.uri, { deleteExcluded: true, include: ['*.csv'], exclude: ['cache/'] });
    expect(await namesIn(store)).toEqual(['d/a.csv']);
  });
});

it('a backup keeps a link as a link, and the old version of a single file', async () => {
  const root = folder({ 'source/a': 'new', 'live/a': 'old' });
  symlinkSync('nowhere', `${root}/live/link`);
  await table.sync(`${root}/source/a`, `${root}/live/a`, { backupDir: `${root}/old` });
  await table.sync(`${root}/source`, `${root}/live`, { delete: true, backupDir: `${root}/old` });
  expect(contents(root)).toEqual({ 'source/a': 'new', 'live/a': 'new', 'old/a': 'old', 'old/link': '-> nowhere' });
});

it.each([
  [{ deleteExcluded: true, shard: '1/2' }, '--delete-excluded --shard=1/2'],
  [{ deleteExcluded: true, olderThan: '1d' }, '--delete-excluded --older-than=1d'],
  [{ deleteExcluded: true, minSize: 0 }, '--delete-excluded --min-size=0'],
  [{ deleteExcluded: true, filesFrom: [] }, '--delete-excluded --files-from=-'],
  [{ delete: true, filesFrom: [] }, '--delete --files-from=-'],
])('%j is refused', async (options, flags) => {
  const [source, destination] = [folder({ a: '' }), folder({ b: '' })];
  expect((await failure(table.sync(source, destination, options))).code).toBe('INVALID_ARGUMENT');
  expect([(await fs(['sync', source, destination, ...flags.split(' ')])).code, contents(destination)]).toEqual([
    2,
    { b: '' },
  ]);
});

it('an earlier backup that is a file where a directory is needed, or the reverse, is moved aside', async () => {
  const root = folder({
    'source/k': '',
    'live/a/b/x': '1',
    'live/a/y': '2',
    'live/c': '3',
    'old/a': 'file',
    'old/c/z': 'inner',
  });
  await table.sync(`${root}/source`, `${root}/live`, { delete: true, backupDir: `${root}/old` });
  const kept = Object.entries(contents(`${root}/old`)).map(([name, text]) => [name.replace(/~.*~/, '~'), text]);
  expect(Object.fromEntries(kept)).toEqual({ 'a/b/x': '1', 'a/y': '2', c: '3', 'a.~': 'file', 'c.~/z': 'inner' });
});

it('the command keeps no backups in memory', async () => {
  const [source, destination] = [folder({ a: 'new' }), folder({ a: 'old' })];
  const { code } = await fs(['sync', source, destination, '--backup-dir', 'memory://old']);
  expect([code, contents(destination)]).toEqual([2, { a: 'old' }]);
});
