import { failure } from '#support/files';
import { encodeRows, readRows, writeRows } from '@crossmount/etl-io';
import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { bareDuckDb, given } from '../asking.js';

const EXACT = `select * from (values (
  (-128)::tinyint, 65535::usmallint, (-9223372036854775808)::bigint, 18446744073709551615::ubigint, 0.1::float, 0.1::double,
  (-12.34)::decimal(4, 2), 1234567890123456789012345678.0123456789::decimal(38, 10), date '0001-01-01', time '23:59:59.000001',
  timestamp '1969-12-31 23:59:59.999999', timestamptz '2026-01-31 10:00:00.000001+01', '2026-01-31 10:00:00.123456789'::timestamp_ns,
  uuid 'ff000000-0000-4000-8000-000000000001', '\\x00\\xff'::blob, '{"a":1.10,"b":null}'::json, chr(65279) || 'a text with a mark',
  [1.5, null], {'at': timestamp '2026-01-01 00:00:00.000001', 'tags': [['a'], [], null]}, map {'2': 1, '1': null}
), (${Array(20).fill('null')})) t(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, u)`;

it('carries every type exactly into Parquet, and out of it again on disk and elsewhere', async () => {
  const { table, root, rows } = given();
  await writeRows(table, 'disk://a.parquet', rows(EXACT));
  await table.cp('disk://a.parquet', 'memory://a.parquet');
  const flat = 'select * exclude (p, r, s, u)';
  await writeRows(table, 'disk://b.parquet', rows("from 'memory://a.parquet'"));
  await writeRows(
    table,
    'disk://c.parquet',
    rows("select a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, q from 'disk://a.parquet'"),
  );
  for (const [name, original] of [
    ['a', EXACT],
    ['b', EXACT],
    ['c', `${flat} from (${EXACT})`],
  ]) {
    const written = `from '${root}/${name}.parquet'`;
    expect(await bareDuckDb(written)).toEqual(await bareDuckDb(original));
    const typesOf = async (sql) => (await bareDuckDb(`describe ${sql}`)).map((column) => column.column_type);
    expect(await typesOf(written)).toEqual(await typesOf(original));
  }
});

it('gives whole numbers as numbers where that is exact, and keeps all 128 bits', async () => {
  const { table, rows, ask } = given();
  const most = 2n ** 127n - 1n;
  const sql = `select case when i = 20000 then ${most} when i = 1 then -${2n ** 53n} else i end::hugeint n from range(20001) t(i)`;
  const numbers = (await ask(sql)).map(({ n }) => n);
  expect([numbers[0], numbers[1], numbers[2], numbers.at(-1)]).toEqual([0, -(2n ** 53n), 2, most]);
  await writeRows(table, 'disk://a.parquet', rows(sql), { onWarning: () => undefined });
  expect((await readRows(table, 'disk://a.parquet').toArray()).map(({ n }) => n)).toEqual(numbers.map(String));
  expect(await text(encodeRows(rows(`select ${most} n, count(*) c`), { format: 'ndjson' }))).toBe(
    `{"n":${most},"c":1}\n`,
  );
});

it('spells the types that rows have no form for, or says how to', async () => {
  const { ask } = given();
  expect(
    await ask(
      `select interval '1 month -2 days 0.5 seconds' i, 'b'::enum('a', 'b') e, '101'::bit b, [[1, 2], [3, 4]]::int[2][2] a, 1 n, 2 n, null z`,
    ),
  ).toEqual([
    {
      i: 'P1M-2DT0.5S',
      e: 'b',
      b: '101',
      a: [
        [1, 2],
        [3, 4],
      ],
      n: 1,
      n_1: 2,
      z: null,
    },
  ]);
  for (const value of ["'infinity'::date", "'-infinity'::timestamp", "'infinity'::timestamp_ns", 'union_value(n := 1)'])
    expect(await failure(ask(`select ${value} as odd`))).toMatchObject({
      column: 'odd',
      message: expect.stringContaining('cast it to'),
    });
});

it('gives back any texts and lists that it is given, in any order', async () => {
  const { ask } = given();
  const anyText = fc.option(fc.string({ unit: 'binary', maxLength: 40 }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ a: anyText, list: fc.array(anyText, { minLength: 1 }) }), { minLength: 1, size: 'medium' }),
      async (some) => {
        const rows = some.map((row, id) => ({ id, ...row, list: ['', ...row.list] }));
        expect(await ask('from t order by id desc', { tables: { t: rows } })).toEqual(rows.toReversed());
      },
    ),
    { seed: 19, numRuns: 25 },
  );
});

it('tells the columns of a result with no rows', async () => {
  const { rows } = given();
  expect(await text(encodeRows(rows('select 1 id, 2 "2026" where false'), { format: 'csv' }))).toBe('id,2026\n');
});

it('fails, and publishes nothing, if the query fails after its first rows', async () => {
  const { table, root, rows } = given();
  const sql = "select case when i < 900000 then '1' else 'late' end::int from range(1000000) t(i)";
  const result = rows(sql);
  expect(await failure(writeRows(table, 'disk://a.csv', result))).toMatchObject({
    code: 'INVALID_DATA',
    message: expect.stringContaining("Could not convert string 'late'"),
  });
  expect([result.count > 0, readdirSync(root)]).toEqual([true, []]);
});

it('binds params as values', async () => {
  const { ask } = given();
  const params = {
    text: "'; drop table x; --",
    n: 2n ** 70n,
    at: new Date(5),
    ids: [1, 2.5],
    none: [],
    bytes: new Uint8Array([1]),
    unused: {},
  };
  expect(await ask('select $text t, $n n, $at "at", 2.5 in $ids a, 1 in $none b, $bytes "bytes"', { params })).toEqual([
    { t: params.text, n: params.n, at: params.at, a: true, b: false, bytes: params.bytes },
  ]);
  expect(await ask('select ? + ? n', { params: [1, 2] })).toEqual([{ n: 3 }]);
  expect((await failure(ask('select $constructor'))).message).toContain('needs a value for $constructor');
  expect((await failure(ask('select ?', { params: [1, 2] }))).message).toContain('takes 1 params');
  expect((await failure(ask('select $a', { params: { a: [1, 'x'] } }))).message).toContain('of one kind');
});

it('rounds no param to the type that it is compared with', async () => {
  const { ask } = given({ 'a.csv': 'id,price,day,code\n1,5.25,2026-01-01,007\n2,7.00,2026-01-02,7\n' });
  const ids = async (where, value) =>
    (await ask(`select id from 'disk://a.csv' where ${where}`, { params: { value } })).map(({ id }) => id);
  expect(await ids('price > $value', '5.249')).toEqual([1, 2]);
  expect(await ids('id >= $value', '1.4')).toEqual([2]);
  expect(await ids('id >= $value', '14e-1')).toEqual([2]);
  expect(await ids('code = $value', '7')).toEqual([2]);
  expect((await failure(ids('day >= $value', '2026-01-01 12:00'))).message).toContain('write $value::timestamp');
  expect((await failure(ids('code in $value', '007,8'))).message).toContain('takes a list');
});
