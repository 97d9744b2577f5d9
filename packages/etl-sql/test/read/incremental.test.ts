import { pipeline, toArray } from '@crossmount/etl';
import { fromSql } from '@crossmount/etl-sql';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { memoryProject } from '../../../etl/test/running.js';
import { execute, onDatabase, onEachDatabase, outcomeOf } from '../databases.js';

async function loader(url, query = 'select * from t', params?) {
  const project = await memoryProject();
  return async (incremental, given = params) => {
    const rows = [];
    const { error } = await outcomeOf(
      pipeline('p')
        .read(fromSql(url, query, given, { incremental }))
        .write(toArray(rows)),
      { project },
    );
    return (
      error?.message ??
      rows
        .map(({ id }) => id)
        .sort((a, b) => a - b)
        .join()
    );
  };
}

onEachDatabase(({ dialect, databaseWith }) => {
  const TIMES = {
    postgres: ['timestamptz', 'timestamp'],
    mysql: ['datetime(6)', 'timestamp(6) null'],
    sqlite: ['text'],
  }[dialect];
  const at = (second) =>
    `'${new Date(Date.UTC(2026, 0, 1, 23, 59, 55) + second * 1000).toISOString().slice(0, -1).replace('T', ' ')}'`;

  it.each([...TIMES, 'integer'])(
    'misses and repeats no row of a %s that shares a value or comes late',
    async (type) => {
      const url = await databaseWith(`create table t (id integer, at ${type})`);
      const spell = type === 'integer' ? Math.ceil : at;
      const night = fc.array(fc.integer({ min: -6, max: 8 }), { maxLength: 4 });
      const property = fc.asyncProperty(fc.array(night, { minLength: 3, maxLength: 5 }), async (nights) => {
        await execute(url, 'delete from t');
        const load = await loader(url);
        let [id, highest] = [0, 0];
        for (const offsets of nights) {
          const rows = offsets.map((halves) => [++id, highest + halves / 2]);
          highest = Math.max(highest, ...rows.map(([, second]) => (type === 'integer' ? Math.ceil(second) : second)));
          await execute(url, ...rows.map(([key, second]) => `insert into t values (${key}, ${spell(second)})`));
          expect(await load({ column: 'at', key: ['id'], lag: 3 })).toBe(rows.map(([key]) => key).join());
        }
      });
      await fc.assert(property, { seed: 15, numRuns: 6 });
    },
  );

  it('loads a changed row again, a row with no value once, and is not misled by one in the future', async () => {
    const [type] = TIMES;
    const url = await databaseWith(
      `create table t (id integer, at ${type})`,
      `insert into t values (1, ${at(0)}), (2, null), (3, '2037-01-01 00:00:00')`,
    );
    const load = await loader(url, 'select * from t where id > :least; -- all', { least: 0 });
    const options = { column: 'at', key: 'id' };
    expect([await load(options), await load(options)]).toEqual(['1,2,3', '']);
    await execute(url, `update t set at = ${at(9)} where id = 1`, 'insert into t values (4, null)');
    expect(await load(options)).toBe('1,4');
    expect(await load({ ...options, lag: 3600 })).toBe('');
  });

  it('with no key, counts rows that are alike', async () => {
    const url = await databaseWith(
      'create table t (id integer, n bigint)',
      'insert into t values (1, 9007199254740993), (1, 9007199254740993)',
    );
    const load = await loader(url);
    expect(await load({ column: 'n' })).toBe('1,1');
    await execute(url, 'insert into t values (1, 9007199254740993), (2, 9007199254740992)');
    expect(await load({ column: 'n' })).toBe('1');
  });
});

onDatabase('sqlite', ({ databaseWith }) => {
  it('keeps a mark for each name, and refuses other params under one', async () => {
    const url = await databaseWith(
      'create table t (id integer, region text)',
      "insert into t values (1, 'a'), (2, 'b')",
    );
    const load = await loader(url, 'select * from t where region = ?');
    expect(await load({ column: 'id' }, ['b'])).toBe('2');
    expect(await load({ column: 'id' }, ['a'])).toContain('give incremental a name');
    expect(await load({ column: 'id', name: 'a' }, ['a'])).toBe('1');
  });

  it('refuses what it cannot go by', async () => {
    const url = await databaseWith(
      'create table t (id integer, word text, digits text)',
      "insert into t values (1, 'a', '9')",
    );
    const load = await loader(url);
    expect(await load({ column: 'word' })).toContain('numbers, dates or timestamps');
    expect(await load({ column: 'digits' })).toContain('as text');
    expect(await load({ column: 'id', key: 'idd' })).toContain("names 'idd'");
    expect(() => fromSql(url, 'select 1', {}, { incremental: { column: 'a' }, each: [{}] })).toThrow('the option each');
    expect(() => fromSql(url, 'select 1', {}, { incremental: { column: 'a', lag: -1 } })).toThrow('0 or more');
  });

  it('reads version 1 of its mark', async () => {
    const url = await databaseWith(
      'create table t (id integer, at text)',
      "insert into t values (1, '2026-01-01 10:00:00'), (2, '2026-01-01 10:00:00'), (3, '2026-01-01 09:00:00')",
    );
    const project = await memoryProject();
    await project.table.cp(new URL('../fixtures/incremental-v1', import.meta.url), 'memory://runs/.state/v1/p', {
      recursive: true,
    });
    const rows = [];
    const source = fromSql(url, 'select * from t', {}, { incremental: { column: 'at', key: 'id', lag: 60 } });
    await project.run(pipeline('p').read(source).write(toArray(rows)));
    expect(rows.map(({ id }) => id)).toEqual([2]);
  });
});
