import { eventually, fs, jsonLines, startFs, succeeds } from '#support/command';
import { DATABASE_PASSWORD } from '#support/databases';
import { contents, folder } from '#support/files';
import { expect, it } from 'vitest';
import { column, onDatabase, onEachDatabase, PEOPLE, select } from '../packages/etl-sql/test/databases.js';

const TWO = "insert into people values (1, 'Ann'), (2, 'Bo')";
const peopleCsv = (count) => `id,name\n${Array.from({ length: count }, (_, id) => `${id + 10},p\n`).join('')}`;
const configured = (url, files = {}) =>
  folder({ 'fstab.yaml': JSON.stringify({ etl: { connections: { crm: url } } }), ...files });
const names = (url, table = 'people') => column(url, `select name from ${table} order by id`);
const failing = (code, text) => ({ code, stderr: expect.stringContaining(text) });

onEachDatabase(({ dialect, databaseWith }) => {
  it('reads a table or a query, by its URL or its name, and leaves no run behind', async () => {
    const url = await databaseWith(PEOPLE, TWO);
    const cwd = configured(url, { 's.json': '{"id": "string"}' });
    const ok = (...args) => succeeds(fs(args, { cwd }));
    await ok('convert', url, 'a.csv', '--table', 'people');
    await ok('convert', 'sql://crm', 'b.csv', '--query', 'select name from people where id = 2');
    const { 'a.csv': whole, 'b.csv': part, ...rest } = contents(cwd);
    expect([whole, part]).toEqual(['id,name\n1,Ann\n2,Bo\n', 'name\nBo\n']);
    expect(Object.keys(rest).sort()).toEqual(['fstab.yaml', 's.json']);
    const shaped = await ok('head', 'sql://crm/people', '--format=json', '--columns', 'id', '--schema', 's.json');
    expect(jsonLines(shaped)).toEqual([{ id: '1' }, { id: '2' }]);
    await ok('convert', 'sql://crm/people', 'out/p.csv', '--partition-by', 'name');
    expect(contents(`${cwd}/out`)).toEqual({ 'name=Ann/p.csv': 'id\n1\n', 'name=Bo/p.csv': 'id\n2\n' });
  });

  it('tells the columns of an empty table, and copies it', async () => {
    const url = await databaseWith(PEOPLE);
    const schemaOf = async (table) => JSON.parse(await succeeds(fs(['schema', url, '--table', table]))).columns;
    const expected = [
      { name: 'id', type: expect.stringMatching(/^(integer|bigint)$/) },
      { name: 'name', type: 'string' },
    ];
    expect(await schemaOf('people')).toMatchObject(expected);
    expect(await succeeds(fs(['convert', url, '-', '--to', 'csv', '--table', 'people']))).toBe('id,name\n');
    await succeeds(fs(['convert', url, url, '--table', 'people', '--to-table', 'twin', '--create']));
    expect(await schemaOf('twin')).toMatchObject(expected);
  });

  if (dialect !== 'sqlite')
    it('never rounds a value that exceeds the size in the schema of its source', async () => {
      const schema = JSON.stringify({ n: { type: 'decimal', metadata: { precision: 5, scale: 2 } } });
      const cwd = configured(await databaseWith(), { 's.json': schema, 'a.csv': 'n\n1.50\n1.005\n' });
      const args = ['convert', 'a.csv', 'sql://crm', '--schema', 's.json', '--to-table', 'prices', '--create'];
      expect(await fs(args, { cwd })).toMatchObject(failing(1, '1.005'));
    });

  it('ends a long query once head has its rows', async () => {
    const url = await databaseWith();
    const endless = {
      sqlite: 'with recursive t(n) as (select 1 union all select n + 1 from t) select n from t',
      postgres: 'select generate_series(1, 1000000000000) as n',
      mysql: 'select seq as n from seq_1_to_1000000000000',
    }[dialect];
    expect(await succeeds(fs(['head', url, '--query', endless, '-n', '2', '--format=json']))).toBe(
      '{"n":1}\n{"n":2}\n',
    );
  });

  it.each(['delete from people returning id', 'drop table people'])('refuses the query %s', async (query) => {
    const url = await databaseWith(PEOPLE, TWO);
    expect(await fs(['head', url, '--query', query])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/read.?only/i),
    });
    expect(await names(url)).toEqual(['Ann', 'Bo']);
  });

  it('creates a typed table with a key, and then updates it', async () => {
    const url = await databaseWith();
    const cwd = configured(url, { 'a.csv': 'id,name\n1,007\n2,Bo\n', 'b.csv': 'id,name\n2,Cy\n3,Di\n' });
    const load = (file, ...flags) => fs(['convert', file, 'sql://crm/t', '--key', 'id', ...flags], { cwd });
    expect(await load('a.csv')).toMatchObject(failing(1, 'there is no table t; --create makes it'));
    expect((await load('a.csv', '--create', '--infer')).stderr).toMatch(/^Wrote 2 rows to the new table t of .*\n$/);
    expect((await load('b.csv', '--create')).stderr).toMatch(/^Wrote 2 rows to t of .*\n$/);
    expect(await select(url, 'select * from t order by id')).toEqual([
      { id: 1, name: '007' },
      { id: 2, name: 'Cy' },
      { id: 3, name: 'Di' },
    ]);
    expect(await fs(['convert', 'a.csv', 'sql://crm/texts', '--create'], { cwd })).toMatchObject(failing(0, 'hint:'));
  });

  it('loads nothing if a row is refused, names its line, or skips it', async () => {
    const url = await databaseWith(PEOPLE, TWO);
    const cwd = folder({ 'a.csv': peopleCsv(30_000), 'b.csv': 'id,name\n3,"C\ny"\n1,again\n4,Di\n' });
    const args = ['convert', 'a.csv', 'b.csv', url, '--to-table', 'people'];
    const refused = await fs(args, { cwd });
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/b\.csv: row 2, line 4/) });
    expect(refused.stderr).not.toContain(DATABASE_PASSWORD);
    expect(await names(url)).toEqual(['Ann', 'Bo']);
    expect((await fs([...args, '--skip-invalid'], { cwd })).stderr).toMatch(
      /b\.csv: row 2, line 4.*\nWrote 30002 rows .*; skipped 1 invalid row\n$/,
    );
    expect(await names(url)).toHaveLength(30_004);
  });

  it('leaves neither rows nor a new table after Ctrl-C', async () => {
    const url = await databaseWith(PEOPLE, TWO);
    for (const table of ['people', 'fresh']) {
      const args = ['convert', '-', url, '--from', 'csv', '--to-table', table, '--create'];
      const { child, done } = startFs(args, { input: null });
      // A pipe holds little, so most of these rows have been sent once it has taken them all.
      await new Promise((resolve) => child.stdin.write(peopleCsv(150_000), resolve));
      child.kill('SIGINT');
      expect(await done).toMatchObject({ code: 130, stderr: '' });
    }
    expect(await names(url)).toEqual(['Ann', 'Bo']);
    await expect(names(url, 'fresh')).rejects.toThrow(/fresh/);
  });

  it('copies within one database, even into the table that it reads', async () => {
    const url = await databaseWith(PEOPLE);
    await succeeds(fs(['convert', '-', url, '--from', 'csv', '--to-table', 'people'], { input: peopleCsv(20_000) }));
    const query = 'select id + 100000 as id, name from people';
    await succeeds(fs(['convert', url, url, '--query', query, '--to-table', 'people']));
    expect(await names(url)).toHaveLength(40_000);
  });

  it("takes a table's name as a name", async () => {
    const url = await databaseWith(PEOPLE, TWO);
    const schema = { sqlite: 'main', postgres: 'public', mysql: url.split('?')[0].split('/').pop() }[dialect];
    const odd = `${schema}."a.b""\`; drop table people"`;
    await succeeds(fs(['convert', url, url, '--table', `${schema}.people`, '--to-table', odd, '--create']));
    expect(jsonLines(await succeeds(fs(['head', url, '--table', odd, '--format=json'])))).toHaveLength(2);
    expect(await names(url)).toHaveLength(2);
  });
});

