import { folder } from '#support/files';
import { readRows, RowStream, writeRows } from '@crossmount/etl-io';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { DuckDBInstance } from '@duckdb/node-api';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const table = new FilesystemTable().mount('file', localFilesystem());

export const newPath = () => join(folder(), 'rows.parquet');

export const read = (path, options) => readRows(table, path, options).toArray();

export const append = (path, rows, options) => writeRows(table, path, rows, { ...options, saveMode: 'append' });

/** The path of a new file with these rows. */
export async function written(rows, options) {
  const path = newPath();
  await writeRows(table, path, rows, options);
  return path;
}

/** The path of a new file with these bytes. */
export function saved(bytes) {
  const path = newPath();
  writeFileSync(path, bytes);
  return path;
}

export const numbered = (count, rowAt) => Array.from({ length: count }, (_, index) => rowAt(index));

let connection;

/** DuckDB's answer, with every value as JSON has it. */
export async function duck(sql) {
  const offline = { autoinstall_known_extensions: 'false', autoload_known_extensions: 'false', threads: '1' };
  connection ??= await (await DuckDBInstance.create(':memory:', offline)).connect();
  return (await connection.runAndReadAll(sql)).getRowObjectsJson();
}

export const typesIn = async (path) => (await duck(`DESCRIBE FROM '${path}'`)).map((column) => column.column_type);

/** Rows of one column `a`, in batches whose type is told as a database tells it. */
export function told(type, values, size = 1000) {
  const facts = { columns: ['a'], schema: { columns: [{ name: 'a', ...type }] }, isTentative: true };
  return new RowStream(async function* () {
    for (let start = 0; start === 0 || start < values.length; start += size)
      yield { ...facts, rows: values.slice(start, start + size).map((a) => ({ a })) };
  });
}

/** The path of a new file that DuckDB wrote. */
export async function fromDuck(query, options = '') {
  const path = newPath();
  await duck(`COPY (${query}) TO '${path}' (FORMAT parquet${options && `, ${options}`})`);
  return path;
}

/** A column of each type, and rows with an ordinary, an extreme and no value for each. */
export const EVERY_TYPE = {
  schema: {
    columns: [
      { name: 'string', type: 'string' },
      { name: 'integer', type: 'integer', metadata: { unit: 'kg' } },
      { name: 'bigint', type: 'bigint' },
      { name: 'float', type: 'float' },
      { name: 'price', type: 'decimal', metadata: { precision: 9, scale: 2 } },
      { name: 'amount', type: 'decimal', metadata: { precision: 18, scale: 4 } },
      { name: 'total', type: 'decimal', metadata: { precision: 38, scale: 10 } },
      { name: 'boolean', type: 'boolean' },
      { name: 'date', type: 'date' },
      { name: 'time', type: 'time' },
      { name: 'datetime', type: 'datetime' },
      { name: 'uuid', type: 'uuid' },
      { name: 'json', type: 'json' },
      { name: 'bytes', type: 'bytes' },
      { name: 'list', type: 'list', of: { type: 'integer', nullable: true } },
      { name: 'map', type: 'map', of: { type: 'string' } },
      { name: 'structure', type: 'structure', columns: [{ name: 'x', type: 'float', nullable: true }] },
    ].map((column) => ({ ...column, nullable: true })),
  },
  rows: [
    {
      string: 'é😀',
      integer: 7,
      bigint: 8n,
      float: 0.1,
      price: '-0.05',
      amount: '12.5000',
      total: '-1.0000000001',
      boolean: true,
      date: '2026-02-28',
      time: '12:34:56.000001',
      datetime: new Date('2026-02-28T12:34:56.789Z'),
      uuid: '00112233-4455-6677-8899-aabbccddeeff',
      json: { long: 9007199254740993n },
      bytes: new Uint8Array([0, 255]),
      list: [1, null],
      map: { a: 'b' },
      structure: { x: 1.5 },
    },
    {
      string: '',
      integer: -9007199254740991,
      bigint: 9223372036854775807n,
      float: 1e300,
      price: '9999999.99',
      amount: '-99999999999999.9999',
      total: '9999999999999999999999999999.9999999999',
      boolean: false,
      date: '0001-01-01',
      time: '00:00:00',
      datetime: new Date('1969-12-31T23:59:59.999Z'),
      uuid: 'ffffffff-ffff-ffff-ffff-ffffffffffff',
      json: [],
      bytes: new Uint8Array(),
      list: [],
      map: {},
      structure: { x: null },
    },
  ],
};
EVERY_TYPE.rows.push(Object.fromEntries(EVERY_TYPE.schema.columns.map(({ name }) => [name, null])));
