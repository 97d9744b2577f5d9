import { contents, folder } from '#support/files';
import {
  defineSchema,
  emitTypeScript,
  inferSchema,
  readCsv,
  readRows,
  rowMatcher,
  writeRows,
} from '@crossmount/etl-io';
import { localFilesystem } from '@crossmount/filesystem';
import { expect, it } from 'vitest';
import { read, written } from '../reading.js';

const disk = localFilesystem();

it.each([
  ['csv', { sheet: 2 }, 'sheet does not apply to reading csv; its own options are delimiter,'],
  ['csv', { delimeter: ';' }, 'reading has no option "delimeter"; it takes'],
  ['csv', { columns: 'id' }, 'columns of reading must be a list, not text'],
  ['csv', { header: 'false' }, 'header of reading must be true or false, not text'],
  ['json', { delimiter: ';' }, 'For the output of fs convert, use --to-delimiter'],
  ['csv', { quote: false, escape: '\\' }, 'escape does not apply'],
  ['csv', { decimalMark: ',' }, 'without a schema'],
  ['csv', { partitionFilter: { year: 2026 } }, 'only to files on a mount'],
  ['json', { header: false }, 'header (--no-header, --names) does not apply'],
  ['ndjson', { timeZone: 'Europe/Paris' }, 'without a schema'],
  ['text', { skipLines: 1 }, 'skipLines does not apply'],
  ['xlsx', { trim: true }, 'trim does not apply'],
  ['parquet', { pointer: '/a' }, 'pointer does not apply'],
])('reading %s refuses %j', (format, options, text) =>
  expect(read(format, 'a\n', options)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining(text),
  }),
);

it.each([
  ['csv', { sheet: 'A' }],
  ['csv', { saveMode: 'append' }],
  ['csv', { member: 'a.csv' }],
  ['json', { dateFormat: 'DD/MM/YYYY' }],
  ['csv', { timeZone: 'UTC' }],
  ['parquet', { encoding: 'gbk' }],
  ['json', { decimalMark: ',', schema: defineSchema({ a: 'decimal' }) }],
  ['csv', { header: ['X'] }],
  ['json', { lineEnd: '\r\n' }],
  ['ndjson', { bom: true }],
  ['xlsx', { delimiter: ';' }],
  ['parquet', { header: false }],
])('writing %s refuses %j', (format, options) =>
  expect(written(format, [{ a: 1 }], options)).rejects.toThrow(Object.keys(options)[0]),
);

it('refuses what does not apply to the place, and writes nothing', async () => {
  const root = folder({ 'a.csv': 'a\n1\n' });
  const all = (name, options) => readRows(disk, `${root}/${name}`, options).toArray();
  await expect(all('a.csv', { headers: { a: 'b' } })).rejects.toThrow(/a\.csv: headers .* only to an http/);
  await expect(all('', { recursive: false })).rejects.toThrow('only to the format entries');
  await expect(all('', { format: 'entries', partitionColumns: false })).rejects.toThrow('partitionColumns');
  await expect(all('*', { format: 'entries', recursive: true })).rejects.toThrow('does not apply to a pattern');
  expect(await all('a.csv', { sheet: undefined })).toHaveLength(1);
  for (const partitionBy of [undefined, ['a']])
    await expect(writeRows(disk, `${root}/b.json`, [{ a: 1 }], { partitionBy, bom: true })).rejects.toThrow('--bom');
  expect(Object.keys(contents(root))).toEqual(['a.csv']);
});

it('takes options that ask for nothing', async () => {
  expect(await readCsv('a\n1\n', { strict: false, nulls: [] }).toArray()).toEqual([{ a: '1' }]);
});

it('warns of an option that only some files of a folder take, and refuses a misspelt one', async () => {
  const root = folder({ 'a.csv': 'a;b\n1;2\n', 'b.json': '[{"a":3}]', 'c.json': '[{"a":4}]' });
  const warnings = [];
  const rows = await readRows(disk, root, { delimiter: ';', onWarning: (text) => warnings.push(text) }).toArray();
  expect(rows).toEqual([{ a: '1', b: '2' }, { a: 3 }, { a: 4 }]);
  expect(warnings.filter((text) => text.endsWith('delimiter does nothing for the json files'))).toHaveLength(1);
  await expect(readRows(disk, root, { delimeter: ';' }).toArray()).rejects.toThrow('no option "delimeter"');
});

it('refuses a partition that no file has, rather than write no rows', async () => {
  const root = folder({ 'in/year=2026/a.csv': 'a\n1\n', 'out.csv': 'old' });
  const rows = readRows(disk, `${root}/in`, { partitionFilter: { yaer: 2026 }, onWarning: () => undefined });
  await expect(writeRows(disk, `${root}/out.csv`, rows, { saveMode: 'overwrite' })).rejects.toThrow('called "yaer"');
  expect(contents(root)['out.csv']).toBe('old');
});

it('an inferred schema keeps the dateFormat that it was given', async () => {
  const schema = await inferSchema(readCsv('d\n03/04/2026\n'), { dateFormat: 'DD/MM/YYYY' });
  expect(await readCsv('d\n03/04/2026\n', { schema }).toArray()).toEqual([{ d: '2026-04-03' }]);
  await expect(readCsv('d\n03/04/2026\n05/13/2026\n', { schema }).toArray()).rejects.toThrow('05/13/2026');
});

it("the schemas' functions refuse a misspelt option", async () => {
  const schema = defineSchema({ a: 'integer' });
  await expect(inferSchema([], { sampel: 1 })).rejects.toThrow('no option "sampel"');
  expect(() => rowMatcher(schema, { stritc: true })).toThrow('no option "stritc"');
  expect(() => emitTypeScript(schema, { nmae: 'A' })).toThrow('no option "nmae"');
});
