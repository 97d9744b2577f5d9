import { fs, jsonLines, succeeds } from '#support/command';
import { contents, failure, folder } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { linkSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, inject, it } from 'vitest';
import { zipOf } from '../formats/xlsx/workbooks.js';
import { chunkSizes, cut, read, rowsOf, SEEDED, textOf } from '../reading.js';

const table = await loadFstab({ config: {} });
const hasTools = inject('tools').packers;
const tar = (root, ...args) =>
  execFileSync('tar', ['-c', '-b1', '--sort=name', '-C', root, ...args], { maxBuffer: Infinity });
const tarOf = (files, ...flags) => tar(folder(files), ...flags, '--', ...Object.keys(files));
const ids = (rows) => rows.map(({ id }) => id).join();

async function readAs(name, bytes, options) {
  const warnings = [];
  const rows = await readRows(table, `${folder({ [name]: bytes })}/${name}`, {
    onWarning: (text) => warnings.push(text),
    ...options,
  }).toArray();
  return { ids: ids(rows), warnings };
}

describe.each([
  ['zip', zipOf],
  ['tar', hasTools && tarOf],
])('a %s', (kind, archiveOf) => {
  const test = it.skipIf(!archiveOf);
  const readOf = async (files, member, options) =>
    readAs(`all.${kind}`, await archiveOf(files), { member, ...options });
  const FILES = {
    'a.csv': 'id\n1\n',
    'd/b.csv': 'id\n2\n',
    'd/._b.csv': 'junk',
    'd/c.ndjson.gz': gzipSync('{"id":3}'),
  };

  test('gives the members that match, each in its own format', async () => {
    expect(await readOf(FILES, '**/*.csv')).toEqual({ ids: '1,2', warnings: [] });
    expect(await readOf(FILES, 'd/*')).toEqual({ ids: '2,3', warnings: [expect.stringContaining('differ in format')] });
    expect((await readOf(FILES, 'd/b.csv')).ids).toBe('2');
    expect((await readOf({ 'only.csv': 'id\n7\n' })).ids).toBe('7');
    await expect(readOf(FILES)).rejects.toThrow(`the ${kind} holds 3 files`);
    await expect(readOf(FILES, 'b*')).rejects.toThrow('start the pattern with **/');
  });

  test('is read from a stream, and with no name to go by', async () => {
    const bytes = await archiveOf(FILES);
    expect(ids(await rowsOf(kind, cut(bytes, [100]), { member: 'a.csv' }))).toBe('1');
    expect(ids(await rowsOf('csv', cut(gzipSync(bytes), [100]), { member: '**/*.csv' }))).toBe('1,2');
  });

  test('takes a name that exists for no pattern', async () =>
    expect((await readOf({ 'a[1].csv': 'id\n1\n', 'a1.csv': 'id\n2\n' }, 'a[1].csv')).ids).toBe('1'));

  test('names the member in errors and warnings', async () => {
    const error = await failure(readOf({ 'a.csv': 'id\n1\n', 'b.csv': 'id,n\n1,2\n"' }, '*.csv'));
    expect(error).toMatchObject({ uri: expect.stringContaining(`all.${kind}#b.csv`), line: 3 });
    expect((await readOf({ 'a.json': '[1]' }, '*')).warnings).toEqual([expect.stringContaining('#a.json: ')]);
    await expect(readOf({ README: 'x' }, '*')).rejects.toThrow('#README: its name does not show its format');
  });

  test('keeps to limits.expansion across members', async () => {
    const packed = gzipSync(`${' '.repeat(2 ** 20)}\n`.repeat(12));
    const files = Object.fromEntries([1, 2, 3].map((index) => [`${index}.ndjson.gz`, packed]));
    await expect(readOf(files, '*', { limits: { expansion: 100 } })).rejects.toThrow('limits.expansion');
  });
});

