// For each heading of docs/recipes.md: the server that it needs, what it starts from, and what must hold after it.
import * as XLSX from '@e965/xlsx';
import Sqlite from 'libsql';
import { writeFileSync } from 'node:fs';
import pg from 'pg';
import { expect } from 'vitest';
import { readRows, writeRows } from '../../dist/etl-io.js';
import { loadFstab } from '../../dist/index.js';
import { jsonLines } from './command.js';
import { createDatabase } from './databases.js';
import { contents, folder } from './files.js';

const table = await loadFstab({ config: {} });

async function download(uri) {
  const copy = folder();
  await table.cp(uri, copy, { recursive: true });
  return contents(copy);
}

function workbook(sheets) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.json_to_sheet(rows), name);
  return XLSX.write(book, { type: 'buffer' });
}

/** `paste(variables)` follows the recipe in the project `cwd`, with `bucket` for s3://acme. `here` runs a program there. */
export const RECIPES = {
  'Back up and verify a folder': {
    needs: 's3',
    async test({ cwd, bucket, paste }) {
      await table.cp(folder({ 'may.csv': 'new', '2025/all.csv': 'all' }), `${cwd}/reports`, { recursive: true });
      await table.cp(folder({ 'may.csv': 'old', 'gone.csv': 'gone' }), `${bucket}/reports`, { recursive: true });
      await paste();
      expect(await download(bucket)).toEqual({
        'reports/may.csv': 'new',
        'reports/2025/all.csv': 'all',
        'replaced/may.csv': 'old',
        'replaced/gone.csv': 'gone',
      });
    },
  },

  "Load partners' files nightly": {
    needs: 's3',
    async test({ bucket, here, paste }) {
      const csv = 'id,day,amount\n1,2026-03-01,1.50\nx,2026-03-01,2.00\n';
      const xlsx = workbook({ Orders: [{ id: 2, day: '2026-03-02', amount: '2.25' }] });
      const inbox = folder({ 'a.csv': csv, 'b.xlsx': xlsx, 'cut.xlsx': xlsx.subarray(0, 500) });
      await table.cp(inbox, `${bucket}/incoming`, { recursive: true });
      await paste();
      await table.write(`${bucket}/incoming/a.csv`, csv);
      await here('fs', 'etl', 'run', 'partners');

      expect(await readRows(table, `${bucket}/orders/`).toArray()).toEqual([
        { id: 1, day: '2026-03-01', amount: '1.50' },
        { id: 2, day: '2026-03-02', amount: '2.25' },
      ]);
      expect(await readRows(table, `${bucket}/rejects/`).toArray()).toMatchObject([{ row: { id: 'x' } }]);
      const moved = Object.keys(await download(bucket)).filter((name) => !/^(orders|rejects)\//.test(name));
      expect(moved).toEqual(['archive/a.csv', 'archive/b.xlsx', 'unreadable/cut.xlsx']);
      expect(jsonLines(await here('fs', 'etl', 'schedule', 'list', '--format=json'))).toMatchObject([
        { pipeline: 'partners', cron: '0 2 * * *', timeZone: 'Europe/Paris' },
      ]);
    },
  },

  'Export a table to Parquet': {
    needs: 'postgres',
    async test({ cwd, paste }) {
      const url = await createDatabase('postgres');
      const client = new pg.Client(url);
      await client.connect();
      await client
        .query(
          `create table orders (id integer, day date, amount numeric(12, 2));
          insert into orders values (1, '2026-03-01', 19.90), (2, '2026-03-02', 5)`,
        )
        .finally(() => client.end());
      await paste({ SHOP_URL: url });
      expect(await readRows(table, `${cwd}/orders.parquet`).toArray()).toEqual([
        { id: 1, day: '2026-03-01', amount: '19.90' },
        { id: 2, day: '2026-03-02', amount: '5.00' },
      ]);
    },
  },

  'Load a spreadsheet into a database': {
    async test({ cwd, here, paste }) {
      const save = (...Retail) => writeFileSync(`${cwd}/prices.xlsx`, workbook({ Notes: [{ note: 'no' }], Retail }));
      save({ sku: 'A-1', name: 'Teapot', price: 24.5 }, { sku: 'B-2', name: 'Green tea', price: 4 });
      await paste();
      save({ sku: 'B-2', name: 'Green tea', price: 4.5 });
      await here(
        ...'fs convert prices.xlsx sqlite:shop.db --sheet Retail --to-table prices --create --key sku'.split(' '),
      );
      const database = new Sqlite(`${cwd}/shop.db`);
      const rows = database.prepare('select sku, price from prices order by sku').all();
      database.close();
      expect(rows).toEqual([
        { sku: 'A-1', price: 24.5 },
        { sku: 'B-2', price: 4.5 },
      ]);
    },
  },

  'Query a bucket': {
    needs: 's3',
    async test({ bucket, paste }) {
      const rows = [
        { day: '2026-03-01', amount: '1.50' },
        { day: '2026-03-02', amount: '19.90' },
        { day: '2026-03-02', amount: '30.10' },
        { day: '2026-03-03', amount: '5.00' },
      ];
      const schema = { day: 'date', amount: { type: 'decimal', metadata: { precision: 12, scale: 2 } } };
      await writeRows(table, `${bucket}/orders/`, rows, { format: 'parquet', partitionBy: ['day'], schema });
      // The query succeeds only if it never reads this.
      await table.write(`${bucket}/orders/day=2026-03-01/zz.parquet`, 'not Parquet');
      const before = await download(bucket);
      await paste();
      expect(await download(bucket)).toEqual(before);
    },
  },

  'Cache on S3': {
    needs: 's3',
    async test({ bucket, paste }) {
      await paste();
      expect(Object.keys(await download(bucket))).toEqual([expect.stringMatching(/^cache\/.*\.cache$/)]);
    },
  },

  'Test code that uses files': {
    async test({ paste }) {
      expect((await paste()).output).toMatch(/pass 1\n.* fail 0\n/);
    },
  },

  'Write a backend': {
    async test({ paste }) {
      expect((await paste()).output).toMatch(/pass \d\d+\n.* fail 0\n/);
    },
  },
};
