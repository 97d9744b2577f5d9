import { failure } from '#support/files';
import { proxiedStores } from '#support/proxied';
import { readRows, RowError, writeRows } from '@crossmount/etl-io';
import { parquetMetadata } from 'hyparquet';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, describe, expect, inject, it, vi } from 'vitest';
import { readRuns } from '../../../src/formats/parquet/run-lengths.js';
import { append, duck, EVERY_TYPE, fromDuck, newPath, numbered, read, saved, table, written } from './support.js';

const fromLibrary = (options) => saved(new Uint8Array(parquetWriteBuffer(options)));

/** A copy of a file whose footer `change` has edited. */
function withFooter(path, change) {
  const bytes = readFileSync(path);
  const metadata = parquetMetadata(bytes);
  for (const { meta_data } of metadata.row_groups.flatMap((group) => group.columns)) delete meta_data.statistics;
  change(metadata);
  const writer = new ByteWriter();
  writeMetadata(writer, metadata);
  return saved(
    Buffer.concat([bytes.subarray(0, -8 - metadata.metadata_length), writer.getBytes(), Buffer.from('PAR1')]),
  );
}

describe('what DuckDB does not write', () => {
  const column = (element, data, options) =>
    fromLibrary({
      schema: [
        { name: 'root', num_children: 1 },
        { name: 'a', repetition_type: 'OPTIONAL', ...element },
      ],
      columnData: [{ name: 'a', data, ...options }],
      statistics: false,
    });
  const valuesIn = async (path) => (await read(path)).map(({ a }) => a);
  const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' };
  const HALF = { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 2, logical_type: { type: 'FLOAT16' } };

  it.each([
    ['DELTA_BYTE_ARRAY', TEXT, ['apple', null, 'apply', '', 'é']],
    ['DELTA_LENGTH_BYTE_ARRAY', TEXT, ['apple', null, '']],
    ['DELTA_BINARY_PACKED', { type: 'INT32' }, [2147483647, null, -2147483648]],
    ['RLE', { type: 'BOOLEAN' }, numbered(40, (index) => (index % 7 ? index > 20 : null))],
    ['BYTE_STREAM_SPLIT', HALF, [1.5, null, -2]],
    ['PLAIN', TEXT, [null, null]],
  ])('V2 data pages in %s', async (encoding, element, data) => {
    expect(await valuesIn(column(element, data, { encoding }))).toEqual(data);
  });

  it.each([
    [{ type: 'INT32', converted_type: 'TIME_MILLIS' }, 1500, '00:00:01.5'],
    [{ type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }, 2000n, new Date(2)],
    [
      { type: 'BYTE_ARRAY', converted_type: 'DECIMAL', precision: 30, scale: 2 },
      -(10n ** 20n),
      '-1000000000000000000.00',
    ],
  ])('%j is read and appended to', async (element, stored, a) => {
    const path = column(element, [stored]);
    await append(path, [{ a }]);
    expect(await valuesIn(path)).toEqual([a, a]);
  });

  it('INT96', async () => {
    const stored = Buffer.alloc(12);
    stored.writeBigInt64LE(3_600_001_000_000n);
    stored.writeInt32LE(2_440_587, 8);
    const path = withFooter(column({ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12 }, [stored]), (metadata) => {
      metadata.schema[1].type = metadata.row_groups[0].columns[0].meta_data.type = 'INT96';
    });
    expect(await valuesIn(path)).toEqual([new Date('1969-12-31T01:00:00.001Z')]);
    await expectSameCopy(path);
  });

  async function expectSameCopy(path) {
    const copy = await written(readRows(table, path));
    const storageIn = (file) => ({ ...parquetMetadata(readFileSync(file)).schema[1], type_length: undefined });
    expect(storageIn(copy)).toEqual(storageIn(path));
    expect(await duck(`SELECT a::VARCHAR FROM '${copy}'`)).toEqual(await duck(`SELECT a::VARCHAR FROM '${path}'`));
  }

  it.each([
    [HALF, [1.5, null, -0, 65504, Infinity]],
    [{ type: 'BYTE_ARRAY', converted_type: 'ENUM' }, ['a']],
    [{ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 2 }, [new Uint8Array([1, 2])]],
    [{ type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }, [2000n]],
    [{ type: 'INT32', converted_type: 'TIME_MILLIS' }, [1500]],
  ])('%j is copied as it is stored', (element, data) => expectSameCopy(column(element, data)));

  const [LIST, REPEATED] = [{ repetition_type: 'REQUIRED', converted_type: 'LIST' }, { repetition_type: 'REPEATED' }];
  const X = { name: 'x', type: 'INT64', repetition_type: 'REQUIRED' };
  it.each([
    ['a repeated column', [{ ...X, ...REPEATED, name: 'a' }], [1n, 2n]],
    [
      'a list of two levels',
      [
        { ...LIST, name: 'a', num_children: 1 },
        { ...X, ...REPEATED },
      ],
      [1n, 2n],
    ],
    [
      "Avro's list",
      [{ ...LIST, name: 'a', num_children: 1 }, { ...REPEATED, name: 'array', num_children: 1 }, X],
      [{ x: 1n }, { x: 2n }],
    ],
  ])('%s is read and appended to', async (_, elements, a) => {
    const schema = { columns: [{ name: 'a', type: 'list', of: { type: 'bigint' } }] };
    const path = withFooter(await written([{ a: [1n, 2n] }, { a: [] }], { schema }), (metadata) => {
      metadata.schema = [metadata.schema[0], ...elements];
    });
    await append(path, [{ a }]);
    expect(await valuesIn(path)).toEqual([a, [], a]);
  });

  it('text that is not UTF-8 is refused', async () => {
    const error = await failure(read(column(TEXT, ['a', new Uint8Array([0xe9])])));
    expect(error).toMatchObject({ row: 2, column: 'a', value: new Uint8Array([0xe9]) });
  });

  it('runs of 32 bits, and a run longer than its page', () => {
    expect([...readRuns(Buffer.from('03ffffffff01000080', 'hex'), 32, 2)]).toEqual([2 ** 32 - 1, 2 ** 31 + 1]);
    expect([...readRuns(Buffer.from('feffffff0f01', 'hex'), 1, 2)]).toEqual([1, 1]);
  });
});

