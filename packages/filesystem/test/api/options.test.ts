import { collect, failure, folder } from '#support/files';
import { loadFstab, localFilesystem, memoryFilesystem, traceable } from '@crossmount/filesystem';
import { describe, expect, it } from 'vitest';

async function filled() {
  const fs = memoryFilesystem();
  await fs.write('from/a', 'new');
  await fs.write('to/a', 'old');
  await fs.write('to/kept', 'old');
  return fs;
}

describe('a mistaken option is refused before anything changes', () => {
  it.each([
    ['sync', (fs) => fs.sync('from', 'to', { delete: true, dryrun: true }), /no option "dryrun"; it takes .*dryRun/],
    [
      'sync',
      (fs) => fs.sync('from', 'to', { delete: true, exclude: 'kept' }),
      /exclude of sync must be a list, not text/,
    ],
    ['sync', (fs) => fs.sync('from', 'to', { delete: 'false' }), /must be true or false, not text/],
    ['sync', (fs) => fs.sync('from', 'to', { noClobber: true }), /no option "noClobber"/],
    ['cp', (fs) => fs.cp('from', 'to', { recursive: true, excludes: ['a'] }), /cp has no option "excludes"/],
    ['mv', (fs) => fs.mv('from/a', 'to/a', { overwrite: false }), /mv has no option "overwrite"/],
    ['rm', (fs) => fs.rm('to/a', { ifmatch: 'x' }), /rm has no option "ifmatch"/],
    ['write', (fs) => fs.write('to/a', 'new', { flag: 'wx' }), /write has no option "flag"/],
    ['write', (fs) => fs.write('to/a', 'new', 'latin1'), /options of write must be an object, not text/],
    ['appendTo', async (fs) => fs.appendTo('to/a', { ifMatch: 'x' }).close(), /no option "ifMatch"/],
    ['list', (fs) => collect(fs.list('to', { deep: true })), /list has no option "deep"/],
    ['readFrom', async (fs) => fs.readFrom('to/a', { offset: 1 }), /readFrom has no option "offset"/],
    ['a range', (fs) => fs.readFrom('to/a').read({ start: 1 }), /no option "start"; it takes offset, length/],
    ['loadFstab', () => loadFstab({ confg: 'other.yaml' }), /no option "confg"/],
    ['traceable', async (fs) => traceable(fs, { traceStream: false }), /no option "traceStream"/],
    ['a filesystem', async () => memoryFilesystem({ readonly: true }), /no option "readonly"; it takes .*readOnly/],
  ])('%s, case %#', async (_call, mistake, message) => {
    const fs = await filled();
    expect(await failure(mistake(fs))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringMatching(message),
    });
    const contents = ['from/a', 'to/a', 'to/kept'].map((path) => fs.readFrom(path).content());
    expect(await Promise.all(contents)).toEqual(['new', 'old', 'old']);
  });

  it('unless it is undefined', async () => {
    const fs = await filled();
    expect(await fs.cp('from/a', 'to/a', { noClobber: undefined, other: undefined })).toMatchObject({ copied: 1 });
  });
});

it('rm -r takes a path that ends in . or .. only with force', async () => {
  const root = folder({ 'a/b/c': 'x', 'a/d': 'y' });
  const fs = localFilesystem();
  for (const path of [`${root}/a/.`, `${root}/a/b/../`])
    expect((await failure(fs.rm([`${root}/a/d`, path], { recursive: true }))).message).toMatch(/ends in \. or \.\./);
  expect(await fs.rm(`${root}/a/b/..`, { recursive: true, force: true })).toMatchObject({ deleted: 2 });
});
