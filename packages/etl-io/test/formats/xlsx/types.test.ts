import { folder } from '#support/files';
import { keepJsonText, readRows, RowStream, writeRows } from '@crossmount/etl-io';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { withFineTime } from '../../../src/contract/originals.js';

const table = new FilesystemTable().mount('file', localFilesystem());

/** What a sheet reads back as, and the warnings of writing it, when column `a` has a told type. */
async function through(type, rows, options) {
  const [path, warnings] = [join(folder(), 'rows.xlsx'), []];
  const source = new RowStream(async function* () {
    yield { rows, columns: ['a'], schema: { columns: [{ name: 'a', type }] }, isTentative: true };
  });
  await writeRows(table, path, source, { ...options, onWarning: (message) => warnings.push(message) });
  const stream = readRows(table, path);
  return { values: (await stream.toArray()).map(({ a }) => a), warnings, columns: stream.columns };
}

describe('a told type', () => {
  const local = (text, nanoseconds) => withFineTime(new Date(text), { nanoseconds, isLocal: true });

  it.each([
    ['decimal', '-1.50', -1.5],
    ['date', '2026-02-28', '2026-02-28'],
    ['time', '08:30:00.250000', '08:30:00.250'],
    ['datetime', '2026-07-01T12:00:00.123000', new Date('2026-07-01T12:00:00.123Z')],
    ['datetime', '2026-07-01 12:00:00', new Date('2026-07-01T12:00:00Z')],
    ['datetime', local('2026-07-01T12:00:00Z', 0), new Date('2026-07-01T12:00:00Z')],
    ['datetime', '2026-07-01T12:00:00Z', new Date('2026-07-01T14:00:00Z')],
  ])('makes a typed cell of the %s %j, and shifts only an instant', async (type, a, value) => {
    expect(await through(type, [{ a }], { timeZone: 'Europe/Paris' })).toMatchObject({ values: [value], warnings: [] });
  });

  it.each([
    ['decimal', 'NaN'],
    ['decimal', '007'],
    ['date', 'infinity'],
    ['date', '2026-02-30'],
    ['time', '838:59:59'],
    ['datetime', '0000-00-00 00:00:00'],
    ['datetime', '0001-01-01T00:00:00'],
    ['datetime', '2026-07-01T25:00:00'],
  ])('leaves the %s %j as text', async (type, a) => {
    expect((await through(type, [{ a }])).values).toEqual([a]);
  });

  it('keeps digits below a millisecond as text, with a warning', async () => {
    const text = '2026-07-01T12:00:00.000001';
    expect(await through('datetime', [{ a: text }, { a: local('2026-07-01T12:00:00Z', 1000) }])).toMatchObject({
      values: [text, text],
      warnings: [expect.stringContaining('finer than the millisecond')],
    });
  });

  it('writes JSON by its text', async () => {
    const rows = ['null', '"1"', '1', '{"a": 1.0}'].map((text) => {
      const row = { a: JSON.parse(text) };
      keepJsonText(row, 'a', text);
      return row;
    });
    expect((await through('json', rows)).values).toEqual(['null', '"1"', 1, '{"a":1.0}']);
  });

  it('gives an empty result its header', async () => {
    expect(await through('date', [])).toMatchObject({ values: [], columns: ['a'] });
  });
});
