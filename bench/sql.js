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

/** A row that loads `count` orders into PostgreSQL and one that dumps them, each with psql beside our way. */
export function postgresRows({ scratch, postgresPort: port }, count, name, ourWays) {
  // Without TLS, whose cost would hide that of the rows.
  const url = `${postgresUrl(port)}?sslmode=disable`;
  let server;
  const [input, output] = [join(scratch, name), join(scratch, 'dump.csv')];
  const psql = (command) => ['psql', url, '-XAtq', '-v', 'ON_ERROR_STOP=1', '-c', SETTINGS, '-c', command];
  const run = ([program, ...args]) => execFileSync(program, args, { encoding: 'utf8' });
  const ours = ourWays(url, input, output);
  const copyIn = psql(`\\copy orders from '${input}' (format csv, header, force_not_null (email, note))`);
  const copyOut = psql(`\\copy (select * from orders) to '${output}' (format csv, header)`);
  const emptyTable = () => run(psql(`drop table if exists orders; create table ${TABLE}; checkpoint`));
  const start = async () => {
    server = await startPostgres({ durable: true, port });
    ordersFile(input, count);
  };
  const finish = () => server.stop();
  return {
    load: {
      prepare: start,
      before: emptyTable,
      contenders: { ...ours.load, 'psql \\copy': copyIn },
      check: () =>
        assert.equal(run(psql('select count(*), sum(id) from orders')), `${count}|${(count * (count + 1)) / 2}\n`),
      finish,
    },
    dump: {
      async prepare() {
        await start();
        emptyTable();
        for (const command of [copyIn, psql('vacuum orders')]) run(command);
      },
      before: () => rmSync(output, { force: true }),
      contenders: { ...ours.dump, 'psql \\copy': copyOut },
      check: () => assert.equal(parseInt(run(['wc', '-l', output])), count + 1),
      finish,
    },
  };
}

/** A million rows into PostgreSQL and out again, by a pipeline. */
export function sqlRows(context) {
  const peer = (...args) => [process.execPath, context.script('peers/sql.js'), ...args];
  const { load, dump } = postgresRows(context, MILLION, 'orders.csv', (url, input, output) => ({
    load: { toTable: peer('load', url, input) },
    dump: { fromSql: peer('dump', url, output) },
  }));
  return [
    { title: 'sql: CSV → PostgreSQL', ...load },
    { title: 'sql: PostgreSQL → CSV', ...dump },
  ];
}
