import { failure } from '#support/files';
import { readRows } from '@crossmount/etl-io';
import { describe, expect, it, vi } from 'vitest';
import { duck, EVERY_TYPE, fromDuck, numbered, read, table, written } from './support.js';

describe('DuckDB reads our file', () => {
  it('with the right types and values', async () => {
    const path = await written(EVERY_TYPE.rows, { schema: EVERY_TYPE.schema });
    const described = await duck(`DESCRIBE FROM '${path}'`);
    const texts = await duck(
      `SELECT COLUMNS(*)::VARCHAR FROM (SELECT * REPLACE (epoch_ms(datetime) AS datetime) FROM '${path}')`,
    );
    expect(described.map(({ column_name: name, column_type: type }) => [type, texts[0][name], texts[1][name]])).toEqual(
      [
        ['VARCHAR', 'é😀', ''],
        ['BIGINT', '7', '-9007199254740991'],
        ['BIGINT', '8', '9223372036854775807'],
        ['DOUBLE', '0.1', '1e+300'],
        ['DECIMAL(9,2)', '-0.05', '9999999.99'],
        ['DECIMAL(18,4)', '12.5000', '-99999999999999.9999'],
        ['DECIMAL(38,10)', '-1.0000000001', '9999999999999999999999999999.9999999999'],
        ['BOOLEAN', 'true', 'false'],
        ['DATE', '2026-02-28', '0001-01-01'],
        ['TIME', '12:34:56.000001', '00:00:00'],
        ['TIMESTAMP WITH TIME ZONE', '1772282096789', '-1'],
        ['UUID', '00112233-4455-6677-8899-aabbccddeeff', 'ffffffff-ffff-ffff-ffff-ffffffffffff'],
        ['JSON', '{"long":9007199254740993}', '[]'],
        ['BLOB', '\\x00\\xFF', ''],
        ['BIGINT[]', '[1, NULL]', '[]'],
        ['MAP(VARCHAR, VARCHAR)', '{a=b}', '{}'],
        ['STRUCT(x DOUBLE)', "{'x': 1.5}", "{'x': NULL}"],
      ],
    );
    expect(texts[2]).toEqual(EVERY_TYPE.rows[2]);
  });

  it('whose pages change between nulls, a dictionary and plain values', async () => {
    const rows = numbered(40_000, (n) => ({ n, a: n < 9000 ? null : n < 25_000 ? (n % 300) / 2 : n / 2 }));
    const path = await written(rows);
    const expected = 'CASE WHEN n < 9000 THEN NULL WHEN n < 25000 THEN (n % 300) / 2 ELSE n / 2 END';
    expect(await duck(`SELECT count(*)::INT AS n FROM '${path}' WHERE a IS NOT DISTINCT FROM ${expected}`)).toEqual([
      { n: 40_000 },
    ]);
    expect(await duck(`SELECT n::INT AS n FROM '${path}' WHERE a = 19999.5`)).toEqual([{ n: 39_999 }]);
    expect(await read(path)).toEqual(rows);
  });

  it('and skips no row by our statistics', async () => {
    const columns = [
      { name: 'text', type: 'string' },
      { name: 'decimal', type: 'decimal' },
      { name: 'unsigned', type: 'bigint' },
      { name: 'float', type: 'float' },
    ];
    const rows = [
      { text: '😀', decimal: '-1.5', unsigned: 1n, float: 1 },
      { text: '\uff21', decimal: '2.5', unsigned: 2n ** 63n, float: NaN },
      { text: 'a'.repeat(100), decimal: '0.0', unsigned: 2n, float: 2 },
    ];
    const path = await written(rows, { schema: { columns } });
    for (const row of rows) {
      for (const [name, value] of Object.entries(row)) {
        const found = await duck(`SELECT count(*)::INT AS n FROM '${path}' WHERE "${name}" = '${value}'`);
        expect(found, `${name} ${value}`).toEqual([{ n: 1 }]);
      }
    }
  });
});

const VALUES = [
  ['true', true],
  ['(-128)::TINYINT', -128],
  ['255::UTINYINT', 255],
  ['65535::USMALLINT', 65535],
  ['(-2147483648)::INTEGER', -2147483648],
  ['4294967295::UINTEGER', 4294967295],
  ['5::BIGINT', 5n],
  ['(-9223372036854775808)::BIGINT', -(2n ** 63n)],
  ['18446744073709551615::UBIGINT', 2n ** 64n - 1n],
  ['0.1::FLOAT', Math.fround(0.1)],
  ["'-inf'::DOUBLE", -Infinity],
  ['-0.05::DECIMAL(4, 2)', '-0.05'],
  ['123456789012345.678::DECIMAL(18, 3)', '123456789012345.678'],
  ['-1.5::DECIMAL(38, 2)', '-1.50'],
  ['-1234567890123456789012345678.0123456789::DECIMAL(38, 10)', '-1234567890123456789012345678.0123456789'],
  ["chr(65279) || 'é😀'", '\ufeffé😀'],
  ["'b'::ENUM('a', 'b')", 'b'],
  ["'\\xFF\\x00'::BLOB", new Uint8Array([255, 0])],
  ["DATE '1969-12-31'", '1969-12-31'],
  ["TIME '23:59:59.000001'", '23:59:59.000001'],
  ["'01:02:03.123456789'::TIME_NS", '01:02:03.123456789'],
  ["TIMESTAMP '1969-12-31 23:59:59.999'", new Date(-1)],
  ["TIMESTAMP_MS '9999-12-31 23:59:59.999'", new Date('9999-12-31T23:59:59.999Z')],
  ["TIMESTAMP_NS '2026-01-02 03:04:05.006'", new Date('2026-01-02T03:04:05.006Z')],
  ["TIMESTAMPTZ '2026-01-02 03:04:05+02'", new Date('2026-01-02T01:04:05Z')],
  ["INTERVAL '1 year 2 days 3.5 seconds'", 'P12M2DT3.5S'],
  ["UUID 'f0112233-4455-6677-8899-aabbccddeeff'", 'f0112233-4455-6677-8899-aabbccddeeff'],
  [`'{"n": 9007199254740993}'::JSON`, { n: 9007199254740993n }],
  ['[[1, NULL], [], NULL]', [[1, null], [], null]],
  ["MAP {DATE '2026-01-01': [{'a': 1}]}", { '2026-01-01': [{ a: 1 }] }],
  ["{'a.b': 1, 'a': {'b': 2, 'c': NULL::INT}}", { 'a.b': 1, a: { b: 2, c: null } }],
];

