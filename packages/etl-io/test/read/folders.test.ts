import { folder } from '#support/files';
import { readRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { expect, it } from 'vitest';

const table = await loadFstab({ config: {} });

async function read(uri, options) {
  const warnings = [];
  const rows = await readRows(table, uri, { onWarning: (text) => warnings.push(text), ...options }).toArray();
  return { rows, warnings };
}

it('tells of a stray file among the data', async () => {
  const root = await folder({ 'a.csv': 'n\n1\n', 'readme.md': '# Hello\n' });
  expect((await read(root)).warnings).toEqual([expect.stringContaining('differ in format')]);
  await expect(read(await folder({ 'a.csv': 'n\n1\n', 'logo.png': 'x' }))).rejects.toThrow(/logo\.png.*a pattern/);
});

it('warns when the partition filter leaves no file', async () => {
  const root = await folder({ 'year=2026/a.csv': 'n\n1\n' });
  expect(await read(root, { partitionFilter: { year: 2062 } })).toEqual({
    rows: [],
    warnings: [expect.stringContaining('every file is skipped')],
  });
});

it('reads a .txt file as a table when it is given a delimiter', async () => {
  const root = await folder({ 'a.txt': 'a\tb\n1\t2\n' });
  expect((await read(`${root}/a.txt`, { delimiter: '\t' })).rows).toEqual([{ a: '1', b: '2' }]);
});
