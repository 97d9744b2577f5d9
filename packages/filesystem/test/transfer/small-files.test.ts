import { eventually } from '#support/command';
import { contents, failure, folder } from '#support/files';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { chmodSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { SmallCopier } from '../../src/backends/disk/small-copies.js';
import { localBackend } from '../../src/backends/local.js';

const table = new FilesystemTable().mount('file', localFilesystem());
const entryAt = (path) => localBackend().status(path.slice(1), {});

/** Copies a file as it was listed, once the threads have started. */
async function copyOnThread(from, entry, to) {
  const copier = new SmallCopier();
  let copying;
  await eventually(() => (copying = copier.copy(from, entry, to, to.slice(1))) !== undefined);
  return copying;
}

it('a thread gives a file what the usual way does, and tells its entry', async () => {
  const root = folder({ a: 'text' });
  chmodSync(`${root}/a`, 0o750);
  utimesSync(`${root}/a`, 0, 1_500_000_000.123);
  const written = await copyOnThread(`${root}/a`, await entryAt(`${root}/a`), `${root}/b`);
  await table.cp(`${root}/a`, `${root}/c`);
  expect(written).toEqual(await entryAt(`${root}/b`));
  expect(contents(root)).toEqual({ a: 'text', b: 'text', c: 'text' });
  const { mode, mtimeMs } = statSync(`${root}/c`);
  expect(statSync(`${root}/b`)).toMatchObject({ mode, mtimeMs });
});

it.each([
  ['a name that is taken', (root) => writeFileSync(`${root}/to/a`, 'theirs')],
  ['a link that leads nowhere', (root) => symlinkSync('nowhere', `${root}/to/a`)],
  ['a missing folder', (root) => rmSync(`${root}/to`, { recursive: true })],
  ['a source that is gone', (root) => rmSync(`${root}/a`)],
  ['a source that has grown', (root) => writeFileSync(`${root}/a`, 'longer')],
  ['a source that was edited', (_, entry) => entry.changed--],
])('a thread changes nothing for %s', async (_, prepare) => {
  const root = folder({ a: 'text', 'to/': '' });
  const entry = await entryAt(`${root}/a`);
  prepare(root, entry);
  const before = contents(root);
  expect([await copyOnThread(`${root}/a`, entry, `${root}/to/a`), contents(root)]).toEqual([undefined, before]);
});

it('a large tree keeps every rule of cp and sync', async () => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`${n % 3}/${n}`, 'x'.repeat(n % 50)]));
  const [source, taken] = [folder(files), { '2/998': 'theirs', '2/1499': 'theirs' }];
  const copy = vi.spyOn(SmallCopier.prototype, 'copy');
  onTestFinished(() => copy.mockRestore());

  const spared = folder(taken);
  expect(await table.cp(`${source}/*`, spared, { recursive: true, glob: true, noClobber: true })).toMatchObject({
    copied: 1498,
    skipped: 2,
  });
  expect(contents(spared)).toEqual({ ...files, ...taken });

  const [mirror, backupDir] = [folder(taken), folder()];
  expect((await table.sync(source, mirror, { backupDir })).copied).toBe(1500);
  expect([contents(mirror), contents(backupDir)]).toEqual([files, taken]);
  expect((await table.sync(source, mirror)).copied).toBe(0);

  const blocked = folder({ '2/998/': '' });
  expect((await failure(table.sync(source, blocked))).code).toBe('IS_DIRECTORY');
  expect(copy).toHaveBeenCalled();
});
