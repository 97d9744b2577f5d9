import { DATABASE_PASSWORD } from '#support/databases';
import { pipeline } from '@crossmount/etl';
import { defineSchema } from '@crossmount/etl-io';
import { fromSql, sqlLookup, toSql, toTable } from '@crossmount/etl-sql';
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import Sqlite from 'libsql';
import { createPool } from 'mysql2';
import pg from 'pg';
import Cursor from 'pg-cursor';
import { expect, it, onTestFinished } from 'vitest';
import { inBatches, memoryProject } from '../../../etl/test/running.js';
import { loadDriver } from '../../src/connect/link/load-driver.js';
import { column, load, loadSkipping, onEachDatabase, outcomeOf, people, PEOPLE, read } from '../databases.js';

const KYSELY_DIALECTS = {
  sqlite: (url) => new SqliteDialect({ database: new Sqlite(url.slice('sqlite:'.length)) }),
  postgres: (url) => new PostgresDialect({ pool: new pg.Pool({ connectionString: url }), cursor: Cursor }),
  mysql: (url) => new MysqlDialect({ pool: createPool(url) }),
};

onEachDatabase(({ dialect, databaseWith }) => {
  const ids = (url) => column(url, 'select id from people order by id');
  const kyselyFor = (url) => {
    const db = new Kysely({ dialect: KYSELY_DIALECTS[dialect](url) });
    onTestFinished(() => db.destroy());
    return db;
  };

  it('takes a name under etl.connections, and keeps the password out of the run', async () => {
    const url = await databaseWith();
    const project = await memoryProject({ config: { etl: { connections: { crm: url } } } });
    expect(await read(fromSql('crm', 'select 1 as a'), { project })).toEqual([{ a: 1 }]);
    await expect(read(fromSql('mrc', 'select 1'), { project })).rejects.toThrow('Available: crm');
    const whole = pipeline('p').read(fromSql('crm', 'select 1')).log(url).write(toTable(url, 'nowhere'));
    const { run, log } = await outcomeOf(whole, { project });
    expect(run.status).toBe('failed');
    expect(JSON.stringify([run, log])).not.toContain(DATABASE_PASSWORD);
  });

  it("works through the user's Kysely, and leaves it open", async () => {
    const db = kyselyFor(await databaseWith(PEOPLE));
    expect((await loadSkipping([...people(3), ...people(1)], toTable(db, 'people'))).rejected).toHaveLength(1);
    const { error } = await outcomeOf(
      pipeline('p')
        .read(fromSql(db, db.selectFrom('people').select('id')))
        .step(sqlLookup(db, 'select name from people where id = :id'))
        .map((row) => ({ ...row, id: row.id + 3 }))
        .write(toTable(db, 'people')),
    );
    expect(error).toBeUndefined();
    await load(inBatches(people(1, 9), people(1)), toTable(db, 'people'));
    expect(await db.selectFrom('people').selectAll().execute()).toHaveLength(6);
  });

  it("leaves the user's transaction for the user to end", async () => {
    const url = await databaseWith(PEOPLE);
    const transaction = await kyselyFor(url).startTransaction().execute();
    await load(people(1), toTable(transaction, 'people'));
    await load([...people(1, 2), ...people(1)], toTable(transaction, 'people'));
    expect(await ids(transaction)).toEqual([1]);
    await transaction.rollback().execute();
    expect(await ids(url)).toEqual([]);
  });

  it('lets two runs write at once', async () => {
    const url = await databaseWith(PEOPLE);
    const outcomes = await Promise.all([1, 3001].map((first) => load(people(3000, first), toTable(url, 'people'))));
    expect(outcomes.flatMap(({ error }) => error ?? [])).toEqual([]);
    expect(await ids(url)).toHaveLength(6000);
  });

  it('lets two runs create one table at once', async () => {
    const url = await databaseWith();
    const create = defineSchema({ id: { type: 'integer', metadata: { index: true } }, name: 'string' });
    const outcomes = await Promise.all([1, 3, 5].map((id) => load(people(2, id), toTable(url, 'people', { create }))));
    expect([outcomes.flatMap(({ error }) => error ?? []), await ids(url)]).toEqual([[], [1, 2, 3, 4, 5, 6]]);
  });

  it('rolls back when it is cancelled', async () => {
    const url = await databaseWith(PEOPLE);
    const stop = new AbortController();
    async function* batches() {
      yield people(2);
      stop.abort();
      await new Promise(() => {});
    }
    const sinks = [toTable(url, 'people'), toSql(url, 'update people set name = :name')];
    const whole = pipeline('p')
      .read({ read: batches })
      .write(...sinks);
    const { run } = await outcomeOf(whole, { signal: stop.signal });
    await load(people(1, 2), toTable(url, 'people'));
    expect([run.status, await ids(url)]).toEqual(['cancelled', [2]]);
  });

  if (dialect === 'sqlite') {
    it('waits for a lock, and keeps none afterwards', async () => {
      const url = await databaseWith(PEOPLE, "insert into people values (1, 'Ada')");
      const other = new Sqlite(url.slice('sqlite:'.length));
      const lockBriefly = (row?) => {
        other.exec('begin exclusive');
        setTimeout(() => other.exec('commit'), 60);
        return row;
      };
      const whole = pipeline('p')
        .read(fromSql(url, 'select id from people where id = ?', undefined, { each: () => sets() }))
        .map(lockBriefly)
        .step(sqlLookup(url, 'select name from people where id = :id'))
        .map(lockBriefly)
        .map((row) => ({ ...row, id: row.id + 1 }))
        .write(toTable(url, 'people', { onConflict: 'skip' }));
      function* sets() {
        yield [0];
        yield lockBriefly([1]);
      }
      expect((await outcomeOf(whole)).error).toBeUndefined();
      other.exec('begin exclusive; commit');
      expect(await ids(url)).toEqual([1, 2]);
    });
  }
});

