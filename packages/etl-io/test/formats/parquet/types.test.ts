import { collect, failure } from '#support/files';
import { columnBatch, encodeRows, isoText, keepJsonText, readRows, RowStream } from '@crossmount/etl-io';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { withFineTime } from '../../../src/contract/originals.js';
import { readRuns, writeRuns } from '../../../src/formats/parquet/run-lengths.js';
import { append, duck, EVERY_TYPE, fromDuck, numbered, read, saved, table, told, typesIn, written } from './support.js';

const QUIET = { onWarning: () => undefined };
const valuesIn = async (path) => (await read(path, QUIET)).map(({ a }) => a);
const textsIn = async (path) => (await duck(`SELECT a::VARCHAR AS a FROM '${path}'`)).map(({ a }) => a);
const groupsIn = (path) => parquetMetadata(readFileSync(path)).row_groups;
const sized = (type, metadata) => ({ type, metadata });
const fine = (text, nanoseconds, isLocal = false) => withFineTime(new Date(text), { nanoseconds, isLocal });

const EDGES = {
  BOOLEAN: ['true', 'false'],
  TINYINT: ['-128', '127'],
  UTINYINT: ['0', '255'],
  SMALLINT: ['-32768', '32767'],
  USMALLINT: ['0', '65535'],
  INTEGER: ['-2147483648', '2147483647'],
  UINTEGER: ['0', '4294967295'],
  BIGINT: ['-9223372036854775808', '9223372036854775807'],
  UBIGINT: ['0', '18446744073709551615'],
  FLOAT: ['0.1', '-3.4028235e38', 'nan', '-0.0', '1e-45'],
  DOUBLE: ['0.1', '-inf', '5e-324'],
  'DECIMAL(4, 2)': ['-99.99', '0.01'],
  'DECIMAL(18, 3)': ['-999999999999999.999', '0'],
  'DECIMAL(38, 10)': ['-9999999999999999999999999999.9999999999', '-0.0000000256', '1'],
  VARCHAR: ['', 'é😀', 'x'.repeat(2000)],
  BLOB: ['\\xFF\\x00', ''],
  DATE: ['0044-03-15 (BC)', '1969-12-31', '10000-01-01'],
  TIME: ['00:00:00.000001', '24:00:00'],
  TIME_NS: ['23:59:59.999999999'],
  TIMETZ: ['01:02:03.000004+00'],
  TIMESTAMP_MS: ['1969-12-31 23:59:59.999'],
  TIMESTAMP: ['1969-12-31 23:59:59.999999', '0001-01-01 00:00:00.000001', '9999-12-31 23:59:59.999999'],
  TIMESTAMP_NS: ['1677-09-22 00:00:00.000000001', '2262-04-11 23:47:16.854775806'],
  TIMESTAMPTZ: ['2026-01-02 03:04:05.000006+00'],
  INTERVAL: ['1 year 2 days 3.007 seconds'],
  UUID: ['ffffffff-ffff-ffff-ffff-ffffffffffff'],
  JSON: ['null', '"123"', '0.12345678901234567890123', '{"b": 1.0, "2": [1e2]}'],
  'JSON[]': ['[1.0, null]'],
  'SMALLINT[][]': ['[[1, NULL], [], NULL]'],
  'MAP(INTEGER, FLOAT)': ['{2=0.1, 1=NULL}', '{}'],
  'MAP(TIMESTAMP, BOOLEAN)': ['{"2026-01-01 00:00:00.000001"=true}'],
  'MAP(DOUBLE, DATE)': ['{1.5=2026-01-01}'],
  'MAP(BOOLEAN, JSON)': ['{true=1.50}'],
  'MAP(BLOB, UUID)': ['{abc=NULL}'],
  'STRUCT(t TIMESTAMP, j JSON)': ['{"t": "2026-01-01 00:00:00.000001", "j": 1.0}'],
};

describe('DuckDB describes a file and its conversion alike, and finds no row that differs', () => {
  const columns = Object.entries(EDGES).map(
    ([type, texts], index) => `[${texts.map((text) => `'${text}'`)}][range % 6 + 1]::${type} AS c${index}`,
  );
  const tentatively = (path) =>
    new RowStream(async function* () {
      for await (const batch of readRows(table, path, QUIET).open()) yield { ...batch, isTentative: true };
    });

  it.each([
    ['from a file', 60, (path) => readRows(table, path, QUIET)],
    ['from a pipeline', 60, tentatively],
    ['with no rows', 0, tentatively],
  ])('%s', async (_, count, source) => {
    const path = await fromDuck(`SELECT ${columns} FROM range(${count})`);
    const copy = await written(source(path), { onWarning: expect.unreachable });
    expect(await typesIn(copy)).toEqual(await typesIn(path));
    const textsOf = (file) => duck(`SELECT COLUMNS(*)::VARCHAR FROM '${file}'`);
    expect(await textsOf(copy)).toEqual(await textsOf(path));
  });
});

