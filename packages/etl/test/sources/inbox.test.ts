import { folder } from '#support/files';
import { fromFile, pipeline, toArray, toFile } from '@crossmount/etl';
import { FilesystemTable } from '@crossmount/filesystem';
import { s3Filesystem } from '@crossmount/fs-s3';
import { createBucket, s3Settings } from '#support/stores';
import { chmodSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, inject, it } from 'vitest';
import { site, warningsOf } from '../remembering.js';
import { memoryProject, outcomeOf } from '../running.js';

async function inbox(files, options, { paths = 'job://in/', layer = undefined, build = (chain) => chain } = {}) {
  const place = await site(files, layer);
  const load = async () => {
    const rows = [];
    const outcome = await place.run(build(pipeline('p').read(fromFile(paths, options))).write(toArray(rows)));
    return { ...outcome, rows, ids: rows.map(({ id }) => id).join() };
  };
  return { ...place, load };
}

describe('once', () => {
  it('takes a corrected file for new, but no chmod, restore or repeated upload', async () => {
    const { root, table, load } = await inbox({ 'in/a.csv': 'id\n1\n' }, { once: true });
    expect([(await load()).ids, (await load()).ids]).toEqual(['1', '']);
    chmodSync(`${root}/in/a.csv`, 0o600);
    expect((await load()).ids).toBe('');
    await table.write('job://in/a.csv', 'id\n2\n');
    const corrected = await load();
    expect([corrected.ids, ...warningsOf(corrected)]).toEqual(['2', expect.stringContaining('the earlier ones stay')]);
    await table.write('job://in/a.csv', 'id\n1\n');
    await table.write('job://in/b.csv', 'id\n1\n');
    expect((await load()).run.files).toEqual([{ action: 'read', uri: 'job://in/b.csv' }]);
  });

  it('notices an edit of the same length whose time was set back, and a file that is older than all', async () => {
    const { root, load } = await inbox({ 'in/b.csv': 'id\n1\n' }, { once: true });
    utimesSync(`${root}/in/b.csv`, 5000, 5000);
    await load();
    const { ino } = statSync(`${root}/in/b.csv`);
    writeFileSync(`${root}/in/b.csv`, 'id\n2\n');
    writeFileSync(`${root}/in/a.csv`, 'id\n3\n');
    utimesSync(`${root}/in/b.csv`, 5000, 5000);
    utimesSync(`${root}/in/a.csv`, 1, 1);
    expect([statSync(`${root}/in/b.csv`).ino, (await load()).ids]).toEqual([ino, '3,2']);
  });

  it('opens no file and writes no state when nothing is new', async () => {
    const { hooks, load } = await inbox({ 'in/a.csv': 'id\n1\n', 'in/b.csv': 'id\n2\n' }, { once: true });
    await load();
    const requests = [];
    hooks.around = (send, { method, key }) => (requests.push(`${method} ${key}`), send());
    await load();
    expect(requests.filter((each) => /in\/.|put .*state\.json/.test(each))).toEqual([]);
  });

  it('remembers nothing of a run that fails', async () => {
    let fails = true;
    const build = (chain) => chain.map((row) => (fails && row.id === '2' ? Promise.reject(new Error('no')) : row));
    const files = { 'in/a.csv': 'id\n1\n', 'in/b.csv': 'id\n2\n' };
    const { load, within } = await inbox(files, { once: true, archive: 'job://done/' }, { build });
    expect([(await load()).run.status, within('done/')]).toEqual(['failed', {}]);
    fails = false;
    expect((await load()).ids).toBe('1,2');
  });

  it.each(['job://in/', 'job://in/*.csv', 'job://in/a.csv'])('makes no output of an empty %s', async (path) => {
    const { run, within } = await site({ 'out/kept.csv': 'id\n1\n' });
    const sinks = [toFile('job://out/kept.csv', { saveMode: 'overwrite' }), toFile('job://out/new.csv')];
    const { error } = await run(
      pipeline('p')
        .read(fromFile(path, { once: true }))
        .write(...sinks),
    );
    expect([error, within('out/')]).toEqual([undefined, { 'kept.csv': 'id\n1\n' }]);
  });

  const { s3 } = inject('servers');
  it.skipIf(!s3).each(['in/', 'in/*.csv', 'in/a.csv'])('fails for %s in a missing bucket', async (path) => {
    const table = new FilesystemTable().mount('s3', s3Filesystem({ client: s3Settings(s3) }));
    const project = await memoryProject({ table: table.mount('memory', (await memoryProject()).table.for('memory')) });
    const from = (bucket) =>
      outcomeOf(
        pipeline('p')
          .read(fromFile(`s3://${bucket}/${path}`, { once: true }))
          .write(),
        { project },
      );
    expect((await from('no-such-bucket')).run.error).toMatchObject({ code: 'NOT_FOUND' });
    expect((await from(await createBucket(s3))).run.status).toBe('succeeded');
  });
});

