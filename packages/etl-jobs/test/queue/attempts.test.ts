import { loadProject, pipeline } from '@crossmount/etl';
import { Jobs } from '@crossmount/etl-jobs';
import { sleep } from '@crossmount/filesystem/support';
import { expect, it, vi } from 'vitest';
import { Attempts } from '../../src/queue/attempts.js';
import { Pending } from '../../src/queue/pending.js';

// A test says what happens while a worker waits for a heartbeat.
vi.mock('@crossmount/filesystem/support', async (original) => ({ ...(await original()), sleep: vi.fn() }));

async function setUp() {
  const project = await loadProject({ config: {}, store: 'memory://runs' });
  project.pipeline = async () => pipeline('orders').read([]).write();
  const jobs = new Jobs(project);
  const run = await jobs.enqueue('orders');
  const pending = new Pending(project.store.files);
  const change = (changes) => project.store.recordFile(run).update((record) => ({ ...record, ...changes }));
  return { jobs, project, run, pending, change, attempts: new Attempts(project, pending, true, expect.unreachable) };
}

const secondsAgo = (seconds) => new Date(Date.now() - seconds * 1000).toISOString();

it('leaves a redelivered run with a worker whose heartbeat goes on, and takes it from a silent one', async () => {
  const { run, pending, change, attempts } = await setUp();
  await change({ status: 'running', heartbeat: secondsAgo(2) });
  sleep.mockImplementationOnce(() => change({ heartbeat: secondsAgo(0) }));
  expect([await attempts.take(run, {}, true), await pending.has(run)]).toEqual([undefined, true]);
  expect(await attempts.take(run, {})).toBeUndefined();
  expect((await attempts.take(run, {}, true)).earlierAttempts).toHaveLength(1);
  expect(await pending.has(run)).toBe(false);
});

it("gives a killed worker's run to one of several workers", async () => {
  const { run, change, attempts } = await setUp();
  await change({ status: 'running', heartbeat: secondsAgo(100) });
  const taken = await Promise.all([1, 2, 3].map(() => attempts.take(run, {})));
  expect(taken.filter(Boolean)).toMatchObject([{ earlierAttempts: [{}] }]);
});

it('gives up a run that has killed three workers', async () => {
  const { run, pending, change, attempts } = await setUp();
  await change({ status: 'running', heartbeat: secondsAgo(100), earlierAttempts: [{}, {}] });
  expect([await attempts.take(run, {}, true), await pending.has(run)]).toEqual([undefined, false]);
});

it('stops at a store that fails, and leaves the other runs queued', async () => {
  const { jobs, project, pending } = await setUp();
  await jobs.enqueue('orders');
  vi.spyOn(project, 'start').mockRejectedValueOnce(new Error('full'));
  await expect(jobs.runPending()).rejects.toThrow('full');
  expect(await pending.all()).toHaveLength(2);
});

it('refuses a limit for runs that it would not run itself', async () => {
  const jobs = new Jobs(await loadProject({ config: {}, store: 'memory://runs' }), { queue: 'redis://127.0.0.1:0' });
  await expect(jobs.runPending({ runTimeout: 1 })).rejects.toThrow('give runTimeout');
});
