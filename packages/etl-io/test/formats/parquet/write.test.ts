import { collect, failure } from '#support/files';
import { RowError } from '@crossmount/etl-io';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { limitsOf } from '../../../src/contract/limits.js';
import { columnBatch } from '../../../src/contract/vectors.js';
import { readParquet } from '../../../src/formats/parquet/read.js';
import { writeParquet } from '../../../src/formats/parquet/write.js';
import { duck, EVERY_TYPE, numbered, read, typesIn, written } from './support.js';

/** The batches of a file, straight from the format. */
function batchesIn(bytes) {
  const file = { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
  const context = { options: {}, limits: limitsOf(), wants: () => true, warn: expect.unreachable };
  return collect(readParquet({ seekable: async () => file }, context));
}

async function bytesOf(batch, options = {}) {
  const batches = (async function* () {
    yield batch;
  })();
  return Buffer.concat(await collect(writeParquet(batches, { options, warn: expect.unreachable })));
}

describe('what is written reads back exactly', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom('__proto__', 'constructor', 'a.b', '\ufeffa', 'array'),
  );
  const day = fc.date({ noInvalidDate: true, min: new Date('0000-01-01'), max: new Date('9999-12-31') });
  const decimal = (precision, scale) => {
    const most = 10n ** BigInt(precision) - 1n;
    const values = fc.bigInt(-most, most).map((units) => {
      const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
      return (units < 0n ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
    });
    return [{ type: 'decimal', metadata: { precision, scale } }, values];
  };
  const time = (digits) =>
    fc
      .tuple(day, fc.nat(10 ** digits - 1))
      .map(
        ([date, units]) =>
          date.toISOString().slice(11, 19) + `.${String(units).padStart(digits, '0')}`.replace(/\.?0*$/, ''),
      );
  const SCALARS = [
    [{ type: 'string' }, fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ufeffa', '\ufffd'))],
    [{ type: 'integer' }, fc.maxSafeInteger()],
    [{ type: 'integer', metadata: { bits: 8 } }, fc.integer({ min: -128, max: 127 })],
    [{ type: 'integer', metadata: { bits: 32, unsigned: true } }, fc.nat().map((half) => 2 * half + 1)],
    [{ type: 'float', metadata: { bits: 32 } }, fc.float()],
    [{ type: 'bigint' }, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
    [{ type: 'bigint', metadata: { unsigned: true } }, fc.bigInt(0n, 2n ** 64n - 1n)],
    [{ type: 'float' }, fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN))],
    ...[decimal(1, 1), decimal(9, 2), decimal(18, 0), decimal(19, 4), decimal(38, 38), decimal(76, 10)],
    [{ type: 'boolean' }, fc.boolean()],
    [{ type: 'date' }, day.map((date) => date.toISOString().slice(0, 10))],
    [{ type: 'time', metadata: { precision: 3 } }, time(3)],
    [{ type: 'time', metadata: { precision: 6 } }, time(6)],
    [{ type: 'time', metadata: { precision: 9 } }, time(9)],
    ...[3, 6].map((precision) => [{ type: 'datetime', metadata: { precision } }, fc.date({ noInvalidDate: true })]),
    [{ type: 'uuid' }, fc.uuid()],
    [
      { type: 'json', nullable: true },
      fc.oneof(
        fc.json({ maxDepth: 2 }).map((text) => JSON.parse(text)),
        fc.constant([2n ** 70n]),
      ),
    ],
    [{ type: 'bytes' }, fc.uint8Array()],
  ];
  const orNull = ([type, values]) => [{ ...type, nullable: true }, fc.option(values)];
  const structureOf = (members) => [
    { type: 'structure', columns: members.map(([name, [type]]) => ({ name, ...type })) },
    fc.tuple(...members.map(([name, [, values]]) => fc.tuple(fc.constant(name), values))).map(Object.fromEntries),
  ];
  const membersOf = (typed) =>
    fc.uniqueArray(fc.tuple(name, typed), { minLength: 1, maxLength: 3, selector: ([key]) => key });
  const { typed } = fc.letrec((tie) => ({
    plain: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...SCALARS),
      tie('typed').map(([of, items]) => [{ type: 'list', of }, fc.array(items, { maxLength: 3 })]),
      tie('typed').map(([of, items]) => [
        { type: 'map', of },
        fc.array(fc.tuple(name, items), { maxLength: 3 }).map(Object.fromEntries),
      ]),
      membersOf(tie('typed')).map(structureOf),
    ),
    typed: fc.tuple(tie('plain'), fc.boolean()).map(([plain, isNullable]) => (isNullable ? orNull(plain) : plain)),
  }));

  /** Unlike a matcher, it sees a key named __proto__ and minds none named constructor. */
  const spelt = (value) =>
    typeof value === 'object' && value && Object.getPrototypeOf(value) === Object.prototype
      ? { entries: Object.entries(value).map(spelt) }
      : Array.isArray(value)
        ? value.map(spelt)
        : value;

  async function expectExact(columns, rows) {
    const names = columns.map((column) => column.name);
    const inRows = { rows, columns: names, schema: { columns } };
    const batches = await batchesIn(await bytesOf(inRows));
    expect(spelt(batches.flatMap((batch) => batch.rows))).toEqual(spelt(rows));
    expect(batches[0].schema).toEqual({ columns });
    expect(batches[0].columns).toEqual(names);
    const values = names.map((name) => rows.map((row) => row[name]));
    const inColumns = columnBatch({ names, values, length: rows.length }, { columns: names, schema: { columns } });
    // Snappy's choice of matches depends on the pages before.
    const plain = { compression: 'none' };
    expect((await bytesOf(inColumns, plain)).equals(await bytesOf(inRows, plain))).toBe(true);
  }

  it.each(SCALARS)('as %j, with and without a dictionary', async (type, values) => {
    const property = fc.asyncProperty(fc.array(values), fc.constantFrom(1, 30), (some, times) =>
      expectExact([{ name: 'a', ...type }], numbered(times, () => some.map((a) => ({ a }))).flat()),
    );
    await fc.assert(property, { seed: 5, numRuns: 30 });
  });

  it('in any nesting, under any names', async () => {
    const tables = membersOf(typed)
      .map(structureOf)
      .chain(([{ columns }, row]) => fc.tuple(fc.constant(columns), fc.array(row)));
    await fc.assert(
      fc.asyncProperty(tables, ([columns, rows]) => expectExact(columns, rows)),
      { seed: 5, numRuns: 300 },
    );
  });

  it('with no schema', async () => {
    const rows = fc.array(
      fc.json({ maxDepth: 3 }).map((text) => ({ a: JSON.parse(text) })),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(rows, async (rows) => {
      expect(spelt((await batchesIn(await bytesOf({ rows })))[0].rows)).toEqual(spelt(rows));
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('across pages and row groups, which are bounded by rows and by bytes', async () => {
    const groupsIn = (path) => parquetMetadata(readFileSync(path)).row_groups.map((group) => Number(group.num_rows));
    const short = numbered(120_000, (id) => ({ id, tags: numbered(id % 3, (tag) => (tag ? null : `t${id}`)) }));
    const path = await written(short);
    expect(JSON.stringify(await read(path)) === JSON.stringify(short)).toBe(true);
    expect(groupsIn(path)).toEqual([100_000, 20_000]);
    expect(await duck(`SELECT count(*)::INT AS n FROM '${path}' WHERE tags[1] = 't' || id`)).toEqual([{ n: 80_000 }]);
    const text = 'x'.repeat(1024 ** 2);
    expect(groupsIn(await written(numbered(40, () => ({ text }))))).toEqual([32, 8]);
  });

  it('from a file of the first release', async () => {
    const path = fileURLToPath(new URL('../../fixtures/parquet-v1.parquet', import.meta.url));
    expect(await read(path)).toEqual(EVERY_TYPE.rows);
    expect((await batchesIn(readFileSync(path)))[0].schema).toMatchObject(EVERY_TYPE.schema);
  });

  it('when there are no rows, or no columns either', async () => {
    const path = await written([], { schema: EVERY_TYPE.schema });
    expect(await batchesIn(readFileSync(path))).toMatchObject([{ rows: [], schema: EVERY_TYPE.schema }]);
    expect(await duck(`FROM '${path}'`)).toEqual([]);
    expect(await read(await written([]))).toEqual([]);
    expect(await read(await written([{}, {}]))).toEqual([{}, {}]);
  });
});

describe('with no schema', () => {
  it.each([
    [['007', '1'], 'VARCHAR'],
    [[1, null], 'BIGINT'],
    [[1, 1.5], 'DOUBLE'],
    [[1, 2 ** 60], 'DOUBLE'],
    [[1n], 'BIGINT'],
    [[2n ** 70n], 'JSON'],
    [[1, 'a'], 'JSON'],
    [[new Date(5)], 'TIMESTAMP WITH TIME ZONE'],
    [[new Uint8Array([200])], 'BLOB'],
    [[[], ['a']], 'VARCHAR[]'],
    [[{ x: 1 }, { x: null }], 'STRUCT(x BIGINT)'],
    [[{ x: 1 }, { y: 1 }], 'JSON'],
    [[null], 'VARCHAR'],
  ])('%o is %s', async (values, type) => {
    const rows = values.map((a) => ({ a }));
    const path = await written(rows);
    expect(await typesIn(path)).toEqual([type]);
    expect(await read(path)).toEqual(rows);
  });

  it('a Map is a map, a Set a list, and numbers among bigints are bigints', async () => {
    const path = await written([{ a: new Map([[1, true]]), b: new Set(['x']), c: 1 }, { c: 2n ** 60n }]);
    expect(await read(path)).toEqual([
      { a: { 1: true }, b: ['x'], c: 1n },
      { a: null, b: null, c: 2n ** 60n },
    ]);
  });

  it('a column that starts with nulls takes the type of its first values, even a row group later', async () => {
    const last = { list: [1], number: 2, date: new Date(3), flag: true, object: { a: 1 } };
    const path = await written([
      ...numbered(110_000, () => ({ list: [0], number: null, date: null, flag: null, object: null })),
      last,
    ]);
    expect(await typesIn(path)).toEqual(['BIGINT[]', 'DOUBLE', 'TIMESTAMP WITH TIME ZONE', 'BOOLEAN', 'JSON']);
    expect(
      await duck(`SELECT count(number)::INT AS n, count(flag)::INT AS f, epoch_ms(max(date))::INT AS d FROM '${path}'`),
    ).toEqual([{ n: 1, f: 1, d: 3 }]);
    expect((await read(path)).at(-1)).toEqual(last);
  });

  it.each([
    [1, 1.5, '1.5'],
    [1, '2', '"2"'],
    [1, 2n ** 60n, '1152921504606846976'],
    [0.5, 2n ** 53n + 1n, '9007199254740993'],
    ['a', 1, '1'],
    ['a', '\ud800', 'well-formed'],
    [new Date(0), new Date(NaN), 'an invalid Date'],
    [[1], ['a'], 'an item of the column'],
    [{ x: 1 }, { x: 1, y: 2 }, 'not "y"'],
    [{}, { at: new Date(0) }, 'would become text'],
  ])('after %o, %o is refused with its place and the fix', async (usual, odd, text) => {
    const error = await failure(written([...numbered(10_000, () => ({ a: usual })), { a: odd }]));
    expect(error).toBeInstanceOf(RowError);
    expect(error).toMatchObject({ row: 10_001, column: 'a' });
    expect(error.message).toContain(text);
    expect(error.message).toContain('give a schema');
  });
});

describe('a decimal', () => {
  const schemaWith = (metadata) => ({ columns: [{ name: 'a', type: 'decimal', metadata }] });

  it('of no given size takes 38 digits and the longest fraction', async () => {
    const path = await written([{ a: '1.5' }, { a: '-20.125' }], { schema: schemaWith() });
    expect(await typesIn(path)).toEqual(['DECIMAL(38,3)']);
    expect(await read(path)).toEqual([{ a: '1.500' }, { a: '-20.125' }]);
  });

  it.each(['1.234', '100.00'])('%s is not cut to fit', async (a) => {
    const error = await failure(written([{ a }], { schema: schemaWith({ precision: 4, scale: 2 }) }));
    expect(error).toMatchObject({ row: 1, column: 'a', value: a });
  });

  it('of an impossible size is refused', async () => {
    const error = await failure(written([], { schema: schemaWith({ precision: 2, scale: 3 }) }));
    expect(error.code).toBe('INVALID_ARGUMENT');
  });
});
