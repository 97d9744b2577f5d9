import { failure } from '#support/files';
import { readRows, writeRows } from '@crossmount/etl-io';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { bareDuckDb, given } from '../asking.js';

const ORDERS = [2024, 2025, 2026].flatMap((year) =>
  ['01', '02'].map((month) => ({ year, month, id: year * 100 + Number(month), note: 'x' })),
);

/** Partitioned files on disk, and the same in memory with a note of each that is read. */
async function lake(rows = ORDERS, partitionBy = ['year', 'month']) {
  const { table, ...rest } = given({ 'years.csv': 'year,name\n2025,last\n' });
  await writeRows(table, 'disk://lake/a.parquet', rows, { partitionBy });
  await table.cp('disk://lake', 'memory://lake', { recursive: true });
  const opened = new Set();
  const watched = table
    .for('memory')
    .withLayer((inner) => ({ ...inner, read: (key, request) => opened.add(key) && inner.read(key, request) }));
  return { ...rest, table: table.unmount('memory').mount('memory', watched), opened };
}

it.each([
  ['from $ where year = 2026', 2],
  ["from $ where year >= $year and month <> '01'", 2],
  ['with o as (select * from $) select id from o where year in (2025, 1999) and id % 2 = 0', 2],
  ["select id from $ where year || month = '202602' or year + 1 = 2026", 3],
  ["select id from $ o join 'disk://years.csv' y using (year) where y.year = 2025", 2],
  ['select a.id from $ a join $ b on a.month = b.month where a.year = 2025 and b.year = 2026', 4],
  ["select id from 'disk://years.csv' y left join $ o on o.year = 2026", 2],
  ["select id from 'disk://years.csv' y right join $ o on o.year = 2026", 5],
  ['select id from $ where year = 2026 or id = 202501', 5],
  ['select id from (select *, row_number() over (order by id) n from $) where year = 2026 and n = 5', 5],
  ['select id from (from $ order by id limit 3) where year = 2025', 5],
  ['select count(*) id from $ where year = 1999', 0],
])('%s gives what DuckDB gives, and opens %i files beside the first', async (sql, count) => {
  const { ask, root, opened } = await lake();
  const on = (uri) => sql.replace(/\$(?!year)/g, uri);
  const ids = (rows) => rows.map(({ id }) => Number(id)).sort();
  const bare = on(`'${root}/lake/**/*.parquet'`).replace('$year', '2025').replace('disk:/', root);
  const expected = ids(await bareDuckDb(bare));
  for (const uri of ["'memory://lake/'", "'disk://lake/**/*.parquet'"])
    expect(ids(await ask(on(uri), { params: { year: 2025 } }))).toEqual(expected);
  expect([...opened].filter((key) => !key.includes('year=2024/month=01'))).toHaveLength(count);
});

it('chooses among more partitions than one plan holds, also for a join with itself', async () => {
  const { ask, opened } = await lake(
    Array.from({ length: 230 }, (_, day) => ({ day: day + 100, id: day })),
    ['day'],
  );
  const sql = "select a.id a, b.id b from 'memory://lake/' a, 'memory://lake/' b where a.day = 101 and b.day = 329";
  expect(await ask(sql)).toEqual([{ a: 1, b: 229 }]);
  expect(opened.size).toBe(3);
  expect(await ask("select sum(day - id) n from 'disk://lake/'")).toEqual([{ n: 23_000 }]);
});

it('types partitions as it does CSV, and lets a column of the file come first', async () => {
  const { ask, typesOf, table } = await lake();
  expect(await typesOf("'disk://lake/'")).toEqual({ id: 'BIGINT', note: 'VARCHAR', year: 'BIGINT', month: 'VARCHAR' });
  await writeRows(table, 'disk://own/year=1/a.parquet', [{ year: 2 }]);
  expect(await ask("from 'disk://own/' where year = 2")).toEqual([{ year: 2 }]);
});

