import { fromFile, pipeline, toFile } from '@crossmount/etl';
import { factsOf } from '@crossmount/etl-io';
import { fromSql, sqlLookup, toSql, toTable } from '@crossmount/etl-sql';
import { createDatabase } from '#support/databases';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { withFineTime } from '../../../etl-io/src/contract/originals.js';
import { column, execute, load, loadSkipping, onDatabase, onEachDatabase, outcomeOf, select } from '../databases.js';
import { differenceSql, sourceSql, tableSql, TYPES_SQL } from '../every-type.js';

const ALL = 'select * from source';

async function copy(source, ...sinks) {
  const outcome = await load(source, ...sinks);
  if (outcome.error) throw outcome.error;
  return outcome;
}

async function viaParquet(source) {
  const file = join(process.env.CROSSMOUNT_TEST_SCRATCH, `${randomUUID()}.parquet`);
  await copy(source, toFile(file));
  return fromFile(file);
}

async function warningsOf(rows, sink) {
  const { error, log } = await load(rows, sink);
  expect(error).toBeUndefined();
  return log.filter(({ level }) => level === 'warn').map(({ message }) => message);
}

const fine = (text, nanoseconds, isLocal = false) => withFineTime(new Date(text), { nanoseconds, isLocal });

onEachDatabase(({ dialect, databaseWith }) => {
  const typesOf = (url, table) => column(url, TYPES_SQL[dialect], { table });
  const differences = (url) => column(url, differenceSql(dialect, 'target'));

  it('copies every type into a table that is there', async () => {
    const url = await databaseWith(...sourceSql(dialect), tableSql(dialect, 'target'));
    // With `before` the rows go through a temporary file, and with `skip` not through COPY.
    for (const options of [{}, { before: 'delete from target', onConflict: 'skip' }]) {
      await copy(fromSql(url, ALL), toTable(url, 'target', options));
      expect(await differences(url)).toEqual([]);
    }
  });

  it('remakes a table of every type, with rows or without', async () => {
    const url = await databaseWith(...sourceSql(dialect));
    await copy(fromSql(url, ALL), toTable(url, 'target', { create: true }));
    await copy(fromSql(url, `${ALL} where id < 0`), toTable(url, 'vacant', { create: true }));
    expect(await differences(url)).toEqual([]);
    for (const table of ['target', 'vacant']) expect(await typesOf(url, table)).toEqual(await typesOf(url, 'source'));
  });

  it('brings every type back from Parquet', async () => {
    const url = await databaseWith(...sourceSql(dialect), tableSql(dialect, 'target'));
    const file = await viaParquet(fromSql(url, ALL));
    await copy(file, toTable(url, 'target'), toTable(url, 'made', { create: true }));
    expect(await differences(url)).toEqual([]);
    // Parquet has one type of JSON, which is made as jsonb.
    if (dialect === 'postgres') await execute(url, 'alter table source alter c_raw type jsonb');
    expect(await column(url, differenceSql(dialect, 'made'))).toEqual([]);
  });

  it('tells the types of what a lookup adds', async () => {
    const url = await databaseWith(
      'create table days (id integer, day date)',
      "insert into days values (1, '2026-01-02')",
    );
    const query = 'select day from days where id = :id';
    let types;
    await outcomeOf(
      pipeline('p')
        .read([{ id: 1 }])
        .step(sqlLookup(url, query))
        .step(sqlLookup(url, query, { as: 'all', many: true }))
        .write({ prepare: () => ({ write: (rows) => (types = factsOf(rows).schema.columns) }) }),
    );
    const day = { name: 'day', type: 'date' };
    expect(types).toMatchObject([day, { name: 'all', type: 'list', of: { type: 'structure', columns: [day] } }]);
  });

  it('keeps the fine digits of a Date, and warns once of those that it cannot', async () => {
    const type = { postgres: 'timestamp', mysql: 'datetime(6)', sqlite: 'text' }[dialect];
    const url = await databaseWith(`create table t (id integer, at ${type})`);
    const rows = [456_000, 456_789, 999_999].map((rest, id) => ({
      id,
      at: fine('2026-01-01T10:10:10.123Z', rest, true),
    }));
    expect(await warningsOf(rows.slice(0, 1), toTable(url, 't'))).toEqual([]);
    const warnings = await warningsOf(rows.slice(1), toTable(url, 't'));
    const digits = dialect === 'sqlite' ? ['123456', '123456789', '123999999'] : ['123456', '123456', '123999'];
    expect(await column(url, 'select at from t order by id')).toEqual(
      digits.map((each) => `2026-01-01T10:10:10.${each}`),
    );
    expect(warnings).toEqual(dialect === 'sqlite' ? [] : [expect.stringContaining("'at' keeps 6 digits")]);
    expect(await warningsOf(rows, toSql(url, 'insert into t values (:id, :at)'))).toHaveLength(warnings.length);
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  const JSON_COLUMNS = {
    doc: ['jsonb', `'"123"'`, "'null'", `'{"q": 0.12345678901234567890123}'`, `'"text"'`, "'[1.0]'"],
    docs: ['json[]', `array['"1"', 'null', null, '[ 1 ]']::json[]`],
  };
  const ODD_COLUMNS = {
    free: ['numeric', "'NaN'", '1.500', '1e-40', "'Infinity'"],
    day: ['date', "'infinity'", "'0044-03-15 BC'", "'12345-01-01'"],
    wall: ['timestamp', "'-infinity'", "'0044-03-15 10:00 BC'", "'12345-01-01'"],
    instant: ['timestamptz', "'infinity'", "'0044-03-15 10:00+00 BC'"],
    clock: ['time', "'24:00'"],
    grid: ['int4[]', "'{{1,2},{3,NULL}}'"],
  };
  const differences = (url) => column(url, differenceSql('postgres', 'target'));

  it('copies the values that only PostgreSQL has', async () => {
    const url = await databaseWith(...sourceSql('postgres', ODD_COLUMNS));
    await copy(fromSql(url, ALL), toTable(url, 'target', { create: true }));
    expect(await differences(url)).toEqual([]);
    const [made, given] = ['target', 'source'].map((table) => column(url, TYPES_SQL.postgres, { table }));
    expect(await made).toEqual(await given);
  });

  it('gives a statement JSON as it was read, where it takes JSON', async () => {
    const url = await databaseWith(
      ...sourceSql('postgres', JSON_COLUMNS),
      tableSql('postgres', 'target', JSON_COLUMNS),
      'create table texts (body text)',
      'create procedure note(body text) language sql as $$ insert into texts values (body) $$',
    );
    await copy(fromSql(url, ALL), toSql(url, 'insert into target values (:id, :c_doc, :c_docs)'));
    expect(await differences(url)).toEqual([]);
    const some = fromSql(url, 'select c_doc as body from source where id in (0, 2)');
    await copy(
      some,
      toSql(url, 'insert into texts values (:body)'),
      toSql(url, 'call note(:body)'),
      toTable(url, 'texts'),
    );
    expect(await column(url, 'select body from texts group by 1 having count(*) = 3 order by 1')).toEqual([
      '123',
      '{"q":0.12345678901234567890123}',
    ]);
  });

  it('keeps the JSON that a lookup finds, and writes what a function has changed', async () => {
    const url = await databaseWith(...sourceSql('postgres', JSON_COLUMNS));
    const lookup = sqlLookup(url, 'select c_doc, c_docs from source where id = :id');
    const ids = pipeline('p').read(fromSql(url, 'select id from source')).step(lookup);
    const change = (row) => (row.id === 4 && row.c_doc.push(2), row);
    await outcomeOf(ids.map(change).write(toTable(url, 'target', { create: true })));
    expect(await differences(url)).toEqual([4, 4]);
    expect(await column(url, 'select c_doc from target where id = 4')).toEqual([[1, 2]]);
  });

  it('tells a domain by its base type, and an enum as text', async () => {
    const url = await databaseWith('create domain cents as numeric(9, 2)', "create type mood as enum ('fine')");
    await copy(fromSql(url, "select 1::cents as a, 'fine'::mood as b"), toTable(url, 't', { create: true }));
    expect(await column(url, TYPES_SQL.postgres, { table: 't' })).toEqual(['a numeric(9,2)', 'b text']);
  });

  it('rounds no item of an array, and spells a Date of any year', async () => {
    const url = await databaseWith('create table t (prices numeric(5, 2)[], at timestamptz)');
    const rows = [
      { prices: ['1.125'] },
      { at: new Date('-000043-03-15T10:00:00Z') },
      { at: new Date('+012345-01-01') },
    ];
    expect((await loadSkipping(rows, toTable(url, 't'))).rejected.map(({ error }) => error.column)).toEqual(['prices']);
    expect(await column(url, 'select at from t order by 1')).toEqual([
      '0044-03-15T10:00:00+00 BC',
      '12345-01-01T00:00:00Z',
    ]);
  });
});

describe.skipIf(!inject('servers').postgres || !inject('servers').mysql)('between databases', () => {
  const COLUMNS = {
    large: ['int8', '9007199254740993'],
    single: ['real', '0.1', '3.4028235e38'],
    price: ['numeric(12,2)', '48.10'],
    body: ['varchar(20000)', "'007'"],
    wall: ['timestamp', "'2026-01-01 10:10:10.123456'"],
    instant: ['timestamptz', "'2026-01-01 10:10:10.123456+02'"],
    ref: ['uuid', "'00000000-0000-4000-8000-000000000001'"],
    paid: ['boolean', 'true'],
    doc: ['jsonb', `'"123"'`, "'null'", `'{"q": 0.12345678901234567890123}'`],
    data: ['bytea', "'\\x00ff'"],
  };

  it.each(['mysql', 'sqlite'])('takes rows of PostgreSQL to %s and back', async (dialect) => {
    const [home, away] = [await createDatabase('postgres'), await createDatabase(dialect)];
    await execute(home, ...sourceSql('postgres', COLUMNS), tableSql('postgres', 'target', COLUMNS));
    const sink = toTable(away, 'source', { create: true, onConflict: { key: 'id' } });
    // The second load finds the table.
    for (let run = 0; run < 2; run++) await copy(fromSql(home, ALL), sink);
    await copy(fromSql(away, ALL), toTable(home, 'target'));
    expect(await column(home, differenceSql('postgres', 'target'))).toEqual([]);
    expect(await select(away, 'select c_doc from source where id = 0')).toEqual([{ c_doc: '"123"' }]);
  });
});
