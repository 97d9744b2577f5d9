import { eventually, fs, jsonLines, succeeds } from '#support/command';
import { collect, folder } from '#support/files';
import { jobsProject } from '#support/jobs';
import { startRedis, startRedisCluster } from '#support/redis';
import { createBucket, createContainer } from '#support/stores';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, inject, it } from 'vitest';

const { s3, azure } = inject('servers');
const WHOLE = 'n\n1\n2\n';
const startsIn = (cwd) =>
  readFileSync(`${cwd}/starts`, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));

describe.each([
  ['disk', async () => folder()],
  ['S3', s3 && (async () => `s3://${await createBucket(s3)}/etl`)],
  ['Azure', async () => `az://${await createContainer(azure)}/etl`],
])('with the store on %s', (_, create) => {
  it.skipIf(!create)('four run-pending processes run each of 40 runs exactly once', async () => {
    const { cwd, jobs, store, output } = await jobsProject({ store: await create() });
    const runs = await Promise.all(Array.from({ length: 40 }, () => jobs.enqueue('marks')));
    const told = await Promise.all(
      [1, 2, 3, 4].map(() => succeeds(fs(['etl', 'run-pending', '--format=json'], { cwd }))),
    );
    const ids = runs.map(({ id }) => id).sort();
    expect(
      startsIn(cwd)
        .map(([id]) => id)
        .sort(),
    ).toEqual(ids);
    expect(
      jsonLines(told.join(''))
        .map(({ id }) => id)
        .sort(),
    ).toEqual(ids);
    expect(await Promise.all(runs.map(output))).toEqual(Array(40).fill(WHOLE));
    expect(await collect(store.files.glob('.jobs/pending-v1/*'))).toEqual([]);
  });
});

it('queues, cancels, retries and schedules from the command line', async () => {
  const { cwd, store } = await jobsProject({}, { 'a.csv': 'x' });
  const etl = (...args) => fs(['etl', ...args], { cwd });
  const cancelled = (await succeeds(etl('enqueue', 'marks'))).trim();
  await succeeds(etl('cancel', cancelled));
  const failed = (await succeeds(etl('enqueue', 'marks', '-p', 'fail=1', '--input', 'a.csv'))).trim();
  expect(await etl('retry', failed)).toMatchObject({ code: 1, stderr: expect.stringContaining('still queued') });
  expect(await etl('run-pending')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/asked to\nerror: 1 run failed/),
  });
  expect(startsIn(cwd).map(([id]) => id)).toEqual([failed]);

  const again = await store.get((await succeeds(etl('retry', 'marks'))).trim());
  expect(again).toMatchObject({ status: 'queued', params: { fail: '1' }, trigger: `retry of ${failed}` });
  expect(await store.directory(again).readFrom('input/a.csv').content()).toBe('x');
  await succeeds(etl('schedule', 'add', 'marks', '--cron', '0 6 * * *', '--timezone', 'Asia/Tokyo'));
  expect(await succeeds(etl('schedule', 'list'))).toMatch(/marks .* 0 6 \* \* \* \(Asia\/Tokyo\) .*T21:00:00Z/);
  expect((await etl('enqueue', 'etl/marks.ts')).stderr).toContain('not a file');
});

it('a worker with no Redis runs a schedule, and drains on SIGTERM', async () => {
  const { cwd, jobs, store, serve, output } = await jobsProject({});
  await jobs.schedules.add('marks', { every: 1, params: { hold: 'go' } });
  const worker = serve(['worker', '--interval', '0.1']);
  await eventually(() => startsIn(cwd).length > 0);
  await jobs.schedules.disable('marks');
  worker.child.kill('SIGTERM');
  await worker.until((text) => text.includes('Finishing'));
  writeFileSync(`${cwd}/go`, '');
  expect((await worker.done).code).toBe(0);
  expect(await Promise.all((await store.list()).map(output))).toEqual([WHOLE]);
});

it("fails a run at its own limit, or else its pipeline's, or else the worker's, and goes on", async () => {
  const limited = `import { pipeline } from 'crossmount/etl';
    export default pipeline('limited', { timeout: 0.2 }).read(() => new Promise(() => setInterval(() => {}, 1000))).write();`;
  const { cwd, store } = await jobsProject({}, { 'etl/limited.ts': limited });
  const etl = (...args) => fs(['etl', ...args], { cwd });
  expect(await etl('run', 'limited', '-q', '--run-timeout', '0.1')).toMatchObject({
    code: 1,
    stderr: 'error: limited failed: it took more than 0.1 s\n',
  });
  await succeeds(etl('retry', 'limited'));
  await succeeds(etl('enqueue', 'limited'));
  await succeeds(etl('enqueue', 'marks', '-p', 'hold=never'));
  await succeeds(etl('enqueue', 'marks', '--run-timeout', '1h'));
  expect((await etl('run-pending', '--run-timeout', '0.3')).code).toBe(1);
  expect((await store.list()).map(({ status, error }) => error?.message ?? status)).toEqual([
    'succeeded',
    ...[0.3, 0.2, 0.1, 0.1].map((seconds) => `it took more than ${seconds} s`),
  ]);
});

