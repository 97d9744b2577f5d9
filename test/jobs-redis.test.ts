import { eventually, fs, succeeds } from '#support/command';
import { certify } from '#support/databases';
import { folder } from '#support/files';
import { jobsProject } from '#support/jobs';
import { startRedis, startRedisCluster } from '#support/redis';
import { freePorts } from '#support/servers';
import { Queue } from 'bullmq';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { serveDashboard } from '../dist/etl-jobs.js';

const { redis: hasRedis, openssl } = inject('tools');
const WORKER = ['worker', '--interval', '0.2'];

/** The name that a store's queue has had since the first release. */
const queueName = (store) => `crossmount-${createHash('sha256').update(store.location.uri).digest('hex').slice(0, 16)}`;

describe.skipIf(!hasRedis)('Redis in cluster mode', () => {
  it('carries what is enqueued, scheduled, cancelled, retried and sent from the dashboard', async () => {
    const { url } = await startRedisCluster();
    const { cwd, jobs, store, serve, reaches, warnings } = await jobsProject({ queue: url });
    const cancelled = await jobs.enqueue('marks');
    expect(warnings).toEqual([]);
    await store.cancel(cancelled);
    const worker = serve(WORKER);
    await reaches(await jobs.retry(cancelled), 'succeeded');

    const held = await jobs.enqueue('marks', { params: { hold: 'never' } });
    await reaches(held, 'running');
    await succeeds(fs(['etl', 'cancel', held.id], { cwd }));
    await reaches(held, 'cancelled');

    const dashboard = await serveDashboard(jobs, { port: 0 });
    onTestFinished(() => dashboard.close());
    const origin = new URL(dashboard.url).origin;
    const sent = { method: 'POST', headers: { origin }, body: new FormData(), redirect: 'manual' };
    expect((await fetch(`${origin}/new/marks`, sent)).status).toBe(303);
    await jobs.schedules.add('marks', { every: 1 });
    await eventually(async () => (await store.list()).filter(({ status }) => status === 'succeeded').length >= 3);

    worker.child.kill('SIGTERM');
    expect(await worker.done).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/Redis|the queue/) });
    expect([(await store.get(cancelled)).status, warnings]).toEqual(['cancelled', []]);
  });

  it('goes on when the node in the URL fails', async () => {
    const { nodes } = await startRedisCluster({ settings: { 'cluster-require-full-coverage': 'no' } });
    const store = folder();
    const { jobs, store: runs } = await jobsProject({ store, queue: nodes[0].url });
    await jobs.enqueue('marks');
    const sizes = await Promise.all(nodes.map(({ client }) => client.dbsize()));
    expect(sizes.filter(Boolean)).toHaveLength(1);

    const entry = nodes[sizes.indexOf(0)];
    const { serve, reaches } = await jobsProject({ store, queue: entry.url });
    serve(WORKER);
    await reaches((await runs.list())[0], 'succeeded');
    await entry.kill();
    // This one cannot reach Redis, so the worker has to dispatch the run too.
    const cutOff = await jobsProject({ store, queue: entry.url });
    await reaches(await cutOff.jobs.enqueue('marks'), 'succeeded');
  });

  it.skipIf(!openssl)('takes TLS to nodes that announce their addresses, and a database number', async () => {
    const tls = await certify({ cwd: folder() });
    const { url } = await startRedisCluster({ tls });
    const { jobs, serve, reaches, warnings } = await jobsProject({ queue: `${url}/2` });
    serve(WORKER, { NODE_EXTRA_CA_CERTS: tls.cert });
    await reaches(await jobs.enqueue('marks'), 'succeeded');
    expect(warnings).toEqual([expect.stringMatching(/self.signed certificate/)]);
  });

  it('is found by a worker that starts before it answers, behind a proxy that hides it (simulated)', async () => {
    const [port, bus] = await Promise.all([freePorts(), freePorts()]);
    const { jobs, serve, reaches } = await jobsProject({ queue: `redis://127.0.0.1:${port}` });
    const settings = { 'cluster-enabled': 'yes', 'cluster-port': bus };
    const [worker, impatient] = [serve(WORKER), serve(WORKER)];
    const node = await startRedis({ settings });
    await node.client.cluster('ADDSLOTSRANGE', 0, 16_383);
    await node.client.config('SET', 'requirepass', '');
    for (const each of [worker, impatient]) await each.until((text) => text.includes('ECONNREFUSED'));
    impatient.child.kill('SIGTERM');
    expect((await impatient.done).code).toBe(0);
    await eventually(async () => (await node.client.cluster('INFO')).includes('state:ok'));

    const proxy = createServer((client) => {
      const server = connect(node.port, '127.0.0.1').setEncoding('latin1');
      server.on('data', (text) => client.write(text.replace('cluster_enabled:1', 'cluster_enabled:0'), 'latin1'));
      client.on('error', () => server.destroy()).pipe(server.on('error', () => client.destroy()));
    });
    await once(proxy.listen(port, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    await reaches(await jobs.enqueue('marks'), 'succeeded');
  });
});

it.skipIf(!hasRedis)("drains the first release's queue on one server, and adds to the same keys", async () => {
  const { url, client } = await startRedis();
  const { jobs, store, serve, reaches } = await jobsProject({ queue: url });
  // The store does not list this run as pending, so only its job can lead a worker to it.
  const old = await jobs.project.prepare((await import('../dist/etl.js')).pipeline('marks').read([]).write(), {});
  const queue = new Queue(queueName(store), { connection: client });
  const options = {
    attempts: 5,
    backoff: { type: 'exponential', delay: 1000 },
    removeOnComplete: true,
    removeOnFail: true,
  };
  await queue.add('marks', { id: old.id, pipeline: 'marks' }, { ...options, jobId: old.id });
  const fresh = await jobs.enqueue('marks');
  expect(await client.lrange(`bull:${queueName(store)}:wait`, 0, -1)).toEqual([fresh.id, old.id]);
  await queue.close();
  serve(WORKER);
  for (const run of [old, fresh]) await reaches(run, 'succeeded');
});
