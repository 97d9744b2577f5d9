import { defineSchema } from '@crossmount/etl-io';
import { createTableSql, toTable } from '@crossmount/etl-sql';
import { expect, it } from 'vitest';
import { load, loadSkipping, onEachDatabase, select } from '../databases.js';

const AWKWARD = "it's \\ */ ? :x";
const schema = defineSchema({
  code: { type: 'string', metadata: { primaryKey: true, comment: AWKWARD } },
  mail: { type: 'string', nullable: true, metadata: { length: 40, unique: true } },
  note: { type: 'string', metadata: { default: AWKWARD } },
  price: { type: 'decimal', metadata: { precision: 22, scale: 2, default: '0.10', index: 'by_price' } },
  stock: { type: 'integer', metadata: { defaultSql: '1 + 2', index: 'by_price', columnType: 'smallint' } },
  ...{ big: 'bigint?', ratio: 'float?', sold: 'boolean?', day: 'date?', at: 'time?', seen: 'datetime?' },
  ...{ id: 'uuid?', extra: 'json?', data: 'bytes?', tags: { type: 'list', of: 'string', nullable: true } },
});

onEachDatabase(({ dialect, databaseWith }) => {
  it('creates a table that holds every type', async () => {
    const url = await databaseWith();
    const same = {
      ...{ code: 'a', mail: 'm', note: '', price: '12345678901234567890.10', stock: 1, big: 2n ** 62n + 1n },
      ...{ ratio: 1e-7, day: '2024-02-29', at: '23:59:59.000001', id: crypto.randomUUID(), data: Buffer.from([0]) },
    };
    const row = { ...same, sold: true, seen: new Date(1), extra: { a: 1 }, tags: ['x'] };
    const sink = toTable(url, 'goods', { create: schema });
    expect((await load([row], sink)).error).toBeUndefined();
    const { rejected } = await loadSkipping([{ code: 'A' }, { code: 'a' }, { code: 'b', mail: 'm' }, {}], sink);
    expect(rejected).toHaveLength(3);
    expect(await select(url, 'select * from goods order by stock')).toMatchObject([
      {
        ...same,
        seen: `1970-01-01T00:00:00.001${dialect === 'mysql' ? '' : 'Z'}`,
        ...(dialect === 'postgres' ? { sold: true, extra: { a: 1 }, tags: ['x'] } : { sold: 1, tags: '["x"]' }),
      },
      { code: 'A', note: AWKWARD, price: '0.10', stock: 3 },
    ]);
  });

  it('creates its table around the before statements', async () => {
    const url = await databaseWith();
    for (const before of ['delete from goods', 'drop table goods']) {
      const { error } = await load([{ code: 'a' }], toTable(url, 'goods', { create: schema, before, commit: 'batch' }));
      expect(error).toBeUndefined();
    }
  });
});

it('spells indexes and comments, and takes a type map', () => {
  const small = defineSchema({
    a: { type: 'string', metadata: { index: 'both', comment: 'first' } },
    b: { type: 'float', nullable: true, metadata: { index: 'both' } },
    c: { type: 'float', nullable: true, metadata: { columnType: { postgres: 'money' } } },
  });
  expect(createTableSql(small, ['s', 't'], 'postgres', { types: { string: 'citext', float: () => 'real' } })).toEqual([
    'create table "s"."t" (\n  "a" citext not null,\n  "b" real,\n  "c" money\n)',
    'create index "both" on "s"."t" ("a", "b")',
    `comment on column "s"."t"."a" is 'first'`,
  ]);
});

it('refuses metadata that is not what it should be', () => {
  const wrong = defineSchema({ a: { type: 'string', metadata: { length: '1); drop table t' } } });
  expect(() => createTableSql(wrong, 't', 'sqlite')).toThrow('as its length');
});