describe('a type that a database tells', () => {
  it.each([
    [sized('integer', { bits: 16, native: 'int2' }), [-5], 'SMALLINT', ['-5']],
    [sized('integer', { bits: 64, unsigned: true }), [1, 2n ** 63n], 'UBIGINT', ['1', '9223372036854775808']],
    [sized('float', { bits: 32 }), [0.1, Math.fround(0.2), 2097152.2], 'FLOAT', ['0.1', '0.2', '2097152.25']],
    [sized('decimal', { precision: 5, scale: 2 }), ['-1.50'], 'DECIMAL(5,2)', ['-1.50']],
    [sized('decimal'), ['1.5', '0.25'], 'DECIMAL(38,2)', ['1.50', '0.25']],
    [sized('decimal', { precision: 2, scale: -3 }), ['12000'], 'DECIMAL(38,0)', ['12000']],
    [sized('time', { precision: 0 }), ['24:00:00'], 'TIME', ['24:00:00']],
    [
      sized('datetime', { precision: 6, local: true }),
      ['2026-01-01T10:10:10.123456', '1969-12-31 23:59:59'],
      'TIMESTAMP',
      ['2026-01-01 10:10:10.123456', '1969-12-31 23:59:59'],
    ],
    [
      sized('datetime', { precision: 3 }),
      ['2026-01-01T10:10:10.12'],
      'TIMESTAMP WITH TIME ZONE',
      ['2026-01-01 10:10:10.12+00'],
    ],
    [{ type: 'list', of: sized('integer', { bits: 32 }) }, [[1, null], null], 'INTEGER[]', ['[1, NULL]', null]],
  ])('%j is written as told', async (type, values, name, texts) => {
    const path = await written(told(type, values), { onWarning: expect.unreachable });
    expect([await typesIn(path), await textsIn(path)]).toEqual([[name], texts]);
    expect(readFileSync(path).includes('native')).toBe(false);
    await append(path, told(type, values));
    expect(await textsIn(path)).toEqual([...texts, ...texts]);
  });

  it("tells JSON's null from a missing value", async () => {
    const rows = [{ a: null }, { a: null }, { a: '1' }];
    keepJsonText(rows[0], 'a', 'null');
    keepJsonText(rows[2], 'a', '"1"');
    const source = new RowStream(async function* () {
      yield { rows, schema: { columns: [{ name: 'a', type: 'json' }] }, isTentative: true };
    });
    expect(await textsIn(await written(source, { rowGroupSize: 2 }))).toEqual(['null', null, '"1"']);
  });

  const [LOCAL, ZONED] = [sized('datetime', { precision: 6, local: true }), sized('datetime', { precision: 3 })];
  const MISFITS = [
    [sized('decimal', { precision: 5, scale: 2 }), '1.5', 'NaN', 'VARCHAR'],
    [sized('decimal'), '1', `0.${'1'.repeat(50)}`, 'VARCHAR'],
    [sized('date'), '2026-01-01', 'infinity', 'VARCHAR'],
    [sized('time'), '10:00:00.500', '838:59:59', 'VARCHAR'],
    [sized('time', { precision: 3 }), '10:00:00', '10:00:00.000000001', 'TIME_NS'],
    [sized('uuid'), '00112233-4455-6677-8899-AABBCCDDEEFF', 'none', 'VARCHAR'],
    [sized('integer', { bits: 32 }), 1, 3e9, 'BIGINT'],
    [sized('integer', { bits: 8, unsigned: true }), 1, -1, 'BIGINT'],
    [sized('integer', { bits: 32 }), 1, 1.5, 'DOUBLE'],
    [sized('float', { bits: 32 }), 0.1, 0.123456789012, 'DOUBLE'],
    [sized('json'), 1.5, NaN, 'DOUBLE'],
    [LOCAL, '2026-01-01 10:10:10', '0000-00-00 00:00:00', 'VARCHAR'],
    [LOCAL, '2026-01-01T10:10:10', '2026-02-30T10:10:10', 'VARCHAR'],
    [{ type: 'list', of: sized('date') }, ['2026-01-01'], ['infinity'], 'VARCHAR[]'],
    [{ type: 'list', of: sized('integer', { bits: 16 }) }, null, [[1]], 'JSON'],
  ];

  it.each(MISFITS)('%j with %j is widened at a late %j, and changes no value', async (type, usual, odd, name) => {
    const onWarning = vi.fn();
    const values = [...numbered(10_500, () => usual), odd, null, usual];
    const path = await written(told(type, values), { onWarning, rowGroupSize: 4100 });
    expect(await typesIn(path)).toEqual([name]);
    expect(await valuesIn(path)).toEqual(values);
    expect(groupsIn(path)).toHaveLength(3);
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('column "a" is written as')]]);
  });

  it.each(MISFITS)('%j with %j gives way to an early %j', async (type, usual, odd) => {
    expect(await valuesIn(await written(told(type, [usual, odd]), QUIET))).toEqual([usual, odd]);
  });

  it.each([
    [sized('decimal'), '1.5', '0.125', 'DECIMAL(38,3)', ['1.500', '0.125']],
    [sized('decimal', { precision: 2, scale: 1 }), '1.5', '100.0', 'DECIMAL(38,1)', ['1.5', '100.0']],
    [sized('integer'), 1, 2n ** 60n, 'BIGINT', [1, 2n ** 60n]],
    [sized('integer', { bits: 64 }), 1, 2n ** 60n, 'BIGINT', [1, 2n ** 60n]],
    [sized('string'), 'a', null, 'VARCHAR', ['a', null]],
  ])('%j with %j takes a late %o', async (type, usual, odd, name, ends) => {
    const path = await written(told(type, [...numbered(10_000, () => usual), odd]), QUIET);
    expect([await typesIn(path), (await valuesIn(path)).slice(-2)]).toEqual([[name], ends]);
  });

  it.each([
    [ZONED, new Date(0), fine(0, 1), '1970-01-01T00:00:00.000Z', '1970-01-01T00:00:00.000000001Z'],
    [LOCAL, fine(0, 1000, true), new Date(0), '1970-01-01T00:00:00.000001Z', '1970-01-01T00:00:00.000Z'],
    [ZONED, fine(0, 1001), new Date('9999-01-01'), '1970-01-01T00:00:00.000001Z', '9999-01-01T00:00:00.000Z'],
  ])('%j takes a late Date of another unit, zone or range', async (type, usual, odd, ...texts) => {
    const path = await written(told(type, [...numbered(10_000, () => usual), odd]), QUIET);
    expect((await valuesIn(path)).slice(-2).map(isoText)).toEqual(texts);
  });

  it('is widened from a temporary file once the values are many', async () => {
    const values = [...numbered(12_000, (index) => [`${index}.5`, ...numbered(9, () => '1'.repeat(200))]), ['NaN']];
    const type = { type: 'list', of: sized('decimal', { precision: 300, scale: 1 }) };
    const path = await written(told(type, values), { ...QUIET, rowGroupSize: 5000 });
    expect(JSON.stringify(await valuesIn(path)) === JSON.stringify(values)).toBe(true);
  });

  it('fails where no type holds the values', async () => {
    const error = await failure(written(told(sized('date'), [...numbered(10_000, () => '2026-01-01'), 5])));
    expect(error).toMatchObject({ row: 10_001, column: 'a', value: 5 });
  });

  it("gives way to the writer's own schema, which is firm", async () => {
    const schema = { columns: [{ name: 'a', ...sized('integer', { bits: 8 }) }] };
    const source = (value) => told(sized('integer', { bits: 32 }), [value]);
    expect(await typesIn(await written(source(1), { schema }))).toEqual(['TINYINT']);
    const error = await failure(written(source(300), { schema }));
    expect(error).toMatchObject({ row: 1, column: 'a' });
    expect(error.message).not.toContain('give a schema');
  });
});

