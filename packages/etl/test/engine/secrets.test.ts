import { contents, folder } from '#support/files';
import { loadProject, pipeline } from '@crossmount/etl';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { memoryProject, outcomeOf, raise } from '../running.js';

it('stores and shows a secret only as the name of its variable', async () => {
  vi.stubEnv('API_TOKEN', 's3"cret/');
  onTestFinished(() => vi.unstubAllEnvs());
  const store = folder();
  const project = await loadProject({ config: {}, store });
  const leaky = pipeline('leaky', { params: { token: { secret: 'API_TOKEN' }, db: '' } })
    .read(({ params, log }) => (log.info(params.token, params), [{ ...params, odd: NaN }, {}]))
    .map((row, { params }) => raise(new Error(`?t=${encodeURIComponent(params.token)}`)))
    .onError((_, { row }) => (row.token ? 'skip' : 'throw'))
    .write();
  const { run, error, rejected } = await outcomeOf(leaky, { project, params: { db: 'postgres://me:hunter2@db/x' } });
  expect(run.params).toEqual({ token: { secret: 'API_TOKEN' }, db: 'postgres://me:***@db/x' });
  expect(rejected[0].row).toMatchObject({ token: '***', odd: 'NaN' });
  expect(JSON.stringify([contents(store), error.message])).not.toMatch(/cret\W*[/%]|hunter2/);
  await expect(project.prepare(leaky, { params: { token: 'x' } })).rejects.toThrow(
    'is secret; set the variable API_TOKEN',
  );
  await expect(project.prepare(leaky, { params: { db: 'postgres://a:b@c' } })).rejects.toThrow('holds a password');
});

describe('secrets in other guises', () => {
  it('keeps a default with a password out of a queued run and a description, and still uses it', async () => {
    const [db, seen] = ['postgres://me:hunter2@db/shop', []];
    const whole = pipeline('test', { params: { db, key: { secret: 'UNSET_KEY', default: 'hunter2' } } })
      .read(({ params }) => [seen.push(params.db)])
      .write();
    const project = await memoryProject();
    const queued = await project.prepare(whole);
    expect(JSON.stringify([queued, whole.describe()])).not.toContain('hunter2');
    await project.run(whole, { params: queued.params });
    expect(seen).toEqual([db]);
  });

  it.each([
    ['a long one in a message', 'hunter2'.repeat(20), (key) => key],
    ['one too long to show', 'hunter2'.repeat(50), (key) => key],
    ['one in a query', 'hunter2 (x)', (key) => raise(new Error(String(new URLSearchParams({ key }))))],
    ['one that was trimmed', 'hunter2\n', (key) => key.trim()],
    ['a signature', 'other', () => raise(new Error('https://host/a.csv?sv=1&sig=hunter2%3D'))],
  ])('masks %s', async (_, key, expand) => {
    const whole = pipeline('test', { params: { key: { secret: 'UNSET_KEY' } } })
      .read([1])
      .flatMap((_, { params }) => expand(params.key))
      .write();
    const { run, log } = await outcomeOf(whole, { params: { key } });
    expect(run.status).toBe('failed');
    expect(JSON.stringify([run, log])).not.toContain('hunter2');
  });
});
