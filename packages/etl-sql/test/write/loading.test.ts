import { pipeline, route } from '@crossmount/etl';
import { fromSql, sqlLookup, toSql, toTable } from '@crossmount/etl-sql';
import { expect, it } from 'vitest';
import { inBatches } from '../../../etl/test/running.js';
import {
  column,
  load,
  loadSkipping,
  onDatabase,
  onEachDatabase,
  outcomeOf,
  people,
  PEOPLE,
  select,
} from '../databases.js';

const ADA = "insert into people values (1, 'Ada')";
const names = (url) => column(url, 'select name from people order by id');
const count = async (url, table = 'people') => (await column(url, `select count(*) from ${table}`))[0];

onEachDatabase(({ dialect, databaseWith }) => {
  const quote = (name) =>
    dialect === 'mysql' ? `\`${name.replaceAll('`', '``')}\`` : `"${name.replaceAll('"', '""')}"`;

  it('keeps within the limits on parameters and packets', async () => {
    const keys = Array.from({ length: 200 }, (_, index) => `c${index}`);
    const url = await databaseWith(
      `create table wide (${keys.map((key) => `${key} integer`)})`,
      `create table heavy (body ${dialect === 'mysql' ? 'longtext' : 'text'})`,
    );
    const wide = Array(400).fill(Object.fromEntries(keys.map((key) => [key, 1])));
    await load(wide, toTable(url, 'wide', { onConflict: 'skip' }));
    await load(Array(30).fill({ body: 'é'.repeat(100_000) }), toTable(url, 'heavy'));
    expect([await count(url, 'wide'), await count(url, 'heavy')]).toEqual([400, 30]);
  });

  it('takes any name and any text literally', async () => {
    const keys = ['a.b', 'say "x"', 'why?', 'tick`', ':n $1', 'x); drop table t; --'];
    // mysql2 refuses to read this one.
    if (dialect !== 'mysql') keys.push('__proto__');
    const url = await databaseWith(`create table ${quote('my.table')} (${keys.map((key) => `${quote(key)} text`)})`);
    const texts = ['\\N', 'a\tb\r\nc\\', '\\.', '', "'; -- 😀", null, '😀'];
    const row = Object.fromEntries(keys.map((key, index) => [key, texts[index]]));
    for (const onConflict of ['error', 'skip']) await load([row], toTable(url, 'my.table', { onConflict }));
    const rows = await select(url, `select * from ${quote('my.table')}`);
    expect(rows.map(Object.entries)).toEqual([row, row].map(Object.entries));
  });

  it('names a refused row, and leaves the table as it was', async () => {
    const url = await databaseWith(PEOPLE, ADA);
    const rows = [...people(2500), { id: 7, name: 'again' }, ...people(10, 3000)];
    const { error } = await load(rows, toTable(url, 'people', { before: 'delete from people' }));
    expect(error.message).toMatch(/row 2501: .*id: 7, name: 'again'/);
    expect(error.cause).toMatchObject({ code: 'INVALID_DATA', record: { id: 7 } });
    expect(await names(url)).toEqual(['Ada']);
  });

  it('rejects only the refused rows under onError', async () => {
    const url = await databaseWith(PEOPLE, ADA);
    const bad = [{ id: 0, name: null }, { id: 900, name: 'x', late: 1 }, { id: 901, name: '\ud800' }, 'text'];
    const { rejected, counts } = await loadSkipping([...people(300), ...bad], toTable(url, 'people'));
    expect(rejected.map(({ error }) => /^row (\d+)/.exec(error.message)[1]).sort()).toEqual([
      '1',
      '301',
      '302',
      '303',
      '304',
    ]);
    expect(rejected.find(({ row }) => row.late).error.message).toContain('column "late": the table has no such column');
    expect([counts.at(-1), await count(url)]).toEqual([[304, 299, 0, 5], 300]);
  });

  it('stores text of any length and script, in a load of many batches', async () => {
    const url = await databaseWith('create table t (id integer, body text)');
    const bodies = ['plain', 'São\t\\', '\x01~\x7f', '語'.repeat(48), '😀\n'.repeat(500), 'x'.repeat(49), '', null];
    const rows = Array.from({ length: 4000 }, (_, id) => ({ id, body: bodies[id % bodies.length] }));
    await load(inBatches(rows.slice(0, 1500), rows.slice(1500)), toTable(url, 't'));
    expect(await select(url, 'select * from t order by id')).toEqual(rows);
  });

  it('spells a number in full for a text column', async () => {
    const url = await databaseWith('create table t (id integer, s varchar(20))');
    const numbers = [1234567890123456, 0.1 + 0.2, 7];
    await load(
      numbers.map((s, id) => ({ id, s })),
      toTable(url, 't'),
    );
    await load([{ s: 1e15 }], toSql(url, 'insert into t values (9, :s)'));
    expect(await column(url, 'select s from t order by id')).toEqual([...numbers, 1e15].map(String));
  });

  it('refuses a whole number that a float cannot hold', async () => {
    const url = await databaseWith('create table t (n double precision)');
    const rows = [2n ** 53n + 1n, '9007199254740993', 2n ** 53n].map((n) => ({ n }));
    const { rejected } = await loadSkipping(rows, toTable(url, 't'));
    expect([rejected.length, await column(url, 'select n from t')]).toEqual([2, [2 ** 53]]);
  });

  it('keeps a NUL character, or refuses its row', async () => {
    const url = await databaseWith(PEOPLE);
    const { rejected } = await loadSkipping([{ id: 1, name: 'a\0b' }, ...people(1, 2)], toTable(url, 'people'));
    expect([rejected.length, await names(url)]).toEqual(dialect === 'mysql' ? [0, ['a\0b', 'p2']] : [1, ['p2']]);
  });

  it('shows what it has written to a lookup that only a later row needs', async () => {
    const url = await databaseWith(PEOPLE);
    const step = sqlLookup(url, { when: ({ name }) => !name, query: 'select name from people where id = 1' });
    await outcomeOf(
      pipeline('p')
        .read(inBatches(people(1), [{ id: 2 }]))
        .step(step)
        .write(toTable(url, 'people')),
    );
    expect(await names(url)).toEqual(['p1', 'p1']);
  });

  it('gives a missing column its default, and keeps a late one', async () => {
    const url = await databaseWith('create table t (id integer, a integer default 7, b integer)');
    const rows = [{ id: 1 }, { a: null, id: 2 }, { id: 3, b: 4, a: undefined }, { id: 4, a: 1 }, {}];
    await load(rows, toTable(url, 't'));
    const stored = await select(url, 'select * from t order by coalesce(id, 9)');
    expect(stored.map((row) => Object.values(row).join())).toEqual(['1,7,', '2,,', '3,7,4', '4,1,', ',7,']);
  });

  it('skips duplicates, but no row that is wrong otherwise', async () => {
    const url = await databaseWith(PEOPLE, ADA);
    const rows = [...people(2), { id: 2, name: 'twice' }, { id: 3, name: null }];
    const { rejected } = await loadSkipping(rows, toTable(url, 'people', { onConflict: 'skip' }));
    expect([await names(url), rejected.map(({ row }) => row.id)]).toEqual([['Ada', 'p2'], [3]]);
  });

  const USERS = 'create table u (id integer primary key, mail varchar(9), n integer, constraint by_mail unique (mail))';
  const upserted = async (rows, onConflict) => {
    const url = await databaseWith(USERS, "insert into u values (1, 'a', 10), (2, 'b', 20)");
    const { rejected, error } = await loadSkipping(rows, toTable(url, 'u', { onConflict }));
    const stored = await select(url, 'select * from u order by id');
    return { rejected, error, stored: stored.map((row) => Object.values(row).join()) };
  };

  it('upserts what a row has, the last of one key winning', async () => {
    const rows = [
      { id: 1, n: 11 },
      { id: 1, n: 12 },
      { id: 3, n: 1 },
      { id: 3, n: 2 },
      { id: 2, mail: 'c' },
      { id: 2 },
    ];
    expect((await upserted(rows, { key: 'id' })).stored).toEqual(['1,a,12', '2,c,20', '3,,2']);
  });

  it('upserts chosen columns on a named constraint', async () => {
    const { stored } = await upserted([{ id: 9, mail: 'b', n: 21 }], { constraint: 'by_mail', update: ['n'] });
    expect(stored).toEqual(['1,a,10', '2,b,21']);
  });

  it('never updates a row that clashes on another key', async () => {
    const { stored, rejected } = await upserted([{ id: 9, mail: 'a', n: 0 }], { key: ['id'] });
    expect(stored).toEqual(['1,a,10', '2,b,20']);
    expect(rejected[0].error.message).toMatch(/unique/i);
    expect((await upserted([], { key: ['n'] })).error.message).toContain('needs a primary key or a unique index');
  });

  it('refuses a number that the column would round', async () => {
    const url = await databaseWith('create table t (n decimal(30, 2))');
    const rows = ['1.500', '1234567890123456789.125', '25e-2'].map((n) => ({ n }));
    const { rejected } = await loadSkipping(rows, toTable(url, 't'));
    expect(rejected.map(({ error }) => error.message)).toEqual([expect.stringMatching(/row 2, column "n".*changed/)]);
  });

  it('keeps the earlier batches when it commits by batch', async () => {
    const url = await databaseWith(PEOPLE);
    await load(inBatches(people(2), [...people(1, 3), ...people(1)]), toTable(url, 'people', { commit: 'batch' }));
    expect(await names(url)).toEqual(['p1', 'p2']);
  });

  it('commits nothing when another sink fails to flush', async () => {
    const url = await databaseWith(PEOPLE);
    const failing = { prepare: () => ({ write() {}, flush: () => Promise.reject(new Error('full')) }) };
    await load(people(2), toTable(url, 'people'), failing);
    expect(await count(url)).toBe(0);
  });

  it('runs before and after, also with no rows', async () => {
    const url = await databaseWith(PEOPLE, ADA);
    const after = [{ query: 'insert into people values (:id, :name)', params: { id: 5, name: 'last' } }];
    await load([], toTable(url, 'people', { before: 'delete from people', after }));
    expect(await names(url)).toEqual(['last']);
    expect((await load([], toTable(url, 'people', { after: 'COMMIT' }))).error.message).toContain('commit option');
  });

  it('runs the statement of the first case that takes a row', async () => {
    const url = await databaseWith(PEOPLE, ADA);
    const sink = toSql(url, [
      { when: (row) => row.gone, query: 'delete from people where id = ?', params: (row) => [row.gone] },
      { when: (row) => row.id, query: 'insert into people values (:id, :name)' },
    ]);
    const { rejected } = await loadSkipping([...people(3), { gone: 2 }, { id: 8 }, {}], sink);
    expect([await names(url), rejected.length]).toEqual([['Ada', 'p3'], 3]);
  });

  it('reads, looks up and rewrites one table in one run', async () => {
    const url = await databaseWith(PEOPLE);
    await load(people(3000), toTable(url, 'people'));
    const before = dialect === 'postgres' ? 'truncate people' : 'delete from people';
    const { error } = await outcomeOf(
      pipeline('rewrite')
        .read(fromSql(url, 'select * from people'))
        .step(sqlLookup(url, { query: 'select count(*) as n from people where id = ?', params: ({ id }) => [id >> 8] }))
        .map(({ id, name }) => ({ id: id + 3000, name }))
        .write(toTable(url, 'people', { before })),
    );
    expect(error).toBeUndefined();
    expect(await select(url, 'select * from people order by id')).toEqual(
      people(3000).map((row) => ({ ...row, id: row.id + 3000 })),
    );
  });

  it('lets two sinks share a database and a transaction', async () => {
    const url = await databaseWith(PEOPLE, 'create table pets (id integer, foreign key (id) references people (id))');
    const sinks = () => [toTable(url, 'people'), toSql(url, 'insert into pets values (:id)')];
    await load(inBatches(people(2), people(2, 3)), ...sinks());
    await load(inBatches(people(2, 5), people(1)), ...sinks());
    expect([await count(url), await count(url, 'pets')]).toEqual([4, 4]);
  });

  it('runs every before ahead of any row', async () => {
    const url = await databaseWith(PEOPLE);
    const late = { to: toTable(url, 'people', { before: 'delete from people' }) };
    await load(
      inBatches(people(1), people(1, 2)),
      route({ when: ({ id }) => id === 1, to: toTable(url, 'people') }, late),
    );
    expect(await names(url)).toEqual(['p1', 'p2']);
  });

  it('says that a table is missing', async () => {
    const { error } = await loadSkipping(people(1), toTable(await databaseWith(), 'crm.people'));
    expect(error.message).toMatch(/no table crm.people.*\[schema, name\]/);
  });

  if (dialect !== 'mysql')
    it('checks deferred constraints before any sink publishes', async () => {
      const url = await databaseWith(
        PEOPLE,
        'create table pets (id integer references people deferrable initially deferred)',
      );
      const published = [];
      const other = { prepare: () => ({ write() {}, finish: () => published.push(true) }) };
      const { error } = await load([{ id: 1 }], other, toTable(url, 'pets'));
      expect([error.message, published]).toEqual([expect.stringContaining('foreign key'), []]);
      await load(people(1), toSql(url, 'insert into pets values (:id)'), toTable(url, 'people'));
      expect(await count(url, 'pets')).toBe(1);
    });

  if (dialect !== 'sqlite')
    it('lets no column cut off spaces or a date', async () => {
      const url = await databaseWith('create table t (s varchar(2), at time)');
      const rows = [{ s: 'ab ' }, { at: '2024-01-02 03:04:05' }, { s: '😀 ', at: '03:04:05' }];
      const { rejected } = await loadSkipping(rows, toTable(url, 't'));
      expect(rejected.map(({ error }) => error.column)).toEqual(['s', 'at']);
      expect(await select(url, 'select * from t')).toEqual(rows.slice(2));
    });

  if (dialect !== 'sqlite')
    it('stores an instant in UTC, and drops no part of one', async () => {
      const url = await databaseWith(
        `create table t (at ${dialect === 'mysql' ? 'datetime' : 'timestamp'}(3), day date)`,
      );
      const at = new Date('2024-01-01T23:30:00.120Z');
      const rows = [{ at }, { at: '2024-01-02T01:30:00.12+02:00' }, { at: '2024-01-01 00:00:00.1234' }, { day: at }];
      const { rejected } = await loadSkipping(rows, toTable(url, 't'));
      expect(rejected.map(({ error }) => error.column)).toEqual(['at', 'day']);
      expect(await column(url, 'select at from t')).toEqual(Array(2).fill('2024-01-01T23:30:00.12'));
    });
});