describe('a file of the first release', () => {
  const copy = () => saved(readFileSync(new URL('../../fixtures/parquet-v1.parquet', import.meta.url)));

  it('takes its own rows', async () => {
    const path = copy();
    await append(path, readRows(table, copy()));
    expect(await read(path)).toEqual([...EVERY_TYPE.rows, ...EVERY_TYPE.rows]);
  });

  it('keeps its types against told ones, and warns of digits that it cannot hold', async () => {
    const [path, onWarning] = [copy(), vi.fn()];
    const source = await fromDuck(
      `SELECT 1::TINYINT AS integer, 0.5::FLOAT AS float, TIMESTAMP '2026-01-01 00:00:00.001002' AS datetime`,
    );
    await append(path, readRows(table, source, QUIET), { onWarning, compression: 'zstd' });
    expect(await typesIn(path)).toEqual(await typesIn(copy()));
    const datetime = new Date('2026-01-01T00:00:00.001Z');
    expect((await read(path)).at(-1)).toMatchObject({ integer: 1, float: 0.5, datetime });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('finer digits are dropped')]]);
  });
});

describe('Dates with no told type', () => {
  it.each([
    [fine(0, 1000, true), 'TIMESTAMP'],
    [fine(-1, 999_999, true), 'TIMESTAMP_NS'],
    [fine(0, 1000), 'TIMESTAMP WITH TIME ZONE'],
  ])('keep their digits and their lack of a zone', async (a, name) => {
    const path = await written([{ a }]);
    expect([await typesIn(path), (await valuesIn(path)).map(isoText)]).toEqual([[name], [isoText(a)]]);
  });

  it('are instants once they are read with a timeZone', async () => {
    const source = await fromDuck(`SELECT TIMESTAMP '2026-07-01 12:00:00.000001' AS a`);
    const path = await written(readRows(table, source, { ...QUIET, timeZone: 'Europe/Paris' }));
    expect((await valuesIn(path)).map(isoText)).toEqual(['2026-07-01T10:00:00.000001Z']);
  });
});

