import { eventually } from '#support/command';
import { collect, folder } from '#support/files';
import { loadProject, pipeline } from '@crossmount/etl';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { memoryProject, outcomeOf, raise, through } from '../running.js';

it('keeps every reject, in order, across segments', async () => {
  const input = Array.from({ length: 3000 }, (_, n) => ({ n, filler: 'é'.repeat(1000) }));
  const { rejected } = await through(input, (chain) => chain.map(() => raise()).onError('skip'));
  expect(rejected.map(({ row }) => row)).toEqual(input);
});

it('lists the latest runs first, and prunes only those that ended long ago', async () => {
  const project = await memoryProject();
  const { store } = project;
  const [a, b] = ['a', 'b'].map((name) =>
    pipeline(name)
      .read([1])
      .map((n) => (name === 'b' ? raise() : n))
      .write(),
  );
  const queued = await project.prepare(a);
  const ids = [];
  for (const whole of [a, b, a]) ids.unshift((await outcomeOf(whole, { project })).run.id);
  const listed = async (options) => (await store.list(options)).map(({ id }) => id);
  expect(await listed({ limit: 3 })).toEqual(ids);
  expect([await listed({ status: 'failed' }), await listed({ pipeline: 'a', before: ids[0] })]).toEqual([
    [ids[1]],
    [ids[2], queued.id],
  ]);
  expect([(await store.get(ids[1])).pipeline, (await store.get('a')).id, await store.get('../x')]).toEqual([
    'b',
    ids[0],
    undefined,
  ]);

  expect(await collect(store.prune({ olderThan: 3600 }))).toEqual([]);
  await eventually(async () => (await collect(store.prune({ olderThan: 0, dryRun: true }))).length === 3);
  await collect(store.prune({ olderThan: 0 }));
  expect([await listed(), await store.files.status(`b/${ids[1]}`)]).toEqual([[queued.id], null]);
});

it('opens the runs of format version 1, one of them killed', async () => {
  vi.setSystemTime('2027-01-01');
  onTestFinished(() => vi.useRealTimers());
  const root = folder();
  cpSync(fileURLToPath(new URL('../fixtures/store-v1', import.meta.url)), root, { recursive: true });
  const { store } = await loadProject({ config: {}, store: root });
  const [killed, whole] = await store.list();
  expect(whole).toMatchObject({
    status: 'succeeded',
    params: { token: { secret: 'TOKEN' } },
    steps: [{ in: 2 }, { rejected: 1 }, { out: 1 }],
  });
  expect(killed).toMatchObject({ status: 'failed', error: { code: 'KILLED' } });
  for (const run of [killed, whole]) {
    expect((await collect(store.log(run)))[0].message).toBe('started');
    expect(await collect(store.rejected(run))).toMatchObject([{ step: 'map', row: { n: 2 } }]);
  }
});
