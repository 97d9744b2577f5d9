import { everyStore, KINDS, namesIn, storeWith } from '#support/everyday';
import { collect, contents, failure, folder } from '#support/files';
import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const table = everyStore();

function linked(links) {
  const root = folder({ 'in/a': '1', 'shared/b': '22', 'shared/deep/c': '333' });
  for (const [name, target] of Object.entries(links)) symlinkSync(target, `${root}/${name}`);
  return root;
}
const LINKS = { 'in/folder': '../shared', 'in/file': '../shared/b', 'in/twice': '../shared/deep' };
const FOLLOWED = { a: '1', file: '22', 'folder/b': '22', 'folder/deep/c': '333', 'twice/c': '333' };

describe.each(KINDS)('to %s', (kind) => {
  it('follow copies what links lead to, and skip then neither copies nor deletes it', async () => {
    const [source, store] = [`${linked(LINKS)}/in`, await storeWith(kind, { gone: '' })];
    const sync = (links) => table.sync(source, store.uri, { delete: true, links });
    expect(await sync('follow')).toMatchObject({ copied: 5, deleted: 1 });
    expect(await sync('follow')).toMatchObject({ copied: 0, skipped: 5 });
    expect(await table.check(source, store.uri, { links: 'follow' })).toEqual({
      same: 5,
      missing: 0,
      extra: 0,
      different: 0,
    });
    expect(await sync('skip')).toMatchObject({ copied: 0, skipped: 1, deleted: 0 });
    expect(await store.read()).toEqual(FOLLOWED);
  });

  it.each([
    ['to itself', { 'in/link': 'link' }, /loop/],
    ['to its own directory', { 'in/link': '.' }, /loop/],
    ['back through another', { 'in/link': '../shared', 'shared/deep/back': '../../in' }, /loop/],
    ['to nothing', { 'in/link': 'none' }, /link to nothing/],
  ])('a link %s fails alone, and holds back the deleting', async (_name, links, message) => {
    const store = await storeWith(kind, { gone: '' });
    const sync = (own) =>
      table.sync(`${linked(links)}/in`, store.uri, { delete: true, links: 'follow', onWarning() {}, ...own });
    expect((await failure(sync())).failures).toMatchObject([{ message: expect.stringMatching(message) }]);
    expect(await namesIn(store)).toEqual(expect.arrayContaining(['a', 'gone']));
    await sync({ exclude: ['link'] });
    expect(await namesIn(store)).not.toContain('gone');
  });
});

it('without the option, a link to a directory names it', async () => {
  const error = await failure(table.cp(`${linked(LINKS)}/in`, 'memory://plain', { recursive: true }));
  expect(error.message).toMatch(/add --links follow or skip/);
});

it('a link that leads into the destination is not followed', async () => {
  const root = linked({ 'in/link': '../shared/deep' });
  expect(
    (await failure(table.cp(`${root}/in`, `${root}/shared`, { recursive: true, links: 'follow' }))).message,
  ).toMatch(/overlaps/);
});

it("a pattern's matches, ls and du follow links too", async () => {
  const [source, out] = [`${linked(LINKS)}/in`, folder()];
  await table.cp(`${source}/*`, out, { glob: true, recursive: true, links: 'follow' });
  expect(contents(out)).toEqual(FOLLOWED);
  expect(await table.du(`${source}/f*`, { glob: true, links: 'follow' })).toMatchObject({ files: 3, size: 7 });
  expect((await collect(table.list(source, { links: 'follow' }))).map(({ type }) => type)).toEqual([
    'file',
    'file',
    'directory',
    'directory',
  ]);
});

it('a link that is copied as its content is selected by the size of that', async () => {
  await table.cp(`${linked({ 'in/file': '../shared/b' })}/in`, 'memory://sized', {
    recursive: true,
    minSize: 2,
    maxSize: 2,
  });
  expect((await collect(table.list('memory://sized'))).map(({ path }) => path.basename)).toEqual(['file']);
});

it('a move that skips links leaves them, and one from a list takes a link before its target', async () => {
  const root = linked({ ...LINKS, 'shared/link': 'b' });
  await table.mv(`${root}/in`, `${root}/out`, { recursive: true, links: 'skip' });
  expect([Object.keys(contents(`${root}/in`)), contents(`${root}/out`)]).toEqual([
    ['file', 'folder', 'twice'],
    { a: '1' },
  ]);
  await table.mv(`${root}/shared`, 'memory://moved', { filesFrom: ['b', 'link'] });
  expect([contents(`${root}/shared`), await table.readFrom('memory://moved/link').content()]).toEqual([
    { 'deep/c': '333' },
    '22',
  ]);
});

it.each([{ minSize: 1000 }, { newerThan: '2999-01-01' }, { shard: '1/2' }, { shard: '2/2' }, { include: ['b', 'a'] }])(
  'what an earlier run copied through a link is not deleted because %j leaves the link out',
  async (choice) => {
    const source = `${linked({ 'in/folder': '../shared' })}/in`;
    for (const kind of KINDS) {
      const files = { 'folder/b': 'x'.repeat(1000), 'folder/c': 'x'.repeat(1000), 'folder/d': '' };
      const store = await storeWith(kind, files);
      await table.sync(source, store.uri, { delete: true, onWarning() {}, ...choice }).catch((error) => error.summary);
      expect(await store.read()).toMatchObject(files);
    }
  },
);

it('a size does not hide a link to a directory from a store that cannot hold it', async () => {
  const error = await failure(
    table.check(`${linked({ 'in/folder': '../shared' })}/in`, 'memory://none', { minSize: 1000 }),
  );
  expect(error.message).toMatch(/add --links/);
});

it('a list of names removes nothing through a link', async () => {
  const root = linked({ ...LINKS, root: 'shared' });
  const filesFrom = ['folder/b'];
  for (const call of [table.rm(`${root}/in`, { filesFrom }), table.mv(`${root}/in`, `${root}/out`, { filesFrom })].map(
    failure,
  ))
    expect((await call).message).toMatch(/behind a link/);
  await table.mv(`${root}/root`, `${root}/out`, { filesFrom: ['b'] });
  await table.cp(`${root}/in`, `${root}/out`, { filesFrom, links: 'follow' });
  await table.mv(`${root}/in/file`, `${root}/out/`, { links: 'skip' });
  expect(contents(`${root}/out`)).toEqual({ b: '22', 'folder/b': '22' });
  expect(contents(root)).toMatchObject({ 'shared/b': '22', root: '-> shared', 'in/file': '-> ../shared/b' });
});

it('a link into the backups is not followed', async () => {
  const root = linked({ 'in/folder': '../shared' });
  const options = { links: 'follow', backupDir: `${root}/shared` };
  expect((await failure(table.sync(`${root}/in`, `${root}/out`, options))).message).toMatch(/overlaps/);
});
