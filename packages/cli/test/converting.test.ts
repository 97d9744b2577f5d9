import { fs, jsonLines, run, shellLine, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const lines = (...rows) => rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('');
const times = (count, line) => `${line}\n`.repeat(count);
const inFolder = (files) => {
  const cwd = folder(files);
  const ok = (...args) => succeeds(fs(args, { cwd }));
  return {
    ...{ cwd, ok },
    attempt: (...args) => fs(args, { cwd }),
    rowsOf: async (...args) => jsonLines(await ok('convert', ...args, '-', '--to', 'ndjson')),
    typesOf: async (name) => JSON.parse(await ok('schema', name)).columns.map(({ type }) => type),
  };
};

describe('--infer', () => {
  it('types a CSV without changing a code, and hints at itself where text is written', async () => {
    const { attempt, rowsOf, typesOf } = inFolder({
      'a.csv': lines('id,code,price,day,paid', '1,007,1.50,2026-01-31,true', '2,12,,2026-02-01,false'),
    });
    expect((await attempt('convert', 'a.csv', 'typed.parquet', '--infer')).stderr).not.toContain('hint');
    expect(await typesOf('typed.parquet')).toEqual(['integer', 'string', 'decimal', 'date', 'boolean']);
    expect(await rowsOf('typed.parquet')).toEqual([
      { id: 1, code: '007', price: '1.50', day: '2026-01-31', paid: true },
      { id: 2, code: '12', price: null, day: '2026-02-01', paid: false },
    ]);
    expect((await attempt('convert', 'a.csv', 'text.parquet')).stderr).toMatch(/^Wrote.*\nhint: .*--infer.*\n$/);
    expect(await typesOf('text.parquet')).toEqual(Array(5).fill('string'));
    expect((await attempt('convert', 'a.csv', 'text.xlsx', '-q')).stderr).toBe('');
    expect((await attempt('convert', 'a.csv', 'text.json')).stderr).not.toContain('hint');
    expect((await attempt('convert', 'typed.parquet', 'copy.parquet')).stderr).not.toContain('hint');
  });

  it.each([
    ['a code', '12', '007', '12', '007'],
    ['a longer fraction', '1.50', '0.12345', '1.50000', '0.12345'],
    ['the decimal mark', '1,234', '1,5', '1.234', '1.500'],
    ['the order of day and month', '01/02/2026', '01/13/2026', '2026-01-02', '2026-01-13'],
    ['an integer beyond 64 bits', '1', '99999999999999999999', '1', '99999999999999999999'],
    ['a number of 40 digits', '1', '9'.repeat(40), '1', '9'.repeat(40)],
  ])('follows %s in the last row of standard input', async (_, early, late, first, last) => {
    const { cwd, rowsOf } = inFolder();
    const input = `k;v\n${times(51_000, `x;${early}`)}x;${late}\n`;
    await succeeds(fs(['convert', '-', 'a.parquet', '--from', 'csv', '--infer'], { cwd, input }));
    const rows = await rowsOf('a.parquet');
    expect([rows.length, rows[0].v, rows.at(-1).v]).toEqual([51_001, first, last]);
  });

  it('reads a pipe that has a name, and reports a broken row once', async () => {
    const line = shellLine(['convert', '--from', 'csv', '--to', 'ndjson', '--infer', '--skip-invalid']);
    const result = await run('bash', ['-c', `${line} <(printf 'a,b\\n1,2\\n3\\n4,5\\n') -`]);
    expect(result).toMatchObject({ code: 0, stdout: lines({ a: 1, b: 2 }, { a: 4, b: 5 }) });
    expect(result.stderr.match(/skipped/g)).toHaveLength(1);
  });

  it('keeps columns apart whose names or decimal marks differ, and leaves typed sources alone', async () => {
    const { attempt, rowsOf } = inFolder({
      'a.csv': lines('n;N;c', '1,5;2.5;1,234', '2,5;3.5;1,5'),
      'b.ndjson': lines({ n: '1' }),
    });
    expect((await rowsOf('a.csv', '--infer'))[0]).toEqual({ n: '1.5', N: 2.5, c: '1,234' });
    expect(await attempt('convert', 'b.ndjson', '-', '--to', 'ndjson', '--infer')).toMatchObject({
      stdout: lines({ n: '1' }),
      stderr: expect.stringContaining('--infer leaves'),
    });
    expect(await attempt('convert', 'a.csv', 'b.csv', '--infer', '--schema', 's.json')).toMatchObject({ code: 2 });
  });
});

describe('several sources', () => {
  const FILES = { 'a.csv': `id,x\n${times(12_000, '1,a')}`, 'b.csv': lines('y,id', '2.5,2') };

  it('gives the columns of all, even those that come late', async () => {
    const { cwd, ok, rowsOf, attempt } = inFolder(FILES);
    await ok('convert', 'a.csv', 'b.csv', 'all.csv');
    expect(contents(cwd)['all.csv']).toBe(`id,x,y\n${times(12_000, '1,a,')}2,,2.5\n`);
    await ok('convert', 'a.csv', 'b.csv', 'all.parquet', '--infer');
    expect((await rowsOf('all.parquet')).slice(-2)).toEqual([
      { id: 1, x: 'a', y: null },
      { id: 2, x: null, y: 2.5 },
    ]);
    expect((await rowsOf('a.csv', 'b.csv', '--columns', 'y')).slice(-2)).toEqual([{ y: null }, { y: '2.5' }]);
    expect(await attempt('convert', 'a.csv', 'no.csv', 'c.csv')).toMatchObject({ code: 1 });
    expect(existsSync(`${cwd}/c.csv`)).toBe(false);
  });

  it("keeps a later file's types, also within partitions", async () => {
    const { ok, rowsOf, typesOf } = inFolder(FILES);
    for (const name of ['a', 'b']) await ok('convert', `${name}.csv`, `${name}.parquet`, '--infer');
    await ok('convert', 'a.parquet', 'b.parquet', 'all.parquet');
    expect(await typesOf('all.parquet')).toEqual(['integer', 'string', 'float']);
    await ok('convert', 'a.parquet', 'b.parquet', 'out/p.parquet', '--partition-by', 'id');
    expect(await rowsOf('out/id=2/p.parquet')).toEqual([{ x: null, y: 2.5, id: '2' }]);
  });

  it('takes standard input as one of them', async () => {
    const args = ['convert', '-', 'b.csv', '-', '--from', 'csv', '--to', 'csv'];
    expect(await succeeds(fs(args, { cwd: folder(FILES), input: 'id\n7\n' }))).toBe('id,y\n7,\n2,2.5\n');
  });
});

describe('--flatten', () => {
  it('spreads objects, keeps lists, and gives nulls for a null object', async () => {
    const { ok, rowsOf } = inFolder({
      'a.ndjson': lines({ id: 1, a: null, l: [] }, { id: 2, a: { b: 1, c: { d: 'x' } }, l: [{ e: 1 }] }),
    });
    expect(await ok('convert', 'a.ndjson', '-', '--to', 'csv', '--flatten')).toBe(
      lines('id,a.b,a.c.d,l', '1,,,[]', '2,1,x,"[{""e"":1}]"'),
    );
    expect(await rowsOf('a.ndjson', '--flatten', '--columns', 'a.c.d')).toEqual([{ 'a.c.d': null }, { 'a.c.d': 'x' }]);
  });

  it("keeps a structure's types, and a plain value where others have an object", async () => {
    const inner = [
      { name: 'day', type: 'date' },
      { name: 'sum', type: 'decimal' },
    ];
    const { ok, rowsOf, typesOf } = inFolder({
      'a.ndjson': lines({ a: { day: '2026-01-31', sum: '1.50' } }, { a: null }),
      's.json': JSON.stringify({ columns: [{ name: 'a', type: 'structure', nullable: true, columns: inner }] }),
      'mixed.ndjson': lines({ a: { b: 1 } }, { a: 'x' }),
    });
    await ok('convert', 'a.ndjson', 'nested.parquet', '--schema', 's.json');
    await ok('convert', 'nested.parquet', 'flat.parquet', '--flatten');
    expect(await typesOf('flat.parquet')).toEqual(['date', 'decimal']);
    expect((await rowsOf('flat.parquet'))[1]).toEqual({ 'a.day': null, 'a.sum': null });
    expect(await rowsOf('mixed.ndjson', '--flatten')).toEqual([{ 'a.b': 1 }, { a: 'x' }]);
  });

  it('refuses two columns of one name', async () => {
    const { attempt } = inFolder({ 'a.ndjson': lines({ 'a.b': 1 }, { a: { b: 2 } }) });
    expect(await attempt('convert', 'a.ndjson', 'a.csv', '--flatten')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('two columns would be called "a.b"'),
    });
  });
});

it("passes on Parquet's compression and row group size, and refuses them for other formats", async () => {
  const { cwd, ok, attempt } = inFolder({ 'a.csv': `a\n${times(5, 'x')}` });
  await ok('convert', 'a.csv', 'a.parquet', '--compression', 'gzip', '--row-group-size', '2');
  const { DuckDBConnection } = await import('@duckdb/node-api');
  const groups = await (
    await DuckDBConnection.create()
  ).runAndReadAll('select compression, row_group_num_rows from parquet_metadata($1)', [`${cwd}/a.parquet`]);
  expect(groups.getRows().join(' ')).toBe('GZIP,2 GZIP,2 GZIP,1');
  expect(await attempt('convert', 'a.csv', 'b.csv', '--compression', 'gzip')).toMatchObject({ code: 1 });
});