onDatabase('postgres', ({ databaseWith }) => {
  it('keeps JSON and fine times through head, --columns, --flatten and another table', async () => {
    const url = await databaseWith(
      'create table t (j jsonb, at timestamp, n numeric(8, 3))',
      `insert into t values ('0.12345678901234567890123', '2026-01-31 10:00:00.123456', 1.5), ('null', null, null)`,
    );
    expect(await succeeds(fs(['head', url, '--table', 't', '--columns', 'j', '--format=json']))).toBe(
      '{"j":0.12345678901234567890123}\n{"j":null}\n',
    );
    await succeeds(fs(['convert', url, url, '--table', 't', '--to-table', 'u', '--create', '--flatten']));
    expect(await select(url, '(table t except table u) union all (table u except table t)')).toEqual([]);
  });

  it('publishes no file when Ctrl-C ends a query', async () => {
    const [url, cwd] = [await databaseWith(), folder()];
    const { child, done } = startFs(['convert', url, 'a.csv', '--query', 'select pg_sleep(600)'], { cwd });
    const sleeping = "select 1 from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
    await eventually(async () => (await select(url, sleeping)).length > 0);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: 130, stderr: '' });
    expect(contents(cwd)).toEqual({});
  });
});

it.each([
  [['head', 'sqlite:a.db'], 'give --table or --query'],
  [['head', 'a.csv', '--table', 't'], '--table needs a database'],
  [['head', 'sqlite:a.db', '--table', 't', '--query', 'select 1'], 'cannot be used with'],
  [['head', 'sqlite:a.db', '--table', 't', '--no-trim'], '--no-trim is for files'],
  [['head', 'sqlite:a.db', '--table', 't', '--null', 'x'], '--null does nothing'],
  [['head', 'sqlite:a.db', '--table', 'a.b.c'], 'SCHEMA.NAME'],
  [['head', 'sql://crm/t', '--table', 't'], 'already names a table'],
  [['convert', 'sql://crm/t', 'b.csv', '--infer'], 'a database already has types'],
  [['convert', 'a.csv', 'sqlite:a.db'], 'give --to-table'],
  [['convert', 'a.csv', 'b.csv', '--create'], '--create needs a database'],
  [['convert', 'a.csv', 'sql://crm/t', '--save-mode', 'overwrite'], '--save-mode is for files'],
])('refuses %j', async (args, text) => {
  expect(await fs(args, { cwd: configured('sqlite:a.db') })).toMatchObject(failing(2, text));
});

