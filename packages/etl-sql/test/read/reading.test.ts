import { pipeline, toArray } from '@crossmount/etl';
import { fromSql, sqlLookup, toTable } from '@crossmount/etl-sql';
import { beforeAll, expect, it, vi } from 'vitest';
import { through } from '../../../etl/test/running.js';
import { column, load, onDatabase, onEachDatabase, outcomeOf, people, PEOPLE, read, select } from '../databases.js';

vi.stubEnv('TZ', 'America/St_Johns');

onEachDatabase(({ dialect, databaseWith }) => {
  let url;
  beforeAll(async () => {
    url = await databaseWith(PEOPLE);
    await load(people(5000), toTable(url, 'people'));
  });
  const ids = (where, ...rest) => column(url, `select id from people where ${where} order by id`, ...rest);

  it('streams in batches', async () => {
    const sizes = [];
    const sink = { prepare: () => ({ write: (rows) => sizes.push(rows.length) }) };
    await load(fromSql(url, 'select * from people'), sink);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(1000);
    expect(await select(url, 'select * from people order by id')).toEqual(people(5000));
  });

  it('binds named and positional parameters', async () => {
    expect(await ids('id > :min and id < :min + 3', { min: 4 })).toEqual([5, 6]);
    expect(await ids('id = ? or name = ?', [1, 'p3'])).toEqual([1, 3]);
    expect(await ids('id = $2 or name = $1', ['p3', 1])).toEqual([1, 3]);
    expect(await ids('name = :"the name"', { 'the name': "x' or 1=1 --" })).toEqual([]);
    expect(await column(url, 'select id from people order by id limit :n', { n: 2 })).toEqual([1, 2]);
  });

  it('sees no parameter in a string or a comment', async () => {
    const query = "select ':a ? '' $1' as t /* :b ? */ from people -- :c ?\n where id = :id;";
    expect(await column(url, query, { id: 1 })).toEqual([":a ? ' $1"]);
  });

  it('fills IN and NOT IN from a list, also an empty one', async () => {
    expect(await ids('id in (:ids)', { ids: [3, 1] })).toEqual([1, 3]);
    expect(await ids('name IN ( ? )', [new Set(['p2', 'a,"b'])])).toEqual([2]);
    expect(await ids('id in (:ids) or name in (:ids)', { ids: [] })).toEqual([]);
    expect(await ids('id < 3 and id not in (:ids)', { ids: [] })).toEqual([1, 2]);
    expect(await ids('id < 3 and id not in (:ids)', { ids: [1] })).toEqual([2]);
  });

  it('refuses missing and spare values, and a second statement', async () => {
    await expect(ids('id = :id', { di: 1 })).rejects.toThrow('no value for the parameter :id');
    await expect(ids('id = :constructor')).rejects.toThrow('no value for the parameter');
    await expect(ids('id = ?', [1, 2])).rejects.toThrow('placeholders for 1 values, but got 2');
    await expect(select(url, 'select 1; select 2')).rejects.toThrow('one statement at a time');
    await expect(select(url, "select 'a\0b'")).rejects.toThrow('NUL character');
    await expect(select(url, '-- to do')).rejects.toThrow('no statement');
    await expect(select(url, 'copy people to stdout')).rejects.toThrow('read with a select');
  });

  it('runs a series of parameter sets', async () => {
    const each = [{ id: 7 }, { id: -1 }, { id: 2 }];
    expect(await ids('id in (:id, :also)', { also: 9 }, { each })).toEqual([7, 9, 9, 2, 9]);
    expect(await ids('id = ?', undefined, { each: () => [[4], [3]].values() })).toEqual([4, 3]);
  });

  it('runs a Kysely query', async () => {
    const query = (db) => db.selectFrom('people').select('name').where('id', 'in', [1, 2]).orderBy('id');
    expect(await column(url, query)).toEqual(['p1', 'p2']);
  });

  it('keeps every column of a repeated name', async () => {
    const [row] = await select(url, 'select 1 as a, 2 as a, 3 as a_2, 4 as constructor');
    expect(Object.entries(row).join(' ')).toBe('a,1 a_3,2 a_2,3 constructor,4');
  });

  it('gives big integers, decimals, dates and times unchanged', async () => {
    const types = {
      sqlite: 'amount text, day text, at text, stamp text, data blob',
      postgres: 'amount numeric(30, 10), day date, at time, stamp timestamp, data bytea',
      mysql: 'amount decimal(30, 10), day date, at time(6), stamp datetime(6), data blob',
    }[dialect];
    const other = await databaseWith(`create table t (big bigint, small bigint, ratio double precision, ${types})`);
    const row = {
      ...{ big: 2n ** 63n - 1n, small: -5, ratio: 0.1 + 0.2, amount: '12345678901234567890.0123456789' },
      ...{ day: '2024-03-10', at: '02:30:00.5', stamp: '2024-03-10T02:30:00.123456', data: Buffer.from([0, 92, 255]) },
    };
    await load([row, { ...row, big: row.big - 1n }], toTable(other, 't'));
    expect(await select(other, 'select * from t where big = :big', row)).toEqual([row]);
    expect(await select(other, 'select * from t where big in (:list)', { list: [row.big, 1n] })).toEqual([row]);
  });

  it('lets go of the table when a run stops reading early', async () => {
    const stop = () => Promise.reject(new Error('enough'));
    const { error } = await through(fromSql(url, 'select * from people'), (rows) => rows.map(stop));
    expect(error.message).toContain('enough');
    expect((await load([], toTable(url, 'people', { before: 'update people set name = name' }))).error).toBeUndefined();
  });

  it('merges a lookup into the row', async () => {
    const step = sqlLookup(url, 'select name from people where id = :id', { concurrency: 3 });
    const { rows } = await through([{ id: 2 }, { id: 0 }, { id: 2, name: 'old' }], (chain) => chain.step(step));
    expect(rows).toEqual([{ id: 2, name: 'p2' }, { id: 0 }, { id: 2, name: 'p2' }]);
  });

  it('asks once for each set of values', async () => {
    const query = `select ${dialect === 'mysql' ? 'rand' : 'random'}() as r from people where id = :id`;
    const distinct = async (options) => {
      const input = [1, 2, 1, 2].map((id) => ({ id }));
      const { rows } = await through(input, (chain) => chain.step(sqlLookup(url, query, options)));
      return new Set(rows.map(({ r }) => r)).size;
    };
    expect([await distinct({}), await distinct({ cacheSize: 1 })]).toEqual([2, 4]);
  });

  it('keeps its cache from a step that changes what was found', async () => {
    const step = sqlLookup(url, 'select id from people where id = :id', { as: 'found' });
    const { rows } = await through([{ id: 1 }, { id: 1 }], (chain) => chain.step(step).map(({ found }) => ++found.id));
    expect(rows).toEqual([2, 2]);
  });

  it('looks up by the first case that takes the row', async () => {
    const cases = [
      { when: (row) => row.id, query: 'select name from people where id = :id' },
      {
        when: (row) => row.upTo,
        query: 'select id from people where id <= ? order by id',
        params: (row) => [row.upTo],
      },
    ];
    const lookUp = (options) =>
      through([{ id: 1 }, { upTo: 2 }, {}], (chain) => chain.step(sqlLookup(url, cases, options)).onError('skip'));
    const all = await lookUp({ as: 'found', many: true });
    expect(all.rows.map(({ found }) => found)).toEqual([[{ name: 'p1' }], [{ id: 1 }, { id: 2 }], []]);
    const one = await lookUp({ as: 'found' });
    expect(one.rows).toEqual([{ id: 1, found: { name: 'p1' } }, { found: null }]);
    expect(one.rejected[0].error.message).toContain('found 2 rows');
  });

  it('ends the run on a wrong query, whatever onError says', async () => {
    const step = sqlLookup(url, 'select * from nowhere');
    const { error } = await outcomeOf(pipeline('p').read([{}]).step(step).onError('skip').write(toArray([])));
    expect(error.cause.code).toBe('NOT_FOUND');
  });
});