it('reads a column that only later files have, or have in a wider type', async () => {
  const { ask, table } = await lake();
  for (const mount of ['disk', 'memory']) {
    await writeRows(table, `${mount}://lake/year=2027/month=01/a.parquet`, [{ id: 0.5, extra: 'new' }]);
    expect(await ask(`select max(extra) e, min(id) id from '${mount}://lake/'`)).toEqual([{ e: 'new', id: 0.5 }]);
    expect(await ask(`from '${mount}://lake/' where year = 2027`)).toMatchObject([{ extra: 'new' }]);
  }
});

it('refuses a damaged page that DuckDB by itself would sum', async () => {
  const { ask, table, root } = given();
  await writeRows(
    table,
    'disk://a.parquet',
    Array.from({ length: 1000 }, (_, n) => ({ n: n + 0.5 })),
    { compression: 'none' },
  );
  const bytes = readFileSync(`${root}/a.parquet`);
  bytes[4000] ^= 0x10;
  writeFileSync(`${root}/a.parquet`, bytes);
  expect(await bareDuckDb(`select count(n)::int n from '${root}/a.parquet'`)).toEqual([{ n: 1000 }]);
  expect((await failure(ask("select sum(n) from 'disk://a.parquet'"))).message).toMatch(
    /a.parquet.*fails its checksum/,
  );
});

it('reads by itself what DuckDB would change, and says what it cannot keep', async () => {
  const { ask, table, warnings } = given();
  const columns = [
    { name: 'wide', type: 'decimal', metadata: { precision: 50, scale: 2 } },
    { name: 'seen', type: 'datetime', metadata: { precision: 9 } },
    { name: 'x', type: 'float' },
  ];
  const write = (name, rows) => writeRows(table, `disk://${name}.parquet`, rows, { schema: { columns } });
  await write('a', [
    { wide: '12345678901234567890.12', seen: '2026-01-01T00:00:00.000001Z', x: 1 },
    { wide: '1', seen: new Date(0), x: NaN },
  ]);
  expect(await ask("select max(wide) wide, max(microsecond(seen)) us from 'disk://a.parquet'")).toEqual([
    { wide: '12345678901234567890.12', us: 1 },
  ]);
  expect([await ask("select x from 'disk://a.parquet' where x > 5"), warnings]).toEqual([[{ x: NaN }], []]);
  await write('b', [{ wide: '1', seen: '2026-01-01T00:00:00.000000001Z', x: 1 }]);
  await ask("select seen from 'disk://b.parquet'");
  expect(warnings.join()).toContain('digits below a microsecond');
});

it('takes a name for what it is, though DuckDB would see a pattern in it', async () => {
  const { ask, table } = given();
  await writeRows(table, 'disk://in/a1.parquet', [{ n: 1 }]);
  await writeRows(table, 'disk://in/a[1].parquet', [{ n: 2 }]);
  expect(await ask("select sum(n) n from 'disk://in/'")).toEqual([{ n: 3 }]);
});

it('fails if a file on disk is replaced while it is read', async () => {
  const { rows, table } = given();
  await writeRows(table, 'disk://a.parquet', [{ n: 1 }]);
  const batches = rows("from 'disk://a.parquet'").batches();
  await batches.next();
  await writeRows(table, 'disk://a.parquet', [{ n: 1 }, { n: 2 }], { saveMode: 'overwrite' });
  expect(await failure(batches.next())).toMatchObject({ code: 'PRECONDITION_FAILED' });
});

it('can write over the file that it reads', async () => {
  const { rows, table } = given();
  await writeRows(table, 'disk://a.parquet', [{ n: 2 }, { n: 1 }]);
  await writeRows(table, 'disk://a.parquet', rows("from 'disk://a.parquet' order by n"), { saveMode: 'overwrite' });
  expect(await readRows(table, 'disk://a.parquet').toArray()).toEqual([{ n: 1 }, { n: 2 }]);
});

it("rules out no partition by a filter that only the first file's type makes impossible", async () => {
  const { ask, table } = given();
  await writeRows(table, 'disk://in/y=1/a.parquet', [{ v: '1.5' }], { schema: { v: 'decimal' } });
  await writeRows(table, 'disk://in/y=2/a.parquet', [{ v: '1.53' }], { schema: { v: 'decimal' } });
  expect(await ask("select y from 'disk://in/' where v > '1.51' and v < '1.54'")).toEqual([{ y: 2 }]);
});
