import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { postgresUrl, startPostgres } from '../test/support/databases.js';
import { ordersFile } from './data.js';

const MILLION = 1_000_000;
const TABLE = `orders (id bigint primary key, name text, email text, city text, amount numeric(10, 2), day date,
  paid boolean, note text)`;
const SETTINGS = "set datestyle = 'ISO'; set client_min_messages = warning";

/** A million rows into PostgreSQL and out again, beside psql. */
export function sqlRows({ scratch, script, postgresPort: port }) {
  // Without TLS, whose cost would hide that of the rows.
  const url = `${postgresUrl(port)}?sslmode=disable`;
  let server;
  const [input, output] = [join(scratch, 'orders.csv'), join(scratch, 'dump.csv')];
  const psql = (command) => ['psql', url, '-XAtq', '-v', 'ON_ERROR_STOP=1', '-c', SETTINGS, '-c', command];
  const run = ([program, ...args]) => execFileSync(program, args, { encoding: 'utf8' });
  const ours = (way, file) => [process.execPath, script('peers/sql.js'), way, url, file];
  const copyIn = psql(`\\copy orders from '${input}' (format csv, header, force_not_null (email, note))`);
  const copyOut = psql(`\\copy (select * from orders) to '${output}' (format csv, header)`);
  const emptyTable = () => run(psql(`drop table if exists orders; create table ${TABLE}; checkpoint`));
  const start = async () => {
    server = await startPostgres({ durable: true, port });
    ordersFile(input, MILLION);
  };
  const finish = () => server.stop();
  return [
    {
      title: 'sql: CSV → PostgreSQL',
      prepare: start,
      before: emptyTable,
      contenders: { toTable: ours('load', input), 'psql \\copy': copyIn },
      check: () =>
        assert.equal(
          run(psql('select count(*), sum(id) from orders')),
          `${MILLION}|${(MILLION * (MILLION + 1)) / 2}\n`,
        ),
      finish,
    },
    {
      title: 'sql: PostgreSQL → CSV',
      async prepare() {
        await start();
        emptyTable();
        for (const command of [copyIn, psql('vacuum orders')]) run(command);
      },
      before: () => rmSync(output, { force: true }),
      contenders: { fromSql: ours('dump', output), 'psql \\copy': copyOut },
      check: () => assert.equal(parseInt(run(['wc', '-l', output])), MILLION + 1),
      finish,
    },
  ];
}