it('an attempt that was taken over publishes nothing, though it is still alive', async () => {
  const { cwd, jobs, store, serve } = await jobsProject({});
  const run = await jobs.enqueue('marks', { params: { hold: 'go' } });
  const first = serve(['run-pending']);
  await eventually(() => store.directory(run).status(`output/by-${first.child.pid}`));
  // A heartbeat between the look and the claim defeats the claim.
  let second;
  await eventually(
    async () =>
      (second = await jobs.project.start(run, { takeOver: await store.get(run), signal: AbortSignal.abort() })),
  );
  writeFileSync(`${cwd}/go`, '');
  expect(await first.done).toMatchObject({ code: 0, stderr: '' });
  expect([await store.get(run), await store.directory(run).status('output/n.csv')]).toEqual([second, null]);
});

describe.skipIf(!s3 || !inject('tools').redis)('a fleet on Redis', () => {
  const setUp = async (startServer = startRedis) => {
    const redis = await startServer();
    return { ...(await jobsProject({ store: `s3://${await createBucket(s3)}/etl`, queue: redis.url })), redis };
  };

  it.each([
    ['one server', startRedis],
    ['a cluster', startRedisCluster],
  ])("takes up a killed worker's run, clear of its outputs, and drains, on %s", async (_, startServer) => {
    const { cwd, jobs, store, serve, reaches, output } = await setUp(startServer);
    const workers = [1, 2, 3].map(() => serve(['worker', '--lock', '4', '--interval', '1']));
    await Promise.all(workers.map((worker) => worker.until((text) => text.includes('Waiting'))));
    const held = await jobs.enqueue('marks', { params: { hold: 'go' } });
    const runs = await Promise.all(Array.from({ length: 8 }, () => jobs.enqueue('marks')));
    await reaches(held, 'running');
    const { pid } = (await store.get(held)).worker;
    await eventually(() => store.directory(held).status(`output/by-${pid}`));
    const killed = workers.find(({ child }) => child.pid === pid);
    killed.child.kill('SIGKILL');
    await killed.done;
    writeFileSync(`${cwd}/go`, '');

    for (const run of [...runs, held]) await reaches(run, 'succeeded');
    expect(await Promise.all([...runs, held].map(output))).toEqual(Array(9).fill(WHOLE));
    expect((await store.get(held)).earlierAttempts).toMatchObject([{ worker: { pid } }]);
    expect(await store.directory(held).status(`output/by-${pid}`)).toBeNull();
    const others = workers.filter((worker) => worker !== killed);
    for (const { child } of others) child.kill('SIGTERM');
    expect((await Promise.all(others.map(({ done }) => done))).map(({ code }) => code)).toEqual([0, 0]);
  });

  it('loses no run when Redis restarts empty, and starts none twice', async () => {
    const { cwd, jobs, serve, reaches, redis, warnings } = await setUp();
    const held = await jobs.enqueue('marks', { params: { hold: 'go' } });
    const before = await jobs.enqueue('marks');
    serve(['worker', '--interval', '0.5']);
    await reaches(held, 'running');
    await redis.kill();
    const during = await jobs.enqueue('marks');
    expect(warnings.at(-1)).toContain('queued in the store');
    await startRedis({ port: redis.port });
    serve(['worker', '--interval', '0.5']);
    for (const run of [before, during]) await reaches(run, 'succeeded');
    writeFileSync(`${cwd}/go`, '');
    await reaches(held, 'succeeded');
    expect(startsIn(cwd)).toHaveLength(3);
  });
});

it.each([
  ['an unhandled rejection', 'void Promise.reject(new Error(key))'],
  ['an uncaught exception', 'await new Promise(() => setTimeout(() => { throw new Error(key); }))'],
])('%s fails only its own run, and shows no secret', async (_, mistake) => {
  const stray = `import { pipeline, toFile } from 'crossmount/etl';
    export default pipeline('stray', { params: { key: { secret: 'KEY' } } })
      .read([{ n: 1 }])
      .map(async (row, { params: { key } }) => (${mistake}, row))
      .write(toFile('run://output/n.csv'));`;
  const { cwd, jobs, store, output } = await jobsProject({}, { 'etl/stray.ts': stray });
  const etl = (...args) => fs(['etl', ...args], { cwd, env: { KEY: 'hunter2' } });
  expect(await etl('run', 'stray', '-q')).toMatchObject({
    code: 1,
    stderr: 'error: stray failed: an error was not handled (is an await missing?): ***\n',
  });
  const failed = (await succeeds(etl('enqueue', 'stray'))).trim();
  const other = await jobs.enqueue('marks');
  expect((await etl('run-pending', '--concurrency', '2')).code).toBe(1);
  const run = await store.get(failed);
  expect(run.error.message).toContain('was not handled');
  expect(await store.directory(run).status('output/n.csv')).toBeNull();
  expect(await output(other)).toBe(WHOLE);
});