describe("we read DuckDB's file", () => {
  it.each(['V1', 'V2'])('of every type in %s', async (version) => {
    const columns = VALUES.map(([sql], index) => `CASE WHEN range % 2 = 0 THEN ${sql} END AS c${index}`);
    const row = Object.fromEntries(VALUES.map(([, value], index) => [`c${index}`, value]));
    const nulls = Object.fromEntries(VALUES.map((_, index) => [`c${index}`, null]));
    // DuckDB uses dictionaries only for the longer one.
    for (const count of [2, 100]) {
      const path = await fromDuck(`SELECT ${columns} FROM range(${count})`, `PARQUET_VERSION ${version}`);
      const expected = numbered(count, (index) => (index % 2 ? nulls : row));
      expect(await read(path)).toEqual(expected);
      expect(await read(await written(readRows(table, path)))).toEqual(expected);
    }
  });

  it.each(
    ['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'].flatMap((codec) => [
      [codec, 'V1'],
      [codec, 'V2'],
    ]),
  )('of several row groups with %s in %s', async (codec, version) => {
    const path = await fromDuck(
      `SELECT range * range AS big, range::INT AS small, range / 4 AS float, 'text ' || range AS text,
          'kind ' || range % 5 AS kind, range(range % 3) AS list, NULL::INT AS nothing FROM range(5000)`,
      `COMPRESSION ${codec}, PARQUET_VERSION ${version}, ROW_GROUP_SIZE 2048`,
    );
    expect(await read(path)).toEqual(
      numbered(5000, (n) => ({
        big: BigInt(n * n),
        small: n,
        float: n / 4,
        text: `text ${n}`,
        kind: `kind ${n % 5}`,
        list: numbered(n % 3, BigInt),
        nothing: null,
      })),
    );
  });

  it('with __proto__ as data', async () => {
    const path = await fromDuck(`SELECT {'__proto__': MAP {'__proto__': 1}} AS __proto__`);
    expect(JSON.stringify(await read(path))).toBe('[{"__proto__":{"__proto__":{"__proto__":1}}}]');
  });

  it('into rows that share no object', async () => {
    const [one, other] = await read(await fromDuck(`SELECT DATE '2026-01-01'::TIMESTAMP AS a FROM range(100)`));
    expect(one.a).toEqual(other.a);
    expect(one.a).not.toBe(other.a);
  });

  it('and warn once of digits below a millisecond', async () => {
    const onWarning = vi.fn();
    const path = await fromDuck('SELECT make_timestamp(range - 1) AS a FROM range(3)');
    expect((await read(path, { onWarning })).map(({ a }) => a.getTime())).toEqual([-1, 0, 0]);
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('below a millisecond')]]);
  });

  it('with timeZone for the timestamps that have no zone', async () => {
    const options = { timeZone: 'Europe/Paris' };
    const path = await fromDuck(
      `SELECT TIMESTAMP '2026-07-01 12:00:00' AS a, TIMESTAMPTZ '2026-07-01 12:00:00+00' AS b`,
    );
    expect(await read(path, options)).toEqual([{ a: new Date('2026-07-01T10:00Z'), b: new Date('2026-07-01T12:00Z') }]);
    const skipped = await fromDuck(`SELECT TIMESTAMP '2026-03-29 02:30:00' AS a`);
    expect((await failure(read(skipped, options))).message).toContain('skip 2026-03-29T02:30');
  });

  it('and take a row with an infinite date or timestamp as broken', async () => {
    const path = await fromDuck(
      `FROM (VALUES (1, [DATE 'infinity'], NULL), (2, [], TIMESTAMP '-infinity'), (3, [DATE '2026-01-01'], NULL)) t(id, a, b)`,
    );
    const broken = [];
    expect(await read(path, { onInvalid: (error) => broken.push(error) })).toEqual([
      { id: 3, a: ['2026-01-01'], b: null },
    ]);
    expect(broken).toMatchObject([
      { row: 1, column: 'a' },
      { row: 2, column: 'b' },
    ]);
  });

  it('without its VARIANT column, which is refused', async () => {
    const path = await fromDuck('SELECT 1 AS id, 1.5::VARIANT AS a');
    expect((await failure(read(path))).message).toMatch(/column "a".*VARIANT/);
    expect(await read(path, { columns: ['id'] })).toEqual([{ id: 1 }]);
  });
});