it.each([
  ['oracle://me:s3cret@127.0.0.1/db', /known kind/],
  ['host=127.0.0.1 password=s3cret', /known kind/],
  ['postgres://me:s3cret/x@127.0.0.1/db', /percent-encoding/],
  ['postgres://127.0.0.1:1/s3cret=@127.0.0.1/db', /percent-encoding/],
  ['mysql://me:s3cret%@127.0.0.1/db', /percent-encoding/],
  ['sqlite:app.db?mode=ro', /takes no options/],
])('refuses %s without repeating it', async (url, message) => {
  const { error } = await load([], toTable(url, 't'));
  expect(error.cause).toMatchObject({ code: 'INVALID_CONFIG', message: expect.not.stringContaining('s3cret') });
  expect(error.message).toMatch(message);
});

it.each([
  [() => toTable('crm', 't', { onconflict: 'skip' }), 'toTable has no option "onconflict"'],
  [() => toTable('crm', 't', { onConflict: { key: 'id', updates: [] } }), 'no option "updates"'],
  [() => toTable('crm', 't', { types: {} }), 'types needs create'],
  [() => toSql('crm', 'select 1', { onConflict: 'skip' }), 'toSql has no option'],
  [() => toSql('crm', [{ if: () => false, query: 'select 1' }]), 'no option "if"'],
  [() => toSql('crm', 'select 1', { before: [null] }), 'take SQL or { query, params }'],
  [() => fromSql('crm', 'select 1', {}, { every: [] }), 'fromSql has no option'],
  [() => sqlLookup('crm', 'select 1', { cache: 0 }), 'sqlLookup has no option'],
])('refuses an option that it would not honour: %#', (make, message) => expect(make).toThrow(message));

it('gives the command that installs a missing driver', async () => {
  const missing = () => Promise.reject(Object.assign(new Error('not found'), { code: 'ERR_MODULE_NOT_FOUND' }));
  await expect(loadDriver(missing, 'MySQL', 'mysql2')).rejects.toThrow('npm install mysql2');
});