onDatabase('mysql', ({ databaseWith }) => {
  it('is strict on a lax server', async () => {
    const url = await databaseWith('create table t (id integer auto_increment primary key, s varchar(2), n tinyint)');
    const rows = [{ id: 0 }, { s: 'long' }, { n: 'x' }, { n: 300 }, { n: 1.5 }, { s: 'x'.repeat(5e6) }];
    const { rejected } = await loadSkipping(rows, toTable(url, 't', { onConflict: 'skip' }));
    expect([rejected.length, await column(url, 'select id from t')]).toEqual([5, [0]]);
  });

  it('takes a number for the member of an enum, and digits for the value of bits', async () => {
    const url = await databaseWith("create table t (e enum('2', '1'), b bit(8))");
    await load([{ e: 1, b: '1' }], toTable(url, 't'));
    expect(await select(url, 'select * from t')).toEqual([{ e: '1', b: Buffer.of(1) }]);
  });

  it('refuses the row, and keeps the connection, when a statement is more than a packet', async () => {
    const url = await databaseWith('create table t (body longtext)');
    const rows = [{ body: 'é'.repeat(3e6) }, { body: 'short' }];
    const { rejected } = await loadSkipping(rows, toSql(url, 'insert into t values (:body)'));
    expect([rejected.map(({ error }) => error.code), await count(url, 't')]).toEqual([['LIMIT_EXCEEDED'], 1]);
  });

  it('runs a compound statement', async () => {
    const url = await databaseWith(PEOPLE, `begin not atomic begin ${ADA}; end; update people set name = 'Eve'; end`);
    expect(await names(url)).toEqual(['Eve']);
  });

  it('refuses what it could not undo', async () => {
    const url = await databaseWith(`${PEOPLE} engine MyISAM`, ADA);
    expect((await load([], toTable(url, 'people', { before: 'truncate people' }))).error.cause.code).toBe(
      'UNSUPPORTED',
    );
    expect((await load([], toTable(url, 'people'))).error.cause.code).toBe('UNSUPPORTED');
    const { rejected } = await loadSkipping(people(3).reverse(), toTable(url, 'people', { commit: 'batch' }));
    expect([rejected.length, await names(url)]).toEqual([1, ['Ada', 'p2', 'p3']]);
  });
});

