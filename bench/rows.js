import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInstalled } from '../test/support/servers.js';
import { ORDER_SCHEMA, ordersFile } from './data.js';

const MILLION = 1_000_000;
const SHEET_ROWS = 200_000;

/** What peers/read-rows.js prints for that many orders. */
const tally = (count) => `${count} ${(count * (count + 1)) / 2}\n`;

/** Reading and converting rows, beside the usual parsers, Miller, DuckDB and LibreOffice. */
export function rowRows({ scratch, script, fs, env }) {
  const run = ([command, ...args]) => execFileSync(command, args, { cwd: scratch, env, encoding: 'utf8' });
  const readWith = (reader, name) => [process.execPath, script('peers/read-rows.js'), reader, join(scratch, name)];
  const reading = (title, name, count, peers, prepare = () => ordersFile(join(scratch, name), count)) => ({
    title,
    prepare,
    contenders: Object.fromEntries(['readRows', ...peers].map((reader) => [reader, readWith(reader, name)])),
    check: (output) => assert.equal(output, tally(count)),
  });
  const typedInput = (name, count) => {
    ordersFile(join(scratch, name), count);
    writeFileSync(join(scratch, 'schema.json'), JSON.stringify(ORDER_SCHEMA));
  };
  const convertTyped = (from, to, ...flags) => fs('convert', '-q', from, to, '--schema', 'schema.json', ...flags);
  const writing = (title, from, to, count, peers) => ({
    title,
    prepare: () => typedInput(from, count),
    before: () => rmSync(join(scratch, to), { force: true }),
    contenders: { 'fs convert': convertTyped(from, to), ...peers },
    check: () => assert.equal(run(readWith('readRows', to)), tally(count)),
  });
  const workbook = () => {
    typedInput('sheet.csv', SHEET_ROWS);
    run(convertTyped('sheet.csv', 'orders.xlsx', '--save-mode', 'ignore'));
  };
  const appending = (title, count) => ({
    title,
    prepare() {
      workbook();
      typedInput('added.csv', count);
    },
    before: () => copyFileSync(join(scratch, 'orders.xlsx'), join(scratch, 'grown.xlsx')),
    contenders: { 'fs convert': convertTyped('added.csv', 'grown.xlsx', '--save-mode', 'append') },
    check: () => assert.equal(parseInt(run(readWith('readRows', 'grown.xlsx'))), SHEET_ROWS + count),
  });
  const converting = (title, name, count, peers) => ({
    title,
    prepare: () => ordersFile(join(scratch, name), count),
    before: () => rmSync(join(scratch, 'out.ndjson'), { force: true }),
    contenders: { 'fs convert': fs('convert', name, 'out.ndjson'), ...peers },
    check: () => assert.equal(parseInt(execFileSync('wc', ['-l', join(scratch, 'out.ndjson')])), count),
  });
  const piping = (title, name, count, ways) => ({
    ...converting(title, name, count * 0.9, {}),
    prepare: () => ordersFile(join(scratch, name), count),
    contenders: Object.fromEntries(
      ways.map((way) => [way, [process.execPath, script('peers/pipeline.js'), way, name, 'out.ndjson']]),
    ),
  });
  const miller = ['sh', '-c', 'exec mlr --icsv --ojsonl cat orders.csv > out.ndjson'];
  const duckDb = (to) => [process.execPath, script('peers/duckdb-copy.js'), 'orders.csv', to];
  const libreOffice = isInstalled('soffice') && {
    LibreOffice: [
      'soffice',
      `-env:UserInstallation=${pathToFileURL(join(scratch, 'office'))}`,
      '--headless',
      '--convert-to',
      'xlsx',
      'sheet.csv',
    ],
  };
  return [
    reading('rows: CSV', 'orders.csv', MILLION, ['uDSV', 'Papa Parse', 'csv-parser', 'csv-parse']),
    reading('rows: NDJSON', 'orders.ndjson', MILLION, ['readline']),
    reading('rows: JSON array', 'orders.json', MILLION, ['@streamparser/json']),
    converting('rows: CSV → NDJSON', 'orders.csv', MILLION, { Miller: miller }),
    reading('rows: Parquet', 'orders.parquet', MILLION, ['DuckDB'], () => {
      typedInput('orders.csv', MILLION);
      run(duckDb('orders.parquet'));
    }),
    reading('rows: xlsx, 200,000 rows', 'orders.xlsx', SHEET_ROWS, [], workbook),
    { ...writing('rows: CSV → xlsx, 200,000 rows', 'sheet.csv', 'sheet.xlsx', SHEET_ROWS, libreOffice), rounds: 1 },
    appending('rows: 10,000 rows appended to that workbook', 10_000),
    piping('pipeline: CSV → filter → map → NDJSON', 'orders.csv', MILLION, ['pipeline', 'loop']),
    ...[
      ...['csv', 'ndjson', 'json'].map((type) => ({
        ...reading(`scale: ten million rows of ${type}`, `many.${type}`, 10 * MILLION, []),
        finish: () => rmSync(join(scratch, `many.${type}`)),
      })),
      piping('scale: ten million rows through a pipeline', 'many.csv', 10 * MILLION, ['pipeline']),
    ].map((row) => ({ ...row, rounds: 1 })),
  ];
}