describe('our stored schema', () => {
  const withStored = (value) =>
    fromLibrary({
      columnData: [
        { name: 'a', data: [1n, 2n ** 60n] },
        { name: 'b', data: ['x', 'y'] },
      ],
      kvMetadata: [{ key: 'crossmount.schema', value }],
    });

  it('changes no value once another tool has changed the columns', async () => {
    const columns = ['a', 'b', 'gone'].map((name) => ({ name, type: 'integer' }));
    expect(await read(withStored(JSON.stringify({ version: 1, columns })))).toEqual([
      { a: 1, b: 'x' },
      { a: 2n ** 60n, b: 'y' },
    ]);
  });

  it.each(['{"version":2,"columns":[{"name":"a","type":"integer"}]}', '{'])(
    '%s is passed over with a warning',
    async (value) => {
      const onWarning = vi.fn();
      expect((await read(withStored(value), { onWarning }))[0]).toEqual({ a: 1n, b: 'x' });
      expect(onWarning).toHaveBeenCalledOnce();
    },
  );
});

describe('a refusal', () => {
  it.each([
    ['', 'empty'],
    ['id,name\n1,Ann\n', 'not a Parquet file'],
    ['PAR1 and a part of the data', 'cut short'],
    ['PARE........PARE', 'encrypted'],
    ['PAR1....zzzzPAR1', 'damaged in its footer'],
  ])('of %j says why', async (text, reason) => {
    const path = saved(text);
    for (const error of [await failure(read(path)), ...(text ? [await failure(append(path, [{ a: 1 }]))] : [])]) {
      expect(error).toBeInstanceOf(RowError);
      expect(error.message).toContain(reason);
      expect(error.message).toContain(path);
    }
  });

  it.each([
    [{ blockSize: 100 }, 'footer'],
    [{ blockSize: 5000 }, 'row group 1'],
    [{ columns: 1 }, 'limits.columns'],
    [{ nesting: 1 }, 'limits.nesting'],
    [{ recordSize: 2 }, 'limits.recordSize'],
  ])('comes past %j', async (limits, text) => {
    const path = await written(numbered(1000, (id) => ({ id, deep: [[1, 2, 3]] })));
    const error = await failure(read(path, { limits }));
    expect(error.code).toBe('LIMIT_EXCEEDED');
    expect(error.message).toContain(text);
  });

  it.each([1n, 3n])('comes when two rows are counted as %s', async (count) => {
    const path = withFooter(await written([{ a: 1 }, { a: 2 }]), (metadata) => {
      metadata.num_rows = metadata.row_groups[0].num_rows = count;
    });
    expect((await failure(read(path))).message).toContain('damaged in column "a" of row group 1');
  });

  /** What reading gives with each byte before `end` damaged in turn. */
  async function outcomes(bytes, end) {
    const path = newPath();
    const all = [];
    for (let index = 0; index < end; index++) {
      writeFileSync(path, bytes.with(index, bytes[index] ^ [0x01, 0x80, 0xff, 0x10][index % 4]));
      all.push(await read(path, { onWarning: () => undefined }).catch((error) => error));
    }
    return all;
  }

  it('or the right rows come from damage to any byte of our pages', async () => {
    const bytes = readFileSync(await written(EVERY_TYPE.rows, { schema: EVERY_TYPE.schema }));
    for (const outcome of await outcomes(bytes, bytes.length - 8 - parquetMetadata(bytes).metadata_length))
      if (!(outcome instanceof RowError)) expect(outcome).toEqual(EVERY_TYPE.rows);
  });

  it.each(['uncompressed', 'zstd'])(
    'is the only failure from damage to a file that is %s, with no checksums',
    async (codec) => {
      const query = `SELECT range AS a, 'text' || range AS b, [range % 2, NULL] AS c, MAP {'k': 1.5} AS d FROM range(40)`;
      const bytes = readFileSync(await fromDuck(query, `COMPRESSION ${codec}, PARQUET_VERSION V2`));
      const all = await outcomes(bytes, bytes.length);
      expect(all.filter((outcome) => !(outcome instanceof RowError) && outcome.length !== 40)).toEqual([]);
    },
  );
});

