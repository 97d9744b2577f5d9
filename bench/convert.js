import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ORDER_SCHEMA, ordersFile } from './data.js';
import { postgresRows } from './sql.js';

/** `fs convert` between files and PostgreSQL, beside DuckDB and psql. Ten times the rows show whether memory grows. */
export function convertRows(context) {
  const { count } = context;
  return [
    ...conversions(context, count),
    ...conversions(context, 10 * count).map((row) => ({ ...row, title: `${row.title}, × 10`, rounds: 1 })),
  ];
}

function conversions(context, count) {
  const { scratch, script, fs, env } = context;
  const [csv, parquet] = [`orders-${count}.csv`, `orders-${count}.parquet`];
  const run = ([command, ...args]) => execFileSync(command, args, { cwd: scratch, env, encoding: 'utf8' });
  const duckDb = (from, to) => [process.execPath, script('peers/duckdb-copy.js'), from, to];
  const convert = (...args) => fs('convert', '-q', ...args);
  const between = (title, from, to, ours) => ({
    title: `convert: ${title}`,
    prepare() {
      ordersFile(join(scratch, csv), count);
      writeFileSync(join(scratch, 'schema.json'), JSON.stringify(ORDER_SCHEMA));
      if (!existsSync(join(scratch, from))) run(duckDb(csv, from));
    },
    before: () => rmSync(join(scratch, to), { force: true }),
    contenders: { 'fs convert': convert(from, to, ...ours), DuckDB: duckDb(from, to) },
    check: () =>
      assert.equal(
        run([process.execPath, script('peers/read-rows.js'), 'readRows', join(scratch, to)]),
        `${count} ${(count * (count + 1)) / 2}\n`,
      ),
    finish: () => rmSync(join(scratch, to)),
  });
  const { load, dump } = postgresRows(context, count, csv, (url, input, output) => ({
    load: { 'fs convert': convert(input, url, '--to-table', 'orders') },
    dump: { 'fs convert': convert(url, output, '--table', 'orders') },
  }));
  return [
    between('CSV → typed Parquet', csv, 'out.parquet', ['--schema', 'schema.json']),
    between('CSV → Parquet with --infer', csv, 'out.parquet', ['--infer']),
    between('Parquet → CSV', parquet, 'out.csv', []),
    between('CSV → NDJSON', csv, 'out.ndjson', []),
    { title: 'convert: PostgreSQL → CSV', ...dump },
    { title: 'convert: CSV → PostgreSQL', ...load },
  ];
}
