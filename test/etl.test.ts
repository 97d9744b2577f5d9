import { eventually, fs, jsonLines, start, startFs, startOnTerminal, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { createBucket } from '#support/stores';
import { typeCheck } from '#support/tsc';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3 } = inject('servers');
const project = fileURLToPath(new URL('..', import.meta.url));
const etl = (cwd, ...args) => fs(['etl', ...args], { cwd });
const json = async (cwd, ...args) => jsonLines(await succeeds(etl(cwd, ...args, '--format=json')));

describe('the examples', () => {
  const example = async (...args) => (await json(`${project}/examples`, 'run', ...args, '--store', folder()))[0];
  const read = ({ directory }, name) => succeeds(fs(['cat', `${directory}/${name}`]));

  it('import a messy file, with rejects', async () => {
    const record = await example('customers');
    const rows = jsonLines(await read(record, 'output/customers.ndjson'));
    expect(rows.map(({ id }) => id)).toEqual([1, 2, 6]);
    expect(rows[0]).toEqual({
      id: 1,
      name: 'Zoë Müller',
      email: 'zoe@example.com',
      balance: '1234.50',
      since: '2021-04-13',
      website: 'https://example.com/zoe',
    });
    expect(
      jsonLines(await read(record, 'rejected.ndjson'))
        .map(({ error }) => error.line ?? error.message)
        .sort(),
    ).toEqual([8, 9, 'Ann Lee has no valid email address']);
  });

  it('page through a flaky API', async () => {
    const api = start(process.execPath, [`${project}/examples/flaky-api.js`, '0']);
    onTestFinished(() => void api.child.kill());
    let url;
    await api.until((text) => (url = /http:\S+\n/.exec(text)?.[0].trim()));
    const lines = (await read(await example('paged-api', '-p', `api=${url}`), 'output/orders.csv')).trim().split('\n');
    expect(lines).toEqual(['id,total', ...Array.from({ length: 25 }, (_, i) => `${i + 1},${i + 1}.50`)]);
  });

  it.skipIf(!s3)('build a site in a bucket, and clean it', async () => {
    const site = `s3://${await createBucket(s3)}/www`;
    await succeeds(fs(['cp', '-', `${site}/news/old/index.html`], { input: 'stale' }));
    await example('site', '-p', `to=${site}`, '-p', 'baseUrl=https://tea.example');
    const copy = folder();
    await succeeds(fs(['cp', '-r', site, copy]));
    const pages = ['about', 'guides/tea-biscuits', 'news/hello-world', 'products/green-tea', 'products/teapot'];
    expect(Object.keys(contents(copy)).sort()).toEqual(
      [...pages.map((page) => `${page}/index.html`), 'assets/img/logo.svg', 'assets/site.css'].sort(),
    );
    expect(contents(copy)['guides/tea-biscuits/index.html']).toMatch(
      /Tea &amp; &lt;biscuits&gt;[^]*https:\/\/tea\.example\/assets\/site\.css/,
    );
  });

  it('type-check, as do the rows between steps', async () => {
    const files = ['site', 'paged-api', 'import-customers', 'nightly-orders'].map((name) => `examples/etl/${name}.ts`);
    const checked = await typeCheck(project, '--ignoreConfig', ...files, 'test/fixtures/consumer/types.ts');
    expect(checked).toMatchObject({ stdout: '', code: 0 });
  });
});

it('makes a pipeline, and lists, describes, runs, shows and prunes it', async () => {
  const cwd = folder();
  await succeeds(etl(cwd, 'make', 'people'));
  expect((await etl(cwd, 'make', 'people')).code).toBe(1);
  expect(await succeeds(etl(cwd, 'list'))).toMatch(/people .* to/);
  expect(await succeeds(etl(cwd, 'describe', 'people'))).toMatch(/run:\/\/output\/people\.csv[^]*tidy/);
  expect(await succeeds(etl(cwd, 'graph', 'etl/people.ts'))).toContain('n2 --> n4');
  expect(await etl(cwd, 'run', 'people')).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringMatching(/counted 2 people\npeople \S+ succeeded after .*: 2 read, 2 written, 0 rejected/),
  });
  const [{ id }] = await json(cwd, 'runs');
  expect(contents(`${cwd}/var/etl/people/${id}`)['output/people.csv']).toBe('id,name\n1,Ada\n2,Grace\n');
  expect(await succeeds(etl(cwd, 'show', id))).toMatch(/Status +succeeded[^]*tidy +│ +2 │ +2/);
  expect(await succeeds(etl(cwd, 'logs', 'people'))).toMatch(/info +headcount: counted 2 people/);
  expect((await etl(cwd, 'prune', '--older-than', '0.001')).stderr).toBe('Removed 1 run\n');
  expect(await etl(cwd, 'show', id)).toMatchObject({ code: 1, stderr: expect.stringContaining('there is no run') });
});

