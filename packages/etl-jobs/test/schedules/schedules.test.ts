import { folder } from '#support/files';
import { loadProject, pipeline } from '@crossmount/etl';
import { Jobs } from '@crossmount/etl-jobs';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const orders = pipeline('orders', { params: { size: 1 } })
  .read([])
  .write();

/** Jobs with a clock that the test sets. Their runs stay queued until `finish` ends them. */
async function setUp(start, store = 'memory://runs') {
  const project = Object.assign(await loadProject({ config: {}, store }), { pipeline: async () => orders });
  const [clock, warnings] = [{ time: Date.parse(start), now: () => new Date(clock.time) }, []];
  const jobs = new Jobs(project, { clock, onWarning: (message) => warnings.push(message) });
  const queued = () => project.store.list({ status: 'queued', limit: 5 });
  const tick = async (time) => {
    clock.time = new Date(time).getTime();
    await jobs.runPending({ signal: AbortSignal.abort() });
    return queued();
  };
  const finish = async () => Promise.all((await queued()).map((run) => project.store.cancel(run)));
  return { jobs, project, schedules: jobs.schedules, clock, tick, finish, warnings };
}

describe.each([
  ['Europe/Paris', '30 2 * * *', '2026-03-28T00:00Z', 72, ['28T01:30', '29T01:30', '30T00:30']],
  ['Europe/Paris', '30 2 * * *', '2026-10-24T00:00Z', 72, ['24T00:30', '25T00:30', '26T01:30']],
  ['America/New_York', '0 1,2 * * *', '2026-03-08T00:00Z', 24, ['08T06:00', '08T07:00']],
  ['America/New_York', '0 1,2 * * *', '2026-11-01T00:00Z', 24, ['01T05:00', '01T07:00']],
  ['Europe/Paris', '0 * * * *', '2026-03-28T23:30Z', 3, ['29T00:00', '29T01:00', '29T02:00']],
  [
    'Europe/Paris',
    '*/30 * * * *',
    '2026-10-24T23:45Z',
    2.5,
    ['25T00:00', '25T00:30', '25T01:00', '25T01:30', '25T02:00'],
  ],
])('in %s, %s from %s', (timeZone, cron, start, hours, expected) => {
  it('runs once for each tick as the clocks change', async () => {
    const { schedules, tick, finish } = await setUp(start);
    await schedules.add('orders', { cron, timeZone });
    const ran = [];
    for (let time = Date.parse(start); time <= Date.parse(start) + hours * 3_600_000; time += 900_000) {
      ran.push(...(await tick(time)).map(() => new Date(time).toISOString().slice(8, 16)));
      await finish();
    }
    expect(ran).toEqual(expected);
  });
});

