import { expect, it } from 'vitest';
import { lacks, rig } from './rig.js';

it.skipIf(lacks('mysql'))(
  'syncTables refuses a value that a column would round, and a table without transactions',
  async () => {
    const columns = {
      local: 'id integer primary key, price text',
      external: 'id integer primary key, price decimal(5, 2)',
    };
    const { local, external, sync, attempt } = await rig(['sqlite', 'mysql'], columns);
    await local.insert({ id: 1, price: '1.234' }, { id: 2, price: '1.2' });
    expect((await sync({ onError: 'skip' })).rejected).toMatchObject([{ row: { id: 1 } }]);
    expect(await external.rows()).toEqual([{ id: 2, price: '1.20' }]);
    expect((await sync({ onError: 'skip' })).done).toEqual([]);
    await external.run('alter table TABLE engine = MyISAM');
    expect((await attempt()).error.message).toMatch(/convert it to InnoDB/);
  },
);

it.skipIf(lacks('postgres'))("syncTables copies PostgreSQL's arrays, JSON, bytes and times unchanged", async () => {
  const columns = 'id timestamptz primary key, tags text[], doc jsonb, data bytea, price numeric';
  const { local, external, sync } = await rig(['postgres', 'postgres'], columns);
  await local.run(`insert into TABLE values
    ('2026-01-01 00:00:00.000001Z', '{a,"b,c"}', '"123"', '\\x00ff', 0.10000000000000000001),
    ('2026-01-01 00:00:00.000002Z', '{}', '[1, {"n": 9007199254740993}]', null, null)`);
  await sync();
  expect(await external.rows()).toEqual(await local.rows());
  expect((await sync()).done).toEqual([]);
});
