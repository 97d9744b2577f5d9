import { createDatabase } from '#support/databases';
import { branch, fromFile, pipeline, route, toFile } from '@crossmount/etl';
import { sqlLookup, toSql, toTable } from '@crossmount/etl-sql';
import { expect, it } from 'vitest';
import { site } from '../../../etl/test/remembering.js';
import { raise } from '../../../etl/test/running.js';
import { column, execute, onDatabase, onEachDatabase } from '../databases.js';

const INPUT = { 'in/a.csv': 'id\n1\n2\n' };
const TABLE = 'create table t (id integer)';
const loading = (...sinks) =>
  pipeline('p')
    .read(fromFile('job://in/', { once: true }))
    .write(...sinks);
const idsIn = (url) => column(url, 'select id from t order by id');

onEachDatabase(({ databaseWith }) => {
  it('commits a table and a file together, leaves no receipt, and does nothing for an empty inbox', async () => {
    const [url, { run, within }] = [await databaseWith(TABLE), await site(INPUT)];
    const whole = loading(
      toTable(url, 't', { before: 'delete from t' }),
      toSql(url, 'insert into t values (10 * :id)'),
      toFile('job://out/a.csv'),
    );
    for (let night = 0; night < 2; night++) expect((await run(whole)).error).toBeUndefined();
    expect([await idsIn(url), within('out/'), await column(url, 'select id from crossmount_commits')]).toEqual([
      [1, 2, 10, 20],
      { 'a.csv': INPUT['in/a.csv'] },
      [],
    ]);
  });

  it('completes the files of a commit that the database made', async () => {
    const [url, { run, within, refuse, allow, project }] = [await databaseWith(TABLE), await site(INPUT)];
    const whole = loading(toFile('job://out/a.csv'), () => route({ to: branch((steps) => steps, toTable(url, 't')) }));
    refuse(/^out\//);
    await run(whole);
    allow();
    await expect(project.recover(loading())).rejects.toThrow('no sink writes that database now');
    expect(await project.recover(whole)).toMatchObject({ commit: 'complete' });
    await run(whole);
    expect([await idsIn(url), within('out/')]).toEqual([[1, 2], { 'a.csv': INPUT['in/a.csv'] }]);
  });

  it('discards one that it did not make, with a receipt that bars it for good', async () => {
    const [url, { run, within, hooks, allow }] = [await databaseWith(TABLE), await site(INPUT)];
    const whole = loading(toTable(url, 't'), toFile('job://out/a.csv'));
    let isStaged = false;
    hooks.around = async (send, { method, key }) => {
      const result = await send();
      if (isStaged && method === 'put' && key.endsWith('head.json')) {
        isStaged = false;
        raise();
      }
      isStaged ||= method === 'put' && key.endsWith('intent.json');
      return result;
    };
    const { run: first, project } = await run(whole);
    allow();
    expect([first.commit, await idsIn(url)]).toEqual(['pending', []]);
    await run(whole);
    expect([await idsIn(url), within('out/'), (await project.store.get(first)).commit]).toEqual([
      [1, 2],
      { 'a.csv': INPUT['in/a.csv'] },
      'discarded',
    ]);
    expect(await column(url, 'select outcome from crossmount_commits')).toEqual(['aborted']);
  });

  it('in a dry run, has the database check the rows and keep none', async () => {
    const [url, { run }] = [await databaseWith('create table t (id integer check (id < 2))'), await site(INPUT)];
    const source = pipeline('p').read(fromFile('job://in/')).onError('skip');
    const { rejected } = await run(source.write(toTable(url, 't'), toTable(url, 'made', { create: true })), {
      dryRun: true,
    });
    await run(source.write(toTable(url, 't', { commit: 'batch' })), { dryRun: true });
    expect([rejected.map(({ source: place }) => place), await idsIn(url)]).toEqual([
      [{ uri: 'job://in/a.csv', line: 3, row: 2 }],
      [],
    ]);
    await expect(column(url, 'select 1 from made')).rejects.toThrow();
  });
});

onDatabase('sqlite', ({ databaseWith }) => {
  it('lets the last of two databases decide, so the first may get rows twice and neither loses any', async () => {
    const [first, last] = [await databaseWith(TABLE), await createDatabase('sqlite')];
    await execute(last, TABLE);
    const { run, refuse, allow } = await site(INPUT);
    const whole = loading(toTable(first, 't'), toTable(last, 't'));
    refuse(/intent\.json/);
    await run(whole);
    allow();
    await run(whole);
    expect([await idsIn(first), await idsIn(last)]).toEqual([
      [1, 1, 2, 2],
      [1, 2],
    ]);
  });

  it('refuses a sink that recovery could not account for', async () => {
    const [url, { run }] = [await databaseWith(TABLE), await site(INPUT)];
    expect((await run(loading(toTable(url, 't', { commit: 'batch' })))).error.message).toContain("commit: 'batch'");
    expect((await run(loading({ prepare: toTable(url, 't').prepare }))).error.message).toContain(
      'wrapped in a sink of your own',
    );
    expect(await idsIn(url)).toEqual([]);
  });

  it('a lookup can be required and typed, and takes a parameter that no row has for misspelt', async () => {
    const url = await databaseWith(
      'create table t (id integer, since text)',
      "insert into t values (1, '2026-01-31 10:00:00')",
    );
    const { run, within } = await site(INPUT);
    const looking = (query, options) =>
      run(
        pipeline('p')
          .read(fromFile('job://in/'))
          .step(sqlLookup(url, query, options))
          .onError('skip')
          .write(toFile('job://out/a.ndjson')),
      );
    const query = 'select since from t where id = :id';
    expect((await looking(`${query}d`, {})).error.message).toContain(
      "no row has a value for the parameter :idd; the first row has 'id'",
    );
    expect((await looking(query, { schema: { snice: 'datetime?' } })).error.message).toContain(
      'its query gives only since',
    );
    const { rejected } = await looking(query, { required: true, schema: { since: 'datetime' } });
    expect([rejected.map(({ row }) => row), within('out/')['a.ndjson']]).toEqual([
      [{ id: '2' }],
      expect.stringContaining('2026-01-31T10:00:00'),
    ]);
  });
});