describe('options', () => {
  const rows = numbered(30_000, (id) => ({ id, text: `text ${id}`, kind: id % 7 }));

  it.each(['snappy', 'zstd', 'gzip', 'none'])('compression %s, in groups of rowGroupSize', async (compression) => {
    const path = await written(rows, { compression, rowGroupSize: 25_000 });
    const codec = compression === 'none' ? 'UNCOMPRESSED' : compression.toUpperCase();
    expect(groupsIn(path).map((group) => [Number(group.num_rows), group.columns[0].meta_data.codec])).toEqual([
      [25_000, codec],
      [5000, codec],
    ]);
    const matching = `SELECT count(*)::INT AS n FROM '${path}' WHERE text = 'text ' || id AND kind = id % 7`;
    expect(await duck(matching)).toEqual([{ n: 30_000 }]);
    expect(JSON.stringify(await read(path)) === JSON.stringify(rows)).toBe(true);
  });

  it.each([
    [{ compression: 'lzo' }, 'one of snappy, zstd, gzip, none'],
    [{ rowGroupSize: 0 }, 'above 0'],
    [{ rowGroupSize: 1.5 }, 'above 0'],
    [{ format: 'csv', compression: 'gzip' }, 'does not apply to writing csv'],
    [{ format: 'xlsx', rowGroupSize: 1 }, 'does not apply to writing xlsx'],
  ])('%j is refused', async (options, text) => {
    const error = await failure(written(rows, options));
    expect([error.code, error.message]).toEqual(['INVALID_ARGUMENT', expect.stringContaining(text)]);
  });
});

it('rows and columns give the same bytes or the same first error, however they are batched', async () => {
  const columns = [
    { name: 'a', ...sized('integer', { bits: 8 }) },
    { name: 'b', ...sized('decimal', { precision: 3, scale: 1 }), nullable: true },
  ];
  const [names, schema] = [['a', 'b'], { columns }];
  const row = fc.record({
    a: fc.integer({ min: -128, max: 140 }),
    b: fc.constantFrom('1.5', '-0.1', '99.90', '0', '07', null, null, '1.5', '100', '1.'),
  });
  const outcome = (batches) => {
    const source = new RowStream(async function* () {
      yield* batches;
    });
    const failed = ({ message, record }) => ({ message, record });
    return collect(encodeRows(source, { format: 'parquet', rowGroupSize: 3 })).then(Buffer.concat, failed);
  };
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
    const values = names.map((name) => rows.map((each) => each[name]));
    const facts = { columns: names, schema };
    expect(await outcome([columnBatch({ names, values, length: rows.length }, facts)])).toEqual(
      await outcome(rows.map((each) => ({ rows: [{ ...each }], ...facts }))),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

it('runs read back as they were written', () => {
  const runs = fc.array(fc.tuple(fc.nat(), fc.constantFrom(1, 1, 7, 8, 9, 200)));
  const property = fc.property(fc.integer({ min: 1, max: 24 }), runs, (width, each) => {
    const values = each.flatMap(([value, times]) => numbered(times, () => value % 2 ** width));
    expect([...readRuns(writeRuns(Int32Array.from(values), width), width, values.length)]).toEqual(values);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});