it('creates no SQLite file by reading it', async () => {
  const cwd = folder();
  expect(await fs(['head', 'sqlite:a.db', '--table', 't'], { cwd })).toMatchObject(failing(1, 'no such file'));
  expect(contents(cwd)).toEqual({});
});

it('leaves sql:// to a mount of that name', async () => {
  const fstabs = { main: { filesystems: { sql: { type: 'memory' } } } };
  const cwd = folder({ 'fstab.yaml': JSON.stringify({ fstabs }) });
  const converted = await fs(['convert', '-', 'sql://crm/a.csv', '--from', 'csv'], { cwd, input: 'a\n1\n' });
  expect(converted).toMatchObject(failing(0, 'Wrote 1 row to 1 file'));
});

it.each([
  'postgres://me:s3cret@127.0.0.1:1/db',
  'mysql://me@127.0.0.1:1/db?password=s3cret',
  'postgres://127.0.0.1:1/db&password=s3cret',
  'postgres://me:s3c/ret#s3cret@127.0.0.1:1/db',
  'postgress://me:s3cret@127.0.0.1:1/db',
  'postgress://127.0.0.1:1/db?password=s3cret',
  'postgres//me:s3cret@127.0.0.1:1/db',
  'postgres:/me:s3cret@127.0.0.1:1/db',
  'jdbc:postgresql://me:s3cret@127.0.0.1:1/db',
  'me:s3cret@127.0.0.1:1/db',
  'sql://me:s3cret@127.0.0.1:1/db',
  'host=127.0.0.1 password=s3cret dbname=db',
  '--url=postgres://me:s3cret@127.0.0.1:1/db',
])('shows no password of %s', async (url) => {
  const cwd = folder({ 'a.csv': 'a\n1\n' });
  for (const args of [
    ['head', url],
    ['head', url, '--table', 't'],
    ['convert', 'a.csv', url],
  ]) {
    const { code, stdout, stderr } = await fs([...args, '--debug'], { cwd });
    expect(code).not.toBe(0);
    expect(stdout + stderr).not.toContain('s3c');
  }
});
