import { folder } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { azureFactory } from '@crossmount/fs-azure';
import { s3Factory } from '@crossmount/fs-s3';
import { expect, it } from 'vitest';

const table = await loadFstab({ config: {}, factories: [s3Factory, azureFactory] });
const all = (uri, options) => readRows(table, uri, options).toArray();
const ONE = [{ id: 'a', note: 'x' }];

it('reads a folder that is named like a file, as Spark leaves them', async () => {
  const root = folder({
    'a.csv/part-0.csv': 'n\n1',
    'a.csv/part-1.csv': 'n\n2',
    'a.csv/.part-0.csv.crc': '',
    'a.csv/_temporary/0.csv': 'n\n3',
  });
  expect(await all(`${root}/a.csv`)).toEqual([{ n: '1' }, { n: '2' }]);
});

it('reads entries and front matter', async () => {
  const root = folder({
    'a/post.md': '---\r\ntitle: Hi\r\nfile: mine\r\n---\r\nText\n---\n',
    'b.html': '<p>',
    'c.png': '\xff',
  });
  expect(await all(root, { format: 'front-matter', onWarning: () => undefined })).toEqual([
    { file: 'a/post.md', title: 'Hi', file_2: 'mine', body: 'Text\n---\n' },
    { file: 'b.html', body: '<p>' },
  ]);
  const entries = await all(root, { format: 'entries', recursive: true, columns: ['name', 'type'] });
  expect(entries.map(Object.values).join(' ')).toBe('a,directory a/post.md,file b.html,file c.png,file');
});

it('says what is missing or unknown', async () => {
  const root = folder({ 'data.bin': 'x', 'old.xls': Buffer.from('d0cf11e0a1b11ae1'.padEnd(1200, '0'), 'hex') });
  for (const name of ['none.csv', '*.csv', 'none/'])
    await expect(all(`${root}/${name}`)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(all(`${root}/data.bin`)).rejects.toThrow(/data\.bin: its name does not show its format.*csv, tsv/);
  await expect(all(`${root}/old.xls`)).rejects.toThrow('cut short');
  await expect(writeRows(table, `${root}/a.yaml`, ONE)).rejects.toThrow('yaml cannot be written');
  await expect(writeRows(table, `${root}/a.xls`, ONE)).rejects.toThrow('xlsx');
});