it.each(['in', 'in/', 'in/*.csv', 'in/**/*', 'in/a.csv'])(
  'warns for %s only if the local folder is missing',
  async (path) => {
    const warnings = async (root) =>
      warningsOf(
        await outcomeOf(
          pipeline('p')
            .read(fromFile(`${root}/${path}`, { once: true }))
            .write(),
        ),
      );
    expect(await warnings(folder({ 'in/': '' }))).toEqual([]);
    expect(await warnings(folder())).toEqual([expect.stringMatching(/\/in\/? does not exist; a relative path/)]);
  },
);

it('settle leaves a fresh file for a later run', async () => {
  const { root, load } = await inbox({ 'in/a.csv': 'id\n1\n', 'in/b.csv': 'id\n2\n' }, { once: true, settle: 60 });
  const age = (name) => utimesSync(`${root}/in/${name}`, Date.now() / 1000 - 61, Date.now() / 1000 - 61);
  age('b.csv');
  expect((await load()).ids).toBe('2');
  age('a.csv');
  expect((await load()).ids).toBe('1');
  const plain = await inbox({ 'in/a.csv': 'id\n1\n' }, { settle: 60 });
  expect((await plain.load()).error.message).toContain('1 file was changed in the last 60 s');
});

it('reads a list of paths, each file once, with a column for its name', async () => {
  const files = { 'a/1.csv': 'id\n1\n', 'b/2.ndjson': '{"id":"2"}\n' };
  const { load, run, within } = await inbox(
    files,
    { fileColumn: 'file' },
    { paths: ['job://b/', 'job://a/', 'job://*/*.csv'] },
  );
  expect((await load()).rows).toEqual([
    { id: '2', file: 'job://b/2.ndjson' },
    { id: '1', file: 'job://a/1.csv' },
  ]);
  const to = (fileColumn) =>
    run(pipeline('p').read(fromFile('job://a/1.csv', { fileColumn })).write(toFile('job://out/o.csv')));
  expect((await to('id')).error.message).toContain('give fileColumn another name');
  await to('file');
  expect(within('out/')).toEqual({ 'o.csv': 'id,file\n1,job://a/1.csv\n' });
});

describe('quarantine', () => {
  const long = `id\n${Array.from({ length: 50_000 }, (_, id) => id).join('\n')}\n`;
  const OPTIONS = { once: true, quarantine: 'job://bad/', schema: { id: 'string' } };

  it('takes a file that breaks halfway, or has no format, with none of its rows', async () => {
    const { table, load, within } = await inbox({ 'in/a.csv': 'id\nok\n', 'in/notes.docx': 'x' }, OPTIONS, {
      build: (chain) => chain.onError('skip'),
    });
    await table.write('job://in/cut.csv.gz', gzipSync(long).subarray(0, 80_000));
    const { ids, run } = await load();
    expect([ids, Object.keys(within('bad/')), Object.keys(within('in/'))]).toEqual([
      'ok',
      ['cut.csv.gz', 'notes.docx'],
      ['a.csv'],
    ]);
    expect(run.files[1]).toEqual({
      action: 'quarantined',
      uri: 'job://in/cut.csv.gz',
      to: 'job://bad/cut.csv.gz',
      reason: expect.any(String),
    });
  });

  it.each([
    ['throw', '', ['a.csv']],
    ['skip', '1', []],
  ])('under onError %s, a bad row gives %j and quarantines %j', async (policy, ids, names) => {
    const { load, within } = await inbox({ 'in/a.csv': 'id,b\n1,x\n2,x,y\n' }, OPTIONS, {
      build: (chain) => chain.onError(policy),
    });
    expect([(await load()).ids, Object.keys(within('bad/'))]).toEqual([ids, names]);
  });

  it("is not for the pipeline's own mistakes", async () => {
    const { load, within } = await inbox({ 'in/a.csv': 'id\n1\n' }, { ...OPTIONS, encoding: 'no such' });
    expect([(await load()).run.status, within('bad/')]).toEqual(['failed', {}]);
  });
});

