import { eventually } from '#support/command';
import { contents, folder } from '#support/files';
import { loadProject, pipeline, PipelineError, toFile } from '@crossmount/etl';
import { context, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { memoryProject, outcomeOf, raise, through } from '../running.js';

it('calls hooks in order, with services injected, and closes what was shared', async () => {
  const hook = (name) => `export default ({ services }) => services.calls.push('config ${name}');`;
  const root = folder({
    'fstab.yaml': 'etl: { hooks: { test: { before_run: [./a.ts], before_load: [./b.ts], after_run: [./c.ts] } } }',
    ...{ 'a.ts': hook('before_run'), 'b.ts': hook('before_load'), 'c.ts': hook('after_run') },
  });
  const calls = [];
  const own = (name) => ({
    before: () => calls.push(`before ${name}`),
    after: (_, error) => calls.push(`after ${name}${error ? '!' : ''}`),
  });
  const build = (work) =>
    pipeline('test', { ...own('run'), services: { calls: 'replaced' } })
      .read({
        ...own('source'),
        async *read({ addHook, shared }) {
          addHook('after_run', () => calls.push('added'));
          await shared(
            'key',
            () => 'closed',
            (value) => calls.push(value),
          );
          yield [1];
        },
      })
      .map(work, own('map'))
      .write({
        ...own('sink'),
        prepare: () => ({
          write: () => calls.push('write'),
          finish: () => calls.push('finish'),
          abort: () => calls.push('abort'),
        }),
      });
  const options = { project: await memoryProject({ config: `${root}/fstab.yaml` }), services: { calls } };
  const start = 'config before_run,before run,before source,before map,config before_load,before sink';
  await outcomeOf(
    build((n) => n),
    options,
  );
  expect(calls.splice(0).join()).toBe(
    `${start},write,after source,after map,finish,after sink,config after_run,after run,added,closed`,
  );
  await outcomeOf(
    build(() => raise()),
    options,
  );
  expect(calls.join()).toBe(`${start},abort,config after_run,after run!,added,closed`);
});

it('can be followed while it runs, and cancelled through the store though its code never ends', async () => {
  const root = folder();
  const project = await loadProject({ config: {}, store: root });
  const stuck = {
    async *read({ log }) {
      yield [{ n: 1 }, { n: 2 }];
      log.info('waiting');
      await new Promise(() => undefined);
    },
  };
  const whole = pipeline('stuck')
    .read(stuck)
    .map((row) => (row.n === 1 ? raise() : row))
    .onError('skip')
    .write(toFile('run://output/a.ndjson'));
  const ending = outcomeOf(whole, { project });
  await eventually(() => project.store.get('stuck'));
  const run = await project.store.get('stuck');
  const followed = [];
  for await (const { message } of project.store.log(run, { follow: true })) {
    if (followed.push(message) !== 2) continue;
    expect(await project.store.directory(run).status('log/001-00000001.ndjson')).not.toBeNull();
    await project.store.cancel(run);
  }
  expect(followed).toEqual(['started', 'waiting', 'cancelled']);
  expect(await ending).toMatchObject({ run: { status: 'cancelled' }, rejected: [{ row: { n: 1 } }] });
  expect(Object.keys(contents(`${root}/stuck/${run.id}`))).toEqual(['log.ndjson', 'rejected.ndjson', 'run.json']);
});

it('a signal cancels even a source that never waits', async () => {
  const controller = new AbortController();
  function* endless() {
    setTimeout(() => controller.abort());
    for (;;) yield 1;
  }
  const { run } = await through(endless, (chain) => chain.filter(() => false), { signal: controller.signal });
  expect(run.status).toBe('cancelled');
});

describe('a timeout', () => {
  /** Its source stalls until `release`, whatever the signal says. */
  async function stalled(definition, options) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const calls = [];
    let release;
    const source = {
      after: () => calls.push('after source'),
      async *read() {
        yield [{ n: 1 }];
        await new Promise((resolve) => ((release = resolve), vi.advanceTimersByTime(10_000)));
        calls.push('released');
      },
    };
    const whole = pipeline('test', { ...definition, after: () => calls.push('after run') })
      .read(source)
      .write(toFile('memory://out.csv'));
    return { ...(await outcomeOf(whole, options)), calls, release };
  }

  it.each([
    [{ timeout: 10 }, {}],
    [{ timeout: 5 }, { runTimeout: 10 }],
  ])('of %j and %j fails the run, which publishes nothing and calls no further hook', async (...given) => {
    const { run, error, table, calls, release } = await stalled(...given);
    expect(run).toMatchObject({ status: 'failed', error: { code: 'TIMEOUT' } });
    expect(error.message).toBe('test failed: it took more than 10 s');
    release();
    await new Promise((resolve) => setImmediate(resolve));
    expect([calls, await table.status('memory://out.csv')]).toEqual([['after run', 'released'], null]);
  });

  it('ends a run whose clean-up is stuck too', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const stuck = () => new Promise(() => setImmediate(() => vi.advanceTimersByTime(30_000)));
    const whole = pipeline('test', { timeout: 1, after: stuck })
      .read([1])
      .write({ prepare: ({ shared }) => ({ write: () => shared('pool', () => 1, stuck).then(stuck), abort: stuck }) });
    const { run, log } = await outcomeOf(whole);
    expect([run.error.code, log.filter(({ message }) => message.endsWith('without waiting for it')).length]).toEqual([
      'TIMEOUT',
      3,
    ]);
  });

  it('comes too late once publishing has begun', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const slow = { prepare: () => ({ write: () => undefined, finish: () => vi.advanceTimersByTime(10_000) }) };
    expect((await outcomeOf(pipeline('test', { timeout: 1 }).read([1]).write(slow))).run.status).toBe('succeeded');
  });

  it.each([0, '5', 30 * 86_400])('of %j is refused', async (seconds) => {
    expect(() => pipeline('test', { timeout: seconds })).toThrow('timeout must be above 0 seconds');
    await expect(through([], (chain) => chain, { runTimeout: seconds })).rejects.toThrow('runTimeout must be');
  });
});

it('runs and steps are spans, and what a step does is within its own', async () => {
  const exporter = new InMemorySpanExporter();
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => [trace, context].forEach((api) => api.disable()));
  await through([1, 2], (chain) =>
    chain.map((n) => (n === 1 ? (trace.getTracer('own').startSpan('mine').end() ?? n) : raise())),
  );
  const spans = exporter.getFinishedSpans();
  const parentOf = (span) => spans.find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId)?.name;
  expect(spans.map((span) => `${parentOf(span)} > ${span.name} ${span.status.code}`)).toEqual([
    'etl.step > mine 0',
    'etl.run > etl.source 0',
    'etl.run > etl.step 2',
    'etl.run > etl.sink 0',
    'undefined > etl.run 2',
  ]);
});

it('fails on a PipelineError within failSafe, also one with a cause', async () => {
  const stop = vi.fn(() => raise(new PipelineError('stop', { cause: new Error('why') })));
  const { run } = await through([1], (chain) => chain.failSafe((steps) => steps.map(stop), { backoff: 0 }));
  expect(run.status).toBe('failed');
  expect(stop).toHaveBeenCalledOnce();
});
