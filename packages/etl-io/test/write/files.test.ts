import { contents, failure, folder } from '#support/files';
import { createBucket, createContainer } from '#support/stores';
import { defineSchema, readRows, writeRows, writeRowsTo } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { azureFactory } from '@crossmount/fs-azure';
import { s3Factory } from '@crossmount/fs-s3';
import { gzipSync } from 'node:zlib';
import { describe, expect, inject, it } from 'vitest';

const { s3, azure } = inject('servers');
const table = await loadFstab({ config: {}, factories: [s3Factory, azureFactory] });
const all = (uri, options) => readRows(table, uri, options).toArray();
const [ONE, TWO] = [[{ id: 'a', note: 'x' }], [{ id: 'b', note: 'y' }]];

describe.each([
  ['disk', async () => folder()],
  ['S3', s3 && (async () => `s3://${await createBucket(s3)}`)],
  ['Azure', async () => `az://${await createContainer(azure)}`],
])('on %s', (_, create) => {
  it
    .skipIf(!create)
    .each(['CSV', 'tsv', 'json', 'ndjson', 'csv.gz', 'json.gz', 'csv.zst', 'json.zst', 'csv.zip', 'xlsx', 'parquet'])(
    'every save mode works for %s',
    async (extension) => {
      const uri = `${await create()}/rows.${extension}`;
      expect(await writeRows(table, uri, ONE)).toMatchObject({ rows: 1, files: [{ basename: `rows.${extension}` }] });
      await expect(writeRows(table, uri, TWO)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
      expect(await writeRows(table, uri, TWO, { saveMode: 'ignore' })).toMatchObject({ rows: 0, files: [] });
      await writeRows(table, uri, [{ note: 'y', id: 'b' }], { saveMode: 'append' });
      expect(await all(uri)).toEqual([...ONE, ...TWO]);

      function* failing() {
        for (let index = 0; index < 12_000; index++) yield ONE[0];
        throw new RangeError('the source broke');
      }
      for (const saveMode of ['overwrite', 'append'])
        expect(await failure(writeRows(table, uri, failing(), { saveMode }))).toBeInstanceOf(RangeError);
      expect(await all(uri)).toEqual([...ONE, ...TWO]);
      await writeRows(table, uri, TWO, { saveMode: 'overwrite' });
      expect(await all(uri)).toEqual(TWO);
    },
  );

  it.skipIf(!create)('partitions are written, read back as columns, and filtered unread', async () => {
    const root = await create();
    const rows = [
      { n: 1, year: 2025, city: '../a/b' },
      { n: 2, year: 2026, city: null },
      { n: 3, year: 2026, city: 'Oslo' },
    ];
    const { files } = await writeRows(table, `${root}/out/rows.csv.gz`, rows, { partitionBy: ['year', 'city'] });
    expect(files[0].uri).toMatch(/out\/year=2025\/city=\.\.%2Fa%2Fb\/rows\.csv\.gz$/);
    await table.write(`${root}/out/_SUCCESS`, '');
    const schema = defineSchema({ n: 'integer', year: 'integer' });
    const sorted = async (...args) => (await all(...args)).sort((a, b) => a.n - b.n);
    expect(await sorted(`${root}/out`, { schema })).toEqual(rows);

    await table.write(files[0], 'n\n"broken');
    expect(await sorted(`${root}/out/year=*/*/*.csv.gz`, { schema, partitionFilter: { year: 2026 } })).toEqual(
      rows.slice(1),
    );
    await expect(all(`${root}/out/`)).rejects.toMatchObject({ uri: files[0].uri, line: 2 });
  });
});

it("an append follows the file's own dialect, and refuses what would damage it", async () => {
  const files = {
    'a.csv': 'Report\r\n\r\nnote;id;\r\nx;a;',
    'b.ndjson': '{"id":"a"}',
    'c.json': '[ ]',
    'object.json': '{"id":"a"}',
    'cut.json': '[{"id":"a"}',
    'wide.csv': Buffer.from('\ufeffid,note\n', 'utf16le'),
    'legacy.csv': Buffer.from('id,note\né,x\n', 'latin1'),
    'narrow.csv': 'id\na\n',
    'packed.csv': gzipSync('id,note\n'),
  };
  const root = folder(files);
  const before = contents(root);
  const append = (name) => writeRows(table, `${root}/${name}`, TWO, { saveMode: 'append' });
  for (const name of Object.keys(files).slice(0, 3)) await append(name);
  for (const name of Object.keys(files).slice(3)) await expect(append(name)).rejects.toThrow(name);
  expect(contents(root)).toEqual({
    ...before,
    'a.csv': 'Report\r\n\r\nnote;id;\r\nx;a;\r\ny;b;\r\n',
    'b.ndjson': '{"id":"a"}\n{"id":"b","note":"y"}\n',
    'c.json': '[\n{"id":"b","note":"y"}\n]\n',
  });
});

it('a partitioned write that fails leaves none of its files', async () => {
  const root = folder({ 'k=c/rows.json': '[]' });
  const write = (rows) => writeRows(table, `${root}/rows.json`, rows, { partitionBy: ['k'] });
  await expect(
    write([
      { k: 'a', n: 1 },
      { k: 'b', n: NaN },
    ]),
  ).rejects.toThrow('k=b');
  await expect(write([{ k: 'a' }, { k: 'c' }])).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  await expect(write([{ k: 'a' }, {}])).rejects.toMatchObject({ row: 2, column: 'k' });

  const raced = writeRowsTo(table, `${root}/rows.json`, { partitionBy: ['k'] });
  await raced.append([{ k: 'd' }, { k: 'e' }]);
  await raced.prepare();
  await table.write(`${root}/k=e/rows.json`, 'theirs');
  await expect(raced.close()).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect(Object.entries(contents(root)).filter(([name]) => !name.endsWith('/'))).toEqual([
    ['k=c/rows.json', '[]'],
    ['k=e/rows.json', 'theirs'],
  ]);
});

it('pushed rows appear on closing, and not after an abort or a bad row', async () => {
  const root = folder();
  const [kept, aborted, failed] = ['kept', 'aborted', 'failed'].map((name) =>
    writeRowsTo(table, `${root}/${name}.ndjson`),
  );
  for (const destination of [kept, aborted, failed]) await destination.append(ONE);
  await kept.prepare();
  expect(await table.status(`${root}/kept.ndjson`)).toBeNull();
  await kept.close();
  await aborted.abort();
  await expect(aborted.close()).rejects.toMatchObject({ code: 'ABORTED' });
  await expect(failed.append([{ n: NaN }]).then(() => failed.close())).rejects.toMatchObject({ row: 2 });
  expect(Object.keys(contents(root))).toEqual(['kept.ndjson']);
});

describe('the save mode add', () => {
  it.each([
    ['out/', { format: 'parquet' }, /^part-\d{8}T\d{9}Z-[\da-f]{8}\.parquet$/],
    ['out/rows.csv.gz', {}, /^rows-\d{8}T\d{9}Z-[\da-f]{8}\.csv\.gz$/],
    ['out/', { format: 'csv', partitionBy: ['id'] }, /^id=[ab]\/part-\S+\.csv$/],
  ])('writes new files for %s with %j, and leaves the earlier ones', async (path, options, name) => {
    const root = folder();
    for (const rows of [ONE, TWO, ONE])
      await writeRows(table, `${root}/${path}`, rows, { ...options, saveMode: 'add' });
    const names = Object.keys(contents(`${root}/out`)).filter((each) => !each.endsWith('/'));
    expect(names).toEqual(Array(3).fill(expect.stringMatching(name)));
    expect((await all(`${root}/out/`)).map(({ id }) => id).sort()).toEqual(['a', 'a', 'b']);
  });

  it('asks for the format of a folder', async () => {
    await expect(writeRows(table, `${folder()}/`, ONE, { saveMode: 'add' })).rejects.toThrow('give format');
  });
});