const without =
  (...members) =>
  (backend) => ({
    ...backend,
    capabilities: {
      ...backend.capabilities,
      conditions: { ...backend.capabilities.conditions, delete: !members.includes('conditions') },
    },
    ...(members.includes('rename') && { rename: undefined }),
  });

describe.each([
  ['conditional deletes', without()],
  ['only renaming', without('conditions')],
  ['neither', without('conditions', 'rename')],
])('archive, on a store with %s', (_, layer) => {
  const OPTIONS = { once: true, archive: 'job://in/done/' };

  it('keeps folders, overwrites nothing, and clears away a repeated upload', async () => {
    const { table, load, within } = await inbox({ 'in/north/a.csv.gz': 'id\n1\n' }, OPTIONS, { layer });
    const ids = [(await load()).ids];
    for (const text of ['id\n2\n', 'id\n1\n', 'id\n2\n'])
      ids.push(
        await table
          .write('job://in/north/a.csv.gz', text)
          .then(load)
          .then((each) => each.ids),
      );
    expect(ids).toEqual(['1', '2', '', '']);
    expect(Object.entries(within('in/')).sort()).toEqual([
      [expect.stringMatching(/^done\/north\/a-[\da-f]{12}\.csv\.gz$/), 'id\n2\n'],
      ['done/north/a.csv.gz', 'id\n1\n'],
    ]);
  });

  it.each([/head\.json/, /^in\/done\/a/])('loses no file that changes while %s is written', async (keys) => {
    const { root, hooks, load, within } = await inbox({ 'in/a.csv': 'id\n1\n' }, OPTIONS, { layer });
    let isRead = false;
    hooks.around = (send, { method, key }) => {
      if (isRead && method === 'put' && keys.test(key)) writeFileSync(`${root}/in/a.csv`, 'id\n22\n');
      isRead ||= method === 'read' && key === 'in/a.csv';
      return send();
    };
    const first = await load();
    hooks.around = (send) => send();
    expect([first.ids, first.run.status, within('in/')['a.csv'], (await load()).ids]).toEqual([
      '1',
      'succeeded',
      'id\n22\n',
      '22',
    ]);
    expect(warningsOf(first).length).toBe(keys.test('head.json') ? 1 : 0);
  });
});

it('puts back a changed file that a failed run had renamed aside', async () => {
  const { root, hooks, load, within } = await inbox(
    { 'in/a.csv': 'id\n1\n' },
    { once: true, archive: 'job://done/' },
    { layer: without('conditions') },
  );
  hooks.around = (send, { method, key }) => {
    if (method === 'rename') writeFileSync(`${root}/in/a.csv`, 'id\n22\n');
    return method === 'read' && key.includes('moving') ? Promise.reject(new Error('gone')) : send();
  };
  expect([(await load()).run.commit, Object.keys(within('in/'))]).toEqual(['pending', [expect.stringMatching(/^\./)]]);
  hooks.around = (send) => send();
  expect([(await load()).ids, within('in/'), Object.values(within('done/')).sort()]).toEqual([
    '22',
    {},
    ['id\n1\n', 'id\n22\n'],
  ]);
});

it('refuses what cannot work', async () => {
  expect(() => fromFile([])).toThrow('fromFile takes a path');
  expect(() => fromFile('a.csv', { settle: '60' })).toThrow('settle must be');
  expect(() => fromFile('http://127.0.0.1:1/a.csv', { once: true })).toThrow('for files on a mount');
  const { load } = await inbox({ 'in/a.csv': 'id\n1\n' }, { archive: 'job://in' });
  expect((await load()).error.message).toContain('choose another archive or quarantine folder');
});