it('makes one run of missed ticks, never overlaps, and skips what passed while it was off', async () => {
  const { schedules, tick, finish } = await setUp('2026-01-01T00:00Z');
  await schedules.add('orders', { every: 900, params: { size: '5' } });
  expect(await tick('2026-01-01T00:14Z')).toEqual([]);
  expect(await tick('2026-01-05T00:01Z')).toMatchObject([{ params: { size: '5' }, trigger: 'schedule orders' }]);
  expect(await tick('2026-01-06T00:01Z')).toHaveLength(1);
  await finish();
  expect(await tick('2026-01-06T00:02Z')).toHaveLength(1);
  await finish();
  expect(await schedules.list()).toMatchObject([{ next: '2026-01-06T00:15:00.000Z', last: { status: 'cancelled' } }]);
  await schedules.disable('orders');
  expect(await tick('2026-01-07T00:01Z')).toEqual([]);
  await schedules.enable('orders');
  expect(await tick('2026-01-07T00:02Z')).toEqual([]);
  await schedules.remove('orders');
  await expect(schedules.enable('orders')).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

it('keeps to its start and its last day, in its zone', async () => {
  const { schedules, tick, finish } = await setUp('2026-01-01T00:00Z');
  const { next } = await schedules.add('orders', {
    cron: '0 0,23 * * *',
    timeZone: 'Asia/Tokyo',
    start: '2026-02-01',
    end: '2026-02-01',
  });
  expect(next).toBe('2026-01-31T15:00:00.000Z');
  for (const [time, count] of [
    [next, 1],
    ['2026-02-01T14:00Z', 1],
    ['2026-03-01T00:00Z', 0],
  ]) {
    expect(await tick(time)).toHaveLength(count);
    await finish();
  }
});

it('queues a tick once among many callers, and after one that broke off', async () => {
  const { schedules, project, tick, jobs, clock } = await setUp('2026-01-01T00:00Z');
  await schedules.add('orders', { every: 60 });
  clock.time += 60_000;
  project.pipeline = () => Promise.reject(new Error('gone'));
  expect((await jobs.runPending()).problems).toEqual(['the schedule orders is due, but cannot be queued: gone']);
  expect(await schedules.list()).toMatchObject([{ problem: 'gone' }]);
  project.pipeline = async () => orders;
  await Promise.all([1, 2, 3, 4].map(() => tick(clock.time)));
  expect([(await project.store.list()).length, (await schedules.list())[0].problem]).toEqual([1, undefined]);
});

it.each([
  [{}, 'either cron'],
  [{ cron: '61 * * * *' }, 'the cron pattern is wrong'],
  [{ cron: '0 0 31 2 *' }, 'never run'],
  [{ every: 60, timeZone: 'Mars/Olympus' }, 'no time zone'],
  [{ every: 60, timezone: 'UTC' }, 'no option "timezone"'],
  [{ every: 60, start: 'soon' }, 'the start is wrong'],
  [{ every: 60, params: { size: 'x' } }, 'expected a number'],
  [{ every: 60, name: '../x' }, 'letters, digits'],
])('refuses %j', async (options, message) => {
  await expect((await setUp('2026-01-01')).schedules.add('orders', options)).rejects.toThrow(message);
});

it('opens the schedules and the queue of format version 1, past a damaged schedule', async () => {
  const root = folder();
  cpSync(fileURLToPath(new URL('../fixtures/store-v1', import.meta.url)), root, { recursive: true });
  const { jobs, project, warnings } = await setUp('2026-01-05T05:30Z', root);
  await project.store.files.write('.jobs/schedules/damaged.json', '{');
  await project.store.files.write('.jobs/schedules/garbled.json', Buffer.from([0xff]));
  expect(await jobs.schedules.list()).toMatchObject([
    { name: 'orders', params: { size: '5' }, next: '2026-01-06T05:00:00.000Z', last: { status: 'queued' } },
  ]);
  expect((await jobs.runPending()).runs).toMatchObject([{ trigger: 'schedule orders' }]);
  expect(warnings).toEqual([
    expect.stringContaining('damaged is damaged'),
    expect.stringMatching(/garbled.*not UTF-8/),
  ]);
});

it('stops trying to queue a schedule that is switched off', async () => {
  const { jobs, project, schedules, tick } = await setUp('2026-01-01T00:00Z');
  await schedules.add('orders', { every: 60 });
  project.pipeline = () => Promise.reject(new Error('broken'));
  await tick('2026-01-01T00:02Z');
  await schedules.disable('orders');
  expect((await jobs.runPending()).problems).toEqual([]);
  project.pipeline = async () => orders;
  expect(await tick('2026-01-01T00:03Z')).toEqual([]);
});

it('leaves no queued run behind when enqueue fails', async () => {
  const { jobs, project } = await setUp('2026-01-01T00:00Z');
  const { files } = project.store;
  const write = files.write.bind(files);
  files.write = (path, ...rest) =>
    String(path).includes('pending') ? Promise.reject(new Error('full')) : write(path, ...rest);
  await expect(jobs.enqueue('orders')).rejects.toThrow('full');
  expect(await project.store.list()).toMatchObject([{ status: 'cancelled' }]);
});
