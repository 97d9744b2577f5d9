import { fs, jsonLines, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { startRedis } from '#support/redis';
import { INPUT, stuckProject } from '#support/stuck-commit';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, inject, it } from 'vitest';

const EXAMPLE = readFileSync(new URL('../examples/etl/nightly-orders.ts', import.meta.url));
const etl = (cwd, ...args) => fs(['etl', ...args], { cwd });
const orders = (from, count) =>
  `id,day,amount\n${Array.from({ length: count }, (_, n) => `${from + n},2026-01-0${1 + (n % 2)},1.50\n`).join('')}`;

it('the example loads each dropped file once, and can be rehearsed, inspected and reset', async () => {
  const cwd = folder({
    'etl/nightly-orders.ts': EXAMPLE,
    'var/drop/incoming/monday.csv': `${orders(0, 30)}x,2026-01-01,1\n`,
    'var/drop/incoming/broken.xlsx': 'PK\x03\x04',
  });
  const run = async (...flags) =>
    jsonLines(await succeeds(etl(cwd, 'run', 'nightly-orders', '--format=json', ...flags)))[0];
  const now = ['-p', 'settle=0'];
  const lake = async () =>
    jsonLines(await succeeds(fs(['convert', 'var/lake/orders/', '-', '--to', 'ndjson'], { cwd }))).sort(
      (a, b) => a.id - b.id,
    );

  expect((await run()).files).toBeUndefined();
  expect(await run(...now, '--dry-run')).toMatchObject({
    dryRun: true,
    steps: [{ out: 30, rejected: 1 }, {}, {}, { in: 30, out: 2 }],
  });
  expect(existsSync(`${cwd}/var/lake`)).toBe(false);

  const { id } = await run(...now);
  expect((await lake())[0]).toEqual({
    id: 0,
    day: '2026-01-01',
    amount: '1.50',
    file: `file://${cwd}/var/drop/incoming/monday.csv`,
  });
  const totals = `select * from '**/${id}/output/totals.xlsx' order by day`;
  expect(await succeeds(fs(['query', totals, '--to', 'csv'], { cwd }))).toBe(
    'day,total\n2026-01-01,22.5\n2026-01-02,22.5\n',
  );
  expect(Object.keys(contents(`${cwd}/var/drop`)).filter((name) => !name.endsWith('/'))).toEqual([
    'archive/monday.csv',
    'bad/broken.xlsx',
  ]);
  expect(JSON.parse(contents(`${cwd}/var/rejects`)[`nightly-orders-${id}.ndjson`]).source.line).toBe(32);
  expect(await succeeds(etl(cwd, 'show', id))).toMatch(/read .*monday[^]*published .*parquet[^]*archived .*→/);

  const again = () =>
    writeFileSync(`${cwd}/var/drop/incoming/monday.csv`, contents(`${cwd}/var/drop`)['archive/monday.csv']);
  again();
  writeFileSync(`${cwd}/var/drop/incoming/tuesday.csv`, orders(30, 10));
  await run(...now);
  expect((await lake()).map((row) => row.id)).toEqual([...Array(40).keys()]);
  expect(await succeeds(etl(cwd, 'state', 'show', 'nightly-orders'))).toBe('crossmount.files: 2 files loaded\n');

  await succeeds(etl(cwd, 'state', 'reset', 'nightly-orders'));
  again();
  await run(...now);
  expect(await lake()).toHaveLength(70);
  expect(await etl(cwd, 'state', 'show', 'nightly')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('there is no pipeline'),
  });
});

it('fs etl recover completes the commit of a killed run, which the lists point out', async () => {
  const { cwd, dieAt } = await stuckProject();
  expect(await dieAt('put all.csv')).toMatchObject({ code: 'SIGKILL' });
  expect(await succeeds(etl(cwd, 'runs'))).toContain('commit to complete');
  expect((await etl(cwd, 'state', 'reset', 'stuck')).stderr).toContain('first run: fs etl recover stuck');
  expect(existsSync(`${cwd}/all.csv`)).toBe(false);

  expect((await etl(cwd, 'recover', 'stuck')).stderr).toMatch(/^Completed the commit of the run /);
  expect(contents(cwd)).toMatchObject({ 'all.csv': 'n\n1\n2\n', 'done/a.csv': INPUT });
  expect((await etl(cwd, 'recover', 'stuck')).stderr).toBe('stuck has no commit to complete\n');
  expect(await succeeds(etl(cwd, 'show', 'stuck'))).toMatch(/Commit +complete, so its rows are published/);
});

it.skipIf(!inject('tools').redis).each(['read in/a.csv', 'put all.csv', 'put done/a.csv'])(
  'Redis hands a run that was killed at %s to another worker, and each row arrives once',
  async (at) => {
    const { url } = await startRedis();
    const { cwd, jobs, store, serve, reaches, dieAt } = await stuckProject({ queue: url });
    const worker = ['worker', '--interval', '0.2', '--lock', '1'];
    const run = await jobs.enqueue('stuck');
    expect(await dieAt(at, worker)).toMatchObject({ code: 'SIGKILL' });
    serve(worker);
    await reaches(run, 'succeeded');
    expect(await store.get(run)).toMatchObject({ commit: 'complete', earlierAttempts: [{}] });
    expect(await store.directory(run).readFrom('output/n.csv').content()).toBe('n\n1\n2\n');
    // The worker is still tidying the store, so that is not walked.
    expect([readFileSync(`${cwd}/all.csv`, 'utf8'), contents(`${cwd}/done`)]).toEqual([
      'n\n1\n2\n',
      { 'a.csv': INPUT },
    ]);
    expect(jsonLines(await succeeds(etl(cwd, 'logs', run.id, '--rejected', '--format=json')))).toHaveLength(3);
  },
);

it('reports hooks for a pipeline that does not exist, and a module with only named exports', async () => {
  const cwd = folder({
    'fstab.json': JSON.stringify({ etl: { hooks: { ordres: { on_success: ['./hook.ts'] } } } }),
    'etl/orders.ts': "import { pipeline } from 'crossmount/etl';\nexport default pipeline('orders').read([]).write();",
    'named.ts': "import { pipeline } from 'crossmount/etl';\nexport const load = pipeline('load').read([]).write();",
  });
  expect(await etl(cwd, 'run', 'orders')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('etl.hooks has hooks for ordres, which is not a pipeline'),
  });
  expect((await etl(cwd, 'run', 'named.ts')).stderr).toContain('only the named load; add: export default load');
});
