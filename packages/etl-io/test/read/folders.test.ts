import { contents, folder } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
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

it("appends in the order of the file's header, even with header: false", async () => {
  const root = await folder({ 'a.csv': 'a,b\n1,2\n' });
  await writeRows(table, `${root}/a.csv`, [{ b: 4, a: 3 }], { saveMode: 'append', header: false });
  expect(await contents(root)).toEqual({ 'a.csv': 'a,b\n1,2\n3,4\n' });
});

it('warns when it appends decimal points to decimal commas', async () => {
  const root = await folder({ 'a.csv': 'a;b\n1,5;x\n' });
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  await writeRows(table, `${root}/a.csv`, [{ a: 2.125, b: 'y' }], { saveMode: 'append', onWarning });
  expect(warnings).toEqual([expect.stringContaining('decimal commas in "a"')]);
});

it.each(['csv', 'ndjson.gz', 'parquet'])('an abort ends a write of %s whose source is silent', async (extension) => {
  const controller = new AbortController();
  async function* silent() {
    yield { n: 1 };
    await new Promise(() => controller.abort());
  }
  const root = await folder();
  const writing = writeRows(table, `${root}/a.${extension}`, silent(), { signal: controller.signal });
  await expect(writing).rejects.toMatchObject({ code: 'ABORTED' });
  expect(await contents(root)).toEqual({});
});
