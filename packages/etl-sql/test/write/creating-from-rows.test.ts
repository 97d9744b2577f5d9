import { route } from '@crossmount/etl';
import { defineSchema, withFacts } from '@crossmount/etl-io';
import { createTableSql, toSql, toTable } from '@crossmount/etl-sql';
import { expect, it } from 'vitest';
import { inBatches } from '../../../etl/test/running.js';
import { column, load, loadSkipping, onDatabase, onEachDatabase, people, PEOPLE, select } from '../databases.js';
import { TYPES_SQL } from '../every-type.js';

const told = (columns, rows) => ({
  async *read() {
    yield withFacts(rows, { schema: defineSchema(columns) });
  },
});

onEachDatabase(({ dialect, databaseWith }) => {
  const typesOf = async (url, table = 't') =>
    (await column(url, TYPES_SQL[dialect], { table })).map((line) => line.replace(/^\S+ /, ''));
  const making = (url, options?, table = 't') => toTable(url, table, { create: true, ...options });

  it('chooses types that hold the first rows as they are', async () => {
    const url = await databaseWith();
    const first = { text: '007', whole: 1, part: 1, flag: true, at: new Date(1), data: Buffer.of(0), doc: { a: [1] } };
    const rows = inBatches([{ ...first, none: null }], [{ whole: 2n ** 60n, part: 0.5, late: 2n ** 70n }]);
    expect((await load(rows, making(url))).error).toBeUndefined();
    expect((await typesOf(url)).join()).toBe(
      {
        postgres: 'text,bigint,double precision,boolean,timestamp with time zone,bytea,jsonb,text,numeric',
        mysql: 'longtext,bigint(20),double,tinyint(1),datetime(6),longblob,longtext,longtext,decimal(65,30)',
        sqlite: 'text,integer,real,boolean,text,blob,json text,text,text',
      }[dialect],
    );
    expect(await select(url, 'select * from t order by whole')).toMatchObject([
      { text: '007', part: 1 },
      { whole: 2n ** 60n, part: 0.5, late: expect.stringMatching(`^${2n ** 70n}`) },
    ]);
  });

  it('refuses a later value that does not fit', async () => {
    const url = await databaseWith();
    const rows = inBatches([{ n: 1 }], [{ n: 1.5 }, { n: '007' }, { n: 2 }]);
    const { rejected } = await loadSkipping(rows, making(url, { commit: 'batch' }));
    expect(rejected.map(({ error }) => error.message)).toEqual([
      expect.stringMatching(/row 2, column "n".*pass a schema as the option create/),
      expect.stringContaining('row 3'),
    ]);
    expect(await column(url, 'select n from t order by n')).toEqual([1, 2]);
  });

  it('drops a told type that the values no longer have, and takes no SQL from one', async () => {
    const url = await databaseWith();
    const native = Object.fromEntries(['postgres', 'mysql', 'sqlite'].map((name) => [name, 'text, added text']));
    const columns = {
      a: { type: 'integer', metadata: { bits: 16 } },
      b: { type: 'float', metadata: { bits: 32 } },
      c: { type: 'string', metadata: { native, columnType: 'text, more text', defaultSql: 'nonsense(' } },
    };
    const rows = [{ a: 1.5, b: 16_777_217, c: null }];
    expect((await load(told(columns, rows), making(url))).error).toBeUndefined();
    expect(await select(url, 'select * from t')).toEqual(rows);
  });

  it('makes the key of an upsert the primary key, and takes a type map', async () => {
    const url = await databaseWith();
    const rows = ['a', 'A', 'a ', 'a', null].map((code, n) => ({ code, part: 1, n }));
    const options = { onConflict: { key: ['code', 'part'] }, types: { integer: 'smallint' } };
    expect((await loadSkipping(rows, making(url, options))).rejected).toHaveLength(1);
    expect(await column(url, 'select n from t order by n')).toEqual([1, 2, 3]);
    expect((await typesOf(url))[2]).toMatch(/^smallint/);
    expect((await load(rows, making(url, { onConflict: { key: 'id' } }, 'u'))).error.message).toContain(
      'no such column',
    );
  });

  it('leaves no table after a failed run, and drops none that was there', async () => {
    const url = await databaseWith(PEOPLE);
    const failing = { prepare: () => ({ write() {}, flush: () => Promise.reject(new Error('full')) }) };
    const fromSchema = making(url, { create: defineSchema({ id: 'integer', name: 'string' }) }, 'u');
    expect(
      (await load(people(2), making(url), fromSchema, making(url, {}, 'people'), failing)).error.message,
    ).toContain('full');
    expect([await typesOf(url), await typesOf(url, 'u'), (await typesOf(url, 'people')).length]).toEqual([[], [], 2]);
  });

  it('creates its table while another sink is writing', async () => {
    const url = await databaseWith(PEOPLE);
    const early = { when: ({ id }) => id === 1, to: toSql(url, 'insert into people select :id, count(*) from people') };
    const late = { to: making(url, { onConflict: { key: 'id' } }) };
    expect((await load(inBatches(people(1), people(2, 2), people(1, 2)), route(early, late))).error).toBeUndefined();
    expect(await column(url, 'select id from people union all select id from t order by 1')).toEqual([1, 2, 3]);
  });

  it('creates its table around the before statements', async () => {
    const url = await databaseWith();
    await load(people(2), making(url, { before: 'delete from t' }));
    expect(await select(url, 'select * from t order by id')).toEqual(people(2));
    await load([{ other: 'x' }], making(url, { before: 'drop table t', commit: 'batch' }));
    expect(await select(url, 'select * from t')).toEqual([{ other: 'x' }]);
  });

  it('warns that it can make nothing of no rows and no columns', async () => {
    const url = await databaseWith();
    const { error, log } = await load([], making(url));
    expect([error, await typesOf(url)]).toEqual([undefined, []]);
    expect(log.map(({ message }) => message)).toContainEqual(expect.stringContaining('t was not created'));
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  it('makes an array of a list of plain values, and JSON of what is nested', async () => {
    const url = await databaseWith();
    const point = { type: 'structure', columns: { x: 'bigint' } };
    const columns = {
      singles: { type: 'list', of: { type: 'float', metadata: { bits: 32 } } },
      ...{ ragged: { type: 'list', of: { type: 'list', of: 'integer' } }, any: { type: 'list', of: 'json' } },
      ...{ points: { type: 'list', of: point }, point, counts: { type: 'map', of: 'integer' } },
    };
    const nested = {
      ragged: [[1], []],
      any: ['a', [1]],
      points: [{ x: 1 }],
      point: { x: 2n ** 60n },
      counts: { a: 1 },
    };
    await load(told(columns, [{ singles: [Math.fround(0.1), null], ...nested }]), toTable(url, 't', { create: true }));
    expect(await select(url, 'select *, pg_typeof(singles) as type from t')).toEqual([
      { singles: [0.1, null], ...nested, type: 'real[]' },
    ]);
  });
});

it('sizes the columns of a schema', () => {
  const sized = (type, metadata) => ({ type, nullable: true, metadata });
  const schema = defineSchema({
    ...{ a: sized('integer', { bits: 8 }), b: sized('integer', { bits: 32, unsigned: true }) },
    ...{ c: sized('float', { bits: 32 }), d: sized('datetime', { local: true, precision: 3 }) },
  });
  const typesIn = (dialect) => createTableSql(schema, 't', dialect)[0].match(/(?<=^ {2}\S+ )[^,\n]+/gm);
  expect(typesIn('postgres')).toEqual(['smallint', 'bigint', 'real', 'timestamp(3)']);
  expect(typesIn('mysql')).toEqual(['tinyint', 'int unsigned', 'float', 'datetime(3)']);
});
