import { eventually } from '#support/command';
import { createDatabase, startPgBouncer } from '#support/databases';
import { folder } from '#support/files';
import { pipeline, toArray } from '@crossmount/etl';
import { fromSql, sqlLookup, syncTables, toSql, toTable } from '@crossmount/etl-sql';
import { CamelCasePlugin, Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import Cursor from 'pg-cursor';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { inBatches } from '../../../etl/test/running.js';
import { column, execute, load, outcomeOf, read, select } from '../databases.js';
import { relayTo } from '../relay.js';

const { postgres } = inject('servers');
const EXACT = 1234567890123456;
const ODD = { extra_float_digits: '0', bytea_output: 'escape', standard_conforming_strings: 'off' };
const VALUES = String.raw`select ${EXACT}::float8 as double, '\x00ff'::bytea as bytes, 'a\n' as text,
  '2026-01-02 03:04'::timestamptz as moment, '2026-01-02'::date as day, 'é😀' as name`;
const READ = {
  ...{ double: EXACT, bytes: Buffer.from([0, 255]), text: 'a\\n' },
  ...{ moment: '2026-01-02T03:04:00Z', day: '2026-01-02', name: 'é😀' },
};
const TABLE = 'create table t (id int primary key, value float8, text text default 0.1::float8 + 0.2::float8)';
const SESSION = `select string_agg(name || '=' || setting, ' ' order by name) as settings,
  (select count(*)::int from pg_stat_activity where state like 'idle in%' and datname = current_database()) as open
  from pg_settings`;

/** A database whose defaults are as bad as they can be. */
async function oddDatabase(...statements) {
  const url = await createDatabase('postgres');
  const name = new URL(url).pathname.slice(1);
  await execute(
    url,
    ...Object.entries(ODD).map((pair) => `alter database ${name} set ${pair.join(' = ')}`),
    ...statements,
  );
  return url;
}

/** Runs it as any other client would. */
async function raw(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

async function lookUp(database, query, rows = [{ id: 1 }], ...sinks) {
  const found = [];
  const looking = pipeline('p')
    .read(rows)
    .step(sqlLookup(database, query, { as: 'found' }));
  const { error } = await outcomeOf(looking.write(toArray(found), ...sinks));
  if (error) throw error;
  return found.map((row) => row.found);
}

function kyselyFor(url, plugins = [], log?) {
  const pool = new pg.Pool({ connectionString: url, max: 3 });
  const db = new Kysely({ dialect: new PostgresDialect({ pool, cursor: Cursor }), plugins, log });
  onTestFinished(() => db.destroy());
  return db;
}

const sync = (local, external, state = `${folder()}/state`) =>
  read(
    syncTables({
      local: { database: local, table: 't', key: 'id' },
      external: { database: external, table: 't', key: 'id' },
      state,
    }),
  );

describe.skipIf(!postgres || !inject('tools').pgbouncer)('through PgBouncer in transaction mode', () => {
  /** One gives each transaction a fresh session. The other has one session, which it never clears. */
  let forgetful, shared;
  beforeAll(async () => {
    const dropped = { ignore_startup_parameters: 'options' };
    forgetful = await startPgBouncer(postgres, { ...dropped, server_reset_query_always: 1, server_idle_timeout: 1 });
    shared = await startPgBouncer(postgres, { ...dropped, default_pool_size: 1, server_idle_timeout: 5 });
  });
  afterAll(() => [forgetful, shared].forEach(({ stop }) => stop()));

  it('reads and looks up exact values, also between the commits of a load', async () => {
    const url = forgetful.through(await oddDatabase(TABLE));
    expect(await select(url, VALUES)).toEqual([READ]);
    expect(await lookUp(url, VALUES)).toEqual([READ]);
    for (const commit of ['run', 'batch']) {
      const rows = inBatches([{ id: 1 }], [{ id: 2 }], [{ id: 3 }]);
      const found = await lookUp(url, `${VALUES} where :id > 0`, rows, toSql(url, 'select 1', { commit }));
      expect(found).toEqual([READ, READ, READ]);
    }
  });

  it('loads, copies and runs statements with the same settings', async () => {
    const url = forgetful.through(await oddDatabase(TABLE));
    const before = 'set transaction isolation level serializable';
    await load([{ id: 1 }], toTable(url, 't', { before }));
    await load(inBatches([{ id: 2 }], [{ id: 3 }]), toTable(url, 't', { onConflict: 'skip', commit: 'batch' }));
    await load([{ id: 4 }], toSql(url, String.raw`insert into t (id, text) values (:id, 'a\n')`));
    expect(await column(url, 'select text from t order by id')).toEqual([...Array(3).fill(String(0.1 + 0.2)), 'a\\n']);
  });

  it.each([
    ['a URL', (url) => url],
    ["the user's Kysely", kyselyFor],
  ])('syncs exact values from %s', async (_, open) => {
    const [from, to] = [await oddDatabase(TABLE, `insert into t values (1, ${EXACT})`), await oddDatabase(TABLE)];
    const sides = [open(forgetful.through(from)), open(forgetful.through(to)), `${folder()}/state`];
    await sync(...sides);
    expect([await column(to, 'select value from t'), await sync(...sides)]).toEqual([[EXACT], []]);
  });

  it("keeps the URL's timeouts and options", async () => {
    const url = forgetful.through(await oddDatabase('create schema "Odd, one"', 'create table "Odd, one".t (id int)'));
    const options = encodeURIComponent(String.raw`-c search_path=$user,"Odd,\ one" --app.tenant=7 --cluster=x`);
    const tuned = `${url}?options=${options}&lock_timeout=2s`;
    const insert = "insert into t values (current_setting('app.tenant')::int)";
    expect((await load([{}], toSql(tuned, insert))).error).toBeUndefined();
    expect(await select(tuned, "select id, current_setting('lock_timeout') as wait from t")).toEqual([
      { id: 7, wait: '2s' },
    ]);
    await expect(select(`${url}?statement_timeout=200`, 'select pg_sleep(60)')).rejects.toThrow('statement timeout');
    await expect(select(`${url}?lock_timeout=soon`, 'select 1')).rejects.toMatchObject({
      cause: { code: 'INVALID_CONFIG' },
    });
    const readOnly = `${tuned.replace('options=', 'options=-cdefault_transaction_read_only%3Don%20')}`;
    await expect(select(readOnly, insert)).rejects.toThrow('read-only');
    expect((await load([{}], toSql(readOnly, insert))).error.message).toContain('read-only');
  });

  it("keeps the user's own set for all batches", async () => {
    const url = forgetful.through(await oddDatabase('create schema crm', 'create table crm.t (at timestamptz)'));
    const before = [
      '/* first */ SET search_path TO crm, public;',
      "set time zone 'Asia/Tokyo'",
      'set role crossmount',
      'reset role',
    ];
    const rows = inBatches([{ at: '2026-01-01 09:00' }], [{ at: '2026-01-02 09:00' }]);
    expect((await load(rows, toTable(url, 't', { before, commit: 'batch' }))).error).toBeUndefined();
    expect(await column(url, 'select at from crm.t')).toEqual(['2026-01-01T00:00:00Z', '2026-01-02T00:00:00Z']);
  });

  it.each([
    ['a URL', (url) => `${url}?options=-c%20work_mem%3D9MB`],
    ["the user's Kysely", kyselyFor],
  ])("leaves nothing in another client's session, from %s", async (_, open) => {
    const url = shared.through(await oddDatabase(TABLE));
    const untouched = await raw(url, SESSION);
    const database = open(url);
    await load(
      [{ id: 1 }],
      toTable(database, 't', typeof database === 'string' ? { before: 'set enable_sort = off' } : {}),
    );
    await load([{ id: 1 }], toTable(database, 't'));
    await lookUp(database, VALUES);
    await expect(select(database, 'select 1 / 0')).rejects.toThrow('division by zero');
    expect(await raw(url, SESSION)).toEqual(untouched);
    const quitter = { prepare: () => ({ write: () => Promise.reject(new Error('enough')) }) };
    expect((await load(fromSql(database, 'select generate_series(1, 90000)'), quitter)).error.message).toContain(
      'enough',
    );
    expect(await raw(url, SESSION)).toEqual(untouched);
  });

  it('is not misled by what another client left in the session', async () => {
    const url = shared.through(await oddDatabase());
    await raw(url, "set intervalstyle = 'sql_standard'; set extra_float_digits = -9");
    expect(await select(url, `${VALUES}, interval '-1 day 2 hours' as span`)).toEqual([
      { ...READ, span: '-1 days +02:00:00' },
    ]);
  });

  it.each([
    ['a URL', (url) => url],
    ["the user's Kysely", kyselyFor],
  ])('runs what no transaction can hold, from %s', async (_, open) => {
    const body = 'insert into t (id) select count(*) from t; commit;';
    const direct = await oddDatabase(TABLE, `create procedure add() language plpgsql as 'begin ${body} end'`);
    const database = open(forgetful.through(direct));
    for (const statement of ['vacuum t', 'create index concurrently on t (value)', 'call add()']) {
      await select(database, statement);
      await lookUp(database, statement);
    }
    const counts = "select (select count(*) from t) as rows, count(*) as indexes from pg_indexes where tablename = 't'";
    expect(await select(direct, counts)).toEqual([{ rows: 2, indexes: 3 }]);
  });

  it('keeps UTC for what no transaction can hold', async () => {
    const url = forgetful.through(await oddDatabase('create table t (at timestamptz)'));
    await select(url, "create index concurrently on t (at) where at > '2026-01-02'");
    expect(await column(url, "select indexdef from pg_indexes where tablename = 't'")).toEqual([
      expect.stringContaining('2026-01-02 00:00:00+00'),
    ]);
  });

  it('takes one round trip for a lookup, and stops a cancelled statement', async () => {
    const direct = await oddDatabase();
    let sent = 0;
    const relay = await relayTo(forgetful.through(direct), (text, sender) => void (sent += sender === 'client'));
    const sentFor = async (count) => {
      sent = 0;
      await lookUp(
        relay.url,
        'select :id::int',
        Array.from({ length: count }, (_, id) => ({ id })),
      );
      return sent;
    };
    expect((await sentFor(21)) - (await sentFor(1))).toBe(20);

    const stop = new AbortController();
    const asleep = "select 1 from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
    const source = fromSql(forgetful.through(direct), 'select pg_sleep(600)');
    const running = outcomeOf(pipeline('p').read(source).write(toArray([])), { signal: stop.signal });
    await eventually(async () => (await column(direct, asleep)).length === 1);
    stop.abort();
    await running;
    await eventually(async () => (await column(direct, asleep)).length === 0);
  });

  describe("on the user's Kysely", () => {
    const LOSSY = String.raw`select ${EXACT}::float8 as double, 'a\n' as text, '2026-01-02 03:04Z'::timestamptz as moment`;
    const WHOLE = [{ double: EXACT, text: 'a\\n', moment: new Date('2026-01-02T03:04Z') }];

    it('reads, looks up and loads exact values', async () => {
      const db = kyselyFor(forgetful.through(await oddDatabase(TABLE)));
      expect([await select(db, LOSSY), await lookUp(db, LOSSY)]).toEqual([WHOLE, WHOLE]);
      await load([{ id: 1 }], toTable(db, 't'));
      expect(await column(db, 'select text from t')).toEqual([String(0.1 + 0.2)]);
    });

    it('takes one round trip for a lookup where nothing would be lost', async () => {
      const url = await createDatabase('postgres');
      await execute(url, `alter database ${new URL(url).pathname.slice(1)} set datestyle = 'ISO'`);
      const statements = [];
      const log = ({ query }) => void statements.push(query.sql);
      await lookUp(kyselyFor(url, [], log), 'select :id::int', [{ id: 1 }, { id: 2 }]);
      expect(statements).toEqual([expect.stringContaining('pg_settings'), 'select $1::int', 'select $1::int']);
    });

    it("neither ends the user's transaction nor changes its settings", async () => {
      const url = forgetful.through(await oddDatabase(TABLE));
      const within = async (db) => {
        await sql`insert into t (id) values (1)`.execute(db);
        expect([await select(db, LOSSY), await lookUp(db, LOSSY)]).toEqual([WHOLE, WHOLE]);
        expect((await sql`show extra_float_digits`.execute(db)).rows).toEqual([{ extra_float_digits: '0' }]);
      };
      const transaction = await kyselyFor(url).startTransaction().execute();
      await within(transaction).finally(() => transaction.rollback().execute());
      await kyselyFor(url)
        .connection()
        .execute(async (db) => {
          await sql`begin`.execute(db);
          await within(db).finally(() => sql`rollback`.execute(db));
        });
      expect(await column(url, 'select id from t')).toEqual([]);
    });

    it('gives back no connection in a transaction when a sync is cancelled', async () => {
      const from = await oddDatabase(TABLE, 'insert into t values (1, 1)');
      const url = forgetful.through(await oddDatabase(TABLE));
      const stop = new AbortController();
      let isWritten = false;
      const db = kyselyFor(url).withPlugin({
        transformQuery({ node }) {
          isWritten ||= JSON.stringify(node).includes('for update');
          return node;
        },
        async transformResult({ result }) {
          if (!isWritten || stop.signal.aborted) return result;
          stop.abort();
          await running;
          return result;
        },
      });
      const [local, external] = [from, db].map((database) => ({ database, table: 't', key: 'id' }));
      const syncing = pipeline('p').read(syncTables({ local, external, state: `${folder()}/state` }));
      const running = outcomeOf(syncing.write(toArray([])), { signal: stop.signal });
      expect((await running).run.status).toBe('cancelled');
      await eventually(async () => (await raw(url, SESSION))[0].open === 0);
    });

    it('keeps its plugins in a sync', async () => {
      const from = await oddDatabase(
        'create table t (id int primary key, first_name text)',
        "insert into t values (1, 'Ada')",
      );
      const to = await oddDatabase('create table t (id int primary key, "firstName" text)');
      await sync(kyselyFor(forgetful.through(from), [new CamelCasePlugin()]), to);
      expect(await select(to, 'select * from t')).toEqual([{ id: 1, firstName: 'Ada' }]);
    });
  });
});