describe.skipIf(!hasTools)('what tar makes', () => {
  const TWO = { 'a.csv': 'id\n1\n', 'b.csv': 'id\n2\n' };

  it.each(['tar.gz -z', 'tgz -z', 'tar.zst --zstd', 'tar.bz2 -j', 'tar.xz -J'])('is read as %s', async (both) => {
    const [extension, flag] = both.split(' ');
    const bytes = tar(folder(TWO), flag, '.');
    expect((await readAs(`all.${extension}`, bytes, { member: '*.csv' })).ids).toBe('1,2');
    expect((await readAs(`all.${extension}`, bytes, { member: 'b.csv' })).ids).toBe('2');
    await expect(readAs(`all.${extension}`, bytes.subarray(0, -3), { member: '*.csv' })).rejects.toThrow('cut short');
  });

  it('any names and sizes come back', async () => {
    const name = textOf(['x'.repeat(9), 'é', ' ', '=', '日本'], 9).map((text) => `n${text}`);
    const members = fc.array(fc.tuple(name, name, fc.constantFrom(1, 511, 512, 513)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(members, fc.constantFrom('ustar', 'gnu', 'pax'), chunkSizes, async (some, form, sizes) => {
        const files = Object.fromEntries(
          some.map(([a, b, size], index) => [`${a}/${b}${index}.txt`, String(index).repeat(size)]),
        );
        const bytes = tarOf(files, `--format=${form}`);
        const lines = Object.values(files).map((line) => ({ line }));
        expect(await rowsOf('tar', cut(bytes, sizes), { member: '*/*.txt' })).toEqual(lines);
        expect(await rowsOf('tar', bytes, { member: Object.keys(files).at(-1) })).toEqual(lines.slice(-1));
      }),
      { ...SEEDED, numRuns: 30 },
    );
  });

  it('any cut, a changed header and other data after it are errors', async () => {
    const bytes = tarOf(TWO, '--format=pax');
    const codeOf = async (broken) => (await failure(read('tar', broken, { member: '*' }))).code;
    const length = fc.oneof(
      fc.nat(bytes.length - 513),
      fc.nat(bytes.length / 512 - 2).map((blocks) => blocks * 512),
    );
    await fc.assert(
      fc.asyncProperty(length, fc.nat(147), async (end, at) => {
        expect(await codeOf(bytes.subarray(0, end))).toBe('INVALID_DATA');
        expect(await codeOf(bytes.with(1024 + at, bytes[1024 + at] ^ 1))).toBe('INVALID_DATA');
      }),
      { ...SEEDED, numRuns: 100 },
    );
    await expect(read('tar', [bytes, 'more'], { member: '*' })).rejects.toThrow('other data follows');
  });

  it('reads joined tars, and refuses what could be meant two ways', async () => {
    expect(ids(await rowsOf('tar', [tarOf(TWO), tarOf({ 'c.csv': 'id\n3\n' })], { member: '*' }))).toBe('1,2,3');
    for (const member of ['*', 'a.csv'])
      await expect(read('tar', [tarOf(TWO), tarOf(TWO)], { member })).rejects.toThrow('members called "a.csv"');
    const late = tarOf({ 'a1.csv': 'id\n1\n', 'a[1].csv': 'id\n2\n' });
    await expect(read('tar', late, { member: 'a[1].csv' })).rejects.toThrow('write "a[[]1].csv"');
    expect(ids(await rowsOf('tar', late, { member: 'a[[]1].csv' }))).toBe('2');
  });

  it.each(['gnu', 'pax'])('takes no link or sparse file for content, in %s form', async (form) => {
    const root = folder({ 'a.csv': 'id\n1\n', 'holes.txt': 'x', 'z.csv': 'id\n2\n' });
    symlinkSync('a'.repeat(120), `${root}/soft.csv`);
    linkSync(`${root}/a.csv`, `${root}/hard.tsv`);
    truncateSync(`${root}/holes.txt`, 2 ** 20);
    const bytes = tar(root, `--format=${form}`, '--sparse', '.');
    expect(await readAs('all.tar', bytes, { member: '*.csv' })).toEqual({
      ids: '1,2',
      warnings: [expect.stringContaining('symbolic link')],
    });
    await expect(read('tar', bytes, { member: '*.tsv' })).rejects.toThrow('a hard link');
    await expect(read('tar', bytes, { member: 'holes.txt' })).rejects.toThrow('a sparse file');
  });
});

it.each(['a.csv.bz2', 'a.csv.xz', 'a.csv.tar', 'a.tgz', 'a.csv.tar.zst'])('%s is not written', async (name) => {
  const root = folder();
  await expect(writeRows(table, `${root}/${name}`, [{ id: 1 }])).rejects.toThrow('is only read');
  expect(contents(root)).toEqual({});
});

it('writes zstd in partitions, and appends only to zstd', async () => {
  const root = folder();
  const options = { format: 'csv.zst', partitionBy: ['k'], saveMode: 'append' };
  for (const id of [1, 3])
    await writeRows(
      table,
      `${root}/`,
      [
        { id, k: 'a' },
        { id: id + 1, k: 'b' },
      ],
      options,
    );
  expect(ids(await readRows(table, root).toArray())).toBe('1,3,2,4');
  writeFileSync(`${root}/plain.csv`, readFileSync(`${root}/k=a/part.csv.zst`));
  await expect(writeRows(table, `${root}/plain.csv`, [{ id: 5 }], { saveMode: 'append' })).rejects.toThrow(
    'packed with zstd',
  );
});

it.skipIf(!hasTools)('the command loads a format after it has begun to read a pipe', async () => {
  const input = tarOf({ 'a.xml': '<rs><r id="1"><n>2</n><n>3</n></r></rs>' });
  const output = await succeeds(
    fs(['convert', '-', '-', '--from', 'tar', '--member', '*.xml', '--to', 'ndjson'], { input }),
  );
  expect(jsonLines(output)).toEqual([{ id: '1', n: ['2', '3'] }]);
});