const servers = inject('servers');

describe.skipIf(!servers.s3)('on S3', () => {
  let stores, proxy, uri, size;
  beforeAll(async () => {
    stores = await proxiedStores(servers);
    [proxy, uri] = [stores.proxies.s3, `${stores.at.s3}/wide.parquet`];
    const columns = numbered(20, (index) => `hash(range + ${index}) AS c${index}`);
    const bytes = readFileSync(await fromDuck(`SELECT ${columns} FROM range(81920)`, 'ROW_GROUP_SIZE 8192'));
    await stores.direct.write(uri, bytes);
    size = bytes.length;
  });
  beforeEach(() => stores.reset());
  afterAll(() => stores.close());

  it('one column of a wide file takes a small part of it', async () => {
    expect(await readRows(stores.table(), uri, { columns: ['c7'] }).toArray()).toHaveLength(81920);
    expect(proxy.bytesDown).toBeLessThan(size / 10);
  });

  it('all columns take few requests', async () => {
    let count = 0;
    for await (const rows of readRows(stores.table(), uri).batches()) count += rows.length;
    expect(count).toBe(81920);
    expect(proxy.requests.length).toBeLessThanOrEqual(7);
  });

  it('the first batch takes only its row group', async () => {
    for await (const rows of readRows(stores.table(), uri).batches()) {
      expect(rows.length).toBeLessThanOrEqual(2048);
      break;
    }
    expect(proxy.bytesDown).toBeLessThan(size / 8);
  });

  it('rows are written and appended', async () => {
    const target = `${stores.at.s3}/appended.parquet`;
    for (const id of [1, 2]) await writeRows(stores.direct, target, [{ id }], { saveMode: 'append' });
    expect(await readRows(stores.direct, target).toArray()).toEqual([{ id: 1 }, { id: 2 }]);
  });
});
