import { failure } from '#support/files';
import { localFilesystem } from '@crossmount/filesystem';
import { writeRows } from '@crossmount/etl-io';
import { query } from '@crossmount/etl-query';
import { readdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { bareDuckDb, given } from '../asking.js';

const FILES = {
  'orders.csv': 'id,city,n\n1,Oslo,5\n2,Rome,7\n',
  'crm.json': '[{"id":1,"name":"Ada"}]',
  "o'é.csv": 'a,b\n1,2\n',
};

it('finds sources wherever SQL allows one, and nowhere else', async () => {
  const { ask } = given(FILES);
  const sql = `with "My rows" as (select * from "disk://orders.csv") -- from 'disk://comment.csv'
    select 'é from ''disk://text.csv'' ' t, (select a from 'disk://o''é.csv') a, crm.name
    from "My rows" m join 'disk://crm.json' on crm.id = m.id;`;
  expect(await ask(sql)).toEqual([{ t: "é from 'disk://text.csv' ", a: 1, name: 'Ada' }]);
});

it.each([
  'select o from $ o',
  'select to_json(o) j from $ o',
  'select city.upper() c from $',
  'select #2 from $',
  'select b from $ t(a, b)',
  "select columns('c.*') from $",
  'select count(*) c from $ a natural join (select 1 id, 6 n) b',
  'select count(*) c from $ a join (select 1 id) b using (ID)',
  'select count(*) c from (select distinct * from $)',
  'select x from (select city from $ where N > 5) t(x)',
  'select list_transform([1], x -> x + n) l from $',
  "pivot $ on city in ('Oslo') using max(n) order by id",
  'select count(*) c from $',
])('leaves out no column that %s uses', async (sql) => {
  const { ask, root, table } = given(FILES);
  const rows = [
    { id: 1, city: 'Oslo', n: 5 },
    { id: 2, city: 'Rome', n: 7 },
  ];
  for (const uri of ['disk://orders.parquet', 'memory://orders.parquet']) await writeRows(table, uri, rows);
  const spelt = (result) => JSON.stringify(result).replace(/[\\"]/g, '');
  const expected = spelt(await bareDuckDb(sql.replace('$', `'${root}/orders.parquet'`)));
  for (const uri of ['disk://orders.csv', 'disk://orders.parquet', 'memory://orders.parquet'])
    expect(spelt(await ask(sql.replace('$', `'${uri}'`))), uri).toBe(expected);
});

it.each([
  [
    "select 'é',\n  orders.id, cty from 'disk://orders.csv'",
    'Binder Error at line 2, column 14: Referenced column "cty" not found in FROM clause! Candidate bindings: "city"',
  ],
  ["select orders.id from 'disk://orders.csv' where cty", 'at line 1, column 49'],
  ["select 'éé' frm a", 'Parser Error at line 1, column 17: syntax error at or near "a"'],
  ['from orders', "Table with name orders does not exist; a file's name goes in single quotes"],
  ["from 'disk://none.csv'", 'disk://none.csv'],
  ["from 'disk://orders.csv', 'disk://Orders.csv'", 'differ only in case'],
  ["pivot 'disk://orders.csv' on city", 'PIVOT needs its values named'],
  ["from 'postgres://ada:hunter2@127.0.0.1/db'", 'write a table of a database as sql://NAME/table'],
])('explains the mistake in %s', async (sql, message) => {
  expect((await failure(given(FILES).ask(sql))).message).toContain(message);
});

it('takes one statement that only reads', async () => {
  const { ask, root } = given();
  const others = [
    `copy (select 1) to '${root}/x.csv'`,
    `attach '${root}/x.db'`,
    'create table t (a int)',
    'set threads = 1',
    'load json',
    'select 1; select 2',
    '',
  ];
  for (const sql of others) expect((await failure(ask(sql))).message, sql).toContain('one statement that only reads');
  expect(readdirSync(root)).toEqual([]);
});

it("shuts DuckDB's own ways to files, and locks its settings", async () => {
  const { ask, root } = given(FILES);
  for (const call of [`read_csv('${root}/orders.csv')`, `glob('${root}/*')`, "query('select 1')", 'enable_logging()'])
    expect((await failure(ask(`select (select count(*) from ${call})`))).message).toContain('a query cannot call');
  expect(await failure(ask(`from "${root}/orders".csv`))).toMatchObject({ code: 'PERMISSION_DENIED' });
  const settings = [
    'enable_external_access',
    'lock_configuration',
    'autoload_known_extensions',
    'autoinstall_known_extensions',
  ];
  const [row] = await ask(`select [${settings.map((name) => `current_setting('${name}')`)}] s`);
  expect(row.s).toEqual([false, true, false, false]);
});

it('reads only the named sources, where some are named', async () => {
  const { ask } = given(FILES);
  const tables = { Orders: 'disk://orders.csv', unread: 'disk://none.csv' };
  expect(await ask("select count(*) n from orders, 'orders' b", { tables })).toEqual([{ n: 4 }]);
  for (const named of [tables, {}])
    expect(await failure(ask("from 'disk://crm.json'", { tables: named }))).toMatchObject({
      code: 'PERMISSION_DENIED',
    });
  expect((await failure(ask('from crm', { tables }))).message).toContain('it can read only "Orders", "unread"');
});

it("keeps to a mount's root, and to what its layers show", async () => {
  const { ask, root, table } = given({ 'inner/': '' });
  await writeRows(table, 'disk://outside.parquet', [{ n: 1 }]);
  await writeRows(table, 'disk://other.parquet', [{ n: 2 }]);
  symlinkSync(`${root}/outside.parquet`, `${root}/inner/link.parquet`);
  table.mount('inner', localFilesystem().within(`${root}/inner`));
  for (const uri of ['inner://link.parquet', 'inner://../outside.parquet'])
    expect((await failure(ask(`from '${uri}'`))).code).toMatch(/PERMISSION_DENIED|INVALID_PATH/);

  const swap = (key) => key.replace('outside', 'other');
  const layered = table.for('disk').withLayer((inner) => ({
    ...inner,
    status: (key, request) => inner.status(swap(key), request),
    read: (key, request) => inner.read(swap(key), request),
  }));
  expect(await query(layered, "from 'outside.parquet'").toArray()).toEqual([{ n: 2 }]);
});

it('calls a file by its stem each time that it is named', async () => {
  const sql = "select orders.n from 'disk://orders.csv' where id = 1";
  expect(await given(FILES).ask(`${sql} union all ${sql}`)).toEqual([{ n: 5 }, { n: 5 }]);
});
