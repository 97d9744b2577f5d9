import { failure } from '#support/files';
import { readRows } from '@crossmount/etl-io';
import { parquetMetadata } from 'hyparquet';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { append, duck, EVERY_TYPE, fromDuck, read, table, written } from './support.js';

describe('appending', () => {
  it('keeps the row groups byte for byte, and the types', async () => {
    const path = await written(EVERY_TYPE.rows, { schema: EVERY_TYPE.schema });
    const before = readFileSync(path);
    await append(path, EVERY_TYPE.rows);
    const data = before.subarray(0, -8 - parquetMetadata(before).metadata_length);
    expect(readFileSync(path).subarray(0, data.length)).toEqual(data);
    expect(await read(path)).toEqual([...EVERY_TYPE.rows, ...EVERY_TYPE.rows]);
  });

  it("writes in another tool's types, and keeps its statistics and metadata", async () => {
    const path = await fromDuck(
      `SELECT -1::TINYINT AS tiny, 4294967295::UINTEGER AS u32, 18446744073709551615::UBIGINT AS u64, 0.5::FLOAT AS f,
        -123456789012345678901234567890.12::DECIMAL(38, 2) AS d, TIMESTAMP '2026-07-01 12:00:00' AS clock,
        TIMESTAMP_NS '2026-07-01 12:00:00.001' AS ns, MAP {1: [2]} AS m`,
      "COMPRESSION zstd, KV_METADATA {owner: 'sales'}",
    );
    const statistics = `SELECT stats_min_value, stats_max_value FROM parquet_metadata('${path}') WHERE row_group_id =`;
    const before = await duck(`${statistics} 0`);
    const options = { timeZone: 'Asia/Tokyo' };
    await append(path, readRows(table, path, options), options);
    const [first, second] = await duck(`FROM '${path}'`);
    expect(second).toEqual(first);
    expect(await duck(`${statistics} 0`)).toEqual(before);
    expect(await duck(`${statistics} 1`)).toEqual(before);
    expect(await duck(`SELECT decode(value) AS value FROM parquet_kv_metadata('${path}')`)).toEqual([
      { value: 'sales' },
    ]);
  });

  it('to a file with no columns starts it anew', async () => {
    const path = await written([]);
    await append(path, [{ a: 1 }]);
    expect(await read(path)).toEqual([{ a: 1 }]);
  });

  it.each([
    ['1::TINYINT', { a: 128 }, 'from -128 to 127'],
    ['1::FLOAT', { a: 0.1 }, '32-bit floats'],
    ["TIME '01:00:00'", { a: '01:00:00.0000001' }, 'up to 6 decimals'],
    ["DATE '2026-01-01'", { a: '2026-02-30' }, 'YYYY-MM-DD'],
    ['1', { b: 1 }, 'no such column'],
    ['INTERVAL 1 DAY', { a: '1 day' }, 'durations such as'],
    ['1::VARIANT', { a: null }, 'cannot be appended to'],
  ])('to %s refuses %o and leaves the file', async (value, row, text) => {
    const path = await fromDuck(`SELECT ${value} AS a`);
    const before = readFileSync(path);
    expect((await failure(append(path, [row]))).message).toContain(text);
    expect(readFileSync(path)).toEqual(before);
  });

  it('refuses null for a required column', async () => {
    const path = await written([{ a: 1 }], { schema: { columns: [{ name: 'a', type: 'integer' }] } });
    expect((await failure(append(path, [{ a: null }]))).message).toContain('no nulls');
  });
});
