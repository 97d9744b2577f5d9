import { eventually } from '#support/command';
import { collect, contents, failure } from '#support/files';
import { fromFile, pipeline, toArray, toCallback, toFile, toFiles } from '@crossmount/etl';
import { readRows, writeRows } from '@crossmount/etl-io';
import { appendFileSync, cpSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { site, warningsOf } from '../remembering.js';
import { raise } from '../running.js';

const INPUT = { 'in/a.csv': 'id\n1\n2\n' };
const loading = (...sinks) =>
  pipeline('p')
    .read(fromFile('job://in/', { once: true, archive: 'job://done/' }))
    .write(...sinks);
const appending = loading(toFile('job://out/all.csv', { saveMode: 'append' }));
const STATE = 'store/.state/v1/p/';

const counting = (during = () => undefined) =>
  pipeline('p').read(async function* (context) {
    const n = ((await context.state.get('n')) ?? 0) + 1;
    await context.state.set('n', n);
    yield { n };
    await during(context);
  });

/** A run of `whole` has recorded its intent, and has published nothing. */
async function unfinished(whole, files = {}) {
  const place = await site({ ...INPUT, ...files });
  place.refuse(/^out\//);
  const { run } = await place.run(whole);
  place.allow();
  expect(run).toMatchObject({ status: 'failed', commit: 'pending' });
  return { ...place, first: run, recover: (options?) => place.project.recover(whole, options) };
}

describe('context.state', () => {
  it('is saved only with the commit, and can be shown and reset', async () => {
    const { run, project, within } = await site();
    const sink = toFile('job://out/n.csv', { saveMode: 'append' });
    for (const whole of [counting(), counting(() => raise()), counting()]) await run(whole.write(sink));
    await run(counting().write(sink), { dryRun: true });
    expect([within('out/'), await project.state('p')]).toEqual([{ 'n.csv': 'n\n1\n2\n' }, { values: { n: 2 } }]);
    await project.resetState('p');
    expect([await project.state('p'), Object.keys(within(STATE))]).toEqual([{ values: {} }, ['head.json']]);
  });

  it('keeps values exactly, gives copies, and refuses what would change', async () => {
    const { run, project } = await site();
    const value = { big: 2n ** 70n, list: [0.1, null, 'é'], ['__proto__']: 1 };
    const setting = (...args) =>
      run(
        pipeline('p')
          .read(({ state }) => state.set(...args).then(() => []))
          .write(),
      );
    await setting('a', value);
    await run(
      pipeline('p')
        .read(async ({ state }) => ((await state.get('a')).list.pop(), await state.set('b', 1), []))
        .write(),
    );
    expect((await project.state('p')).values).toEqual({ a: value, b: 1 });
    for (const bad of [new Date(), { a: NaN }, new Map()]) expect((await setting('a', bad)).run.status).toBe('failed');
    expect((await setting('crossmount.files', 1)).run.status).toBe('failed');
    await setting('a', undefined);
    expect((await project.state('p')).values).toEqual({ b: 1 });
  });

  it('cannot be first used once rows have passed', async () => {
    const { error } = await (
      await site()
    ).run(
      pipeline('p')
        .read([{}])
        .map((_, { state }) => state.get('n'))
        .onError('skip')
        .write(),
    );
    expect(error.message).toContain('before it gives its first row');
  });

  it('costs a run that does not use it nothing', async () => {
    const { run, within } = await site(INPUT);
    const { run: record } = await run(pipeline('p').read(fromFile('job://in/a.csv')).write(toFile('job://out/a.csv')));
    expect([within('store/.state'), record.commit, record.files]).toEqual([
      {},
      undefined,
      [
        { action: 'read', uri: 'job://in/a.csv' },
        { action: 'published', uri: 'job://out/a.csv' },
      ],
    ]);
  });
});

it('makes runs that start at once take turns, and lets one that waits time out', async () => {
  const { run, within, project } = await site();
  const sink = toFile('job://out/n.csv', { saveMode: 'append' });
  let release;
  const holder = run(counting(() => new Promise((resolve) => (release = resolve))).write(sink));
  await eventually(() => release);
  const impatient = await run(counting().write(sink), { runTimeout: 0.3 });
  expect([impatient.run.error.code, warningsOf(impatient)]).toEqual([
    'TIMEOUT',
    [expect.stringMatching(/^waiting for the run /)],
  ]);
  const others = [1, 2, 3].map(() => run(counting().write(sink)));
  release();
  await Promise.all([holder, ...others]);
  expect([within('out/'), await project.state('p')]).toEqual([{ 'n.csv': 'n\n1\n2\n3\n4\n' }, { values: { n: 4 } }]);
});

describe('a commit that stops at any write is completed once', () => {
  it.each([
    ['error', 'a.csv', false, '1,2'],
    ['ignore', 'a.csv', false, '1,2'],
    ['ignore', 'a.csv', true, '0'],
    ['overwrite', 'a.csv', true, '1,2'],
    ['append', 'a.csv', false, '1,2'],
    ['append', 'a.csv.gz', true, '0,1,2'],
    ['append', 'a.parquet', true, '0,1,2'],
    ['append', 'a.json', true, '0,1,2'],
    ['append', 'a.xlsx', true, '0,1,2'],
    ['add', 'a.ndjson', true, '1,2,0'],
  ])('with %s into %s (there before: %s)', async (saveMode, name, exists, ids) => {
    for (let last = 1, hasStopped = true; hasStopped; last++) {
      const { table, hooks, allow, run, root, within } = await site(INPUT);
      if (exists) await writeRows(table, `job://out/${name}`, [{ id: '0' }]);
      const whole = loading(toFile(`job://out/${name}`, { saveMode }));
      let count = 0;
      // The write lands and its answer is lost. Only the lease can still be given back.
      hooks.around = async (send, { method, key }) => {
        const isWrite =
          ['put', 'append', 'complete', 'delete'].includes(method) &&
          !key.startsWith('store/p/') &&
          !key.includes('.index');
        const result = await send();
        return isWrite && ++count === last && last > 1 ? raise() : result;
      };
      await run(whole);
      hasStopped = count >= last;
      allow();
      expect((await run(whole)).error).toBeUndefined();
      expect((await readRows(table, 'job://out/').toArray()).map(({ id }) => id).join(), `write ${last}`).toBe(ids);
      expect([within('in/'), readdirSync(`${root}/${STATE}`).length]).toEqual([{}, 2]);
    }
  });
});

describe('recovery', () => {
  const OLD = { 'out/all.csv': 'id\n0\n' };
  const BOTH = { 'all.csv': 'id\n0\n1\n2\n' };

  it('publishes, advances and archives without a run, and says so in the record, which prune has spared', async () => {
    const { project, first, recover, within } = await unfinished(appending, OLD);
    expect(await collect(project.store.prune({ olderThan: 0 }))).toEqual([]);
    expect(await project.state('p')).toEqual({ values: {}, unfinished: first.id });
    expect((await failure(project.resetState('p'))).message).toContain('fs etl recover p');
    expect([await recover(), await recover()]).toEqual([{ run: first.id, commit: 'complete' }, undefined]);
    expect([within('out/'), within('done/'), (await project.store.list()).length]).toEqual([
      BOTH,
      { 'a.csv': INPUT['in/a.csv'] },
      1,
    ]);
    const { commit, files } = await project.store.get(first);
    expect([commit, files.map(({ action }) => action)]).toEqual(['complete', ['read', 'published', 'archived']]);
  });

  it.each(['1', '1\n', '1\n2\n'])('mends an append that was torn after %j', async (written) => {
    const { root, recover, within } = await unfinished(appending, OLD);
    appendFileSync(`${root}/out/all.csv`, written);
    await recover();
    expect(within('out/')).toEqual(BOTH);
  });

  it.each(['append', 'overwrite'])('knows an unchanged file by more than its ETag, with %s', async (saveMode) => {
    const place = await site({ ...INPUT, ...OLD });
    const [whole, path] = [loading(toFile('job://out/all.csv', { saveMode })), `${place.root}/out/all.csv`];
    utimesSync(path, 1000.5, 1000.5);
    place.refuse(/^out\//);
    await place.run(whole);
    place.allow();
    cpSync(path, `${path}.copy`, { preserveTimestamps: true });
    renameSync(`${path}.copy`, path);
    await place.project.recover(whole);
    expect(place.within('out/')['all.csv']).toMatch(/1\n2\n$/);
  });

  it.each(['append', 'overwrite'])(
    'leaves a file that something else has written, with %s, until told to keep both',
    async (saveMode) => {
      const whole = loading(toFile('job://out/all.csv', { saveMode }));
      const { root, run, recover, within } = await unfinished(whole, OLD);
      appendFileSync(`${root}/out/all.csv`, '9\n');
      expect((await run(whole)).error.message).toContain('fs etl recover p --keep-both');
      expect([within('out/'), within('done/')]).toEqual([{ 'all.csv': 'id\n0\n9\n' }, {}]);
      await recover({ keepBoth: true });
      expect([Object.values(within('out/')).join('').match(/\d/g).sort().join(), within('in/')]).toEqual([
        '0,1,2,9',
        {},
      ]);
    },
  );

  it.each([
    [/\/1$/, (path) => rmSync(path)],
    [/\/1$/, (path) => writeFileSync(path, '7\n8\n')],
    [/intent\.json$/, (path) => rmSync(path)],
    [/state\.json$/, (path) => rmSync(path)],
  ])('fails without %s, and neither advances nor archives, until told to discard', async (name, damage) => {
    const { root, run, project, recover, within } = await unfinished(appending, OLD);
    damage(`${root}/${STATE}${Object.keys(within(STATE)).find((each) => name.test(each))}`);
    expect((await run(appending)).error.message).toContain('fs etl recover p --discard');
    expect([within('out/'), within('done/'), (await project.state('p')).values]).toEqual([
      { 'all.csv': OLD['out/all.csv'] },
      {},
      {},
    ]);
    expect(await recover({ discard: true })).toMatchObject({ commit: 'discarded' });
    await run(appending);
    expect(within('out/')).toEqual(BOTH);
  });

  it("puts a run's own outputs into its own directory", async () => {
    const whole = loading(
      toFile('run://output/a.csv'),
      toFiles('job://out/{id}.txt', ({ id }) => `page ${id}`),
    );
    const { run, first, project, within } = await unfinished(whole);
    await project.store.directory(first).rm('output/a.csv');
    const { run: second } = await run(whole);
    expect([within(`store/p/${first.id}/output/`), within(`store/p/${second.id}/output/`), within('out/')]).toEqual([
      { 'a.csv': INPUT['in/a.csv'] },
      {},
      { '1.txt': 'page 1', '2.txt': 'page 2' },
    ]);
  });

  it('reads version 1 of the head, an intent and the state', async () => {
    const fixture = contents(fileURLToPath(new URL('../fixtures/state-v1', import.meta.url)));
    const { project, run, within } = await site({ ...fixture, ...INPUT, 'in/old.csv': 'id\n0\n', ...OLD });
    const { error, run: record } = await run(appending);
    expect([error, record.steps[0].in, within('out/'), within('in/')]).toEqual([undefined, 0, BOTH, {}]);
    expect((await project.state('p')).values['crossmount.files']).toHaveLength(2);
  });

  it('refuses a head of a later version', async () => {
    const { run } = await site({ ...INPUT, [`${STATE}head.json`]: '{"version":2}' });
    expect((await run(appending)).error.message).toContain('upgrade');
  });
});

it('publishes nothing if a destination changes during the run, or has no conditional writes', async () => {
  const { root, run, within } = await site({ ...INPUT, 'out/all.csv': 'id\n0\n' });
  const meddling = {
    prepare: () => ({ write: () => undefined, flush: () => appendFileSync(`${root}/out/all.csv`, '9\n') }),
  };
  const { error } = await run(
    loading(toFile('job://out/new.csv'), toFile('job://out/all.csv', { saveMode: 'append' }), meddling),
  );
  expect([error.message, within('out/'), Object.keys(within(STATE))]).toEqual([
    expect.stringContaining('run again'),
    { 'all.csv': 'id\n0\n9\n' },
    ['head.json'],
  ]);

  const other = await site(INPUT);
  const lax = other.table
    .for('job')
    .withLayer((backend) => ({ ...backend, capabilities: { ...backend.capabilities, conditions: {} } }));
  other.table.mount('lax', lax);
  expect((await other.run(loading(toFile('lax://out/a.csv')))).error.message).toContain('no conditional writes');
});

it("finishes a sink of the user's own before the commit, so a failure there loses no input", async () => {
  const { run, within } = await site(INPUT);
  const own = { prepare: () => ({ write: () => undefined, finish: raise }) };
  const { run: record } = await run(loading(toFile('job://out/a.csv'), own));
  expect([record.commit, within('out/'), within('done/')]).toEqual(['discarded', {}, {}]);
});

it('a dry run reads and checks, and leaves no trace', async () => {
  const { run, within, root } = await site({ ...INPUT, 'out/there.csv': '' });
  const [called, rows] = [vi.fn(), []];
  const sinks = [
    toFile('job://new/', { format: 'csv', partitionBy: ['id'], saveMode: 'add' }),
    toFiles('job://site/{id}', () => ''),
    toCallback(called),
    toArray(rows),
  ];
  const whole = pipeline('p', { after: called, onSuccess: called })
    .read(fromFile('job://in/', { once: true, archive: 'job://done/', fileColumn: 'file' }))
    .write(...sinks);
  const { run: record } = await run(whole, { dryRun: true });
  expect([record.dryRun, record.steps[1].out, called.mock.calls, rows]).toEqual([true, 2, [], []]);
  expect([readdirSync(root), within('store/.state'), within('in/')]).toEqual([
    ['in', 'out', 'store'],
    {},
    { 'a.csv': INPUT['in/a.csv'] },
  ]);
  expect((await run(loading(toFile('job://out/there.csv')), { dryRun: true })).run.error.code).toBe('ALREADY_EXISTS');
});

it('lists the first hundred files of each kind in the record, and all in its directory', async () => {
  const { run, within } = await site(
    Object.fromEntries(Array.from({ length: 105 }, (_, id) => [`in/${id}.csv`, `id\n${id}\n`])),
  );
  const { run: record } = await run(appending);
  const lines = within(`store/p/${record.id}/`)['files.ndjson'].trim().split('\n');
  expect([record.files.length, record.moreFiles, lines.length]).toEqual([201, 10, 211]);
});
