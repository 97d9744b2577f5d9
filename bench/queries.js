import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ordersFile } from './data.js';

/** `fs query` beside DuckDB by itself. */
export function queryRows({ scratch, script, fs, env, count }) {
  const duckDb = (sql) => [process.execPath, script('peers/duckdb-query.js'), sql];
  const run = ([command, ...args]) => execFileSync(command, args, { cwd: scratch, env, encoding: 'utf8' });
  const made = (rows, format) => () => {
    ordersFile(join(scratch, `orders-${rows}.csv`), rows);
    if (!existsSync(join(scratch, `orders-${rows}.${format}`)))
      run(duckDb(`copy (from 'orders-${rows}.csv') to 'orders-${rows}.${format}'`));
  };

  const groupedSum = (name, format) => {
    const sql = `select city, sum(amount) as total, count(*) as n from 'orders-${count}.${format}' group by city order by city`;
    let first;
    return {
      title: `query: grouped sum from ${name}`,
      prepare: made(count, format),
      contenders: { 'fs query': fs('query', sql, '--format=json'), DuckDB: duckDb(sql) },
      check(output) {
        const groups = output
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
        assert.equal(
          groups.reduce((sum, { n }) => sum + Number(n), 0),
          count,
        );
        const totals = groups.map(({ total }) => Number(total).toFixed(2));
        assert.deepEqual(totals, (first ??= totals));
      },
    };
  };

  const sorted = (name, format) => {
    const sql = `from 'orders-${10 * count}.${format}' order by amount, email`;
    const misplaced =
      "select count(*) n, count_if(amount < previous) wrong from (select amount, lag(amount) over () previous from 'sorted.parquet')";
    return {
      title: `query: sort × 10 in 256 MiB, from ${name}`,
      rounds: 1,
      prepare: made(10 * count, format),
      contenders: {
        'fs query': fs('query', sql, '--memory', '256MiB', '--output', 'sorted.parquet'),
        DuckDB: duckDb(`set memory_limit = '256MiB'; copy (${sql}) to 'sorted.parquet'`),
      },
      check() {
        assert.deepEqual(JSON.parse(run(duckDb(misplaced))), { n: String(10 * count), wrong: '0' });
        rmSync(join(scratch, 'sorted.parquet'));
      },
    };
  };
  return [groupedSum, sorted].flatMap((rowOf) => [rowOf('Parquet', 'parquet'), rowOf('CSV', 'csv')]);
}