onDatabase('mysql', ({ databaseWith }) => {
  it('gives a float as it was written, with parameters and without', async () => {
    const url = await databaseWith('create table t (f float)', 'insert into t values (0.1)');
    const { rows } = await through(fromSql(url, 'select f from t'), (chain) =>
      chain.step(sqlLookup(url, 'select f as g from t')),
    );
    expect(rows).toEqual([{ f: 0.1, g: 0.1 }]);
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  it('fails on an error that follows the last row', async () => {
    const url = await databaseWith(PEOPLE, 'create table pets (id integer references people initially deferred)');
    await expect(select(url, 'insert into pets values (1) returning id')).rejects.toThrow('foreign key');
  });

  it('reads past casts, dollar quotes, slices and the ? operator', async () => {
    const query = `select :n::int as n, $x$ :a $$ $x$ as d, E'\\' :b' as e, /* /* :c */ :d */ '{"k":1}'::jsonb ? 'k' as has,
      (array[1, 2, 3])[2:two] as slice, 2 = any(:list) as found, :list::int[] as list from (select 2 as two) t`;
    expect(await select(await databaseWith(), query, { n: 1, list: [2] })).toEqual([
      { n: 1, d: ' :a $$ ', e: "' :b", has: true, slice: [2], found: true, list: [2] },
    ]);
  });

  it('keeps the digits within arrays, JSON and zoned timestamps', async () => {
    const url = await databaseWith('create table t (a numeric[], b text[], j jsonb, z timestamptz)');
    const row = {
      ...{ a: ['0.10000000000000000001', null], b: [['a"\\', 'NULL']], j: [{ n: 2n ** 60n + 1n }] },
      z: '2024-01-02T03:04:05.678901Z',
    };
    await load([row], toTable(url, 't'));
    expect(await read(fromSql(url, 'select * from t'))).toEqual([row]);
  });
});