it('explains the usual mistakes in a line', async () => {
  const head = "import { pipeline, fromInput } from 'crossmount/etl';\n";
  const cwd = folder({
    'etl/customers.ts': readFileSync(`${project}/test/fixtures/consumer/customers.ts`),
    'etl/open.ts': `${head}export default pipeline('open').read([]);`,
    'etl/typo.ts': `${head}export default pipeline(`,
    'etl/rows.ts': `${head}export default pipeline('rows').read(fromInput()).map((row) => row.a.b.c).write();`,
  });
  for (const [args, message] of [
    [['custmers'], /there is no pipeline custmers .* Available: customers, rows\n$/],
    [['customers'], /^error: customers failed in read: fromFile takes a path, not undefined; .*--param/],
    [['open'], /^error: .*has no end; add \.write/],
    [['typo'], /^error: Cannot load .*typo\.ts.*\n$/],
    [['rows', '--input', 'none.csv'], /^error: Cannot read .*none\.csv: no such file/],
    [['rows', '--row', '{"a":1}'], /{"a":1}\nerror: rows failed in map: Cannot read properties/],
  ])
    expect(await etl(cwd, 'run', ...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect((await json(cwd, 'runs')).map(({ status }) => status)).toEqual(['failed', 'failed']);
});

describe('a run that is stopped', () => {
  const slow = `import { pipeline, toFile } from 'crossmount/etl';
    async function* rows() {
      for (let n = 0; ; n++) yield await new Promise((resolve) => setTimeout(resolve, 5, { n }));
    }
    export default pipeline('slow').read(rows).filter(({ n }) => n || JSON.parse('!')).onError('skip').write(toFile('run://output/a.ndjson'));`;

  it.each([
    ['SIGINT', 130, { status: 'cancelled' }],
    ['SIGKILL', 'SIGKILL', { status: 'failed', error: { code: 'KILLED' } }],
  ])('by %s is recorded, keeps its rejects and publishes nothing', async (signal, code, record) => {
    const cwd = folder({ 'etl/slow.ts': slow });
    const { child, done } = startFs(['etl', 'run', 'slow'], { cwd });
    await eventually(async () => (await etl(cwd, 'logs', 'slow', '--rejected')).stdout);
    expect((await json(cwd, 'show', 'slow'))[0].status).toBe('running');
    child.kill(signal);
    expect((await done).code).toBe(code);
    expect(await json(cwd, 'runs')).toMatchObject([record]);
    expect(await json(cwd, 'logs', 'slow', '--rejected')).toMatchObject([{ row: { n: 0 } }]);
    expect(Object.keys(contents(`${cwd}/var`)).filter((name) => name.endsWith('/a.ndjson'))).toEqual([]);
  });

  it.skipIf(!inject('tools').terminal)('shows its progress on a terminal until Ctrl-C', async () => {
    const { child, done, until } = startOnTerminal(['etl', 'run', 'slow'], { cwd: folder({ 'etl/slow.ts': slow }) });
    await until((text) => /\d\d read, \d+ written, 1 rejected/.test(text));
    child.stdin.write('\x03');
    expect((await done).stdout).toContain('was cancelled after');
  });
});

it("names the line of a mistake in the pipeline's own code", async () => {
  const source =
    "import { pipeline } from 'crossmount/etl';\nexport default pipeline('p').read([{}])\n.map((row) => row.a.b).write();";
  const { stderr } = await fs(['etl', 'run', 'p'], { cwd: folder({ 'etl/p.ts': source }) });
  expect(stderr).toMatch(/reading 'b'\).* \(at \/.*etl\/p\.ts:3\)/);
});