onDatabase('sqlite', ({ databaseWith }) => {
  it('makes a trigger, and does not drop a second one in the same text', async () => {
    const trigger = (name) => `create trigger ${name} after insert on people begin select case when 1 then 2 end; end;`;
    await databaseWith(PEOPLE, trigger('a'));
    await expect(databaseWith(PEOPLE, trigger('a') + trigger('b'))).rejects.toThrow('one statement at a time');
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  it('does not take a long name for its first 63 bytes', async () => {
    const name = 'n'.repeat(63);
    const url = await databaseWith('create schema crm', `create table crm.${name} (${name} integer)`);
    expect((await load([{ [`${name}2`]: 1 }], toTable(url, ['crm', name]))).error.message).toContain('no such column');
    expect((await load([], toTable(url, ['crm', `${name}2`]))).error.message).toContain('63 bytes');
  });

  it('names a row that is refused while its batch is still being sent', async () => {
    const url = await databaseWith('create table t (id integer, body text)');
    // A local socket holds far less than a batch.
    const [folder] = await column(url, 'show unix_socket_directories');
    const rows = Array.from({ length: 1000 }, (_, id) => ({ id: id || 'none', body: 'x'.repeat(2000) }));
    const { rejected } = await loadSkipping(rows, toTable(`${url}?host=${folder}`, 't'));
    expect([rejected.map(({ row }) => row.id), await count(url, 't')]).toEqual([['none'], 999]);
  });

  it('writes to a view, which COPY cannot', async () => {
    const url = await databaseWith(PEOPLE, 'create view everyone as select * from people');
    await load(people(2), toTable(url, 'everyone'));
    expect(await names(url)).toEqual(['p1', 'p2']);
  });
});
